"""The best lines for one new or moved employee, with nobody else's trip changed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.draft import Draft
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.findings.of_contracts import contract_findings
from gisroute.planning.findings.of_riders import rider_findings
from gisroute.planning.findings.of_routes import route_findings
from gisroute.planning.findings.of_streets import street_findings
from gisroute.planning.optimise.candidates.offers import STOP_TIE_M
from gisroute.planning.optimise.candidates.stops import CandidateStops, WalkableStops
from gisroute.planning.optimise.roads import draw_in_time, longest_ride_s, ride_limit_s
from gisroute.planning.seating import open_positions, seat, serves_workplace, unseat
from gisroute.planning.service.changes import changes_between
from gisroute.planning.service.held_times import holds_times, with_times_settled
from gisroute.planning.shared_hours import line_suits
from gisroute.planning.streets.networks import search_network
from gisroute.planning.times.trips import trips_of
from gisroute.planning.unserved import obstacle

WALKED_METRE_M = 0.02  # in metres of driving: a few metres of detour are worth a much shorter walk
ANOTHER_STOP_M = 60.0
NEW_STOP_M = 10 * STOP_TIE_M
NEW_WORK_STOP_M = 1000.0  # a guess, to decide which lines to try first


class Insertion(NamedTuple):
    """One way to seat someone, with what it costs and the edit that does it."""

    line: Line  # as it would be
    added_km: float  # a day
    walk_m: float  # the longer of the two trips
    ride_s: float
    edit: Edit
    retimed: int = 0  # other riders whose published time would move


class _Opening(NamedTuple):
    added_m: float
    line: str | None  # None: a new one
    candidates: dict[Direction, int]


def rank_placements(
    project: Project, employee_id: str, count: int = 5, *, away_from: Sequence[Kerb] = ()
) -> list[Insertion]:
    """Give the ways to seat someone that break no rule, at stops other than those near `away_from`.

    The fewest added km come first, with the price of a change for each rider whose published time would move. A bus of
    their own comes last, if the fleet has one.
    """
    employee = project.employees[employee_id]
    if obstacle(project, employee):
        return []
    draft = Draft(project)
    unseat(draft, [employee_id], keep_lines=True)
    without = draft.finished() if project.scenario.seats_of(employee_id) else project
    candidates = CandidateStops(
        without, [employee], [], search_network(without, [employee.shift], without.directions_of(employee))
    )
    near, walk_m = candidates.walks[employee_id]
    if away_from:
        apart_m = cdist(candidates.xy[near], project.streets.frame.to_xy(away_from)).min(axis=1)
        candidates.walks[employee_id] = WalkableStops(near[apart_m > ANOTHER_STOP_M], walk_m[apart_m > ANOTHER_STOP_M])
    if not len(candidates.walks[employee_id].candidates):
        return []
    tried = (
        _option(project, without, candidates, employee, opening) for opening in _openings(without, candidates, employee)
    )
    # Where times are held, a longer detour on another line may well be the better one.
    options = list(islice(filter(None, tried), 2 * count if holds_times(project.scenario) else count))

    def price(option: Insertion) -> float:
        per_km = project.fleet[option.line.vehicle].cost_per_km or 1.0
        return per_km * option.added_km + project.change_price * option.retimed

    return sorted(options, key=lambda option: (option.line.id not in without.scenario.lines, price(option)))[:count]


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
        draft.network.weighted_matrix(kerbs, candidates.kerbs[near]).weights,
        draft.network.weighted_matrix(candidates.kerbs[near], kerbs).weights.T,
    )
    first, nothing = 0, np.zeros((1, len(near)))
    for waypoints in routes:
        rows = slice(first, first + len(waypoints))
        direct = np.pad(np.diagonal(draft.network.weighted_matrix(kerbs[rows]).weights, 1), 1)
        direct[np.isinf(direct)] = 0  # a leg that has no way saves nothing by being left out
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
        if longest_ride_s(draft, draft.lines[key], direction) > ride_limit_s(project):
            draw_in_time(draft, key, direction, draft.waypoints(key, direction))
    after, retimed = draft.finished(), 0
    if holds_times(project.scenario):
        after = with_times_settled(after, [key])
        retimed = len(changes_between(_only(without, key), _only(after, key)).disturbed)
    if breaks_more(without, after, key):
        return None
    line = after.scenario.lines[key]
    trips = [trip for (rider, _), trip in trips_of(after, [line]).items() if rider == employee.id]
    edit = Edit(tr("Place {who}", who=employee.label), project, after)
    return Insertion(
        line, line.km - km, max(trip.walk_m for trip in trips), max(trip.ride_s for trip in trips), edit, retimed
    )


def breaks_more(before: Project, after: Project, line: str) -> bool:
    """Tell whether a change makes one line break more rules, which is much quicker than checking the whole plan."""

    def broken(project: Project) -> int:
        checks = (route_findings, street_findings, rider_findings, contract_findings)
        return sum(finding.broken for check in checks for finding in check(_only(project, line)))

    return (now := broken(after)) > 0 and now > broken(before)


def _only(project: Project, line: str) -> Project:
    lines = {line: project.scenario.lines[line]} if line in project.scenario.lines else {}
    return project.with_scenario(replace(project.scenario, lines=lines))
