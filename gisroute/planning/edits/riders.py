"""Moves, removes and pins riders by hand."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Call
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.seating import transfer, unseat


def move_riders(project: Project, riders: Sequence[str], line: str, stop: str | None = None) -> Edit:
    """Put people on a line for all their trips, pinned there: at one of its stops, or wherever suits them."""
    draft = Draft(project)
    calling = [way for way, route in draft.lines[line].routes() if any(call.stop == stop for call in route.calls)]
    at_home = stop if stop and draft.stops[stop].workplace is None else None
    transfer(draft, list(dict.fromkeys(riders)), line, dict.fromkeys(calling or Direction, at_home))
    _pin(draft, riders, True)
    return draft.edit(tr("Move riders"))


def remove_riders(project: Project, riders: Collection[str]) -> Edit:
    """Take people off their lines, which leaves them without a route."""
    draft = Draft(project)
    unseat(draft, riders)
    return draft.edit(tr("Take riders off their line"))


def pin_riders(project: Project, riders: Collection[str], pinned: bool) -> Edit:
    """Pin or free riders. A pinned rider keeps their stops and their line through any optimisation."""
    draft = Draft(project)
    _pin(draft, riders, pinned)
    return draft.edit(tr("Lock riders to their stops") if pinned else tr("Unlock riders"))


def _pin(draft: Draft, riders: Collection[str], pinned: bool) -> None:
    chosen = set(riders)

    def changed(call: Call) -> Call:
        if draft.stops[call.stop].workplace is not None or chosen.isdisjoint(call.riders):
            return call
        kept = (rider for rider in call.riders if (pinned if rider in chosen else rider in call.pinned))
        return replace(call, pinned=tuple(kept))

    for line in list(draft.lines):
        for direction in Direction:
            draft.change_calls(line, direction, changed)
