"""A table whose rows can be dragged into another order."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QTableView

from gisroute.drawing.canvas import pen
from gisroute.ui import theme
from gisroute.ui.widgets.rows import Column
from gisroute.ui.widgets.table import TableView


class OrderedTable(TableView):
    """A table that draws where a dragged row would land, and announces the move without making it."""

    moved = Signal(int, int)  # a row's place before and after

    def __init__(self, columns: Sequence[Column], empty: str) -> None:
        super().__init__(columns, empty, sortable=False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self._held = self._over = -1

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() is Qt.MouseButton.LeftButton:
            self._held = self._over = self.rowAt(round(event.position().y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held >= 0:
            y = round(event.position().y())
            self._over = self.rowAt(y) if self.rowAt(y) >= 0 else 0 if y < 0 else len(self.rows) - 1
            self.scrollTo(self.model().index(self._over, 0))
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, over, self._held, self._over = self._held, self._over, -1, -1
        super().mouseReleaseEvent(event)
        self.viewport().update()
        if held != over:
            self.moved.emit(held, over)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._held != self._over:
            y = self.rowViewportPosition(self._over) + (self.rowHeight(self._over) if self._over > self._held else 1)
            with QPainter(self.viewport()) as painter:
                painter.setPen(pen(theme.current().accent, 2))
                painter.drawLine(0, y, self.viewport().width(), y)
