"""Small charts, for screen and paper alike. Sizes are in pixels at 96 to the inch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPolygonF

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.drawing.canvas import faded, pen, text_width
from gisroute.drawing.fonts import font
from gisroute.drawing.style import MapStyle
from gisroute.planning.figures.comparison import Comparison

Align = Qt.AlignmentFlag
TEXT_PX = 10
ROW_PX = 18
BINS = 10


class Axis(NamedTuple):
    """The range of one side of a chart, with its ticks."""

    low: float
    high: float
    step: float

    @classmethod
    def spanning(cls, low: float, high: float, steps: int, least_step: float = 0.01) -> "Axis":
        """Make an axis whose round ticks enclose a range in about so many steps."""
        rough = max((high - low) / steps, least_step)
        power = 10 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        first = math.floor(low / step)
        return cls(first * step, max(math.ceil(high / step), first + 1) * step, step)

    @property
    def ticks(self) -> list[float]:
        """The values that are marked along the axis."""
        return [self.low + at * self.step for at in range(round((self.high - self.low) / self.step) + 1)]

    def label(self, value: float) -> str:
        """Write a tick's value."""
        return number(value, max(0, -math.floor(math.log10(self.step))))

    def share(self, value: float) -> float:
        """Say how far along the axis a value lies, from 0 to 1."""
        return (value - self.low) / (self.high - self.low)


class Plot(NamedTuple):
    """The part of a chart between its axes."""

    area: QRectF
    across: Axis
    up: Axis

    def at(self, x: float, y: float) -> QPointF:
        """Return the pixel of a pair of values."""
        area = self.area
        return QPointF(area.x() + area.width() * self.across.share(x), area.bottom() - area.height() * self.up.share(y))


@dataclass(frozen=True)
class Curve:
    """The points of a line chart, with its texts."""

    title: str
    across: str  # what the horizontal axis measures
    points: Sequence[tuple[float, float]]
    span: tuple[float, float]  # of the horizontal axis, so that it stands still while points arrive
    dotted: bool = False
    hollow: Sequence[int] = ()  # the dots that need a caveat
    chosen: int | None = None


def draw_curve(painter: QPainter, box: QRectF, curve: Curve, style: MapStyle) -> list[QPointF]:
    """Draw a line chart, and return where its points lie, for clicks."""
    xs, ys = [*curve.span, *(x for x, _ in curve.points)], [y for _, y in curve.points] or [0, 1]
    painter.save()
    _heading(painter, box, curve.title, style)
    across, up = Axis.spanning(min(xs), max(xs), 6), Axis.spanning(min(ys), max(ys), 4, max(max(ys) / 500, 0.01))
    plot = _draw_axes(painter, box.adjusted(0, ROW_PX, 0, 0), across, up, curve.across, style)
    spots = [plot.at(x, y) for x, y in curve.points]
    if len(spots) > 1 and not curve.dotted:
        floor = [QPointF(spot.x(), plot.area.bottom()) for spot in (spots[-1], spots[0])]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(style.inbound, 0.1))
        painter.drawPolygon(QPolygonF(spots + floor))
    painter.setPen(pen(style.inbound, 2))
    painter.drawPolyline(QPolygonF(spots))
    for at, spot in enumerate(spots):
        if at == curve.chosen:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(style.inbound, 0.25))
            painter.drawEllipse(spot, 11, 11)
        if curve.dotted or at == len(spots) - 1:
            painter.setPen(pen(style.warning if at in curve.hollow else style.inbound, 2))
            painter.setBrush(QColor(style.halo if at in curve.hollow else style.inbound))
            painter.drawEllipse(spot, 3.5, 3.5)
    painter.restore()
    return spots


def draw_walk_chart(painter: QPainter, box: QRectF, comparison: Comparison, style: MapStyle) -> None:
    """Draw how far the riders walk."""
    sides = [(side.name, side.walks_m) for side in (comparison.first, comparison.second)]
    _draw_histograms(painter, box, tr("Trips by length of walk"), tr("metres"), sides, style)


def draw_ride_chart(painter: QPainter, box: QRectF, comparison: Comparison, style: MapStyle) -> None:
    """Draw how long the riders are on the bus."""
    sides = [(side.name, [ride / 60 for ride in side.rides_s]) for side in (comparison.first, comparison.second)]
    _draw_histograms(painter, box, tr("Trips by length of ride"), tr("minutes"), sides, style)


def _draw_histograms(
    painter: QPainter, box: QRectF, title: str, unit: str, sides: list[tuple[str, list[float]]], style: MapStyle
) -> None:
    """The first side is pale and the second solid, so that they differ in black and white too."""
    across = Axis.spanning(0, math.floor(max(max(values, default=0) for _, values in sides)), BINS, 1)
    counts = [np.histogram(np.clip(values, 0, across.high), across.ticks)[0] for _, values in sides]
    fills = (faded(style.faint, 0.55), QColor(style.inbound))
    painter.save()
    _heading(painter, box, title, style)
    left = box.left()
    for (name, _), fill in zip(sides, fills, strict=True):
        painter.fillRect(QRectF(left, box.top() + ROW_PX + 5, 8, 8), fill)
        room = min(text_width(name, TEXT_PX) + 4, box.width() / 2 - 24)
        _text(painter, QRectF(left + 12, box.top() + ROW_PX, room, ROW_PX), name, style.street_name, Align.AlignLeft)
        left += room + 24
    up = Axis.spanning(0, float(np.max(counts)), 4, 1)
    plot = _draw_axes(painter, box.adjusted(0, 2 * ROW_PX, 0, 0), across, up, unit, style)
    for side, (heights, fill) in enumerate(zip(counts, fills, strict=True)):
        for start, height in zip(across.ticks, heights.tolist(), strict=False):
            x = start + across.step * (0.1 + 0.41 * side)
            painter.fillRect(QRectF(plot.at(x, height), plot.at(x + 0.39 * across.step, 0)), fill)
    painter.restore()


def _heading(painter: QPainter, box: QRectF, title: str, style: MapStyle) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(font(12, bold=True))
    _text(painter, QRectF(box.left(), box.top(), box.width(), ROW_PX), title, style.ink, Align.AlignLeft)
    painter.setFont(font(TEXT_PX))


def _draw_axes(painter: QPainter, box: QRectF, across: Axis, up: Axis, unit: str, style: MapStyle) -> Plot:
    gutter = max(text_width(up.label(tick), TEXT_PX) for tick in up.ticks) + 8
    label_px = text_width(across.label(across.high), TEXT_PX) + 8
    plot = Plot(box.adjusted(gutter, ROW_PX / 2, -max(label_px / 2, 12), -1.7 * ROW_PX), across, up)
    area, ink = plot.area, style.street_name
    for tick in up.ticks:
        y = plot.at(0, tick).y()
        painter.setPen(pen(faded(style.faint, 0.9 if tick == up.low else 0.25), 1))
        painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
        _text(painter, QRectF(box.left(), y - ROW_PX / 2, gutter - 6, ROW_PX), up.label(tick), ink, Align.AlignRight)
    every = math.ceil(label_px * (len(across.ticks) - 1) / max(area.width(), 1))
    for tick in across.ticks[::every]:
        spot = QRectF(plot.at(tick, 0).x() - label_px / 2, area.bottom(), label_px, ROW_PX)
        _text(painter, spot, across.label(tick), ink, Align.AlignHCenter)
    _text(painter, QRectF(area.left(), box.bottom() - ROW_PX, area.width(), ROW_PX), unit, ink, Align.AlignHCenter)
    return plot


def _text(painter: QPainter, box: QRectF, text: str, colour: str, align: Qt.AlignmentFlag) -> None:
    painter.setPen(QColor(colour))
    fitting = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, align | Align.AlignVCenter | Qt.TextFlag.TextSingleLine, fitting)
