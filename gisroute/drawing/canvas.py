"""The few kinds of marks that maps are made of, drawn as vectors on any painter."""

import math

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen

from gisroute.base.arrays import FloatArray
from gisroute.drawing.fonts import font
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.style import MapStyle
from gisroute.drawing.viewport import Viewport

Colour = str | QColor
CELL_PX = 8
DART = ((0.6, 0), (-0.5, 0.55), (-0.25, 0), (-0.5, -0.55))
# Qt's time to stroke a path grows faster than the path, so a city is cut into many small ones.
POLYLINES_A_PATH = 64


class Canvas:
    """Draws a map's marks. Arrays of points are in the frame's metres; single positions and sizes are in pixels.

    The caller clips the painter to the viewport, if the device is larger than the map.
    """

    def __init__(self, painter: QPainter, viewport: Viewport, style: MapStyle) -> None:
        self.painter = painter
        self.viewport = viewport
        self.style = style
        self._taken: set[tuple[int, int]] = set()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def clear(self) -> None:
        """Paint the whole map in the ground's colour."""
        self.painter.fillRect(QRectF(0, 0, self.viewport.width, self.viewport.height), QColor(self.style.ground))

    def stroke(self, lines: Polylines, colour: Colour, width: float, *, dotted: bool = False) -> None:
        """Draw the polylines that are in view, `width` pixels wide."""
        drawn = lines.take(np.flatnonzero(self.viewport.meets(*lines.boxes())))
        drawn = Polylines(self.viewport.to_px(drawn.points), drawn.offsets).thinned(1.0)
        outline = pen(colour, width)
        if dotted:
            outline.setDashPattern([0.1, 2.0])
        for first in range(0, len(drawn.offsets) - 1, POLYLINES_A_PATH):
            offsets = drawn.offsets[first : first + POLYLINES_A_PATH + 1]
            part = Polylines(drawn.points[offsets[0] : offsets[-1]], offsets - offsets[0])
            self.painter.strokePath(painter_path(part), outline)

    def fill(self, rings: Polylines, colour: Colour) -> None:
        """Fill the areas inside rings. A hole runs the other way round from its outline."""
        if len(rings.points):
            area = painter_path(Polylines(self.viewport.to_px(rings.points), rings.offsets))
            area.setFillRule(Qt.FillRule.WindingFill)
            self.painter.fillPath(area, QColor(colour))

    def dots(self, xy: FloatArray, colour: Colour, diameter: float) -> None:
        """Draw a disc at each point."""
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(colour))
        for x, y in self.viewport.to_px(xy[self.viewport.meets(xy, xy)]).tolist():
            self.painter.drawEllipse(QPointF(x, y), diameter / 2, diameter / 2)

    def rings(self, xy: FloatArray, inner: Colour, outer: Colour, diameter: float, rim: float = 1.5) -> None:
        """Draw a disc with a rim at each point."""
        self.dots(xy, outer, diameter)
        self.dots(xy, inner, diameter - 2 * rim)

    def chevrons(self, tips: FloatArray, directions: FloatArray, colour: Colour, size: float, width: float) -> None:
        """Draw open arrowheads with their tips at the points."""
        back = directions * (size * self.viewport.metres_per_px)
        side = back[:, ::-1] * (0.8, -0.8)
        corners = np.stack([tips - back + side, tips, tips - back - side], axis=1)
        self.stroke(Polylines(corners.reshape(-1, 2), np.arange(0, 3 * len(tips) + 1, 3)), colour, width)

    def darts(self, xy: FloatArray, directions: FloatArray, colour: Colour, size: float) -> None:
        """Draw arrowheads that stand out of the line that they lie on."""
        seen = self.viewport.meets(xy, xy)
        self.painter.setPen(pen(self.style.halo, size / 10))
        self.painter.setBrush(QColor(colour))
        for (x, y), (east, north) in zip(self.viewport.to_px(xy[seen]), size * directions[seen], strict=True):
            corners = [(x + ahead * east + side * north, y - ahead * north + side * east) for ahead, side in DART]
            self.painter.drawPolygon([QPointF(*corner) for corner in corners])

    def text(
        self, x: float, y: float, text: str, colour: str, size: int = 11, *, bold: bool = False, degrees: float = 0
    ) -> None:
        """Write a text centred on a pixel, over a halo that keeps it legible."""
        painter, half = self.painter, text_width(text, size, bold) / 2
        painter.save()
        painter.translate(x, y)
        painter.rotate(degrees)
        painter.setPen(pen(faded(self.style.halo, 0.8), size))
        painter.drawLine(QPointF(size / 3 - half, 0), QPointF(half - size / 3, 0))
        painter.setPen(QColor(colour))
        painter.setFont(font(size, bold=bold))
        painter.drawText(QPointF(-half, 0.36 * size), text)
        painter.restore()

    def badge(self, x: float, y: float, text: str, colour: Colour, size: int = 10, *, hollow: bool = False) -> None:
        """Write a text on a disc, or on a pill if it needs one, centred on a pixel."""
        painter, height = self.painter, size + 8
        width = max(height, text_width(text, size, True) + (6 if len(text) < 3 else 14))
        box = QRectF(x - width / 2, y - height / 2, width, height)
        painter.setPen(pen(colour if hollow else self.style.halo, 1.5))
        painter.setBrush(QColor(self.style.halo if hollow else colour))
        painter.drawRoundedRect(box, height / 2, height / 2)
        painter.setPen(QColor(colour if hollow else "#ffffff"))
        painter.setFont(font(size, bold=True))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine, text)

    def claim(
        self, x: float, y: float, width: float, height: float, degrees: float = 0, *, force: bool = False
    ) -> bool:
        """Reserve a box around a pixel for a label, unless another has part of it."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        cells = {
            (int((x + along * cos - across * sin) // CELL_PX), int((y + along * sin + across * cos) // CELL_PX))
            for along in _steps(width)
            for across in _steps(height)
        }
        if not (force or self._taken.isdisjoint(cells)):
            return False
        self._taken |= cells
        return True


def _steps(length: float) -> list[float]:
    count = int(length // CELL_PX) + 1
    return [length * (step / count - 0.5) for step in range(count + 1)]


def text_width(text: str, size: int, bold: bool = False) -> float:
    """Measure a text in pixels."""
    return QFontMetricsF(font(size, bold=bold)).horizontalAdvance(text)


def faded(colour: Colour, opacity: float) -> QColor:
    """Return a colour at an opacity from 0 to 1."""
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def pen(colour: Colour, width: float) -> QPen:
    """Return a solid pen with round ends and joins."""
    return QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def painter_path(lines: Polylines) -> QPainterPath:
    """Make a path of polylines through Qt's stream format, which takes one call and not one for each vertex."""
    elements = np.ones(len(lines.points), [("joined", ">i4"), ("x", ">f8"), ("y", ">f8")])
    elements["joined"][lines.offsets[:-1]] = 0
    elements["x"], elements["y"] = lines.points.T
    path = QPainterPath()
    data = QByteArray(len(elements).to_bytes(4, "big") + elements.tobytes() + bytes(8))
    QDataStream(data) >> path
    return path
