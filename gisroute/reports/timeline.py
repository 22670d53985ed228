"""Paints the buses' work as a timeline with a row for each bus, for paper and for the window alike."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from gisroute.base.formatting import clock, number
from gisroute.base.language import tr
from gisroute.drawing.canvas import faded, pen, text_width
from gisroute.drawing.fonts import font
from gisroute.drawing.style import PAPER, MapStyle, line_colour
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.figures.block_labels import block_label
from gisroute.planning.figures.blocks import Block, BusTrip, EmptyDrive
from gisroute.reports.typesetting.flow import Flow, Strip

Align = Qt.AlignmentFlag
ROW_PX = 20
NAME_SHARE, WIDEST_NAME_PX = 0.2, 220
KM_PX = 64
HOUR_LABEL_PX = 38
HOUR_S = 3_600


@dataclass(frozen=True)
class Timeline:
    """A timeline lays one day's blocks across a width. Each row is painted from its own top left corner."""

    project: Project
    blocks: Sequence[Block]
    width: float
    hours: range  # those that are ruled, which may pass 24

    @classmethod
    def of(cls, project: Project, blocks: Sequence[Block], width: float) -> "Timeline":
        """Make a timeline that spans the whole hours in which the buses are out."""
        spells = [spell for block in blocks for spell in block.spells()]
        first = math.floor(min((one.start_s for one in spells), default=0) / HOUR_S)
        last = math.ceil(max((one.end_s for one in spells), default=HOUR_S) / HOUR_S)
        return cls(project, blocks, width, range(first, last + 1))

    def bar(self, spell: BusTrip | EmptyDrive) -> QRectF:
        """Give the box of a trip or an empty drive within its row."""
        left = self._x(spell.start_s)
        return QRectF(left, 3, max(self._x(spell.end_s) - left, 2), ROW_PX - 6)

    def paint_hours(self, painter: QPainter, style: MapStyle) -> None:
        """Paint the heading row."""
        every = math.ceil(HOUR_LABEL_PX / max(self._x(HOUR_S) - self._x(0), 1))
        for hour in self.hours[::every]:
            box = QRectF(self._x(hour * HOUR_S) - HOUR_LABEL_PX / 2, 0, HOUR_LABEL_PX, ROW_PX)
            _write(painter, box, clock(hour * HOUR_S), style.street_name, Align.AlignHCenter, 9)
        _write(painter, self._km_box, tr("Empty km"), style.street_name, Align.AlignRight, 9)

    def paint_row(self, painter: QPainter, style: MapStyle, row: int, selected: Collection[str] = ()) -> None:
        """Paint one bus: inbound trips solid, outbound ones hollow, and empty drives as thin grey bars."""
        block = self.blocks[row]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if row % 2 == 0:
            painter.fillRect(QRectF(0, 0, self.width, ROW_PX), faded(style.faint, 0.09))
        painter.setPen(pen(faded(style.faint, 0.3), 0.6))
        painter.drawLines([QLineF(x, 0, x, ROW_PX) for x in (self._x(hour * HOUR_S) for hour in self.hours)])
        name = block_label(self.project, block, row + 1)
        _write(painter, QRectF(4, 0, self._name_px - 8, ROW_PX), name, style.ink, Align.AlignLeft)
        _write(painter, self._km_box, number(block.empty_km, 1), style.ink, Align.AlignRight)
        for drive in block.drives:
            painter.fillRect(self.bar(drive).adjusted(0, 5, 0, -5), QColor(style.faint))
        for trip in block.trips:
            box, colour = self.bar(trip), line_colour(trip.line.colour)
            solid = trip.direction is Direction.INBOUND
            painter.setPen(pen(style.selection, 3) if trip.line.id in selected else pen(colour, 1))
            painter.setBrush(QColor(colour if solid else style.halo))
            painter.drawRoundedRect(box, 2, 2)
        for at, trip in enumerate(block.trips):
            self._name(painter, style, trip, block.trips[at + 1 :])

    def _name(self, painter: QPainter, style: MapStyle, trip: BusTrip, later: Sequence[BusTrip]) -> None:
        """Write the line's name in its bar or, if that is too short, after it."""
        box, name = self.bar(trip), trip.line.name
        if text_width(name, 9) + 1 <= box.width():
            ink = "#ffffff" if trip.direction is Direction.INBOUND else style.ink
            _write(painter, box, name, ink, Align.AlignHCenter, 9)
        else:
            room = (self.bar(later[0]).left() if later else self.width - KM_PX / 2) - box.right() - 3
            room = max(0.0, min(room, text_width(name, 9) + 2))
            painter.fillRect(QRectF(box.right() + 1, 5, room + 1, ROW_PX - 10), faded(style.halo, 0.8))
            _write(painter, QRectF(box.right() + 2, 0, room, ROW_PX), name, style.ink, Align.AlignLeft, 9)

    @property
    def _name_px(self) -> float:
        return min(NAME_SHARE * self.width, WIDEST_NAME_PX)

    @property
    def _km_box(self) -> QRectF:
        return QRectF(self.width - KM_PX, 0, KM_PX - 4, ROW_PX)

    def _x(self, time_s: float) -> float:
        share = (time_s / HOUR_S - self.hours[0]) / (len(self.hours) - 1)
        return self._name_px + share * (self.width - self._name_px - KM_PX - HOUR_LABEL_PX / 4)


def timeline_key() -> str:
    """Say how to read the timeline."""
    return tr("Solid bars are inbound trips, hollow ones outbound, and thin grey ones empty running.")


def print_timeline(flow: Flow, project: Project, blocks: Sequence[Block]) -> None:
    """Add a day's timeline to a document, with its hours repeated on each page."""
    timeline = Timeline.of(project, blocks, flow.width)
    hours = Strip(ROW_PX, partial(timeline.paint_hours, style=PAPER), keeps_next=True)
    rows = (
        Strip(ROW_PX, partial(timeline.paint_row, style=PAPER, row=row), header=hours) for row in range(len(blocks))
    )
    flow.strips += [hours, *rows]
    flow.note(timeline_key())


def _write(painter: QPainter, box: QRectF, text: str, colour: str, align: Qt.AlignmentFlag, size: int = 10) -> None:
    painter.setFont(font(size))
    painter.setPen(QColor(colour))
    fitting = QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, align | Align.AlignVCenter | Qt.TextFlag.TextSingleLine, fitting)
