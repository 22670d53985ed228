"""Which directed segments a click on the map means, for street corrections."""

import math

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat

SHARPEST_BEND_DEGREES = 50  # at a junction, of a street that goes on


def arc_at(network: Network, point: LonLat, within_m: float) -> int | None:
    """The nearest segment, driven towards the end that the point is nearer to: 2s forward, 2s + 1 backward."""
    kerb = network.street_at(point, within_m)
    segment = network.segment_of(kerb) if kerb else None
    if segment is None:
        return None
    share = shapely.LineString(arc_xy(network, 2 * segment)).project(
        shapely.Point(network.frame.to_xy(point)), normalized=True
    )
    return 2 * segment + int(share < 0.5)


def arc_xy(network: Network, arc: int) -> FloatArray:
    """In driving order."""
    first, last = network.streets.offsets[arc // 2 : arc // 2 + 2]
    return network.frame.to_xy(network.streets.points[first:last])[:: -1 if arc % 2 else 1]


def middle_of(network: Network, arc: int) -> Kerb:
    """Away from the junctions, where a kerb could be taken for another segment's."""
    line = shapely.LineString(arc_xy(network, arc))
    behind, here, ahead = (line.interpolate(max(line.length / 2 + step, 0)) for step in (-0.1, 0, 0.1))
    return Kerb(*network.frame.point(here.x, here.y), _heading(ahead.x - behind.x, ahead.y - behind.y))


def turn_between(network: Network, one: int, other: int) -> tuple[int, int]:
    """The arcs of two segments that lead from the first into the second where they are nearest."""
    return min(
        ((first, second) for first in (one, one ^ 1) for second in (other, other ^ 1)),
        key=lambda turn: math.dist(arc_xy(network, turn[0])[-1], arc_xy(network, turn[1])[0]),
    )


def whole_street(network: Network, arc: int) -> list[int]:
    """The arc and those of its name that go on from it and lead to it, in driving order."""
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
