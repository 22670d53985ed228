"""Gives a project's network in each of its views. It is costly to build, so it is kept while the map stays the same."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import distance
from gisroute.base.language import tr
from gisroute.base.remembering import by_identity
from gisroute.geo.corrections import ClosedArea, Correction
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.routing.walks import WALKING_M_PER_S
from gisroute.geo.streets import Streets
from gisroute.geo.views import View
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line
from gisroute.model.project import Project, put
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.streets.doors import WORKPLACE_REACH_M, door_kerbs, door_walk_m
from gisroute.planning.streets.views import largest, line_view, trip_minutes

_building = Lock()


class DoorWalk(NamedTuple):
    """The walk between the bus and a workplace's door."""

    metres: float
    seconds: float


@by_identity(3)
def network_of(project: Project) -> Network:
    """Give the general view: the scenario's road preference and the fleet's largest vehicle, at no particular hour."""
    return network_for(project, View(project.scenario.rules.road_preference, size=largest(project.fleet.values())))


def network_for(project: Project, view: View) -> Network:
    """Give a project's streets as one view sees them."""
    return _network_of(
        project.streets, project.corrections, project.closed_areas, project.workplaces, project.bus_lanes,
        project.drives_on_left,
    ).seen_as(view)  # fmt: skip


def line_network(project: Project, line: Line, direction: Direction) -> Network:
    """Give the streets for one route of a line: its own vehicle, its hours, and the quickest roads if it is hurried."""
    return network_for(project, line_view(project, line, direction))


def search_network(
    project: Project,
    shifts: Iterable[Shift],
    directions: Iterable[Direction] | None = None,
    *,
    vehicles: Iterable[VehicleType] | None = None,
    quickest: bool = False,
) -> Network:
    """Give the streets that are open to all the vehicles, on all the trips of some shifts.

    The directions default to the scenario's, and the vehicles to all types of which there are any.
    """
    rules = project.scenario.rules
    minutes = trip_minutes(rules, shifts, rules.directions if directions is None else directions)
    size = largest(project.fleet.values() if vehicles is None else vehicles)
    return network_for(project, View(rules.road_preference, quickest, size, minutes))


def door_walk(project: Project, workplace: Workplace, kerb: Kerb) -> DoorWalk:
    """Measure the walk between a kerb and a workplace's door; it is a straight line where the map has no way."""
    metres = door_walk_m(network_of(project), workplace.place, kerb)
    return DoorWalk(metres, metres / WALKING_M_PER_S)


@by_identity(3)
def _network_of(
    streets: Streets,
    corrections: Mapping[str, Correction],
    areas: Mapping[str, ClosedArea],
    workplaces: Mapping[str, Workplace],
    bus_lanes: bool,
    left: bool | None,
) -> Network:
    """Spare the many calls for one project the hashing of all its corrections."""
    places = tuple(LonLat(*one.place) for one in workplaces.values() if abs(one.place[1]) <= 90)
    with _building:
        return _network(streets, tuple(corrections.values()), tuple(areas.values()), places, bus_lanes, left)


@lru_cache(maxsize=3)  # enough for undoing and redoing a correction
def _network(
    streets: Streets,
    corrections: tuple[Correction, ...],
    areas: tuple[ClosedArea, ...],
    places: tuple[LonLat, ...],
    bus_lanes: bool,
    left: bool | None,
) -> Network:
    return Network(
        streets, corrections, bus_lanes=bus_lanes, closed_areas=areas, workplaces=places, drives_on_left=left
    )


def workplace_kerbs(project: Project, workplace: Workplace, network: Network | None = None) -> list[Kerb]:
    """Find where a bus can stop with the shortest walk to a workplace's door, from one side of the street or both."""
    if project.workplaces.get(workplace.id) != workplace:  # which streets are usable depends on where it is
        project = replace(project, workplaces=put(project.workplaces, workplace))
    network, (lon, lat) = network or network_of(project), workplace.place
    if not (abs(lon) <= 180 and abs(lat) <= 180):
        raise InputError(
            tr(
                'Workplace "{name}": {lat},{lon} is not a latitude and a longitude.',
                name=workplace.name,
                lat=lat,
                lon=lon,
            )
        )
    if _kerbs_in_reach(network, LonLat(lon, lat)):
        return list(door_kerbs(network, LonLat(lon, lat)))
    if _kerbs_in_reach(network, LonLat(lat, lon)):
        raise InputError(
            tr(
                'Workplace "{name}" has its latitude and longitude swapped. Write the latitude first: {lon},{lat}.',
                name=workplace.name,
                lat=lat,
                lon=lon,
            )
        )
    raise InputError(
        tr(
            'Workplace "{name}" at {lat},{lon} is off the map: no bus can stop within {reach} of it. '
            "The map lies around {map_lat},{map_lon}.",
            name=workplace.name,
            lat=lat,
            lon=lon,
            reach=distance(WORKPLACE_REACH_M),
            map_lat=network.frame.centre.lat,
            map_lon=network.frame.centre.lon,
        )
    )


def _kerbs_in_reach(network: Network, point: LonLat) -> list[Kerb]:
    return network.kerbs_near(point, for_stop=True, within_m=WORKPLACE_REACH_M) if abs(point.lat) <= 90 else []
