"""Tells who lives so near their workplace that they walk there, and get no seat."""

import math
from weakref import WeakKeyDictionary

from gisroute.geo.network import Network
from gisroute.geo.places import LonLat
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Employee
from gisroute.planning.streets.networks import network_of

DEGREE_OF_LATITUDE_M = 110_000.0  # at least
_walks: WeakKeyDictionary[Network, dict[tuple[LonLat, LonLat, float], float]] = WeakKeyDictionary()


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
    metres = _walk_m(network_of(project), home, workplace.place, limit_m)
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


def _walk_m(network: Network, home: LonLat, door: LonLat, limit_m: float) -> float:
    """Walks are remembered, as the totals, the findings and the tables all ask after each edit."""
    known, walk = _walks.setdefault(network, {}), (home, door, limit_m)
    if walk not in known:
        known[walk] = float(network.walks_to_door([home], door, limit_m)[0])
    return known[walk]
