"""Streets by class, with their one-way arrows."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.land import draw_land
from gisroute.drawing.polylines import Polylines
from gisroute.geo.frame import Frame
from gisroute.geo.streets import RoadClass, Streets, Use

# By road class: the width in pixels at one metre a pixel, the least width, and the farthest scale that shows it.
WIDTH_PX = (13.0, 12.5, 12.0, 11.0, 10.0, 8.0, 4.5, 1.3)
THINNEST_PX = (1.8, 1.7, 1.4, 1.2, 1.0, 0.7, 0.6, 0.7)
SHOWN_WITHIN_M_PER_PX = (math.inf, math.inf, math.inf, math.inf, 200, 80, 7, 3.5)
CASED_FROM_PX = 2.4
ARROWS_WITHIN_M_PER_PX = 2.6


class _Shapes(NamedTuple):
    lines: Polylines
    low: FloatArray
    high: FloatArray


@by_identity(4, lambda streets, frame: (streets.points, streets.offsets, frame))
def _shapes(streets: Streets, frame: Frame) -> _Shapes:
    xy = streets.xy if streets.frame.centre == frame.centre else frame.to_xy(streets.points)
    lines = Polylines(xy, streets.offsets)
    return _Shapes(lines, *lines.boxes())


def segment_lines(streets: Streets, frame: Frame, segments: IntArray) -> Polylines:
    """Return some segments as polylines in a frame's metres."""
    return _shapes(streets, frame).lines.take(segments)


def street_width_px(road_class: int, metres_per_px: float) -> float:
    """Return how wide a class of road is drawn at a scale."""
    return max(WIDTH_PX[road_class] / metres_per_px**0.72, THINNEST_PX[road_class])


def draw_streets(canvas: Canvas, streets: Streets) -> None:
    """Draw the landforms and the streets. Edges go under all fills, so that streets flow together at junctions."""
    draw_land(canvas, streets)
    scale, style = canvas.viewport.metres_per_px, canvas.style
    shapes = _shapes(streets, canvas.viewport.frame)
    seen = np.flatnonzero(canvas.viewport.meets(shapes.low, shapes.high))
    cased = []
    for kind in reversed(RoadClass):
        if scale > SHOWN_WITHIN_M_PER_PX[kind]:
            continue
        lines = shapes.lines.take(seen[streets.road_class[seen] == kind])
        width = street_width_px(kind, scale)
        if width < CASED_FROM_PX or kind is RoadClass.FOOTPATH:
            canvas.stroke(lines, style.hairlines[kind], min(width, CASED_FROM_PX))
        else:
            canvas.stroke(lines, style.casings[kind], width + 1.6)
            cased.append((lines, style.fills[kind], width))
    for lines, fill, width in cased:
        canvas.stroke(lines, fill, width)


def draw_one_way_arrows(canvas: Canvas, streets: Streets) -> None:
    """Draw arrows on one-way streets, when the map is close enough for them to fit."""
    viewport, scale = canvas.viewport, canvas.viewport.metres_per_px
    if scale > ARROWS_WITHIN_M_PER_PX:
        return
    shapes = _shapes(streets, viewport.frame)
    forward, backward = (streets.use & int(way) > 0 for way in (Use.DRIVE_FORWARD, Use.DRIVE_BACKWARD))
    chosen = np.flatnonzero((forward != backward) & viewport.meets(shapes.low, shapes.high))
    middles, directions, owner = shapes.lines.take(chosen).spaced(150 * scale, 30 * scale)
    directions *= np.where(forward[chosen[owner]], 1, -1)[:, None]
    size = 3.0 if scale < 1.2 else 2.3
    tips, tails = middles + directions * 1.7 * size * scale, middles - directions * 1.7 * size * scale
    canvas.stroke(Polylines.between(tails, tips), canvas.style.faint, 1.1)
    canvas.chevrons(tips, directions, canvas.style.faint, size, 1.1)
