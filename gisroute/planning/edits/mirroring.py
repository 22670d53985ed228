"""Makes one route of a line from the other, by driving to the same places backwards."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.geo.matching.course import Course, CourseKerb, follow
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, Path
from gisroute.model.lines import Call, Route, Via, Waypoint
from gisroute.model.staff import Direction, Employee
from gisroute.planning.draft import Draft
from gisroute.planning.seating import seat, unseat
from gisroute.planning.streets.directions import drives_between_calls
from gisroute.planning.streets.legs import degrees_apart, drive, metres_between, shortest_choice
from gisroute.planning.streets.lookups import faults_of, walks_m
from gisroute.planning.streets.networks import line_network

ACROSS_AVENUE_M = 70.0  # the other carriageway is offered this far away, even if the map shows no crossing
PARALLEL_STREET_M = 250.0  # and the street that runs the other way this far, if all can walk to it
FACING_BACK_DEGREES = 135.0
KERBS_ACROSS = 4
ALIKE_SHARE, ALIKE_M = 0.15, 150.0  # by how much a way back may differ from the track and still be its mirror


def mirror_route(draft: Draft, line: str, direction: Direction) -> None:
    """Replace a line's route in one direction with the other's stops backwards, for the same riders.

    Each stop goes to the side of the street, or to the carriageway, that makes the drive shortest. The mirror of a
    recorded route follows its track back wherever the streets allow.
    """
    project, other = draft.project, next(way for way in Direction if way is not direction)
    source, replaced = (draft.lines[line].route(way) or Route() for way in (other, direction))
    riders = {rider for rider in source.riders if project.employees[rider].only_direction is None}
    others = [rider for rider in replaced.riders if rider not in riders]
    unseat(draft, [*riders, *others], [direction], tidy=False)
    network, recorded = line_network(project, draft.lines[line], direction), source.recorded_km is not None
    calls = [call.keeping(riders.__contains__) for call in reversed(source.calls)]
    stops = [draft.stops[call.stop] for call in calls]
    sites = _sites_around(network, [stop.kerb for stop in stops])
    choices = [_sides(draft, network, call, sites, recorded=recorded) for call in calls]
    kerbs = shortest_choice(network, choices)
    mirrored: list[Waypoint] = [
        Call(draft.stop_at(kerb, workplace=stop.workplace, name=stop.name), board=call.alight, alight=call.board)
        for call, stop, kerb in zip(calls, stops, kerbs, strict=True)
    ]
    if recorded:
        route = _retraced(network, source, mirrored, kerbs)
        draft.lines[line] = draft.lines[line].with_route(direction, route)
    else:
        draft.set_route(line, direction, mirrored, afresh=True)
    for rider in (*sorted(riders), *others):
        # A voucher holds for one direction only, so its rider needs a stop near home on the way back.
        if project.employees[rider].home and (rider in others or (rider, other) in draft.vouchers):
            unseat(draft, [rider], [direction], tidy=False)
            seat(draft, project.employees[rider], line, direction)


def _sites_around(network: Network, kerbs: Sequence[Kerb]) -> FloatArray:
    """Give the candidate kerbs around some stops, with their metres east and north as two more columns."""
    sites, points = network.candidate_kerbs(), np.array(kerbs)[:, :2]
    near = sites[((sites[:, :2] > points.min(axis=0) - 0.01) & (sites[:, :2] < points.max(axis=0) + 0.01)).all(axis=1)]
    return np.column_stack([near, network.frame.to_xy(near)])


def _sides(draft: Draft, network: Network, call: Call, sites: FloatArray, *, recorded: bool) -> list[Kerb]:
    """List the kerbs at which a bus going the other way may serve a call."""
    stop = draft.stops[call.stop]
    kerb, opposite = stop.kerb, network.opposite(stop.kerb)
    if opposite and network.can_stop(opposite):
        return [opposite] if recorded else [kerb, opposite]
    away_m = np.hypot(*(sites[:, 3:] - network.frame.to_xy(kerb)).T)
    near = np.flatnonzero(away_m <= PARALLEL_STREET_M)
    around = (Kerb(*row) for row in sites[near[away_m[near].argsort()], :3].tolist())
    facing = [one for one in around if degrees_apart(one, kerb) > FACING_BACK_DEGREES][:KERBS_ACROSS]
    walkers = [] if stop.workplace else [draft.project.employees[rider] for rider in call.riders]
    across = [one for one in facing if metres_between(network.frame, one.point, kerb.point) <= ACROSS_AVENUE_M]
    walkable = [one for one in facing if not stop.workplace and _can_all_walk(draft, walkers, one)]
    options = [one for one in across if one in walkable] or across or walkable
    if recorded and not network.can_stop(kerb):
        return [one for one in options if one in across] or [kerb._replace(heading=(kerb.heading + 180) % 360)]
    return [kerb, *options[:2]]


def _can_all_walk(draft: Draft, people: Sequence[Employee], kerb: Kerb) -> bool:
    if any(person.door_stop or person.fixed_stop for person in people):
        return False
    walks = [(person.home, draft.project.walk_limit_m(person)) for person in people if person.home]
    metres = walks_m(draft.network, [(home, kerb) for home, _ in walks])
    return all(walk_m <= limit_m for walk_m, (_, limit_m) in zip(metres, walks, strict=True))


def _retraced(network: Network, source: Route, calls: list[Waypoint], kerbs: list[Kerb]) -> Route:
    waypoints, legs = calls[:1], list[Path]()
    for there, call, ends in zip(list(drives_between_calls(source))[::-1], calls[1:], pairwise(kerbs), strict=True):
        vias, back = _way_back(network, there, *ends)
        waypoints += [*map(Via, vias), call]
        legs += back
    return Route(tuple(waypoints), tuple(legs))


def _way_back(network: Network, there: Path, start: Kerb, end: Kerb) -> tuple[list[Kerb], Sequence[Path]]:
    """Give the via points and the legs of the lawful drive that is most like a drive backwards.

    Where none is much like it and the bus broke the map's rules on its way there, it is taken to do so on its way back.
    """

    def miss_m(legs: Sequence[Path]) -> float:
        return abs(sum(leg.metres for leg in legs) - there.metres)

    direct = drive(network, [start, end], {})
    points = np.vstack([start.point, there.points[-2:0:-1], end.point])
    followed = follow(network, points)
    course = followed[0] if followed else Course(network, network.frame.to_xy(points))
    if course.metres < ALIKE_M:
        return [], direct
    ends = CourseKerb(0.0, start), CourseKerb(course.metres, end)
    vias = course.vias(*ends, network)
    kerbs = [via.kerb for via in vias]
    lawful = drive(network, [start, *kerbs, end], {})
    options = [(kerbs, lawful), ([], direct)]
    for option in options:
        if miss_m(option[1]) <= ALIKE_M + ALIKE_SHARE * there.metres:
            return option
    if faults_of(network, [there])[0]:
        return kerbs, course.legs([ends[0], *vias, ends[1]])
    return min(options, key=lambda option: miss_m(option[1]))
