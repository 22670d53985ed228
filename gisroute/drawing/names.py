"""Places the names of streets and districts where they fit and hide nothing."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import Canvas, text_width
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.viewport import Viewport
from gisroute.geo.streets import RoadClass, Streets

NAMED_WITHIN_M_PER_PX = np.array([30, 30, 22, 13, 8, 4.5, 1.6, 1.2])  # by road class
DISTRICTS_FROM_M_PER_PX = 5
BEND_PX = 4  # how far a street may stray from under a straight name
REPEAT_PX = 300
OVERHANG = 1.25  # how much longer than its straight stretch a name may be
MOST_TRIED = 1_500


class _Runs(NamedTuple):
    """Segments of one name, joined end to end."""

    lines: NDArray[Any]
    names: NDArray[Any]
    letters: IntArray
    road_class: IntArray
    bounds: FloatArray


@by_identity(2)
def _runs(streets: Streets) -> _Runs:
    numbers: dict[str, int] = {"": 0}
    name_of = np.array([numbers.setdefault(name, len(numbers)) for name in streets.names], np.int64)
    named = np.flatnonzero(name_of)
    named = named[np.argsort(name_of[named], kind="stable")]
    if not len(named):
        return _Runs(np.empty(0, object), np.empty(0, object), named, named, np.empty((0, 4)))
    merged = shapely.line_merge(shapely.multilinestrings(streets.lines[named], indices=name_of[named] - 1))
    lines, owner = shapely.get_parts(merged, return_index=True)
    largest = np.full(len(numbers), int(RoadClass.FOOTPATH))
    np.minimum.at(largest, name_of, streets.road_class)
    names, letters = np.array(list(numbers), object), np.array([len(name) for name in numbers])
    return _Runs(lines, names[owner + 1], letters[owner + 1], largest[owner + 1], shapely.bounds(lines))


def _spots(viewport: Viewport, runs: _Runs, size: int) -> Iterator[tuple[str, float, float, float, float]]:
    """Name, x, y, degrees and room, the best first. They are fixed to the ground, so names stay put in a pan."""
    scale = viewport.metres_per_px
    in_view = viewport.meets(runs.bounds[:, :2], runs.bounds[:, 2:])
    shown = np.flatnonzero(in_view & (NAMED_WITHIN_M_PER_PX[runs.road_class] >= scale))
    straightened = shapely.simplify(runs.lines[shown], BEND_PX * scale, preserve_topology=False)
    corners, owner = shapely.get_coordinates(straightened, return_index=True)
    edges = np.flatnonzero(owner[1:] == owner[:-1])
    starts, ends = corners[edges], corners[edges + 1]
    middles, directions, edge = Polylines.between(starts, ends).spaced(REPEAT_PX / 2 * scale, 24 * scale)
    run, room = shown[owner[edges[edge]]], np.hypot(*(ends - starts)[edge].T) / scale * OVERHANG
    likely = np.flatnonzero(viewport.meets(middles, middles, 0) & (room > 0.4 * size * runs.letters[run]))
    best = likely[np.lexsort((-room[likely], runs.road_class[run[likely]]))][:MOST_TRIED]
    degrees = (93 - np.degrees(np.arctan2(directions[best, 1], directions[best, 0]))) % 180 - 93
    xs, ys = viewport.to_px(middles[best]).T
    return zip(runs.names[run[best]], xs.tolist(), ys.tolist(), degrees.tolist(), room[best].tolist(), strict=True)


def draw_street_names(
    canvas: Canvas, streets: Streets, *, size: int = 11, aside_px: float = 0, along: shapely.Geometry | None = None
) -> None:
    """Write the names that fit; `aside_px` sets them beside their streets, or only those that lie on `along`.

    `streets` is the map before corrections: its frame is the viewport's.
    """
    viewport = canvas.viewport
    placed: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, x, y, degrees, room in _spots(viewport, _runs(streets), size):
        if any(math.dist((x, y), other) < REPEAT_PX for other in placed[name]):
            continue
        width, cos, sin = text_width(name, size), math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        if along is None or shapely.dwithin(along, shapely.Point(viewport.xy_at(x, y)), size * viewport.metres_per_px):
            x, y = x + aside_px * sin, y - aside_px * cos
        inside = _inside(viewport, x, y, width * cos + size, width * abs(sin) + size)
        if width <= room and inside and canvas.claim(x, y, width + 16, size + 4, degrees):
            canvas.text(x, y, name, canvas.style.street_name, size, degrees=degrees)
            placed[name].append((x, y))


def draw_district_names(canvas: Canvas, streets: Streets) -> None:
    """Write the names of towns, districts and places, when the map is seen from afar."""
    districts = [mark for mark in streets.landmarks if mark.kind in ("town", "district", "place") and mark.name]
    if not districts or canvas.viewport.metres_per_px < DISTRICTS_FROM_M_PER_PX:
        return
    pixels = canvas.viewport.to_px(streets.frame.to_xy([(mark.lon, mark.lat) for mark in districts]))
    for mark, (x, y) in zip(districts, pixels.tolist(), strict=True):
        width = 8 * len(mark.name)
        if _inside(canvas.viewport, x, y, width, 12) and canvas.claim(x, y, width + 40, 40):
            canvas.text(x, y, mark.name.upper(), canvas.style.faint, 10, bold=True)


def _inside(viewport: Viewport, x: float, y: float, width: float, height: float) -> bool:
    return width / 2 <= x <= viewport.width - width / 2 and height / 2 <= y <= viewport.height - height / 2
