"""Puts the tours that a search found into a draft, keeping the identity of the lines that they replace."""

import math
from collections import Counter
from dataclasses import replace

from gisroute.model.lines import Call, Line, Via, Waypoint
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import NONE, VIA, LinePlan
from gisroute.planning.draft import Draft
from gisroute.planning.findings.of_contracts import keeps_to_contract
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.locks import is_anchor, is_bound, is_pinned
from gisroute.planning.optimise.roads import draw_in_time
from gisroute.planning.optimise.tasks import Freedom
from gisroute.planning.streets.legs import drive


def write_tours(draft: Draft, shift_problem: ShiftProblem, tours: list[LinePlan]) -> list[str]:
    """Replace a task's lines in a draft with the tours, and note their vouchers. Returns each tour's line id."""
    task, directions = shift_problem.task, shift_problem.project.scenario.rules.directions
    heirs, keys = _heirs(shift_problem, tours), [""] * len(tours)
    for line in task.lines:
        if line not in heirs.values():
            del draft.lines[line.id]
    for at in sorted(range(len(tours)), key=lambda at: _bearing(shift_problem, tours[at])):
        tour, former = tours[at], heirs.get(at)
        key = keys[at] = former.id if former else draft.new_line(task.shift)
        aboard = [shift_problem.riders[rider] for rider in tour.riders.tolist()]
        draft.lines[key] = task.timed(shift_problem.project, draft.lines[key], aboard)
        if tour.vehicle != NONE:
            draft.lines[key] = replace(draft.lines[key], vehicle=shift_problem.vehicles[tour.vehicle].id)
        afresh = task.freedom is Freedom.FULL or not former or former.vehicle != draft.lines[key].vehicle
        for way in Direction:
            waypoints = (
                _waypoints(draft, shift_problem, tour, directions.index(way), former) if way in directions else []
            )
            if afresh or waypoints != draft.waypoints(key, way):
                draw_in_time(draft, key, way, waypoints, tour.constraints.ride_limit_s)
        _keep_to_contract(draft, shift_problem, key)
        if draft.lines[key] == former and former:
            draft.lines[key] = former
        elif not any(draft.lines[key].routes()) and draft.lines[key].contract is None:
            del draft.lines[key]
        _write_vouchers(draft, shift_problem, tour)
    return keys


def _keep_to_contract(draft: Draft, shift_problem: ShiftProblem, key: str) -> None:
    """Keep the roads that were searched, where a small vehicle's short cuts would take a line out of its contract."""
    line = draft.lines[key]
    if keeps_to_contract(draft.project, line):
        return
    for way, roads in shift_problem.roads.items():
        if (route := line.route(way)) and not route.hurried:
            line = line.with_route(way, replace(route, legs=drive(roads.network, draft.kerbs(route.waypoints), {})))
    if keeps_to_contract(draft.project, line):
        draft.lines[key] = line


def _bearing(shift_problem: ShiftProblem, tour: LinePlan) -> float:
    """Give the angle of a tour's far end from the workplace, by which new lines are numbered clockwise."""
    first = next((calls[0] for calls in tour.calls if len(calls)), 0)
    east, north = shift_problem.candidates.xy[first] - shift_problem.candidates.xy[1]
    return math.atan2(east, north) % math.tau


def _heirs(shift_problem: ShiftProblem, tours: list[LinePlan]) -> dict[int, Line]:
    """Give, by tour, the line that it is bound to, or else the one with which it shares most riders."""
    lines, keys = shift_problem.task.lines, {tour.constraints.key: at for at, tour in enumerate(tours)}
    bound = {key for key, line in enumerate(lines) if is_bound(line, shift_problem.task.freedom)}
    heirs = {keys[key]: lines[key] for key in bound if key in keys}
    free = {line.id: line for key, line in enumerate(lines) if key not in bound}
    shared = Counter(
        (at, shift_problem.riders[rider].line) for at, tour in enumerate(tours) for rider in tour.riders.tolist()
    )
    for (at, key), _ in shared.most_common():
        if at not in heirs and key in free:
            heirs[at] = free.pop(key or "")
    return heirs | dict(zip((at for at in range(len(tours)) if at not in heirs), free.values(), strict=False))


def _waypoints(
    draft: Draft, shift_problem: ShiftProblem, tour: LinePlan, trip: int, former: Line | None
) -> list[Waypoint]:
    direction, candidates = shift_problem.project.scenario.rules.directions[trip], shift_problem.candidates
    route = former.route(direction) if former else None
    before = {call.stop: call for call in route.calls} if route else {}
    needed = {
        point.stop
        for at, point in enumerate(route.waypoints if route else ())
        if route and isinstance(point, Call)
        if point.locked or is_anchor(route, at) or shift_problem.task.freedom is Freedom.ADD_ONLY
    }
    waypoints: list[Waypoint] = []
    for candidate, hold in zip(tour.calls[trip].tolist(), tour.holds[trip].tolist(), strict=True):
        if hold == VIA:
            waypoints.append(Via(candidates.kerb(candidate)))
            continue
        at_work = candidate <= len(candidates.work_stops)
        stop = _stop_id(draft, shift_problem, candidate)
        riders = [
            shift_problem.riders[at]
            for at in sorted(tour.riders[tour.stops[:, 2 * trip + at_work] == candidate].tolist())
        ]
        ids = tuple(rider.employee.id for rider in riders)
        old = before.get(stop, Call(stop))
        if set(ids) == set(old.riders):
            ids = old.riders
        pinned = tuple(
            one.employee.id for one in riders if not at_work and is_pinned(shift_problem.project, one, direction)
        )
        boards = at_work == (direction is Direction.OUTBOUND)
        if ids or stop in needed:
            held_s = old.held_s if old.typed or shift_problem.task.freedom is not Freedom.FULL else None
            waypoints.append(
                Call(stop, ids if boards else (), () if boards else ids, pinned, old.locked, held_s, old.typed)
            )
    return waypoints[:: direction.step]


def _stop_id(draft: Draft, shift_problem: ShiftProblem, candidate: int) -> str:
    candidates = shift_problem.candidates
    if candidate <= len(candidates.work_stops):
        return draft.stop_at(candidates.kerb(candidate), workplace=candidates.work_stops[candidate - 1].workplace)
    return (
        candidates.stops[candidate].id if candidate in candidates.stops else draft.stop_at(candidates.kerb(candidate))
    )


def _write_vouchers(draft: Draft, shift_problem: ShiftProblem, tour: LinePlan) -> None:
    """A rider who stays at their stop keeps their voucher, unless they can walk there."""
    buses, offers = shift_problem.offers.city_buses, shift_problem.offers
    for at, stops in zip(tour.riders.tolist(), tour.stops.tolist(), strict=True):
        rider = shift_problem.riders[at]
        for way, candidate in zip(shift_problem.project.scenario.rules.directions, stops[::2], strict=True):
            key, walks = (rider.employee.id, way), shift_problem.candidates.walks.get(rider.employee.id)
            if not candidate or not (buses or key in draft.vouchers):
                continue
            if walks is not None and candidate in walks.candidates:
                draft.vouchers.pop(key, None)
            elif buses and (voucher := buses.voucher(rider.employee, way, candidate)):
                draft.vouchers[key] = voucher
            elif candidate != offers.present_candidate(rider, way):
                draft.vouchers.pop(key, None)
