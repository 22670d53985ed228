"""Finds who and what is affected between two plans, down to the minute that a rider was told."""

from dataclasses import dataclass
from typing import NamedTuple

import shapely

from gisroute.base.formatting import clock, weekdays
from gisroute.base.language import tr
from gisroute.model.lines import Line, Route, Stop
from gisroute.model.project import Project
from gisroute.model.scenario import Voucher
from gisroute.model.shifts import WEEKDAYS
from gisroute.model.staff import Direction, Employee
from gisroute.planning.labels import natural_order
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.streets.legs import degrees_apart, metres_between
from gisroute.planning.times.timetable import TimedCall, timetable

SAME_STOP_M = 15.0  # a stop that moves less, as with a new map, is where riders expect it
SAME_KM = 0.05
OTHER_STREET_DEGREES = 3e-4  # about 30 m


class Told(NamedTuple):
    """What a rider is told of one trip."""

    line: Line
    direction: Direction
    stop: Stop  # near home
    time: str  # there, as HH:MM
    work_stop: Stop
    work_time: str
    voucher: Voucher | None

    @property
    def days(self) -> tuple[int, ...]:
        """The days of the week on which the route runs."""
        return self.line.shift_of(self.direction).days

    @property
    def words(self) -> str:
        """The line, the stops and the times in one sentence."""
        values = dict(
            line=self.line.name, stop=self.stop.name, time=self.time, work=self.work_stop.name, at=self.work_time
        )
        if self.direction is Direction.INBOUND:
            words = tr("Line {line}, from {stop} at {time}, reaching {work} at {at}", **values)
        else:
            words = tr("Line {line}, from {work} at {at}, reaching {stop} at {time}", **values)
        return words if self.days == WEEKDAYS else f"{words} ({weekdays(self.days)})"


Trips = dict[Direction, Told]


class RiderChange(NamedTuple):
    """Someone whose trips differ. A trip that one of the plans does not give them is missing there."""

    employee: Employee
    before: Trips
    after: Trips
    directions: tuple[Direction, ...]  # those that differ


class RouteChange(NamedTuple):
    """A route that its driver or its company must hear about. It is None in a plan that lacks it."""

    direction: Direction
    before: Line | None
    after: Line | None
    added: list[Stop]
    dropped: list[Stop]
    retimed: int  # of the stops that it keeps
    relisted: list[Stop]  # the stops that it keeps, workplaces aside, whose boarding lists differ

    @property
    def line(self) -> Line:
        """The line as it is now or, if it has gone, as it was."""
        line = self.after or self.before
        assert line
        return line

    @property
    def km(self) -> tuple[float, float]:
        """Before and after."""
        before, after = (line.route(self.direction) if line else None for line in (self.before, self.after))
        return before.km if before else 0.0, after.km if after else 0.0

    @property
    def other_streets(self) -> bool:
        """Whether a route that both plans have takes another way."""
        before, after = (line.route(self.direction) if line else None for line in (self.before, self.after))
        return bool(before and after and _driven_otherwise(before, after))


@dataclass(frozen=True)
class Changes:
    """All that differs between two plans, with riders and routes in the order of their names."""

    riders: list[RiderChange]
    routes: list[RouteChange]

    @property
    def disturbed(self) -> list[RiderChange]:
        """Those who rode before and still work here, so neither newcomers nor leavers."""
        return [change for change in self.riders if change.before and change.employee.active]


def changes_between(before: Project, after: Project) -> Changes:
    """Compare two projects' current scenarios. Lines are told apart by their names, as riders know them."""
    if not after.scenario.published_from:
        after = without_inactive(after)
    old, new = told_of(before), told_of(after)
    riders = []
    for key in {**old, **new}:
        then, now = old.get(key, {}), new.get(key, {})
        if ways := tuple(way for way in Direction if not _same_trip(after, then.get(way), now.get(way))):
            riders.append(RiderChange(after.employees.get(key) or before.employees[key], then, now, ways))
    return Changes(sorted(riders, key=lambda one: natural_order(one.employee.label)), _route_changes(before, after))


def told_of(project: Project) -> dict[str, Trips]:
    """Give, by employee, what the current scenario tells each rider."""
    scenario, found = project.scenario, dict[str, Trips]()
    for line in scenario.lines.values():
        for way, route in line.routes():
            calls = {timed.position: (timed.stop, clock(timed.arrival_s)) for timed in timetable(scenario, line, way)}
            for rider, (boards, alights) in route.spans.items():
                direction = line.direction_of(rider, way)
                home, work = (calls[boards], calls[boards if alights is None else alights])[:: direction.step]
                voucher = scenario.vouchers.get((rider, direction))
                found.setdefault(rider, {})[direction] = Told(line, direction, *home, *work, voucher)
    return found


def _same_trip(project: Project, old: Told | None, new: Told | None) -> bool:
    if old is None or new is None:
        return old is new
    first, second = ((one.line.name, one.time, one.work_time, one.days, one.voucher) for one in (old, new))
    return (
        first == second and same_stop(project, old.stop, new.stop) and same_stop(project, old.work_stop, new.work_stop)
    )


def same_stop(project: Project, old: Stop, new: Stop) -> bool:
    """Tell whether riders would take two stops for one: a few metres apart, on the same side."""
    if old.kerb == new.kerb:
        return True
    near = metres_between(project.streets.frame, old.kerb.point, new.kerb.point) <= SAME_STOP_M
    return near and degrees_apart(old.kerb, new.kerb) < 90


def _route_changes(before: Project, after: Project) -> list[RouteChange]:
    old, new = (
        {(line.name, way): line for line in project.scenario.lines.values() for way, _ in line.routes()}
        for project in (before, after)
    )
    keys = sorted({**old, **new}, key=lambda key: (natural_order(key[0]), key[1]))
    changes = (_route_change(before, after, key[1], old.get(key), new.get(key)) for key in keys)
    return [change for change in changes if change]


def _route_change(
    before: Project, after: Project, way: Direction, old: Line | None, new: Line | None
) -> RouteChange | None:
    then = timetable(before.scenario, old, way) if old else []
    now = timetable(after.scenario, new, way) if new else []
    kept, dropped, added = _paired_calls(after, then, now)
    change = RouteChange(
        way,
        old,
        new,
        [one.stop for one in added],
        [one.stop for one in dropped],
        sum(clock(was.arrival_s) != clock(one.arrival_s) for was, one in kept),
        [one.stop for was, one in kept if not one.stop.workplace and set(was.call.riders) != set(one.call.riders)],
    )
    if not (old and new) or change.added or change.dropped or change.retimed or change.relisted:
        return change
    terms = [(line.vehicle, line.contract, line.shift_of(way).days) for line in (old, new)]
    return change if terms[0] != terms[1] or change.other_streets else None


def _paired_calls(
    project: Project, then: list[TimedCall], now: list[TimedCall]
) -> tuple[list[tuple[TimedCall, TimedCall]], list[TimedCall], list[TimedCall]]:
    """Give the calls that a route keeps, as pairs of old and new, then those that it drops and those that it adds.

    A bus may call twice at one kerb, or take someone on at the workplace's own, so each call is paired only once.
    """
    dropped, partners = list(then), dict[int, TimedCall]()
    for exactly in (True, False):
        for at, one in enumerate(now):
            alike = (
                was
                for was in dropped
                if bool(was.stop.workplace) == bool(one.stop.workplace)
                and (was.stop.kerb == one.stop.kerb if exactly else same_stop(project, was.stop, one.stop))
            )
            if at not in partners and (partner := next(alike, None)):
                partners[at] = partner
                dropped.remove(partner)
    kept = [(partners[at], one) for at, one in enumerate(now) if at in partners]
    return kept, dropped, [one for at, one in enumerate(now) if at not in partners]


def _driven_otherwise(old: Route, new: Route) -> bool:
    """A way round the other side of a block is as long, so the shapes are compared too."""
    if old.legs is new.legs or abs(old.km - new.km) > SAME_KM:
        return old.legs is not new.legs
    first, second = (shapely.MultiLineString([leg.points for leg in route.legs]) for route in (old, new))
    return bool(first.hausdorff_distance(second) > OTHER_STREET_DEGREES)
