"""Draws and reshapes routes. To preview a gesture, make its edit and look at `edit.after`."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Via, Waypoint
from gisroute.model.project import Project
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.seating import seat, unseat
from gisroute.planning.streets.legs import RoutePoint, metres_between, needed_kerbs, shortest_choice
from gisroute.planning.streets.networks import workplace_kerbs

AT_WORKPLACE_M = 120.0
Mark = LonLat | Kerb  # a click, whose side of the street is left to choose, or a kerb already chosen


def kerbs_at(network: Network, mark: Mark, *, for_stop: bool) -> list[Kerb]:
    """Give the kerbs that a mark may mean, or refuse one that is far from every street."""
    if isinstance(mark, Kerb) and (not for_stop or network.can_stop(mark)):
        return [mark]
    kerbs = network.kerbs_near(LonLat(mark.lon, mark.lat), for_stop=for_stop)
    if not kerbs:
        raise InputError(tr("There is no street near here that a bus can reach."))
    return kerbs


def draw_route(
    project: Project,
    marks: Sequence[Mark],
    direction: Direction,
    *,
    line: str | None = None,
    shift: Shift | None = None,
) -> Edit:
    """Draw a route through marks in driving order, on a new line or in place of a line's route.

    The mark farthest from work becomes a stop and the others via points. The route is continued to the
    nearest workplace, and the riders of a route that it replaces are seated along it.
    """
    if not marks:
        raise InputError(tr("Click along the streets to draw the route."))
    if not project.workplaces:
        raise InputError(tr("Add a workplace before drawing a route."))
    draft, inbound = Draft(project), direction is Direction.INBOUND
    line = line or draft.new_line(shift or next(iter(project.shifts), OFFICE_HOURS))
    network, frame = draft.network_for(line, direction), project.streets.frame
    marks = list(marks if inbound else reversed(marks))
    last = LonLat(marks[-1].lon, marks[-1].lat)
    workplace = min(project.workplaces.values(), key=lambda one: metres_between(frame, one.place, last))
    if len(marks) > 1 and metres_between(frame, workplace.place, last) < AT_WORKPLACE_M:
        marks.pop()
    choices = [kerbs_at(network, mark, for_stop=at == 0) for at, mark in enumerate(marks)]
    choices.append(workplace_kerbs(project, workplace, network))
    first, *between, end = needed_kerbs(network, shortest_choice(network, choices if inbound else choices[::-1]))
    calls = (
        Call(draft.stop_at(first, workplace=None if inbound else workplace.id)),
        Call(draft.stop_at(end, workplace=workplace.id if inbound else None)),
    )
    replaced = draft.lines[line].route(direction)
    riders = replaced.riders if replaced else ()
    unseat(draft, riders, [direction], tidy=False)
    draft.set_route(line, direction, [calls[0], *map(Via, between), calls[1]], afresh=True)
    for rider in riders:
        if project.employees[rider].home:
            seat(draft, project.employees[rider], line, direction)
    return draft.edit(tr("Draw route"))


def drag_route(project: Project, line: str, direction: Direction, leg: int, to: Mark) -> Edit:
    """Make a leg go through another street, by a new via point."""
    draft = Draft(project)
    _reroute(draft, line, direction, leg, leg + 1, [to])
    return draft.edit(tr("Drag route"))


def move_via(project: Project, line: str, direction: Direction, position: int, to: Mark) -> Edit:
    """Move the via point at a position among a route's waypoints."""
    draft = Draft(project)
    _reroute(draft, line, direction, position - 1, position + 1, [to])
    return draft.edit(tr("Move via point"))


def remove_vias(project: Project, line: str, direction: Direction, positions: Sequence[int] | None = None) -> Edit:
    """Remove some via points of a route, or all."""
    draft = Draft(project)
    kept = [
        point
        for at, point in enumerate(draft.waypoints(line, direction))
        if isinstance(point, Call) or (positions is not None and at not in positions)
    ]
    draft.set_route(line, direction, kept)
    return draft.edit(tr("Remove via points"))


def redraw_stretch(
    project: Project, line: str, direction: Direction, start: RoutePoint, end: RoutePoint, marks: Sequence[Mark]
) -> Edit:
    """Erase a route between two spots and take it through marks. The stretch's riders are seated again."""
    draft = Draft(project)
    start, end = sorted((start, end))
    erased = draft.waypoints(line, direction)[start.leg + 1 : end.leg + 1]
    riders = [rider for point in erased if isinstance(point, Call) for rider in point.riders]
    unseat(draft, riders, [direction], tidy=False)
    _reroute(draft, line, direction, start.leg, end.leg + 1, [start.kerb, *marks, end.kerb], fewest=True)
    for rider in dict.fromkeys(riders):
        if project.employees[rider].home:
            seat(draft, project.employees[rider], line, direction)
    return draft.edit(tr("Redraw stretch"))


def find_roads_again(project: Project, lines: Collection[str], *, hurried: bool = False) -> Edit:
    """Draw every leg of some lines anew between the same waypoints, by the best roads or else by the quickest."""
    draft = Draft(project)
    for line in lines:
        for direction, route in draft.lines[line].routes():
            draft.set_route(line, direction, route.waypoints, afresh=True, hurried=hurried)
    return draft.edit(tr("Take the quickest roads") if hurried else tr("Find the roads again"))


def lock_order(project: Project, line: str, direction: Direction, locked: bool) -> Edit:
    """Forbid the optimiser to reorder a route's stops, or allow it again."""
    draft = Draft(project)
    if route := draft.lines[line].route(direction):
        draft.lines[line] = draft.lines[line].with_route(direction, replace(route, order_locked=locked))
    return draft.edit(tr("Lock order of stops") if locked else tr("Unlock order of stops"))


def _reroute(
    draft: Draft, line: str, direction: Direction, first: int, last: int, marks: Sequence[Mark], *, fewest: bool = False
) -> None:
    """Replace what lies between two waypoints with via points at the marks."""
    waypoints, network = draft.waypoints(line, direction), draft.network_for(line, direction)
    start, end = draft.kerbs([waypoints[first], waypoints[last]])
    kerbs = shortest_choice(network, [[start], *(kerbs_at(network, mark, for_stop=False) for mark in marks), [end]])
    vias: list[Waypoint] = [Via(kerb) for kerb in (needed_kerbs(network, kerbs) if fewest else kerbs)[1:-1]]
    draft.set_route(line, direction, waypoints[: first + 1] + vias + waypoints[last:])
