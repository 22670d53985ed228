"""Puts the charts of `drawing.charts` on screen."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gisroute.drawing.charts import Curve, draw_curve
from gisroute.drawing.style import MapStyle
from gisroute.planning.figures.comparison import Comparison
from gisroute.ui import theme

HEIGHT_PX = 170
CLICK_REACH_PX = 24


class CurveChart(QWidget):
    """A chart of one curve, whose points can be clicked."""

    picked = Signal(int)  # the point that was clicked

    def __init__(self) -> None:
        super().__init__(minimumHeight=HEIGHT_PX)
        self.curve: Curve | None = None
        self.spots: list[QPointF] = []

    def show_curve(self, curve: Curve) -> None:
        """Draw another curve."""
        self.curve = curve
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.curve:
            with QPainter(self) as painter:
                self.spots = draw_curve(painter, QRectF(self.rect()), self.curve, theme.current().map)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        misses = [(spot - event.position()).manhattanLength() for spot in self.spots]
        if misses and min(misses) < CLICK_REACH_PX:
            self.picked.emit(misses.index(min(misses)))


class ComparisonChart(QWidget):
    """A chart of two plans, painted by the function that it is given."""

    def __init__(self, draw: Callable[[QPainter, QRectF, Comparison, MapStyle], None]) -> None:
        super().__init__(minimumHeight=HEIGHT_PX)
        self._draw = draw
        self._comparison: Comparison | None = None

    def show_comparison(self, comparison: Comparison) -> None:
        """Draw another comparison."""
        self._comparison = comparison
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._comparison:
            with QPainter(self) as painter:
                self._draw(painter, QRectF(self.rect()), self._comparison, theme.current().map)
