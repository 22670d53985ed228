"""Which district each stop is in, and where a route comes back to one that it has left."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.places import Kerb
from gisroute.model.districts import District
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.streets.networks import network_of

# A kerb lies on its street's centre line, and so do most borders. The pavement beside it settles which side it is on.
PAVEMENT_DEGREES = 4e-5


class Reentry(NamedTuple):
    line: Line
    direction: Direction
    district: District
    stop: Stop  # where the route is back in it


def in_force(project: Project) -> bool:
    """Tell whether routes must pass through each district once."""
    return bool(project.districts) and project.scenario.rules.districts_in_one_pass


def shapes_of(project: Project) -> shapely.STRtree:
    """Give the districts' polygons as a spatial index, in the order of `project.districts`."""
    return _shapes(tuple(project.districts.values()))


@lru_cache(maxsize=2)
def _shapes(districts: tuple[District, ...]) -> shapely.STRtree:
    return shapely.STRtree([shapely.from_wkt(district.outline) for district in districts])


def districts_at(project: Project, kerbs: Sequence[Kerb] | FloatArray) -> list[list[District]]:
    """Give the districts that each kerb is in: none, one or, where they overlap, more."""
    lon, lat, heading = np.reshape(kerbs, (-1, 3)).T
    east, north = np.cos(np.radians(heading)) / np.cos(np.radians(lat)), -np.sin(np.radians(heading))
    aside = -PAVEMENT_DEGREES if network_of(project).drives_on_left else PAVEMENT_DEGREES
    pavements = shapely.points(lon + aside * east, lat + aside * north)
    districts, found = list(project.districts.values()), [list[District]() for _ in pavements]
    for kerb, district in sorted(shapes_of(project).query(pavements, "intersects").T.tolist()):
        found[kerb].append(districts[district])
    return found


def districts_of_stops(project: Project, stops: Iterable[Stop]) -> dict[str, list[District]]:
    """Give the districts of each stop, by its id. A workplace's stop is in none, as every route ends there."""
    homely = [stop for stop in stops if stop.workplace is None]
    return dict(zip((stop.id for stop in homely), districts_at(project, [stop.kerb for stop in homely]), strict=True))


def reentry_positions(passes: Iterable[object]) -> list[int]:
    """Give the positions at which a district comes up again after anything else. None is no district."""
    seen, found = set(), []
    for district, run in groupby(enumerate(passes), lambda pair: pair[1]):
        if district is not None and district in seen:
            found.append(next(run)[0])
        seen.add(district)
    return found


def reentries_of(project: Project) -> list[Reentry]:
    """Find each place where a route comes back to a district. A stop in two districts counts for the first."""
    stops = project.scenario.stops
    inside = districts_of_stops(project, stops.values())
    return [
        Reentry(line, direction, inside[stop][0], stops[stop])
        for line in project.scenario.lines.values()
        if not line.handover  # a shift-change run goes out and back through the same districts
        for direction, route in line.routes()
        for stop in _back_at(route, inside)
    ]


def _back_at(route: Route, inside: dict[str, list[District]]) -> list[str]:
    homely = [call.stop for call in route.calls if call.stop in inside]
    return [homely[at] for at in reentry_positions(inside[stop][0].id if inside[stop] else None for stop in homely)]
