"""Makes, moves, orders and removes stops."""

from collections.abc import Collection
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.edits.routes import Mark, kerbs_at
from gisroute.planning.seating import call_at, drop_calls, drop_stops, new_call, require_ordinary, transfer
from gisroute.planning.streets.legs import shortest_choice


def create_stop(project: Project, at: Mark, name: str = "") -> Edit:
    """Make a stop that no route calls at yet, on the side of the street that was clicked."""
    draft = Draft(project)
    _keep(draft, draft.stop_at(kerbs_at(draft.network, at, for_stop=True)[0], name=name))
    return draft.edit(tr("Create stop"))


def add_stop(project: Project, line: str, direction: Direction, at: Mark | str) -> Edit:
    """Call at a new stop, or at the one with this id, where that lengthens the route least."""
    draft = Draft(project)
    require_ordinary(draft.lines[line])
    waypoints = draft.waypoints(line, direction)
    if isinstance(at, str):
        call_at(draft, waypoints, at, direction)
    else:
        kerbs = kerbs_at(draft.network_for(line, direction), at, for_stop=True)
        call = waypoints[new_call(draft, waypoints, kerbs, direction)]
        assert isinstance(call, Call)
        _keep(draft, call.stop)
    draft.set_route(line, direction, waypoints)
    return draft.edit(tr("Add stop"))


def move_stop(project: Project, stop: str, to: Mark) -> Edit:
    """Move a stop with its routes, to the side of the street that suits the first of them.

    The calls there are locked and their riders pinned, so that the next optimisation keeps the move.
    """
    draft = Draft(project)
    calling = draft.routes_calling([stop])
    network = draft.network_for(*calling[0][:2]) if calling else draft.network
    old, kerbs = draft.stops[stop], kerbs_at(network, to, for_stop=True)
    kerb = kerbs[0]
    if calling and len(kerbs) > 1:
        waypoints = calling[0][2].waypoints
        at = next(at for at, point in enumerate(waypoints) if isinstance(point, Call) and point.stop == stop)
        before, after = draft.kerbs(waypoints[:at][-1:]), draft.kerbs(waypoints[at + 1 :][:1])
        kerb = shortest_choice(network, [group for group in (before, kerbs, after) if group])[len(before)]
    draft.move_stop(stop, kerb)
    if old.workplace is None:
        if old.name in (network.describe(old.kerb), network.describe(old.kerb, exact=True)):
            draft.stops[stop] = replace(draft.stops[stop], name=draft.network.describe(kerb))
        for line, direction, _ in calling:
            draft.change_calls(
                line,
                direction,
                lambda call: replace(call, locked=True, pinned=call.riders) if call.stop == stop else call,
            )
    _keep(draft, stop)
    return draft.edit(tr("Move stop"))


def flip_stop(project: Project, stop: str) -> Edit:
    """Move a stop to the other side of its street, if a bus can be there."""
    draft = Draft(project)
    opposite = draft.network.opposite(draft.stops[stop].kerb)
    if opposite is None:
        raise InputError(tr("A bus cannot stop on the other side of this street."))
    return replace(move_stop(project, stop, opposite), label=tr("Move stop across the street"))


def rename_stop(project: Project, stop: str, name: str) -> Edit:
    """Give a stop the engineer's own name."""
    draft = Draft(project)
    draft.stops[stop] = replace(draft.stops[stop], name=name, kept=True)
    return draft.edit(tr("Rename stop"))


def delete_stops(project: Project, stops: Collection[str]) -> Edit:
    """Delete stops, and leave their riders without that trip."""
    draft = Draft(project)
    drop_stops(draft, stops)
    return draft.edit(tr("Delete stops"))


def remove_call(project: Project, line: str, direction: Direction, stop: str) -> Edit:
    """Take a stop off one route, and leave its riders there without that trip."""
    draft = Draft(project)
    drop_calls(draft, line, direction, [stop])
    return draft.edit(tr("Remove stop from route"))


def reorder_call(project: Project, line: str, direction: Direction, old: int, new: int) -> Edit:
    """Move a call from one place among the route's calls to another, and lock that order."""
    draft = Draft(project)
    waypoints = draft.waypoints(line, direction)
    positions = [at for at, point in enumerate(waypoints) if isinstance(point, Call)]
    waypoints.insert(positions[new], waypoints.pop(positions[old]))
    draft.set_route(line, direction, waypoints)
    if route := draft.lines[line].route(direction):
        draft.lines[line] = draft.lines[line].with_route(direction, replace(route, order_locked=True))
    return draft.edit(tr("Reorder stops"))


def move_call(project: Project, line: str, direction: Direction, stop: str, to_line: str) -> Edit:
    """Give a stop, locked, to another line. Its riders go with it, on both of their trips."""
    draft = Draft(project)
    route = draft.lines[line].route(direction)
    if to_line == line or route is None:
        return draft.edit(tr("Move stop to another line"))
    riders = [rider for call in route.calls if call.stop == stop for rider in call.riders]
    drop_calls(draft, line, direction, [stop])
    waypoints = draft.waypoints(to_line, direction)
    call_at(draft, waypoints, stop, direction)
    draft.set_route(to_line, direction, waypoints)
    _lock(draft, to_line, direction, stop, True)
    at_home = stop if draft.stops[stop].workplace is None else None
    transfer(draft, riders, to_line, {direction: at_home})
    return draft.edit(tr("Move stop to another line"))


def lock_call(project: Project, line: str, direction: Direction, stop: str, locked: bool) -> Edit:
    """Tie a stop to its line, so that the optimiser leaves it there, or free it."""
    draft = Draft(project)
    _lock(draft, line, direction, stop, locked)
    return draft.edit(tr("Lock stop to line") if locked else tr("Unlock stop"))


def _lock(draft: Draft, line: str, direction: Direction, stop: str, locked: bool) -> None:
    draft.change_calls(line, direction, lambda call: replace(call, locked=locked) if call.stop == stop else call)


def _keep(draft: Draft, stop: str) -> None:
    draft.stops[stop] = replace(draft.stops[stop], kept=True)
