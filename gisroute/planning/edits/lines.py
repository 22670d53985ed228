"""Whole lines: changing, splitting, merging and deleting them."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.seating import call_at, require_ordinary, seat, unseat
from gisroute.planning.streets.legs import shortest_choice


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
            draft.set_route(key, direction, [replace(call, locked=False, pinned=()) for call in route.calls])
    return draft.edit(tr("Clear locks"))


def delete_lines(project: Project, lines: Collection[str]) -> Edit:
    draft = Draft(project)
    for line in lines:
        del draft.lines[line]
    return draft.edit(tr("Delete lines"))


def split_line(project: Project, line: str, direction: Direction, stop: str) -> Edit:
    """A new line takes a stop and all that are farther from work on that route, with their riders."""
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
    for way, whole in old.routes():
        draft.set_route(new, way, [part for call in whole.calls if (part := _only(call, riders)).riders])
    vouchers = dict(draft.vouchers)
    parted = draft.lines.pop(new)
    unseat(draft, riders)
    draft.lines[new], draft.vouchers = parted, vouchers
    return draft.edit(tr("Split line"))


def merge_lines(project: Project, lines: Sequence[str]) -> Edit:
    """The first line takes the stops and riders of the others, each stop where it adds the fewest km."""
    draft = Draft(project)
    if len(set(lines)) < 2:
        raise InputError(tr("Select two or more lines to merge."))
    for line in lines:
        require_ordinary(draft.lines[line])
    if len({draft.lines[line].shift for line in lines}) > 1:
        raise InputError(tr("Only lines of one shift can be merged."))
    target, *others = dict.fromkeys(lines)
    for other in others:
        for direction, route in draft.lines.pop(other).routes():
            if draft.lines[target].route(direction) is None:
                draft.lines[target] = draft.lines[target].with_route(direction, route)
            else:
                _absorb(draft, target, direction, route)
    return draft.edit(tr("Merge lines"))


def mirror_inbound(project: Project, line: str) -> Edit:
    """Make the outbound trip from the inbound: its stops backwards, each on the side that is shortest."""
    draft = Draft(project)
    inbound = draft.lines[line].inbound
    if inbound is None:
        raise InputError(tr("This line has no inbound trip to make the outbound one from."))
    riders = {rider for rider in inbound.riders if project.employees[rider].only_direction is None}
    outbound = draft.lines[line].outbound
    others = [rider for rider in (outbound.riders if outbound else ()) if rider not in riders]
    unseat(draft, [*riders, *others], [Direction.OUTBOUND], tidy=False)
    calls = [_only(call, riders) for call in reversed(inbound.calls)]
    stops = [draft.stops[call.stop] for call in calls]
    kerbs = shortest_choice(draft.network, [_both_sides(draft, stop.kerb) for stop in stops])
    mirrored = [
        Call(draft.stop_at(kerb, workplace=stop.workplace, name=stop.name), board=call.alight, alight=call.board)
        for call, stop, kerb in zip(calls, stops, kerbs, strict=True)
    ]
    draft.set_route(line, Direction.OUTBOUND, mirrored, afresh=True)
    for rider in (*sorted(riders), *others):
        # A voucher holds for one direction only, so its rider needs a stop near home on the way back.
        if project.employees[rider].home and (rider in others or (rider, Direction.INBOUND) in draft.vouchers):
            unseat(draft, [rider], [Direction.OUTBOUND], tidy=False)
            seat(draft, project.employees[rider], line, Direction.OUTBOUND)
    return draft.edit(tr("Make outbound from inbound"))


def _absorb(draft: Draft, line: str, direction: Direction, route: Route) -> None:
    waypoints = draft.waypoints(line, direction)
    own = (draft.stops[point.stop] for point in waypoints if isinstance(point, Call))
    work_stops = {stop.workplace: stop.id for stop in own if stop.workplace is not None}
    for call in route.calls:
        at = call_at(draft, waypoints, work_stops.get(draft.stops[call.stop].workplace or "", call.stop), direction)
        there = waypoints[at]
        assert isinstance(there, Call)
        waypoints[at] = Call(
            there.stop,
            there.board + call.board,
            there.alight + call.alight,
            there.pinned + call.pinned,
            there.locked or call.locked,
        )
    draft.set_route(line, direction, waypoints)


def _both_sides(draft: Draft, kerb: Kerb) -> list[Kerb]:
    opposite = draft.network.opposite(kerb)
    return [kerb, opposite] if opposite and draft.network.can_stop(opposite) else [kerb]


def _only(call: Call, riders: Collection[str]) -> Call:
    return call.keeping(lambda rider: rider in riders)
