"""Puts the stops of many routes in their best order at once, each staying on its own route."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.progress import Progress
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.optim.vrp.problem import Vehicle, VrpProblem, VrpRoute
from gisroute.optim.vrp.search import solve_vrp
from gisroute.planning.draft import Draft
from gisroute.planning.findings.of_contracts import keeps_to_contract
from gisroute.planning.optimise.fixed_stops.objective import Objective
from gisroute.planning.optimise.fixed_stops.rider_groups import drives_between, homes_and_work_stops
from gisroute.planning.optimise.roads import TripRoads, keeps_to_ride_limit, ride_limit_s
from gisroute.planning.streets.networks import line_network
from gisroute.planning.times.timetable import timetable

MOST_CALLS = 300  # in one problem, whose matrices are dense


class _RouteStops(NamedTuple):
    """Holds one route's calls from home to work, and the drives between them. Node 0 is its first call at work."""

    line: Line
    direction: Direction
    homes: list[Call]
    work_stops: list[Call]
    lengths: FloatArray  # as the objective counts them
    seconds: FloatArray  # with the riders' time at the stop that a drive leaves
    allowed_s: float


def resequenced(
    project: Project, line_ids: Collection[str], objective: Objective, budget: Budget, progress: Progress
) -> Project:
    """Put some lines' calls in their best order. No route comes to break the ride limit or its contract."""
    lines = [project.scenario.lines[key] for key in line_ids]
    trips = [trip for line in lines for way, _ in line.routes() if (trip := _trip(project, line, way, objective))]
    draft, calls = Draft(project), sum(len(trip.homes) for trip in trips)
    for batch in _batches(trips):
        if progress.cancelled:
            break
        nodes = [(trip, call) for trip in batch for call in trip.homes]
        problem, start = _problem(project, batch, objective)
        for route in solve_vrp(problem, budget.share(len(nodes) / calls), start=start, progress=progress).routes:
            trip = nodes[route.stops[0] - 1][0]
            waypoints = [*(nodes[node - 1][1] for node in route.stops), *trip.work_stops]
            draft.set_route(trip.line.id, trip.direction, waypoints[:: trip.direction.step])
    for line in lines:
        after = draft.lines[line.id]
        if after == line or not (keeps_to_contract(project, after) and keeps_to_ride_limit(draft, line)):
            draft.lines[line.id] = line
    return draft.finished()


def _trip(project: Project, line: Line, direction: Direction, objective: Objective) -> _RouteStops | None:
    homes, work_stops = homes_and_work_stops(project, line, direction) or ([], [])
    if len(homes) < 2:
        return None
    speeds = TripRoads(project, [(line.shift_of(direction), direction)], []).speeds
    network, stops = line_network(project, line, direction), [call.stop for call in homes]
    drives = drives_between(project.scenario, network, speeds, stops, [work_stops[0].stop])
    lengths, seconds = objective.lengths(drives), drives.seconds
    if not np.isfinite(lengths).all():
        return None
    seconds[1:] += project.scenario.rules.dwell_rider_s * np.array([[len(call.riders)] for call in homes])
    if direction is Direction.OUTBOUND:
        lengths, seconds = lengths.T, seconds.T
    timed_calls, nodes = timetable(project.scenario, line, direction), np.arange(1, len(homes) + 1)
    present_s = seconds[nodes, (nodes + 1) % (len(homes) + 1)].sum()
    spare_s = max(0.0, ride_limit_s(project) - (timed_calls[-1].arrival_s - timed_calls[0].arrival_s))
    return _RouteStops(line, direction, homes, work_stops, lengths, seconds, present_s + spare_s)


def _batches(trips: list[_RouteStops]) -> list[list[_RouteStops]]:
    """Divide routes into batches that each have one vehicle type and fit one problem."""
    batches: list[list[_RouteStops]] = []
    for trip in sorted(trips, key=lambda trip: trip.line.vehicle):
        last = batches[-1] if batches else []
        if last and last[0].line.vehicle == trip.line.vehicle and sum(len(one.homes) for one in last) < MOST_CALLS:
            last.append(trip)
        else:
            batches.append([trip])
    return batches


def _problem(project: Project, trips: list[_RouteStops], objective: Objective) -> tuple[VrpProblem, list[VrpRoute]]:
    """Pose routes as one problem, with no way between the stops of two routes and no vehicle to split one with."""
    riders = np.array([0, *(len(call.riders) for trip in trips for call in trip.homes)])
    lengths, seconds = np.full((2, len(riders), len(riders)), math.inf)
    longest_s, start, first = max(trip.allowed_s for trip in trips), [], 1
    for trip in trips:
        own = range(first, first + len(trip.homes))
        block = np.ix_([0, *own], [0, *own])
        lengths[block], seconds[block] = trip.lengths, trip.seconds
        # One limit holds for all routes, so those that are allowed less lose the difference on their last leg.
        seconds[own, 0] += longest_s - trip.allowed_s if longest_s < math.inf else 0.0
        start.append(VrpRoute(tuple(own)))
        first = own.stop
    vehicle = objective.priced(project, project.fleet[trips[0].line.vehicle], Vehicle(count=len(trips)))
    problem = VrpProblem(lengths, [vehicle], pickups=riders, times=seconds, max_duration=longest_s, open_start=True)
    return problem, start
