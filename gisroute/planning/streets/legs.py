"""Joins waypoints with drives, and finds places along a route."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.frame import Frame
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.model.lines import Route, Stop, Via, Waypoint

GAP_SPEED_M_S = 8.0
SAME_LENGTH_M = 0.5
Legs = Mapping[tuple[Kerb, Kerb], Path]


class RoutePoint(NamedTuple):
    """A place on a route. Such places sort in the order of driving."""

    leg: int
    along_m: float
    kerb: Kerb
    off_m: float  # from the point that was asked about


def kerbs_of(stops: Mapping[str, Stop], waypoints: Sequence[Waypoint]) -> list[Kerb]:
    """Give the kerb of each waypoint."""
    return [point.kerb if isinstance(point, Via) else stops[point.stop].kerb for point in waypoints]


def legs_of(stops: Mapping[str, Stop], route: Route) -> dict[tuple[Kerb, Kerb], Path]:
    """Give a route's legs by the kerbs at their ends."""
    return dict(zip(pairwise(kerbs_of(stops, route.waypoints)), route.legs, strict=True))


def drive(network: Network, kerbs: Sequence[Kerb], known: Legs) -> tuple[Path, ...]:
    """Give the legs through some kerbs, taking those that are known as they are.

    Where this bus cannot get through, the leg is the one that a smaller bus would drive at another hour, and failing
    that a straight line. Either raises a finding.
    """
    pairs, found = list(pairwise(kerbs)), dict[tuple[Kerb, Kerb], Path]()
    for view in dict.fromkeys([network, network.base]):
        if missing := [pair for pair in pairs if pair not in known and pair not in found]:
            found |= {pair: path for pair, path in zip(missing, view.paths(missing), strict=True) if path}
    return tuple(known.get(pair) or found.get(pair) or _gap(network.frame, *pair) for pair in pairs)


def _gap(frame: Frame, start: Kerb, end: Kerb) -> Path:
    metres = metres_between(frame, start.point, end.point)
    return Path(np.array([start.point, end.point]), metres, metres / GAP_SPEED_M_S)


def metres_between(frame: Frame, one: LonLat, other: LonLat) -> float:
    """Measure the straight line between two points, in metres."""
    return math.dist(frame.to_xy(one), frame.to_xy(other))


def degrees_apart(one: Kerb, other: Kerb) -> float:
    """Give the angle between two kerbs' headings, from 0 to 180 degrees."""
    return abs((one.heading - other.heading + 180) % 360 - 180)


def most_alike(kerbs: Sequence[Kerb], model: Kerb) -> Kerb:
    """Pick the kerb that faces most nearly the same way as the model."""
    return min(kerbs, key=lambda kerb: degrees_apart(kerb, model))


def route_points(route: Route) -> FloatArray:
    """Give a route's whole drive as one line of longitudes and latitudes."""
    if not route.legs:
        return np.empty((0, 2))
    return np.concatenate([route.legs[0].points[:1], *(leg.points[1:] for leg in route.legs)])


def nearest_spot(frame: Frame, route: Route, point: LonLat) -> RoutePoint | None:
    """Find the place on a route that is nearest to a point, or None if the route drives nowhere."""
    target = shapely.Point(frame.to_xy(point))
    lines = {at: shapely.LineString(frame.to_xy(leg.points)) for at, leg in enumerate(route.legs) if leg.metres > 0}
    if not lines:
        return None
    leg = min(lines, key=lambda at: lines[at].distance(target))
    line = lines[leg]
    along = line.project(target)
    behind, here, ahead = (line.interpolate(max(0.0, along + step)) for step in (-0.1, 0.0, 0.1))
    heading = math.degrees(math.atan2(ahead.x - behind.x, ahead.y - behind.y)) % 360
    return RoutePoint(leg, along, Kerb(*frame.point(here.x, here.y), heading), line.distance(target))


def needed_kerbs(network: Network, kerbs: Sequence[Kerb]) -> list[Kerb]:
    """Keep the first kerb, the last, and those between them that the best drives would not pass anyway."""
    if len(kerbs) < 3:
        return list(kerbs)
    legs = drive(network, kerbs, {})
    kept, since_m = [kerbs[0]], legs[0].metres
    for at in range(1, len(kerbs) - 1):
        direct = network.path(kept[-1], kerbs[at + 1])
        since_m += legs[at].metres
        if direct is None or abs(direct.metres - since_m) > SAME_LENGTH_M or not _passes(direct, legs[at - 1]):
            kept.append(kerbs[at])
            since_m = legs[at].metres
    return [*kept, kerbs[-1]]


def _passes(path: Path, leg: Path) -> bool:
    """Equal lengths are not enough: the two ways round a block are as long."""
    return bool(shapely.dwithin(shapely.LineString(path.points), shapely.points(leg.points), 1e-5).all())


def _weights(network: Network, sources: Sequence[Kerb], targets: Sequence[Kerb] | None) -> FloatArray:
    return np.minimum(network.weighted_matrix(sources, targets).weights.astype(float), 1e9)


def cheapest_insertion(
    network: Network, kerbs: Sequence[Kerb], options: Sequence[Kerb], positions: Sequence[int]
) -> tuple[int, Kerb]:
    """Choose the position among `kerbs`, and the option, that add the least weight to an open route."""
    if not kerbs:
        return 0, options[0]
    size = len(kerbs)
    weights = _weights(network, [*kerbs, *options], None)

    def added(position: int, option: int) -> float:
        arriving = weights[position - 1, size + option] if position > 0 else 0.0
        leaving = weights[size + option, position] if position < size else 0.0
        return float(arriving + leaving - (weights[position - 1, position] if 0 < position < size else 0.0))

    _, option, position = min((round(added(at, one)), one, at) for at in positions for one in range(len(options)))
    return position, options[option]


def shortest_choice(network: Network, choices: Sequence[Sequence[Kerb]]) -> list[Kerb]:
    """Choose one kerb from each group, in order, so that the drive through them weighs least."""
    best = [(0.0, [kerb]) for kerb in choices[0]]
    for before, after in pairwise(choices):
        weights = _weights(network, before, after)
        best = [
            min((so_far + weights[row, column], [*chosen, kerb]) for row, (so_far, chosen) in enumerate(best))
            for column, kerb in enumerate(after)
        ]
    return min(best)[1]
