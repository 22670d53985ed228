"""Tells who lives so near their workplace that they walk there, and get no seat."""

import math
from weakref import WeakKeyDictionary

from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Employee
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.streets.lookups import walks_m
from gisroute.planning.streets.networks import WORKPLACE_REACH_M, network_of

DEGREE_OF_LATITUDE_M = 110_000.0  # at least
_entrances: WeakKeyDictionary[Network, dict[LonLat, dict[Kerb, float]]] = WeakKeyDictionary()


def walk_to_work_m(project: Project, employee: Employee) -> float | None:
    """Give the metres along the streets from home to work of someone who needs no seat; None for everyone else.

    A seat is needed beyond the walk limit, where a personal rule asks for one (a seat, a door stop or a fixed stop),
    and where the home's place is too unsure to tell.
    """
    home, workplace, limit_m = employee.home, project.workplace_of(employee), project.walk_limit_m(employee)
    if home is None or workplace is None or _apart_at_least_m(home, workplace.place) > limit_m:
        return None
    asks = employee.needs_seat or employee.door_stop or employee.fixed_stop
    if asks or employee.problem or not employee.active or is_unsure(project, employee):
        return None
    network = network_of(project)
    entrances = _entrances_of(network, workplace.place)
    walks = walks_m(network, [(home, kerb) for kerb in entrances])
    metres = min(map(sum, zip(walks, entrances.values(), strict=True)), default=math.inf)
    return metres if metres <= limit_m else None


def may_walk(project: Project, employee: Employee) -> bool:
    """Tell whether someone needs no seat, though they may still have one."""
    return walk_to_work_m(project, employee) is not None


def walks_to_work(project: Project, employee: Employee) -> bool:
    """Tell whether someone has the status `walking`: they need no seat, and have none."""
    return may_walk(project, employee) and not project.scenario.seats_of(employee.id)


def walkers_of(project: Project) -> list[Employee]:
    """List the employees who walk to work."""
    return [employee for employee in project.employees.values() if walks_to_work(project, employee)]


def _apart_at_least_m(one: LonLat, other: LonLat) -> float:
    """This rules out nearly everyone without a projection or a search."""
    east = ((one.lon - other.lon + 180) % 360 - 180) * math.cos(math.radians(one.lat))
    return DEGREE_OF_LATITUDE_M * math.hypot(east, one.lat - other.lat)


def _entrances_of(network: Network, place: LonLat) -> dict[Kerb, float]:
    """Give the nearest way of any kind and the nearest kerbs for a bus, each with its metres on foot from a place."""
    known = _entrances.setdefault(network, {})
    if place not in known:
        nearest = network.street_at(place, WORKPLACE_REACH_M)
        kerbs = network.kerbs_near(place, for_stop=True, within_m=WORKPLACE_REACH_M) + ([nearest] if nearest else [])
        walks = walks_m(network, [(place, kerb) for kerb in kerbs])
        known[place] = {
            kerb: max(metres, metres_between(network.frame, place, kerb.point))
            for kerb, metres in zip(kerbs, walks, strict=True)
        }
    return known[place]
