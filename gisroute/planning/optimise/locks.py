"""Tells how the engineer's locks and via points bind a search."""

from gisroute.model.lines import Call, Line, Route, Via
from gisroute.model.project import Project
from gisroute.model.scenario import Seat
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import FREE, IN_ORDER, ON_LINE, VIA
from gisroute.planning.optimise.tasks import Freedom, Rider
from gisroute.planning.unserved import obstacle


def is_anchor(route: Route, position: int) -> bool:
    """Tell whether a waypoint is a via point or beside one. Such calls must stay, for the point to keep its meaning."""
    return any(isinstance(point, Via) for point in route.waypoints[max(0, position - 1) : position + 2])


def hold_of(route: Route, position: int, freedom: Freedom) -> int:
    """Give how firmly the search must hold a waypoint: not at all, to its line, to its order, or as a via point."""
    point = route.waypoints[position]
    if isinstance(point, Via):
        return VIA
    if route.order_locked or freedom is Freedom.ADD_ONLY or is_anchor(route, position):
        return IN_ORDER
    return ON_LINE if point.locked else FREE


def is_bound(line: Line, freedom: Freedom) -> bool:
    """Tell whether something ties a line's identity to its own calls or terms, whoever comes to ride it."""
    holds = (hold_of(route, at, freedom) for _, route in line.routes() for at in range(len(route.waypoints)))
    pins = any(call.pinned for _, route in line.routes() for call in route.calls)
    return pins or line.contract is not None or any(hold != FREE for hold in holds)


def route_of(project: Project, seat: Seat) -> Route:
    """Give the route that a seat is on."""
    route = project.scenario.lines[seat.line].route(seat.direction)
    assert route
    return route


def call_at(project: Project, seat: Seat, position: int | None) -> Call | None:
    """Give the call at a position of a seat's route, or None if there is none."""
    point = None if position is None else route_of(project, seat).waypoints[position]
    return point if isinstance(point, Call) else None


def is_pinned(project: Project, rider: Rider, direction: Direction) -> bool:
    """Tell whether the engineer has pinned a rider to their stop on one trip."""
    seat = rider.seats.get(direction)
    call = call_at(project, seat, seat.home_end) if seat else None
    return call is not None and rider.employee.id in call.pinned


def keeps_stop(project: Project, rider: Rider, direction: Direction, freedom: Freedom) -> bool:
    """Tell whether a rider must keep their stop. So must one seated by hand whose record gives nothing to go by."""
    if direction not in rider.seats:
        return False
    return (
        freedom is Freedom.ADD_ONLY or is_pinned(project, rider, direction) or bool(obstacle(project, rider.employee))
    )


def at_anchor(project: Project, rider: Rider, direction: Direction) -> bool:
    """Tell whether a rider's stop near home is beside a via point."""
    seat = rider.seats.get(direction)
    return seat is not None and seat.home_end is not None and is_anchor(route_of(project, seat), seat.home_end)
