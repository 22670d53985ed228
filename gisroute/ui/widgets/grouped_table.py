"""A table with a heading above each group of its rows."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from gisroute.ui import theme
from gisroute.ui.widgets.rows import Column
from gisroute.ui.widgets.table import Index, TableView

HEADING_PX = 24


class _BelowHeading(QStyledItemDelegate):
    def __init__(self, table: TableView) -> None:
        super().__init__(table)
        self._room_above = table.room_above

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        lowered = QStyleOptionViewItem(option)
        lowered.rect = option.rect.adjusted(0, self._room_above(index.row()), 0, 0)
        super().paint(painter, lowered, index)


class GroupedTable(TableView):
    """Heads each group, as long as there are several and the order of the rows keeps each together."""

    def __init__(self, columns: Sequence[Column], empty: str) -> None:
        super().__init__(columns, empty)
        self.headings: dict[int, str] = {}  # by the row that each stands above, which is taller for it
        self.setItemDelegate(_BelowHeading(self))
        self.arranged.connect(self._place_headings)

    def room_above(self, row: int) -> int:
        return HEADING_PX * (row in self.headings)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        colours, font = theme.current(), self.font()
        font.setBold(True)
        with QPainter(self.viewport()) as painter:
            painter.setFont(font)
            painter.setPen(QColor(colours.muted))
            for at, heading in self.headings.items():
                band = QRect(0, self.rowViewportPosition(at), self.viewport().width(), HEADING_PX)
                painter.fillRect(band, QColor(colours.window))
                painter.drawText(band.adjusted(5, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, heading)

    def _place_headings(self) -> None:
        groups = [row.group for row in self.rows]
        starts = {at: group for at, group in enumerate(groups) if not at or group != groups[at - 1]}
        several = len({row.group for row in self.contents.rows}) > 1
        self.headings = starts if several and len(starts) == len(set(groups)) else {}
