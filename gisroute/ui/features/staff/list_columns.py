"""Shows a table's first rows, with a choice over each column of what it holds."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from gisroute.base.language import tr
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.table import Table
from gisroute.ui.widgets.form import CHOICE_EDGES_PX

SAMPLE_ROWS = 30
COLUMN_PX = (118, 280)
ROW_PX = 26
COLUMNS_IN_VIEW = 8


class _FieldBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling over the table must not change a column


class ColumnChooser(QTableWidget):
    """Lets the user say which field each column holds. A wide table's used columns are brought to the front."""

    changed = Signal()

    def __init__(self, fields: Sequence[ListField]) -> None:
        super().__init__()
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.boxes: list[QComboBox] = []
        self._fields = fields
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.verticalHeader().setDefaultSectionSize(ROW_PX)

    @property
    def columns(self) -> dict[str, int]:
        """The chosen column of each field, from 0."""
        return {box.currentData(): column for column, box in enumerate(self.boxes) if box.currentData()}

    def show_table(self, table: Table) -> None:
        """Show a table with its guessed columns."""
        rows = table.rows[:SAMPLE_ROWS]
        guessed = {column: key for key, column in table.guess.columns.items()}
        width = len(table.headers)
        self.setRowCount(0)
        self.setColumnCount(0)
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(width)
        self.setHorizontalHeaderLabels([table.title(column) for column in range(width)])
        self.setVerticalHeaderLabels([tr("Holds"), *(str(row.number) for row in rows)])
        for position, row in enumerate(rows, 1):
            for column, cell in enumerate(row.cells[:width]):
                self.setItem(position, column, QTableWidgetItem(str(cell)))
        self.boxes = [self._box(table.title(column), guessed.get(column, "")) for column in range(width)]
        for column, box in enumerate(self.boxes):
            label_px = box.fontMetrics().horizontalAdvance(box.currentText()) + CHOICE_EDGES_PX
            wanted_px = max(self.sizeHintForColumn(column) + 12, label_px, COLUMN_PX[0])
            self.setColumnWidth(column, min(wanted_px, COLUMN_PX[1]))
            self.setCellWidget(0, column, box)
        self.setRowHeight(0, ROW_PX + 8)
        if width > COLUMNS_IN_VIEW:
            header = self.horizontalHeader()
            for position, column in enumerate(sorted(guessed)):
                header.moveSection(header.visualIndex(column), position)

    def _box(self, title: str, key: str) -> QComboBox:
        box = _FieldBox(maxVisibleItems=len(self._fields) + 1)
        box.setAccessibleName(title)
        box.addItem(tr("(not used)"), "")
        for field in self._fields:
            box.addItem(tr(field.label), field.key)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        box.setCurrentIndex(box.findData(key))
        box.currentIndexChanged.connect(partial(self._chosen, box))
        return box

    def _chosen(self, box: QComboBox, index: int) -> None:
        """Only one column holds each thing."""
        for other in self.boxes:
            if other is not box and index and other.currentIndex() == index:
                with QSignalBlocker(other):
                    other.setCurrentIndex(0)
        self.changed.emit()
