"""Shift-change runs: one round trip takes an ending shift home and collects a starting one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.formatting import clock, duration
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Handover, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Shift
from gisroute.optim.control import Budget, Clock
from gisroute.optim.vrp.checks import unreachable_stops
from gisroute.optim.vrp.problem import VrpProblem, VrpRoute, VrpSolution
from gisroute.optim.vrp.search import solve_vrp
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.parties import (
    drives_between,
    fleet_for,
    gates_used,
    is_held,
    largest_party,
    merged,
    parties_of,
    ride_limit_s,
    sole_workplace,
)
from gisroute.planning.optimise.watching import Watch, standing_part

LONGEST_GAP_S = 4 * 3600
LOOK_S = 0.25
Trip = tuple[Line, Direction]


def spare_time_s(project: Project, ending: Shift, starting: Shift) -> float:
    """How long a run may take. Raises InfeasibleError for shifts whose hours allow none."""
    rules, gap_s = project.scenario.rules, ending.gap_s(starting)
    leads_s = 60 * (min(rules.lead_min, rules.departure_margin_min) + min(rules.lead_min, rules.arrival_margin_min))
    if ending == starting:
        raise InputError(tr("Choose two different shifts."))
    if not leads_s < gap_s <= LONGEST_GAP_S:
        raise InfeasibleError(
            tr(
                "One shift ends at {end} and the other starts at {start}. For a bus to go out and come back between "
                "them, the start must be from {least} to {most} after the end.",
                end=clock(ending.end_s),
                start=clock(starting.start_s),
                least=duration(leads_s + 60),
                most=duration(LONGEST_GAP_S),
            )
        )
    return gap_s - leads_s


def plan_shift_change(
    project: Project,
    ending: Shift,
    starting: Shift,
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Replace the ending shift's trips home and the starting shift's trips to work. Everyone keeps their stop.

    A route stays as it is if it has a lock, a via point or a contract, serves several workplaces, or has a stop that
    is too far for a round trip.
    """
    spare_s, timer = spare_time_s(project, ending, starting), Clock(budget, progress)
    pools, after = _pools(project, ending, starting), project
    timer.progress.report(tr("Measuring the drives between the stops"))
    reachable = [trips for pool in pools if _goes_both_ways(trips := _Runs(project, pool, spare_s).within_reach())]
    if not reachable:
        raise InfeasibleError(
            tr(
                "The shifts leave {spare} for a run. That, or the ride limit, is too short to reach every stop of a "
                "line of each shift and come back. Choose shifts with more time between them.",
                spare=duration(spare_s),
            )
        )
    for trips in reachable:
        timer.progress.report(tr("Searching for shift-change runs"))
        after = _Runs(after, trips, spare_s).planned(budget.share(len(trips) / sum(map(len, reachable))), timer, watch)
    return Edit(tr("Plan shift-change runs"), project, after)


def _pools(project: Project, ending: Shift, starting: Shift) -> list[list[Trip]]:
    """For each workplace, the routes that runs may replace."""
    pools = defaultdict(list)
    for shift, direction in ((ending, Direction.OUTBOUND), (starting, Direction.INBOUND)):
        for line in project.scenario.lines.values():
            route = line.route(direction)
            free = route and line.shift == shift and not any(map(is_held, route.calls))
            if free and (workplace := sole_workplace(project, line, [direction])):
                pools[workplace].append((line, direction))
    if found := [pool for pool in pools.values() if _goes_both_ways(pool)]:
        return found
    raise InfeasibleError(
        tr(
            "Runs need trips home of shift {ending} and trips to work of shift {starting}, each for one and the same "
            "workplace and with no lock, via point or contract. Plan those shifts first, or free their lines.",
            ending=ending.label,
            starting=starting.label,
        )
    )


def _goes_both_ways(trips: Sequence[Trip]) -> bool:
    return len({direction for _, direction in trips}) == len(Direction)


class _Runs:
    """Routes of one workplace as a problem of simultaneous pickup and delivery. Time 0 is the runs' start."""

    def __init__(self, project: Project, trips: Sequence[Trip], spare_s: float) -> None:
        self._trips, self._shifts = trips, {direction: line.shift for line, direction in trips}
        self._without = Draft(project)
        for line, direction in trips:
            self._without.set_route(line.id, direction, [])
            if not any(self._without.lines[line.id].routes()):
                del self._without.lines[line.id]
        ending, rules = self._shifts[Direction.OUTBOUND], project.scenario.rules
        self._fleet = fleet_for(project, ending, [line for line in self._without.lines.values() if line.outbound], 1)
        largest = largest_party(self._fleet)
        parties = [party for line, way in trips for party in parties_of(project, line, [way], largest)]
        self._lines, self._calls = (
            [party.line for party in parties],
            [call for party in parties for call in party.calls.values()],
        )
        gates = gates_used(project, [line for line, _ in trips])
        self._drives = drives_between(project, ending, [call.stop for call in self._calls], gates)
        leaving, joining = np.array([(0, 0), *((len(call.alight), len(call.board)) for call in self._calls)]).T
        seconds, ride_s = self._drives.seconds.copy(), min(ride_limit_s(project), spare_s)
        seconds[0] += rules.dwell_rider_s * min(leaving.sum(), max(kind.capacity for kind in self._fleet.values()))
        windows = np.column_stack([np.where(joining, spare_s - ride_s, 0), np.where(leaving, ride_s, spare_s)])
        self._problem = VrpProblem(
            self._drives.metres,
            list(self._fleet.values()),
            deliveries=leaving,
            pickups=joining,
            times=seconds,
            windows=windows,
            service_times=rules.dwell_rider_s * (leaving + joining),
        )

    def within_reach(self) -> list[Trip]:
        """The routes for which a run can serve each stop."""
        late = {self._lines[node - 1] for node in unreachable_stops(self._problem)}
        return [(line, direction) for line, direction in self._trips if line.id not in late]

    def planned(self, budget: Budget, timer: Clock, watch: Watch | None) -> Project:
        draft, shown_s = self._without, -LOOK_S
        standing = standing_part(draft.finished(), ())

        def show(solution: VrpSolution) -> None:
            nonlocal shown_s
            if watch and timer.elapsed >= shown_s + LOOK_S:
                shown_s, routes = timer.elapsed, solution.routes
                metres = sum(self._drives.metres[(0, *route.stops), (*route.stops, 0)].sum() for route in routes)
                sketch = [np.array(draft.kerbs(self._waypoints(route)))[:, :2] for route in routes]
                cost, km = standing.cost + solution.cost, standing.km + metres / 1000
                watch(standing._replace(seconds=shown_s, cost=cost, km=km, sketch=standing.sketch + sketch))

        for route in solve_vrp(self._problem, budget, progress=timer.progress, improved=show).routes:
            self._write(draft, route)
        return draft.finished()

    def _waypoints(self, route: VrpRoute) -> list[Call]:
        """A bus that only sets down does not return, and one that only collects does not start at work."""
        drives, homes = self._drives, merged(self._calls[node - 1] for node in route.stops)
        first = Call(drives.gates[drives.leaving[route.stops[0]]], board=sum((call.alight for call in homes), ()))
        last = Call(drives.gates[drives.arriving[route.stops[-1]]], alight=sum((call.board for call in homes), ()))
        return [call for call in (first, *homes, last) if call.riders]

    def _write(self, draft: Draft, route: VrpRoute) -> None:
        calls = self._waypoints(route)
        leaves, returns = (draft.stops[call.stop].workplace is not None for call in (calls[0], calls[-1]))
        direction = Direction.OUTBOUND if leaves else Direction.INBOUND
        key = draft.new_line(self._shifts[direction], list(self._fleet)[route.vehicle])
        if leaves and returns:
            handover = Handover(self._shifts[Direction.INBOUND], calls[-1].alight)
            draft.lines[key] = replace(draft.lines[key], handover=handover)
        draft.set_route(key, direction, calls)
