"""Pins that a panel puts on the map for a while."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont

from gisroute.drawing.canvas import Canvas, faded, pen
from gisroute.geo.places import LonLat
from gisroute.ui.theme import glyph

APART_PX = 24


class Mark(NamedTuple):
    place: LonLat
    text: str = ""  # a number or a few words; without any, the mark is a ring around the place
    colour: str = ""  # by default, the map's warning colour


def draw_marks(canvas: Canvas, marks: Sequence[Mark]) -> None:
    """Draw each mark, but only one of those that say the same at about the same spot."""
    spots = {(mark.text, *(px // APART_PX for px in canvas.viewport.px_of(mark.place))): mark for mark in marks}
    for mark in spots.values():
        colour = mark.colour or canvas.style.warning
        xy = canvas.viewport.frame.to_xy(np.array([mark.place]))
        canvas.dots(xy, faded(colour, 0.25), 34)
        if mark.text:
            canvas.badge(*canvas.viewport.px_of(mark.place), mark.text, colour, 12)
        else:
            canvas.rings(xy, colour, canvas.style.halo, 12, 2)


def draw_sign(canvas: Canvas, x: float, y: float, icon: str, colour: str, size: float = 20, degrees: float = 0) -> None:
    """Draw an icon on a disc."""
    painter, (family, character) = canvas.painter, glyph(icon)
    symbols = QFont(family)
    symbols.setPixelSize(round(0.68 * size))
    box = QRectF(-size / 2, -size / 2, size, size)
    painter.save()
    painter.translate(x, y)
    painter.rotate(degrees)
    painter.setPen(pen(canvas.style.halo, size / 14))
    painter.setBrush(QColor(colour))
    painter.drawEllipse(box)
    painter.setPen(QColor("#ffffff"))
    painter.setFont(symbols)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, character)
    painter.restore()
