"""The one table of the window: sortable, searchable, and quick with tens of thousands of rows."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.text import plain_tip
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.rows import Arrangement, Column, Contents, Row

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
Select = QItemSelectionModel.SelectionFlag
ROOT = QModelIndex()
ROW_PX = 28
INDENT = "   "
LEAST_COLUMN_PX = 70
HEADING_PADDING_PX = 9
EDGES_PX = 24  # the padding and a scroll bar
ROWS_ARRANGED_AT_ONCE = 1_000
# Qt asks for seven roles of each cell that it paints, and comparing with PySide's enums is slow.
DISPLAY, ALIGNMENT, FOREGROUND, DECORATION, TOOLTIP = map(
    int, (Role.DisplayRole, Role.TextAlignmentRole, Role.ForegroundRole, Role.DecorationRole, Role.ToolTipRole)
)
LEFT, RIGHT = (
    int(side | Qt.AlignmentFlag.AlignVCenter) for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


class _Model(QAbstractTableModel):
    def __init__(self, table: "TableView") -> None:
        super().__init__(table)
        self.columns = table.columns
        self.rows: list[Row] = []
        # Text that follows a figure would touch it.
        self._indents = ["", *(INDENT * (left.numeric and not right.numeric) for left, right in pairwise(self.columns))]

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT) or orientation is not Qt.Orientation.Horizontal:
            return None
        column = self.columns[section]
        return self._indents[section] + tr(column.title) if role == DISPLAY else RIGHT if column.numeric else LEFT

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT, FOREGROUND, DECORATION, TOOLTIP):
            return None
        row, at = self.rows[index.row()], index.column()
        if role == DISPLAY:
            return self._indents[at] + self.columns[at].text(row.cells[at])
        if role == ALIGNMENT:
            return RIGHT if self.columns[at].numeric else LEFT
        if role == FOREGROUND:
            return QColor(theme.current().disabled) if row.muted else None
        badge = next((badge for badge in row.badges if badge.column == at), None)
        if role == TOOLTIP:
            return plain_tip("\n".join(filter(None, [self.data(index).strip(), badge and badge.tip])))
        return badge and theme.icon(badge.icon, getattr(theme.current(), badge.colour, badge.colour))


class TableView(QTableView):
    """A read-only table of `Row`s, which keeps its selection by id when the rows change."""

    picked = Signal(object)  # the ids of the rows, when the user changes the selection
    opened = Signal(str)  # by a double click or Enter
    menu_wanted = Signal(object)  # where on the screen
    delete_wanted = Signal()  # by the Delete key, while rows are selected
    arranged = Signal()

    def __init__(self, columns: Sequence[Column], empty: str = "", *, sortable: bool = True) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setIconSize(QSize(16, 16))
        self.columns = columns
        self.empty = empty  # what it says when it has no rows
        self.contents = Contents(columns, [])
        self._model = _Model(self)
        self._how = Arrangement()
        self._wanted: set[str] = set()
        self._arranging: Latest[list[Row]] = Latest(self._show)
        self.destroyed.connect(self._arranging.drop)
        self.setModel(self._model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(2 * ROW_PX)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_PX)
        self._least_px = [self._fitting_px(at) for at in range(len(columns))]
        self._set_up_header(self.horizontalHeader(), sortable)
        self.selectionModel().selectionChanged.connect(self._announce)
        self.doubleClicked.connect(self._open)

    @property
    def rows(self) -> list[Row]:
        """The rows as shown, searched and sorted."""
        return self._model.rows

    @property
    def selected_ids(self) -> list[str]:
        """The ids of the records that the selected rows stand for."""
        return [key for row in self.selected_rows for key in (row.id, *row.others)]

    @property
    def selected_rows(self) -> list[Row]:
        """The selected rows among those shown."""
        spans = ((span.top(), span.bottom() + 1) for span in self.selectionModel().selection().toList())
        return list({row.id: row for top, end in spans for row in self.rows[top:end]}.values())

    def show_rows(self, rows: Sequence[Row]) -> None:
        """Show other rows, under the same search, filter and order."""
        self.contents = Contents(self.columns, rows)
        self._arrange()

    def wrap_in_two_lines(self) -> None:
        """Make the rows tall enough for two lines of text, where a narrow table would cut long names."""
        self.setWordWrap(True)
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().lineSpacing() + 4)

    def search(self, text: str) -> None:
        """Show only the rows that hold all the words of a text."""
        self._arrange(search=text)

    def keep_tagged(self, tag: str) -> None:
        """Show only the rows that have a tag, or all if it is empty."""
        self._arrange(tag=tag)

    def select_ids(self, ids: Iterable[str]) -> None:
        """Follow a selection that was made elsewhere; `picked` stays silent."""
        if (wanted := set(ids)) != self._wanted:
            self._wanted = wanted
            if first := self._select_wanted():
                self.scrollTo(first)

    def event(self, event: QEvent) -> bool:
        """Keep the Delete key from the window, which would delete what is selected on the map."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.ShortcutOverride
            and event.key() == Qt.Key.Key_Delete
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._open(self.currentIndex())
        elif event.key() == Qt.Key.Key_Delete:
            if self.selected_ids and not event.isAutoRepeat():
                self.delete_wanted.emit()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._wanted:
            self.menu_wanted.emit(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        cramped = sum(self._least_px) > self.width() - EDGES_PX
        for at, column in enumerate(self.columns):
            self.setColumnHidden(at, cramped and column.spare)
        sharing = [at for at, column in enumerate(self.columns) if not column.width]
        left = self.viewport().width() - sum(
            self.columnWidth(at) for at in range(len(self.columns)) if at not in sharing
        )
        for at in sharing:
            self.setColumnWidth(at, max(left // len(sharing), self._least_px[at]))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme.current().muted))
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    tr("Nothing matches.") if self.contents.rows else self.empty,
                )

    def _fitting_px(self, at: int) -> int:
        """A translated heading may need more than the width that its column asks for."""
        heading = self._model.headerData(at, Qt.Orientation.Horizontal)
        heading_px = self.fontMetrics().horizontalAdvance(heading) + HEADING_PADDING_PX
        return max(self.columns[at].width or LEAST_COLUMN_PX, heading_px)

    def _set_up_header(self, header: QHeaderView, sortable: bool) -> None:
        # Sharing the table's selection, the header would look at every selected row whenever it is painted.
        header.setSelectionModel(QItemSelectionModel(self._model, header))
        header.setMinimumSectionSize(20)
        for at, width in enumerate(self._least_px):
            self.setColumnWidth(at, width)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self.setSortingEnabled(sortable)
        header.setSectionsClickable(sortable)
        header.sortIndicatorChanged.connect(self._sort)

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self._arrange(column=column, descending=order is Qt.SortOrder.DescendingOrder)

    def _arrange(self, **changes: Any) -> None:
        self._how = self._how._replace(**changes)
        if len(self.contents.rows) > ROWS_ARRANGED_AT_ONCE:
            self._arranging.request(partial(self.contents.arranged, self._how))
        else:
            self._arranging.drop()
            self._show(self.contents.arranged(self._how))

    def _show(self, rows: list[Row]) -> None:
        if [row.id for row in rows] == [row.id for row in self.rows]:
            self._model.rows = rows
        else:
            self._model.beginResetModel()
            self._model.rows = rows
            self._model.endResetModel()
            self._select_wanted()
        self.viewport().update()
        self.arranged.emit()

    def _select_wanted(self) -> QModelIndex | None:
        """Select the rows of the wanted ids, and give the first of them."""
        wanted = self._wanted
        chosen = [at for at, row in enumerate(self.rows) if row.id in wanted or not wanted.isdisjoint(row.others)]
        selection, index = QItemSelection(), self._model.createIndex
        for _, members in groupby(enumerate(chosen), lambda pair: pair[1] - pair[0]):
            run = [at for _, at in members]
            selection.select(index(run[0], 0), index(run[-1], len(self.columns) - 1))
        # Emptied first, and silently: Qt compares each old range with each new one, and repaints each in turn.
        self.selectionModel().reset()
        self.selectionModel().blockSignals(True)
        self.selectionModel().select(selection, Select.Select)
        if chosen:
            self.selectionModel().setCurrentIndex(index(chosen[0], 0), Select.NoUpdate)
        self.selectionModel().blockSignals(False)
        self.viewport().update()
        return index(chosen[0], 0) if chosen else None

    def _announce(self) -> None:
        ids = self.selected_ids
        self._wanted = set(ids)
        self.picked.emit(ids)

    def _open(self, index: QModelIndex) -> None:
        self.opened.emit(self.rows[index.row()].id)
