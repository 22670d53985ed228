"""Changes, splits, merges and deletes whole lines."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.edits.mirroring import mirror_route
from gisroute.planning.seating import call_at, require_ordinary, unseat
from gisroute.planning.shared_hours import line_suits, timed_for, with_timing


def update_line(project: Project, line: Line) -> Edit:
    """Store a line's name, colour, shift, vehicle, lock and contract."""
    draft = Draft(project)
    if not line.name.strip():
        raise InputError(tr("A line needs a name."))
    if any(other.name == line.name and other.id != line.id for other in draft.lines.values()):
        raise InputError(tr('There is already a line "{name}". Choose another name.', name=line.name))
    stored = draft.lines[line.id]
    draft.lines[line.id] = replace(line, inbound=stored.inbound, outbound=stored.outbound)
    return draft.edit(tr("Edit line"))


def lock_lines(project: Project, lines: Collection[str], locked: bool) -> Edit:
    """Put lines out of the optimiser's reach, or back within it."""
    draft = Draft(project)
    for line in lines:
        draft.lines[line] = replace(draft.lines[line], locked=locked)
    return draft.edit(tr("Lock lines") if locked else tr("Unlock lines"))


def clear_locks(project: Project, lines: Collection[str]) -> Edit:
    """Leave lines wholly to the optimiser: no locks, pins or via points."""
    draft = Draft(project)
    for key in lines:
        draft.lines[key] = replace(draft.lines[key], locked=False)
        for direction, route in draft.lines[key].routes():
            draft.lines[key] = draft.lines[key].with_route(direction, replace(route, order_locked=False))
            calls = [replace(call, locked=False, pinned=()) for call in route.calls]
            draft.set_route(key, direction, calls, afresh=route.recorded_km is not None)
    return draft.edit(tr("Clear locks"))


def delete_lines(project: Project, lines: Collection[str]) -> Edit:
    """Delete lines, which leaves their riders with no route."""
    draft = Draft(project)
    for line in lines:
        del draft.lines[line]
    return draft.edit(tr("Delete lines"))


def split_line(project: Project, line: str, direction: Direction, stop: str) -> Edit:
    """Give a new line a stop and all that are farther from work on that route, with their riders."""
    draft = Draft(project)
    old = draft.lines[line]
    require_ordinary(old)
    route = old.route(direction)
    calls = [call for call in (route.calls if route else ()) if draft.stops[call.stop].workplace is None]
    if direction is Direction.OUTBOUND:
        calls.reverse()
    taken = next((at + 1 for at, call in enumerate(calls) if call.stop == stop), 0)
    riders = {rider for call in calls[:taken] for rider in call.riders}
    if not riders or riders == set(old.riders):
        raise InputError(tr("Splitting at this stop would leave one of the lines with no riders. Choose another."))
    new = draft.new_line(old.shift, old.vehicle)
    draft.lines[new] = with_timing(draft.lines[new], old.shift, old.shift_of(Direction.OUTBOUND))
    for way, whole in old.routes():
        draft.set_route(new, way, [part for call in whole.calls if (part := _only(call, riders)).riders])
    vouchers = dict(draft.vouchers)
    parted = draft.lines.pop(new)
    unseat(draft, riders)
    draft.lines[new], draft.vouchers = parted, vouchers
    return draft.edit(tr("Split line"))


def merge_lines(project: Project, lines: Sequence[str]) -> Edit:
    """Give the first line the stops and riders of the others, each stop where it adds the fewest km."""
    draft = Draft(project)
    if len(set(lines)) < 2:
        raise InputError(tr("Select two or more lines to merge."))
    for line in lines:
        require_ordinary(draft.lines[line])
    target, *others = dict.fromkeys(lines)
    shifts = {
        way: [draft.lines[key].shift_of(way) for key in lines if draft.lines[key].route(way)] for way in Direction
    }
    merged = draft.lines[target] = timed_for(project.scenario.rules, draft.lines[target], shifts)
    if not all(line_suits(project, merged, shift, way) for way, own in shifts.items() for shift in own):
        raise InputError(tr("Only lines of one shift, or of shifts whose hours are within the margins, can be merged."))
    for other in others:
        for direction, route in draft.lines.pop(other).routes():
            if draft.lines[target].route(direction) is None:
                draft.lines[target] = draft.lines[target].with_route(direction, route)
            else:
                _absorb(draft, target, direction, route)
    return draft.edit(tr("Merge lines"))


def mirror_inbound(project: Project, line: str) -> Edit:
    """Make a line's outbound route from its inbound one: the same stops backwards, on the other side or carriageway."""
    draft = Draft(project)
    if draft.lines[line].inbound is None:
        raise InputError(tr("This line has no inbound trip to make the outbound one from."))
    mirror_route(draft, line, Direction.OUTBOUND)
    return draft.edit(tr("Make outbound from inbound"))


def _absorb(draft: Draft, line: str, direction: Direction, route: Route) -> None:
    waypoints = draft.waypoints(line, direction)
    own = (draft.stops[point.stop] for point in waypoints if isinstance(point, Call))
    work_stops = {stop.workplace: stop.id for stop in own if stop.workplace is not None}
    for call in route.calls:
        at = call_at(draft, waypoints, work_stops.get(draft.stops[call.stop].workplace or "", call.stop), direction)
        there = waypoints[at]
        assert isinstance(there, Call)
        waypoints[at] = replace(
            there,
            board=there.board + call.board,
            alight=there.alight + call.alight,
            pinned=there.pinned + call.pinned,
            locked=there.locked or call.locked,
        )
    draft.set_route(line, direction, waypoints)


def _only(call: Call, riders: Collection[str]) -> Call:
    return call.keeping(lambda rider: rider in riders)
