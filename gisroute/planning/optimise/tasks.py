"""What a request asks of each shift: the lines that may change, and the riders to seat."""

from collections.abc import Collection
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.scenario import Seat
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.unserved import missing_trips, obstacle


class Freedom(Enum):
    """How far a search may change what is planned already, locks aside."""

    FULL = auto()
    PRICED = auto()  # each change to someone's trip has a price
    ADD_ONLY = auto()  # newcomers join; all others keep their line and stop


class Rider(NamedTuple):
    """Trips of one employee that share a line. Someone put on two lines by hand is two riders."""

    employee: Employee
    directions: tuple[Direction, ...]
    seats: dict[Direction, Seat]  # those that they have now

    @property
    def line(self) -> str | None:
        return next((seat.line for seat in self.seats.values()), None)


class Task(NamedTuple):
    shift: Shift
    lines: list[Line]
    riders: list[Rider]
    freedom: Freedom


def tasks_of(project: Project, line_ids: Collection[str], newcomers: Collection[str], freedom: Freedom) -> list[Task]:
    """One for each shift that has any of the lines, or newcomers who lack a trip."""
    lines = {
        key: line for key, line in project.scenario.lines.items() if key in line_ids and _may_change(project, line)
    }
    concerned = {rider for line in lines.values() for rider in line.riders}.union(newcomers)
    riders = [
        rider
        for employee in project.employees.values()
        if employee.id in concerned
        for rider in _riders(project, employee, lines, freedom)
    ]
    if freedom is Freedom.ADD_ONLY:
        shifts = sorted({rider.employee.shift for rider in riders if not rider.seats})
    else:
        shifts = sorted({line.shift for line in lines.values()} | {rider.employee.shift for rider in riders})
    return [
        Task(
            shift,
            [line for line in lines.values() if line.shift == shift],
            [rider for rider in riders if rider.employee.shift == shift],
            freedom,
        )
        for shift in shifts
    ]


def _may_change(project: Project, line: Line) -> bool:
    routes = list(line.routes())
    free = bool(routes or line.contracted_km) and not line.locked and not line.handover
    return free and all(_is_plain(project, *way) for way in routes if _order_matters(way[1]))


def _order_matters(route: Route) -> bool:
    return route.order_locked or len(route.calls) < len(route.waypoints)


def _is_plain(project: Project, direction: Direction, route: Route) -> bool:
    """The search knows only routes that call once at each stop, and at all homes on one side of the workplaces."""
    stops = [call.stop for call in route.calls][:: direction.step]
    at_work = [project.scenario.stops[stop].workplace is not None for stop in stops]
    return len(set(stops)) == len(stops) and all(before <= after for before, after in pairwise(at_work))


def _riders(project: Project, employee: Employee, lines: dict[str, Line], freedom: Freedom) -> list[Rider]:
    if not employee.active or project.workplace_of(employee) is None:
        return []
    by_line: dict[str, dict[Direction, Seat]] = {}
    lacking = list(missing_trips(project, employee))
    for direction in project.directions_of(employee):
        seat = project.scenario.seats.get((employee.id, direction))
        if seat and seat.line in lines and lines[seat.line].shift == employee.shift:
            by_line.setdefault(seat.line, {})[direction] = seat
        elif seat and seat.line in lines:
            lacking.append(direction)
    riders = [Rider(employee, tuple(seats), seats) for seats in by_line.values()]
    if not lacking or obstacle(project, employee):
        return riders
    if riders and freedom is not Freedom.ADD_ONLY:
        return [riders[0]._replace(directions=project.directions_of(employee))]
    return [*riders, Rider(employee, tuple(sorted(lacking)), {})]
