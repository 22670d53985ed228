"""Pins that a panel puts on the map for a while."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gisroute.drawing.canvas import Canvas, faded
from gisroute.geo.places import LonLat


class Mark(NamedTuple):
    place: LonLat
    text: str = ""  # a number or a few words; without any, the mark is a ring around the place
    colour: str = ""  # by default, the map's warning colour


def draw_marks(canvas: Canvas, marks: Sequence[Mark]) -> None:
    for mark in marks:
        colour = mark.colour or canvas.style.warning
        xy = canvas.viewport.frame.to_xy(np.array([mark.place]))
        canvas.dots(xy, faded(colour, 0.25), 34)
        if mark.text:
            canvas.badge(*canvas.viewport.px_of(mark.place), mark.text, colour, 12)
        else:
            canvas.rings(xy, colour, canvas.style.halo, 12, 2)
