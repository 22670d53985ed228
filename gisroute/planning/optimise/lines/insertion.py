"""The best lines for one new or moved employee, with nobody else's trip changed."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.draft import Draft
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.findings.of_contracts import contract_findings
from gisroute.planning.findings.of_riders import rider_findings
from gisroute.planning.findings.of_routes import route_findings
from gisroute.planning.optimise.candidates.offers import STOP_TIE_M
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.seating import open_positions, seat, serves_workplace, unseat
from gisroute.planning.shared_hours import line_suits
from gisroute.planning.times.trips import trips_of
from gisroute.planning.unserved import obstacle

WALKED_METRE_M = 0.02  # in metres of driving: a few metres of detour are worth a much shorter walk
NEW_STOP_M = 10 * STOP_TIE_M
NEW_WORK_STOP_M = 1000.0  # a guess, to decide which lines to try first


class Insertion(NamedTuple):
    line: Line  # as it would be
    added_km: float  # a day
    walk_m: float  # the longer of the two trips
    ride_s: float
    edit: Edit


class _Opening(NamedTuple):
    added_m: float
    line: str | None  # None: a new one
    candidates: dict[Direction, int]


def rank_placements(project: Project, employee_id: str, count: int = 5) -> list[Insertion]:
    """Those that break no rule, from the fewest added km. A bus of their own comes last, if the fleet has one."""
    employee = project.employees[employee_id]
    if obstacle(project, employee):
        return []
    draft = Draft(project)
    unseat(draft, [employee_id])
    without = draft.finished() if project.scenario.seats_of(employee_id) else project
    candidates = CandidateStops(without, [employee], [])
    if not len(candidates.walks[employee_id].candidates):
        return []
    tried = (
        _option(project, without, candidates, employee, opening) for opening in _openings(without, candidates, employee)
    )
    options = islice(filter(None, tried), count)
    return sorted(options, key=lambda option: (option.line.id not in without.scenario.lines, option.added_km))


def _has_room(project: Project, line: Line, employee: Employee) -> bool:
    seats = project.seats_on(line)
    routes = [line.route(way) for way in project.directions_of(employee)]
    in_time = all(line_suits(project, line, employee.shift, way) for way in project.directions_of(employee))
    free = in_time and not line.locked and not line.handover
    return free and all(one and len(one.riders) < seats for one in routes)


def _openings(project: Project, candidates: CandidateStops, employee: Employee) -> list[_Opening]:
    lines = [line for line in project.scenario.lines.values() if _has_room(project, line, employee)]
    by_way = {
        way: list(_best_candidates(project, candidates, employee, lines, way))
        for way in project.directions_of(employee)
    }
    openings = [
        _Opening(
            sum(best[at][0] for best in by_way.values()), line.id, {way: best[at][1] for way, best in by_way.items()}
        )
        for at, line in enumerate(lines)
    ]
    return [*sorted(openings, key=lambda opening: opening.added_m), _alone(project, candidates, employee)]


def _best_candidates(
    project: Project, candidates: CandidateStops, employee: Employee, lines: list[Line], direction: Direction
) -> Iterator[tuple[float, int]]:
    """For each line, the least detour and the candidate that gives it."""
    if not lines:
        return
    draft, (near, walk_m) = Draft(project), candidates.walks[employee.id]
    routes = [draft.waypoints(line.id, direction) for line in lines]
    kerbs = [kerb for waypoints in routes for kerb in draft.kerbs(waypoints)]
    out, back = (
        draft.network.matrix(kerbs, candidates.kerbs[near]).metres,
        draft.network.matrix(candidates.kerbs[near], kerbs).metres.T,
    )
    first, nothing = 0, np.zeros((1, len(near)))
    for line, waypoints in zip(lines, routes, strict=True):
        route, rows = line.route(direction), slice(first, first + len(waypoints))
        assert route
        direct = np.array([0.0, *(leg.metres for leg in route.legs), 0.0])
        detours = np.vstack([nothing, out[rows]]) + np.vstack([back[rows], nothing]) - direct[:, None]
        added_m = detours[open_positions(draft, waypoints, direction, at_work=False)].min(axis=0) + NEW_STOP_M
        stops = [draft.stops[point.stop] for point in waypoints if isinstance(point, Call)]
        added_m[np.isin(near, [candidates.of(stop) for stop in stops])] = 0
        best = int(np.argmin(added_m + WALKED_METRE_M * walk_m))
        calls_at_work = any(serves_workplace(project, stop, employee) for stop in stops)
        yield float(added_m[best]) + (0 if calls_at_work else NEW_WORK_STOP_M), int(near[best])
        first = rows.stop


def _alone(project: Project, candidates: CandidateStops, employee: Employee) -> _Opening:
    near = candidates.walks[employee.id].candidates
    work_stops, kerbs = (
        candidates.kerbs[list(next(iter(candidates.work_stop_walks_m.values())))],
        candidates.kerbs[near],
    )
    metres = {
        way: candidates.network.matrix(kerbs, work_stops).metres
        if way is Direction.INBOUND
        else candidates.network.matrix(work_stops, kerbs).metres.T
        for way in project.directions_of(employee)
    }
    return _Opening(0.0, None, {way: int(near[table.min(axis=1).argmin()]) for way, table in metres.items()})


def _free_vehicle(project: Project, employee: Employee) -> str | None:
    used = buses_needed(project.scenario.lines.values())
    free = [one for one in project.fleet.values() if one.count is None or used[employee.shift, one.id] < one.count]
    return min(free, key=lambda one: (one.cost_per_km, one.fixed_cost)).id if free else None


def _option(
    project: Project, without: Project, candidates: CandidateStops, employee: Employee, opening: _Opening
) -> Insertion | None:
    draft, key = Draft(without), opening.line
    if key is None:
        if (vehicle := _free_vehicle(without, employee)) is None:
            return None
        key = draft.new_line(employee.shift, vehicle)
    km = draft.lines[key].km
    for direction, candidate in opening.candidates.items():
        stop = (
            candidates.stops[candidate].id
            if candidate in candidates.stops
            else draft.stop_at(candidates.kerb(candidate))
        )
        seat(draft, employee, key, direction, stop)
    after, line = draft.finished(), draft.lines[key]
    if (broken := _broken_rules(after, key)) and broken > _broken_rules(without, key):
        return None
    trips = [trip for (rider, _), trip in trips_of(after, [line]).items() if rider == employee.id]
    edit = Edit(tr("Place {who}", who=employee.label), project, after)
    return Insertion(line, line.km - km, max(trip.walk_m for trip in trips), max(trip.ride_s for trip in trips), edit)


def _broken_rules(project: Project, key: str) -> int:
    """Of one line, which is much quicker than checking the plan."""
    lines = {key: project.scenario.lines[key]} if key in project.scenario.lines else {}
    alone = project.with_scenario(replace(project.scenario, lines=lines))
    return sum(one.broken for check in (route_findings, rider_findings, contract_findings) for one in check(alone))
