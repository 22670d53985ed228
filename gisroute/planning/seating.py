"""Puts riders on routes and takes them off, with the least change to the route and no search."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.lines import Call, Line, Stop, Waypoint
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.draft import Draft
from gisroute.planning.findings.finding import SLACK_M
from gisroute.planning.labels import line_label
from gisroute.planning.streets.legs import cheapest_insertion, nearest_spot, shortest_choice
from gisroute.planning.streets.lookups import walks_m
from gisroute.planning.streets.networks import network_of, workplace_kerbs

FARTHEST_KERB_M = 3_000
AT_OWN_STOP_M = 30.0  # a stop this near a rider's door stop or fixed stop counts as that stop


def own_kerbs(network: Network, employee: Employee) -> list[Kerb]:
    """Give the kerbs where someone's fixed stop or door stop obliges the bus to stop; none for anyone else."""
    return _kerbs_by_home(network, employee) if employee.fixed_stop or employee.door_stop else []


def serves_workplace(project: Project, stop: Stop, employee: Employee) -> bool:
    """Tell whether a stop serves someone's workplace: it was made for it, or is within the walk at work."""
    workplace, limit_m = project.workplace_of(employee), project.scenario.rules.workplace_walk_m
    if workplace is None or stop.workplace is None:
        return False
    if stop.workplace == workplace.id:
        return True
    return limit_m > 0 and walks_m(network_of(project), [(workplace.place, stop.kerb)])[0] <= limit_m + SLACK_M


def require_ordinary(line: Line) -> None:
    """Refuse a shift-change run, for changes that take a line to be trips to work and home."""
    if line.handover:
        raise InputError(
            tr(
                "{line} is a shift-change run, which cannot be changed in this way. "
                "Choose an ordinary line, or delete the run and plan its riders again.",
                line=line_label(line),
            )
        )


def unseat(
    draft: Draft,
    riders: Collection[str],
    directions: Iterable[Direction] = Direction,
    *,
    tidy: bool = True,
    keep_lines: bool = False,
) -> None:
    """Take people off their routes in some directions.

    With `tidy`, a call that loses its last rider goes too, unless a lock or the engineer keeps it. A line that is left
    with no route goes, unless it has a contract or `keep_lines` is set.
    """
    leaving = set(riders)

    def without_them(call: Call) -> Call | None:
        if going.isdisjoint(call.riders):
            return call
        rest = call.keeping(lambda rider: rider not in going)
        return rest if rest.riders or rest.locked or not dropping or draft.stops[call.stop].kept else None

    for direction in directions:
        for rider in leaving:
            draft.vouchers.pop((rider, direction), None)
        for line in list(draft.lines.values()):
            route = line.route(direction)
            aboard = leaving.intersection(route.spans if route else ())
            if going := {rider for rider in aboard if line.direction_of(rider, direction) is direction}:
                dropping = tidy and not line.locked
                draft.change_calls(line.id, direction, without_them)
                if not any(draft.lines[line.id].routes()) and line.contract is None and not keep_lines:
                    del draft.lines[line.id]


def drop_calls(draft: Draft, line: str, direction: Direction, stops: Collection[str]) -> None:
    """Take some stops off a route. Their riders lose that trip."""
    calls = [point for point in draft.waypoints(line, direction) if isinstance(point, Call) and point.stop in stops]
    trips = {rider: draft.lines[line].direction_of(rider, direction) for call in calls for rider in call.riders}
    for way in Direction:
        unseat(draft, [rider for rider, theirs in trips.items() if theirs is way], [way], tidy=False)
    draft.change_calls(line, direction, lambda call: None if call.stop in stops else call)


def drop_stops(draft: Draft, stops: Collection[str]) -> None:
    """Delete stops, and take them off every route."""
    for line, direction, _ in draft.routes_calling(stops):
        drop_calls(draft, line, direction, stops)
    for stop in stops:
        del draft.stops[stop]


def seat(draft: Draft, employee: Employee, line: str, direction: Direction, stop: str | None = None) -> None:
    """Seat someone who has no seat in this direction: at the given stop, else at the route's nearest within
    their walk, else at a new one. Their workplace's call is added if the route lacks it."""
    require_ordinary(draft.lines[line])
    waypoints = draft.waypoints(line, direction)
    inbound = direction is Direction.INBOUND
    _add_rider(waypoints, _work_call(draft, waypoints, employee, direction, stop), employee.id, boards=not inbound)
    if stop is None:
        position = _home_call(draft, waypoints, employee, line, direction)
    else:
        position = call_at(draft, waypoints, stop, direction)
    _add_rider(waypoints, position, employee.id, boards=inbound)
    draft.set_route(line, direction, waypoints)


def transfer(draft: Draft, riders: Sequence[str], line: str, stops: Mapping[Direction, str | None]) -> None:
    """Move people to a line for all their trips, at the stop given for a direction or else near home."""
    target = draft.lines[line]
    unseat(draft, riders)
    draft.lines.setdefault(line, replace(target, inbound=None, outbound=None))  # they may have been all its riders
    for rider in riders:
        employee = draft.project.employees[rider]
        for direction in draft.project.directions_of(employee):
            seat(draft, employee, line, direction, stops.get(direction))


def call_at(draft: Draft, waypoints: list[Waypoint], stop: str, direction: Direction) -> int:
    """Give the position of the call at a stop, which is inserted where it costs least if there is none."""
    for position, point in enumerate(waypoints):
        if isinstance(point, Call) and point.stop == stop:
            return position
    positions = open_positions(draft, waypoints, direction, at_work=draft.stops[stop].workplace is not None)
    position, _ = cheapest_insertion(draft.network, draft.kerbs(waypoints), [draft.stops[stop].kerb], positions)
    waypoints.insert(position, Call(stop))
    return position


def open_positions(draft: Draft, waypoints: Sequence[Waypoint], direction: Direction, *, at_work: bool) -> range:
    """Give the positions where a new call may go: homes come before work on the way in, and after it going home."""
    calls = {
        at: draft.stops[point.stop].workplace is not None
        for at, point in enumerate(waypoints)
        if isinstance(point, Call)
    }
    others = [at for at, is_work in calls.items() if is_work != at_work]
    if at_work == (direction is Direction.INBOUND):
        return range(max(others, default=-1) + 1, len(waypoints) + 1)
    return range(min(others, default=len(waypoints)) + 1)


def new_call(
    draft: Draft, waypoints: list[Waypoint], kerbs: Sequence[Kerb], direction: Direction, workplace: str | None = None
) -> int:
    """Insert a call at whichever of the kerbs costs least, and give its position."""
    positions = open_positions(draft, waypoints, direction, at_work=workplace is not None)
    position, kerb = cheapest_insertion(draft.network, draft.kerbs(waypoints), kerbs, positions)
    stop = draft.stop_at(kerb, workplace=workplace)
    for at, point in enumerate(waypoints):
        if isinstance(point, Call) and point.stop == stop:
            return at
    waypoints.insert(position, Call(stop))
    return position


def _add_rider(waypoints: list[Waypoint], position: int, rider: str, *, boards: bool) -> None:
    call = waypoints[position]
    assert isinstance(call, Call)
    waypoints[position] = (
        replace(call, board=(*call.board, rider)) if boards else replace(call, alight=(*call.alight, rider))
    )


def _work_call(
    draft: Draft, waypoints: list[Waypoint], employee: Employee, direction: Direction, stop: str | None
) -> int:
    workplace = draft.project.workplace_of(employee)
    if workplace is None:
        raise InputError(tr("{who} has no workplace. Give them one first.", who=employee.label))
    for position, point in enumerate(waypoints):
        if isinstance(point, Call) and serves_workplace(draft.project, draft.stops[point.stop], employee):
            return position
    kerbs = workplace_kerbs(draft.project, workplace)
    homely = [draft.stops[stop].kerb] if stop else _kerbs_by_home(draft.network, employee)
    if homely and not waypoints:  # with no route to fit into, the home decides the side of the street
        inbound = direction is Direction.INBOUND
        kerbs = [shortest_choice(draft.network, [homely, kerbs] if inbound else [kerbs, homely])[inbound]]
    return new_call(draft, waypoints, kerbs, direction, workplace.id)


def _kerbs_by_home(network: Network, employee: Employee) -> list[Kerb]:
    point = employee.fixed_stop or employee.home
    return network.kerbs_near(point, for_stop=True, within_m=FARTHEST_KERB_M) if point else []


def _home_call(draft: Draft, waypoints: list[Waypoint], employee: Employee, line: str, direction: Direction) -> int:
    home, network = employee.home, draft.network_for(line, direction)
    if home is None:
        raise InputError(tr("{who} has no home on the map. Place it first.", who=employee.label))
    if own := own_kerbs(network, employee):
        return new_call(draft, waypoints, own, direction)
    limit_m = draft.project.walk_limit_m(employee)
    stops = {at: draft.stops[point.stop] for at, point in enumerate(waypoints) if isinstance(point, Call)}
    homely = [at for at, stop in stops.items() if stop.workplace is None]
    walks = sorted(zip(walks_m(network, [(home, stops[at].kerb) for at in homely]), homely, strict=True))
    if walks and walks[0][0] <= limit_m:
        return walks[0][1]
    options = _kerbs_by_home(network, employee)
    if not options:
        raise InputError(tr("{who} lives far from every street where a bus can stop.", who=employee.label))
    return new_call(draft, waypoints, options + _kerbs_on_the_way(draft, home, limit_m, line, direction), direction)


def _kerbs_on_the_way(draft: Draft, home: LonLat, limit_m: float, line: str, direction: Direction) -> list[Kerb]:
    route, network = draft.lines[line].route(direction), draft.network_for(line, direction)
    spot = nearest_spot(network.frame, route, home) if route else None
    kerbs = network.kerbs_near(spot.kerb.point, for_stop=True) if spot else []
    metres = walks_m(network, [(home, kerb) for kerb in kerbs])
    return [kerb for kerb, walk_m in zip(kerbs, metres, strict=True) if walk_m <= limit_m]
