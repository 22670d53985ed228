"""What a click on the map means for street corrections: directed segments, a correction or a closed area."""

import math

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.corrections import ClosedArea
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.project import Project

SHARPEST_BEND_DEGREES = 50  # at a junction, of a street that goes on
AREA_PREFIX = "area:"


def areas_by_key(project: Project) -> dict[str, ClosedArea]:
    """Return the closed areas under the keys by which they are listed and selected among the corrections."""
    return {AREA_PREFIX + key: area for key, area in project.closed_areas.items()}


def correction_places(project: Project) -> dict[str, LonLat]:
    """Return where the sign of each correction and closed area stands, by its key."""
    areas = areas_by_key(project)
    middles = shapely.get_coordinates(shapely.point_on_surface(shapely.from_wkt([a.outline for a in areas.values()])))
    return {
        key: LonLat(*np.mean(one.points, axis=0)) if one.points else one.kerb.point
        for key, one in project.corrections.items()
    } | dict(zip(areas, map(LonLat._make, middles.tolist()), strict=True))


def arc_at(network: Network, point: LonLat, within_m: float) -> int | None:
    """Return the arc of the nearest segment that is driven towards the end that the point is nearer to."""
    kerb = network.street_at(point, within_m)
    segment = network.segment_of(kerb) if kerb else None
    if segment is None:
        return None
    share = shapely.LineString(arc_xy(network, 2 * segment)).project(
        shapely.Point(network.frame.to_xy(point)), normalized=True
    )
    return 2 * segment + int(share < 0.5)


def arc_xy(network: Network, arc: int) -> FloatArray:
    """Return an arc's vertices in driving order, in the frame's metres."""
    first, last = network.streets.offsets[arc // 2 : arc // 2 + 2]
    return network.frame.to_xy(network.streets.points[first:last])[:: -1 if arc % 2 else 1]


def middle_of(network: Network, arc: int) -> Kerb:
    """Return the kerb halfway along an arc, where it cannot be taken for another segment's."""
    line = shapely.LineString(arc_xy(network, arc))
    behind, here, ahead = (line.interpolate(max(line.length / 2 + step, 0)) for step in (-0.1, 0, 0.1))
    return Kerb(*network.frame.point(here.x, here.y), _heading(ahead.x - behind.x, ahead.y - behind.y))


def turn_between(network: Network, one: int, other: int) -> tuple[int, int]:
    """Return the arcs of two segments that lead from the first into the second where they are nearest."""
    return min(
        ((first, second) for first in (one, one ^ 1) for second in (other, other ^ 1)),
        key=lambda turn: math.dist(arc_xy(network, turn[0])[-1], arc_xy(network, turn[1])[0]),
    )


def whole_street(network: Network, arc: int) -> list[int]:
    """Return the arc and those of its name that go on from it and lead to it, in driving order."""
    ahead = _going_on(network, arc, {arc // 2})
    behind = _going_on(network, arc ^ 1, {each // 2 for each in (arc, *ahead)})
    return [*(each ^ 1 for each in reversed(behind)), arc, *ahead]


def _going_on(network: Network, arc: int, taken: set[int]) -> list[int]:
    streets, run = network.streets, []
    name, tails = streets.names[arc // 2], streets.ends.ravel()
    while name:
        leaving = np.flatnonzero(tails == tails[arc ^ 1]).tolist()
        bends = {
            each: _bend_degrees(network, arc, each)
            for each in leaving
            if each // 2 not in taken and streets.names[each // 2] == name
        }
        if not bends or (len(leaving) > 2 and min(bends.values()) > SHARPEST_BEND_DEGREES):
            break
        arc = min(bends, key=bends.__getitem__)
        taken.add(arc // 2)
        run.append(arc)
    return run


def _bend_degrees(network: Network, arc: int, onto: int) -> float:
    before, after = arc_xy(network, arc), arc_xy(network, onto)
    return abs((_heading(*(after[1] - after[0])) - _heading(*(before[-1] - before[-2])) + 180) % 360 - 180)


def _heading(east: float, north: float) -> float:
    return math.degrees(math.atan2(east, north)) % 360
