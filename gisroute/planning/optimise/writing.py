"""Puts the tours that a search found into a draft, keeping the identity of the lines that they replace."""

import math
from collections import Counter
from dataclasses import replace

from gisroute.model.lines import Call, Line, Via, Waypoint
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import Tour
from gisroute.optim.cmtpp.state import NONE, VIA
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.locks import is_anchor, is_bound, is_pinned
from gisroute.planning.optimise.posing import Posed
from gisroute.planning.optimise.tasks import Freedom


def write_tours(draft: Draft, posed: Posed, tours: list[Tour]) -> None:
    task, directions = posed.task, posed.project.scenario.rules.directions
    heirs = _heirs(posed, tours)
    for line in task.lines:
        if line not in heirs.values():
            del draft.lines[line.id]
    for at in sorted(range(len(tours)), key=lambda at: _bearing(posed, tours[at])):
        tour, former = tours[at], heirs.get(at)
        key = former.id if former else draft.new_line(task.shift)
        if tour.vehicle != NONE:
            draft.lines[key] = replace(draft.lines[key], vehicle=posed.vehicles[tour.vehicle].id)
        for way in Direction:
            waypoints = _waypoints(draft, posed, tour, directions.index(way), former) if way in directions else []
            if task.freedom is Freedom.FULL or waypoints != draft.waypoints(key, way):
                draft.set_route(key, way, waypoints, afresh=True)
        if draft.lines[key] == former and former:
            draft.lines[key] = former
        elif not any(draft.lines[key].routes()) and draft.lines[key].contract is None:
            del draft.lines[key]
        _write_vouchers(draft, posed, tour)


def _bearing(posed: Posed, tour: Tour) -> float:
    """New lines are numbered clockwise around the workplace."""
    first = next((calls[0] for calls in tour.calls if len(calls)), 0)
    east, north = posed.sites.xy[first] - posed.sites.xy[1]
    return math.atan2(east, north) % math.tau


def _heirs(posed: Posed, tours: list[Tour]) -> dict[int, Line]:
    """By tour: the line that it is bound to, or else the one with which it shares most riders."""
    lines, keys = posed.task.lines, {tour.duty.key: at for at, tour in enumerate(tours)}
    bound = {key for key, line in enumerate(lines) if is_bound(line, posed.task.freedom)}
    heirs = {keys[key]: lines[key] for key in bound if key in keys}
    free = {line.id: line for key, line in enumerate(lines) if key not in bound}
    shared = Counter((at, posed.riders[rider].line) for at, tour in enumerate(tours) for rider in tour.riders.tolist())
    for (at, key), _ in shared.most_common():
        if at not in heirs and key in free:
            heirs[at] = free.pop(key or "")
    return heirs | dict(zip((at for at in range(len(tours)) if at not in heirs), free.values(), strict=False))


def _waypoints(draft: Draft, posed: Posed, tour: Tour, trip: int, former: Line | None) -> list[Waypoint]:
    direction, sites = posed.project.scenario.rules.directions[trip], posed.sites
    route = former.route(direction) if former else None
    before = {call.stop: call for call in route.calls} if route else {}
    needed = {
        point.stop
        for at, point in enumerate(route.waypoints if route else ())
        if route and isinstance(point, Call)
        if point.locked or is_anchor(route, at) or posed.task.freedom is Freedom.ADD_ONLY
    }
    waypoints: list[Waypoint] = []
    for site, hold in zip(tour.calls[trip].tolist(), tour.holds[trip].tolist(), strict=True):
        if hold == VIA:
            waypoints.append(Via(sites.kerb(site)))
            continue
        at_work = site <= len(sites.gates)
        stop = _stop_id(draft, posed, site)
        riders = [posed.riders[at] for at in sorted(tour.riders[tour.stops[:, 2 * trip + at_work] == site].tolist())]
        ids = tuple(rider.employee.id for rider in riders)
        old = before.get(stop, Call(stop))
        if set(ids) == set(old.riders):
            ids = old.riders
        pinned = tuple(one.employee.id for one in riders if not at_work and is_pinned(posed.project, one, direction))
        boards = at_work == (direction is Direction.OUTBOUND)
        if ids or stop in needed:
            waypoints.append(Call(stop, ids if boards else (), () if boards else ids, pinned, old.locked))
    return waypoints[:: 1 if direction is Direction.INBOUND else -1]


def _stop_id(draft: Draft, posed: Posed, site: int) -> str:
    sites = posed.sites
    if site <= len(sites.gates):
        return draft.stop_at(sites.kerb(site), workplace=sites.gates[site - 1].workplace)
    return sites.stops[site].id if site in sites.stops else draft.stop_at(sites.kerb(site))


def _write_vouchers(draft: Draft, posed: Posed, tour: Tour) -> None:
    """A rider who stays at their stop keeps their voucher, unless they can walk there."""
    buses, offers = posed.offers.city_buses, posed.offers
    for at, stops in zip(tour.riders.tolist(), tour.stops.tolist(), strict=True):
        rider = posed.riders[at]
        for way, site in zip(posed.project.scenario.rules.directions, stops[::2], strict=True):
            key, walks = (rider.employee.id, way), posed.sites.walks.get(rider.employee.id)
            if not site or not (buses or key in draft.vouchers):
                continue
            if walks is not None and site in walks.sites:
                draft.vouchers.pop(key, None)
            elif buses and (voucher := buses.voucher(rider.employee, way, site)):
                draft.vouchers[key] = voucher
            elif site != offers.present_site(rider, way):
                draft.vouchers.pop(key, None)
