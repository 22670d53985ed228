"""Finds the routes that recorded trips drove, and sets their minutes and km beside the plan's."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from gisroute.base.formatting import DAY_S
from gisroute.base.language import tr_later
from gisroute.geo.matching.course import Course, Pass
from gisroute.geo.places import Path
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.labels import natural_order, route_label
from gisroute.planning.times.timetable import TimedCall, timetable
from gisroute.planning.traffic.trips import DrivenTrip

END_REACH_M = 300.0  # a tracker may be switched on a little after the first stop
ON_ROUTE_M = 25.0
CALL_REACH_M = 80.0
LEAST_CALLS_PASSED = 0.6
LONGEST_DETOUR = 2.0  # times a route's length
HEADINGS = (
    tr_later("Route"),
    tr_later("Trips"),
    tr_later("Planned min"),
    tr_later("Driven min"),
    tr_later("Longest min"),
    tr_later("New plan min"),
    tr_later("Planned km"),
    tr_later("Driven km"),
)


class PlannedRoute(NamedTuple):
    """A route of any scenario, with its timetable."""

    scenario: str
    line: str
    direction: Direction
    calls: list[TimedCall]
    legs: tuple[Path, ...]


class RouteDriven(NamedTuple):
    """The part of a recorded trip that drove a planned route."""

    route: PlannedRoute
    start_m: float  # along the trip
    end_m: float
    metres: float  # with whatever the recording missed, in gaps and at the route's ends
    seconds: float  # from leaving the first stop to reaching the last
    calls: list[tuple[float, int]]  # between the ends: the metres along the trip, and how many get on or off


class PlannedAndDriven(NamedTuple):
    """One route's figures in the plan and on the road, from leaving its first stop to reaching its last."""

    scenario: str  # its name
    label: str
    line: str  # its name
    direction: Direction
    trips: int
    planned_min: float  # before the speeds were learnt
    driven_min: float  # the median
    longest_min: float
    replanned_min: float  # at the learnt speeds
    planned_km: float
    driven_km: float  # the mean, which is what an invoice should add up

    @property
    def figures(self) -> tuple[float, ...]:
        """The minutes and the km, in the order of `HEADINGS`."""
        return self[5:]


def planned_routes(project: Project) -> list[PlannedRoute]:
    """List the routes of every scenario, the current one's first."""
    scenarios = sorted(project.scenarios.values(), key=lambda scenario: scenario.id != project.current)
    return [
        PlannedRoute(scenario.id, line.id, direction, calls, route.legs)
        for scenario in scenarios
        for line in scenario.lines.values()
        for direction, route in line.routes()
        if len(calls := timetable(scenario, line, direction)) > 1
    ]


def routes_driven(trip: DrivenTrip, routes: list[PlannedRoute]) -> list[RouteDriven]:
    """Find the routes that a trip drove, one after another.

    A trip drove a route if it went from its first stop to its last past most of the others. Of rivals, the one whose
    stops it missed least is taken, then the longest, and then the nearest in time of day.
    """
    ends = [route.calls[end].stop.kerb.point for route in routes for end in (0, -1)]
    passes = trip.course.passes(ends, END_REACH_M)
    options = [
        option
        for route, starts, finishes in zip(routes, passes[::2], passes[1::2], strict=True)
        for start, finish in _spans(starts, finishes, route.calls[-1].metres)
        if (option := _option(trip, route, start, finish))
    ]
    found: list[RouteDriven] = []
    for _, driven in sorted(options, key=lambda option: option[0]):
        if all(min(driven.end_m, one.end_m) - max(driven.start_m, one.start_m) < END_REACH_M for one in found):
            found.append(driven._replace(metres=driven.metres + _hidden_m(trip, driven)))
    return found


def planned_and_driven(before: Project, after: Project, drives: Iterable[RouteDriven]) -> list[PlannedAndDriven]:
    """Sum up the recorded trips of each route, with its planned time before and after a change of speeds."""
    by_route = defaultdict[tuple[str, str, Direction], list[RouteDriven]](list)
    for drive in drives:
        by_route[drive.route[:3]].append(drive)
    rows = []
    for (key, line_id, direction), own in by_route.items():
        scenario, calls, minutes = after.scenarios[key], own[0].route.calls, [drive.seconds / 60 for drive in own]
        line = scenario.lines[line_id]
        label = route_label(line, direction) + ("" if key == before.current else f" ({scenario.name})")
        replanned_min = _minutes(timetable(scenario, line, direction))
        times = _minutes(calls), median(minutes), max(minutes), replanned_min
        km = calls[-1].metres / 1000, fmean(drive.metres for drive in own) / 1000
        rows.append(PlannedAndDriven(scenario.name, label, line.name, direction, len(own), *times, *km))
    return sorted(rows, key=lambda row: (row.scenario != before.scenario.name, natural_order(row.label)))


def _hidden_m(trip: DrivenTrip, driven: RouteDriven) -> float:
    """Give the metres by which the shortest ways across a trip's gaps fall short of the route's own.

    A bus that is on its route at both ends of a gap is taken to have kept to it.
    """
    starts_m, ends_m = trip.along_m[:-1][trip.gaps], trip.along_m[1:][trip.gaps]
    network, hidden_m = trip.course.network, 0.0
    for start_m, end_m in zip(starts_m.tolist(), ends_m.tolist(), strict=True):
        if driven.start_m <= start_m and end_m <= driven.end_m:
            ends = [one.kerb.point for one in trip.course.kerbs_at([start_m, end_m])]
            before, after = Course.of_legs(network, driven.route.legs).passes(ends, ON_ROUTE_M)
            extra_m = (last.along_m - first.along_m - (end_m - start_m) for first in before for last in after)
            hidden_m += min((one for one in extra_m if -ON_ROUTE_M < one < 2 * (end_m - start_m)), default=0.0)
    return hidden_m


def _minutes(calls: list[TimedCall]) -> float:
    return (calls[-1].arrival_s - calls[0].departure_s) / 60


def _spans(starts: list[Pass], finishes: list[Pass], planned_m: float) -> Iterator[tuple[Pass, Pass]]:
    for start in starts:
        for finish in finishes:
            if planned_m / LONGEST_DETOUR <= finish.along_m - start.along_m <= planned_m * LONGEST_DETOUR:
                yield start, finish


def _option(
    trip: DrivenTrip, route: PlannedRoute, start: Pass, finish: Pass
) -> tuple[tuple[float, ...], RouteDriven] | None:
    """Give one reading of a part of a trip as a route, with a rank that is least for the best."""
    between, calls = route.calls[1:-1], []
    passes = trip.course.passes([timed.stop.kerb.point for timed in between], CALL_REACH_M)
    for timed, own in zip(between, passes, strict=True):
        if inside := [one for one in own if start.along_m <= one.along_m <= finish.along_m]:
            best = min(inside, key=lambda one: abs(one.along_m - start.along_m - timed.metres))
            calls.append((best.along_m, len(timed.call.riders)))
    passed = (len(calls) + 2) / len(route.calls)
    if passed < LEAST_CALLS_PASSED or (len(calls) == 0 < len(between)):
        return None
    recorded_m = finish.along_m - start.along_m
    missed_m = start.off_m * (start.along_m < 1) + finish.off_m * (finish.along_m > trip.course.metres - 1)
    # The clock is read clear of both stops, as the bus may have stood at either.
    clear_m = min(CALL_REACH_M, recorded_m / 10)
    left_s, reached_s = np.interp([start.along_m + clear_m, finish.along_m - clear_m], trip.along_m, trip.times_s)
    metres = recorded_m + missed_m
    seconds = float(reached_s - left_s) * metres / (recorded_m - 2 * clear_m)
    apart_s = abs((left_s - route.calls[0].departure_s + DAY_S / 2) % DAY_S - DAY_S / 2)
    rank = (-round(passed, 1), -round(route.calls[-1].metres, -3), apart_s // 3600, start.off_m + finish.off_m)
    return rank, RouteDriven(route, start.along_m, finish.along_m, metres, seconds, calls)
