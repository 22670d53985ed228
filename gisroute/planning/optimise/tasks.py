"""Splits a request into tasks: for each set of hours, the lines that may change and the riders to seat."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.scenario import Seat
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.shared_hours import line_suits, suits, timed_for, wait_s, waves, with_timing
from gisroute.planning.unserved import missing_trips, obstacle

Timing = tuple[Shift, Shift]  # the shifts that the inbound and the outbound routes are timed for
Need = tuple[str, Direction]  # one trip of one employee


class Freedom(Enum):
    """How far a search may change what is planned already, locks aside."""

    FULL = auto()
    PRICED = auto()  # each change to someone's trip has a price
    ADD_ONLY = auto()  # newcomers join; all others keep their line and stop


class Rider(NamedTuple):
    """Trips of one employee that share a line. Someone who rides in on one line and home on another is two riders."""

    employee: Employee
    directions: tuple[Direction, ...]
    seats: dict[Direction, Seat]  # those that they have now

    @property
    def line(self) -> str | None:
        """The id of the line that they ride now, if any."""
        return next((seat.line for seat in self.seats.values()), None)


class Task(NamedTuple):
    """What one search is to plan: riders whose hours let any of them share a bus, and the lines that they ride now."""

    shift: Shift  # that the inbound routes are timed for
    lines: list[Line]
    riders: list[Rider]
    freedom: Freedom
    outbound_shift: Shift | None = None  # None: the same

    def shift_of(self, direction: Direction) -> Shift:
        """Give the shift that the routes in a direction are timed for."""
        return self.shift if direction is Direction.INBOUND else self.outbound_shift or self.shift

    def longest_wait_s(self, direction: Direction) -> int:
        """Give the seconds of a direction's margin that the riders' different hours use up."""
        own = {rider.employee.shift for rider in self.riders if direction in rider.directions}
        return max((wait_s(shift, self.shift_of(direction), direction) for shift in own), default=0)

    def timed(self, project: Project, line: Line, riders: Collection[Rider]) -> Line:
        """Time a line for the riders that a search gave it. One that is kept up, or bound, keeps a time that serves."""
        shifts = {way: [one.employee.shift for one in riders if way in one.directions] for way in Direction}
        serves = all(line_suits(project, line, shift, way) for way, own in shifts.items() for shift in own)
        if serves and any(line.routes()) and (self.freedom is not Freedom.FULL or _is_tied(line)):
            return line
        return timed_for(project.scenario.rules, with_timing(line, *map(self.shift_of, Direction)), shifts)


def tasks_of(project: Project, line_ids: Collection[str], newcomers: Collection[str], freedom: Freedom) -> list[Task]:
    """Make a task for each set of hours that has any of the lines, or newcomers who lack a trip.

    With full freedom everyone is gathered afresh by their hours. Otherwise lines keep their times, and newcomers join
    lines whose times suit them where there are any.
    """
    lines = {
        key: line for key, line in project.scenario.lines.items() if key in line_ids and _may_change(project, line)
    }
    concerned = {rider for line in lines.values() for rider in line.riders}.union(newcomers)
    staff = [one for one in project.employees.values() if one.id in concerned]
    needs = {need: seat for employee in staff for need, seat in _needs(project, employee, lines).items()}
    gather = _gathered_afresh if freedom is Freedom.FULL else _gathered_around
    of_need, of_line = gather(project, lines, needs)
    trips: dict[Timing, dict[str, dict[Direction, Seat | None]]] = defaultdict(lambda: defaultdict(dict))
    for (key, direction), seat in needs.items():
        timing = of_need[key, direction]
        trips[timing][key][direction] = seat if seat and of_line[seat.line] == timing else None
    tasks = [
        Task(
            timing[0],
            [line for key, line in lines.items() if of_line[key] == timing],
            [rider for key, own in trips[timing].items() for rider in _riders(project.employees[key], own, freedom)],
            freedom,
            None if timing[0] == timing[1] else timing[1],
        )
        for timing in sorted({*trips, *of_line.values()})
    ]
    if freedom is not Freedom.ADD_ONLY:
        return tasks
    left = {seat.line for need in needs if not needs[need] and (seat := project.scenario.seats.get(need))}
    return [
        task for task in tasks if any(not one.seats for one in task.riders) or left & {one.id for one in task.lines}
    ]


def timing_of(line: Line) -> Timing:
    """Give the shifts that a line's inbound and outbound routes are timed for."""
    return line.shift_of(Direction.INBOUND), line.shift_of(Direction.OUTBOUND)


def _needs(project: Project, employee: Employee, lines: Mapping[str, Line]) -> dict[Need, Seat | None]:
    """The trips that a search is to give someone, each with the present seat if they may keep it."""
    if not employee.active or project.workplace_of(employee) is None:
        return {}
    found: dict[Need, Seat | None] = {}
    lacking, servable = missing_trips(project, employee), not obstacle(project, employee)
    for direction in project.directions_of(employee):
        seat = project.scenario.seats.get((employee.id, direction))
        line = lines.get(seat.line) if seat else None
        if line and line_suits(project, line, employee.shift, direction):
            found[employee.id, direction] = seat
        elif servable and (line or direction in lacking):
            found[employee.id, direction] = None
    return found


def _gathered_afresh(
    project: Project, lines: Mapping[str, Line], needs: Mapping[Need, Seat | None]
) -> tuple[dict[Need, Timing], dict[str, Timing]]:
    """Each line goes with most of its riders, but one that a lock or a contract ties is never parted from any."""
    of_need, of_line = _in_waves(project, needs), {}
    aboard: dict[str, list[Need]] = defaultdict(list)
    for need, seat in needs.items():
        if seat:
            aboard[seat.line].append(need)
    timings = sorted(set(of_need.values()))
    for key, line in lines.items():
        votes = Counter(of_need[need] for need in aboard[key])
        if len(votes) > 1 and _is_tied(line):
            of_line[key] = timing_of(line)
            of_need |= dict.fromkeys(aboard[key], of_line[key])
        elif votes:
            of_line[key] = votes.most_common(1)[0][0]
        else:
            of_line[key] = _suiting(project, timings, line.shift, Direction) or timing_of(line)
    return of_need, of_line


def _gathered_around(
    project: Project, lines: Mapping[str, Line], needs: Mapping[Need, Seat | None]
) -> tuple[dict[Need, Timing], dict[str, Timing]]:
    """Newcomers go to the hours with most lines that suit them: for both their trips, or else for each alone."""
    of_line = {key: timing_of(line) for key, line in lines.items()}
    of_need = {need: of_line[seat.line] for need, seat in needs.items() if seat}
    running = {
        way: [timing for timing, _ in Counter(of_line[key] for key in lines if _runs(lines[key], way)).most_common()]
        for way in Direction
    }
    for key, way in needs:
        if (key, way) not in of_need:
            employee = project.employees[key]
            theirs = [of_need[key, other] for other in Direction if (key, other) in of_need]
            timing = _suiting(project, [*theirs, *running[way]], employee.shift, project.directions_of(employee))
            if timing := timing or _suiting(project, running[way], employee.shift, [way]):
                of_need[key, way] = timing
    return of_need | _in_waves(project, [need for need in needs if need not in of_need]), of_line


def _runs(line: Line, direction: Direction) -> bool:
    return line.route(direction) is not None or not any(line.routes())


def _suiting(project: Project, timings: Iterable[Timing], own: Shift, ways: Iterable[Direction]) -> Timing | None:
    rules, ways = project.scenario.rules, tuple(ways)
    fitting = (one for one in timings if all(suits(rules, own, one[way is Direction.OUTBOUND], way) for way in ways))
    return next(fitting, None)


def _in_waves(project: Project, needs: Collection[Need]) -> dict[Need, Timing]:
    """Each direction is gathered by itself. A wave to work then pairs with the wave home that shares most people."""
    wave: dict[Need, Shift] = {}
    for direction in Direction:
        own = {need: project.employees[need[0]].shift for need in needs if need[1] is direction}
        timed = waves(project, Counter(own.values()), direction)
        wave |= {need: timed[shift] for need, shift in own.items()}
    shared = Counter(
        (inbound, wave[key, Direction.OUTBOUND])
        for (key, way), inbound in wave.items()
        if way is Direction.INBOUND and (key, Direction.OUTBOUND) in wave
    )
    paired: dict[tuple[Direction, Shift], Timing] = {}
    for timing, _ in shared.most_common():
        if paired.keys().isdisjoint(ends := list(zip(Direction, timing, strict=True))):
            paired |= dict.fromkeys(ends, timing)
    return {need: paired.get((need[1], shift), (shift, shift)) for need, shift in wave.items()}


def _riders(employee: Employee, trips: Mapping[Direction, Seat | None], freedom: Freedom) -> list[Rider]:
    by_line: dict[str, dict[Direction, Seat]] = defaultdict(dict)
    for direction, seat in trips.items():
        if seat:
            by_line[seat.line][direction] = seat
    riders = [Rider(employee, tuple(seats), seats) for seats in by_line.values()]
    if not (lacking := tuple(way for way, seat in trips.items() if not seat)):
        return riders
    if riders and freedom is not Freedom.ADD_ONLY:
        return [riders[0]._replace(directions=tuple(trips))]
    return [*riders, Rider(employee, lacking, {})]


def _is_tied(line: Line) -> bool:
    routes = [route for _, route in line.routes()]
    held = any(call.locked or call.pinned for route in routes for call in route.calls)
    return held or line.contract is not None or any(map(_order_matters, routes))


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
