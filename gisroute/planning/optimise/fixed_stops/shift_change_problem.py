"""Poses the trips of two shifts to the vehicle routing search, and writes the runs that it finds."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import CancelledError, InfeasibleError
from gisroute.model.lines import Call, Handover, Line
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget, Clock
from gisroute.optim.vrp.problem import VrpProblem, VrpRoute, VrpSolution
from gisroute.optim.vrp.search import solve_vrp, unreachable_stops
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.fixed_stops.rider_groups import (
    drives_between,
    fleet_for,
    groups_of,
    largest_group,
    merged,
    present_routes,
    work_stops_used,
)
from gisroute.planning.optimise.progress import Improvement, Watch, standing_part
from gisroute.planning.optimise.roads import Speeds, TripRoads, ride_limit_s
from gisroute.planning.times.trips import trips_of

LONGER_RIDE_S = 20 * 60  # or those who live by the workplace are collected first, and ride the whole round
LOOK_S = 0.25
LineRoute = tuple[Line, Direction]


def _slowest_speeds(rules: Rules, ending: Shift, starting: Shift) -> Speeds:
    """Give the least speeds between two shifts. A run cannot leave earlier, so it must be in time even at those."""
    times_s = range(ending.end_s, ending.end_s + ending.gap_s(starting) + 1, 60)
    main, minor = np.min([rules.traffic.factors_at(time_s) for time_s in times_s], axis=0).tolist()
    factor = rules.speed_factor(ending) / rules.traffic.allowance
    return main * factor, minor * factor


class ShiftChangeProblem:
    """Poses one workplace's routes as a problem of simultaneous pickup and delivery. Time 0 is the runs' start."""

    def __init__(self, project: Project, trips: Sequence[LineRoute], spare_s: float) -> None:
        self._trips, self._shifts = trips, {direction: line.shift_of(direction) for line, direction in trips}
        self._without = Draft(project)
        for line, direction in trips:
            self._without.set_route(line.id, direction, [])
            if not any(self._without.lines[line.id].routes()):
                del self._without.lines[line.id]
        ending, rules = self._shifts[Direction.OUTBOUND], project.scenario.rules
        self._fleet = fleet_for(project, ending, [line for line in self._without.lines.values() if line.outbound], 1)
        largest = largest_group(self._fleet)
        groups = [group for line, way in trips for group in groups_of(project, line, [way], largest)[:: way.step]]
        self._groups, self._calls = groups, [call for group in groups for call in group.calls.values()]
        work_stops = work_stops_used(project, [line for line, _ in trips])
        network = TripRoads(
            project, [(shift, way) for way, shift in self._shifts.items()], list(project.fleet.values())
        ).network
        speeds, stops = (
            _slowest_speeds(rules, ending, self._shifts[Direction.INBOUND]),
            [call.stop for call in self._calls],
        )
        self._drives = drives_between(project.scenario, network, speeds, stops, work_stops)
        leaving, joining = np.array([(0, 0), *((len(call.alight), len(call.board)) for call in self._calls)]).T
        present = trips_of(project, [line for line, _ in trips])
        rides_s = [0.0, *(present[group.riders[0], way].ride_s for group in groups for way in group.calls)]
        ride_s = np.minimum(np.add(rides_s, LONGER_RIDE_S), min(ride_limit_s(project), spare_s))
        seconds = self._drives.seconds.copy()
        seconds[0] += rules.dwell_rider_s * min(leaving.sum(), max(kind.capacity for kind in self._fleet.values()))
        windows = np.column_stack([np.where(joining, spare_s - ride_s, 0), np.where(leaving, ride_s, spare_s)])
        self._problem = VrpProblem(
            self._drives.weight,
            list(self._fleet.values()),
            deliveries=leaving,
            pickups=joining,
            times=seconds,
            windows=windows,
            service_times=rules.dwell_rider_s * (leaving + joining),
        )

    def within_reach(self) -> list[LineRoute]:
        """Give the routes for which a run can serve each stop."""
        late = {self._groups[node - 1].line for node in unreachable_stops(self._problem)}
        return [(line, direction) for line, direction in self._trips if line.id not in late]

    def planned(self, budget: Budget, timer: Clock, watch: Watch | None) -> Project:
        """Give the project with the runs of the cheaper of two searches.

        One sets everyone down before it collects anyone, so its legs can say that a bus which goes only one way is not
        paid for the other. The second mixes the two freely, but must price every route as a round trip.
        """
        draft, shown_s, shown_cost = self._without, -LOOK_S, np.inf
        standing = standing_part(draft.finished(), ())

        def show(solution: VrpSolution) -> None:
            nonlocal shown_s, shown_cost
            if not watch or timer.elapsed < shown_s + LOOK_S:
                return
            cost, km = self._cost_and_km(self._drives.metres, solution.routes)
            if cost < shown_cost:
                shown_s, shown_cost = timer.elapsed, cost
                sketch = [np.array(draft.kerbs(self._waypoints(route)))[:, :2] for route in solution.routes]
                watch(
                    Improvement(
                        shown_s, standing.cost + cost, standing.km + km, standing.buses, standing.sketch + sketch
                    )
                )

        start = present_routes([line for line, _ in self._trips], self._groups, self._fleet)
        results, refusal = [], None
        for problem in (self._setting_down_first(), self._problem):
            try:
                results.append(
                    solve_vrp(problem, budget.share(0.5), start=start, progress=timer.progress, improved=show)
                )
            except (InfeasibleError, CancelledError) as error:
                refusal = error
        if refusal and not results:
            raise refusal
        for route in min((result.routes for result in results), key=partial(self._cost_and_km, self._drives.weight)):
            self._write(draft, route)
        return draft.finished()

    def _setting_down_first(self) -> VrpProblem:
        weight = self._drives.weight.copy()
        leaving = np.flatnonzero([False, *(call.alight != () for call in self._calls)])
        joining = np.flatnonzero([False, *(call.board != () for call in self._calls)])
        weight[leaving, 0], weight[0, joining], weight[np.ix_(joining, leaving)] = 0, 0, np.inf
        return replace(self._problem, distances=weight)

    def _cost_and_km(self, lengths: FloatArray, routes: Sequence[VrpRoute]) -> tuple[float, float]:
        cost = km = 0.0
        for stops, kind in routes:
            calls, vehicle = [self._calls[node - 1] for node in stops], self._problem.vehicles[kind]
            nodes = [0] * any(call.alight for call in calls) + list(stops) + [0] * any(call.board for call in calls)
            metres = float(lengths[nodes[:-1], nodes[1:]].sum())
            cost, km = cost + vehicle.fixed_cost + vehicle.per_distance * metres, km + metres / 1000
        return cost, km

    def _waypoints(self, route: VrpRoute) -> list[Call]:
        """A bus that only sets down does not return, and one that only collects does not start at work."""
        drives, homes = self._drives, merged(self._calls[node - 1] for node in route.stops)
        first = Call(drives.work_stops[drives.leaving[route.stops[0]]], board=sum((call.alight for call in homes), ()))
        last = Call(drives.work_stops[drives.arriving[route.stops[-1]]], alight=sum((call.board for call in homes), ()))
        return [call for call in (first, *homes, last) if call.riders]

    def _hosts(self, draft: Draft, direction: Direction, vehicle: str) -> list[Line]:
        """The lines that gave up their trip in a direction, and can take a one-way route back."""
        lines = (draft.lines.get(line.id) for line, way in self._trips if way is direction)
        return [line for line in lines if line and line.vehicle == vehicle and line.route(direction) is None]

    def _write(self, draft: Draft, route: VrpRoute) -> None:
        calls = self._waypoints(route)
        leaves, returns = (draft.stops[call.stop].workplace is not None for call in (calls[0], calls[-1]))
        direction = Direction.OUTBOUND if leaves else Direction.INBOUND
        shift, vehicle = self._shifts[direction], list(self._fleet)[route.vehicle]
        hosts = [] if leaves and returns else self._hosts(draft, direction, vehicle)
        riders = {rider for call in calls for rider in call.riders}
        host = max(hosts, key=lambda line: len(riders.intersection(line.riders)), default=None)
        key = host.id if host else draft.new_line(shift, vehicle)
        if leaves and returns:
            handover = Handover(self._shifts[Direction.INBOUND], calls[-1].alight)
            draft.lines[key] = replace(draft.lines[key], handover=handover)
        draft.set_route(key, direction, calls)
