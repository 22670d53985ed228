"""What the engineer can ask of the optimiser. Each request honours every lock, and returns one edit.

A cancel returns the best plan so far, or raises CancelledError if there is none yet.
"""

from collections.abc import Collection
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.optim.control import Budget
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.fixed_stops.requests import optimise_for_fuel, redo_lines_keeping_stops
from gisroute.planning.optimise.lines.search import replan
from gisroute.planning.optimise.one_route.requests import reoptimise_route, route_for
from gisroute.planning.optimise.progress import Improvement, Watch
from gisroute.planning.optimise.tasks import Freedom, timing_of
from gisroute.planning.service.held_times import holds_times, with_times_settled

__all__ = [
    "Improvement",
    "Watch",
    "optimise_for_fuel",
    "plan_everything",
    "plan_unserved",
    "redo_lines_keeping_stops",
    "reoptimise_lines",
    "reoptimise_route",
    "repair_plan",
    "route_for",
]


def plan_everything(
    project: Project, budget: Budget, progress: Progress | None = None, watch: Watch | None = None
) -> Edit:
    """Plan all lines and riders from the present plan, so the result is no worse than one that breaks no rule."""
    draft = replan(project, project.scenario.lines, project.employees, Freedom.FULL, budget, progress, watch)
    return draft.edit(tr("Optimise everything"))


def plan_unserved(
    project: Project, budget: Budget, progress: Progress | None = None, watch: Watch | None = None
) -> Edit:
    """Give those without a route free seats or new lines. Nobody else changes line or stop."""
    roomy = [line.id for line in project.scenario.lines.values() if _has_free_seat(project, line)]
    draft = replan(project, roomy, project.employees, Freedom.ADD_ONLY, budget, progress, watch)
    return _kept_up(draft, tr("Plan everyone without a route"))


def reoptimise_lines(
    project: Project,
    line_ids: Collection[str],
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Plan the riders of some lines afresh among them, while all other lines stand."""
    return replan(project, line_ids, (), Freedom.FULL, budget, progress, watch).edit(tr("Re-optimise lines"))


def repair_plan(project: Project, budget: Budget, progress: Progress | None = None, watch: Watch | None = None) -> Edit:
    """Serve the unserved and tidy up after leavers, with a price on each change to another's line, stop or time."""
    draft = replan(project, project.scenario.lines, project.employees, Freedom.PRICED, budget, progress, watch)
    return _kept_up(draft, tr("Repair the plan"))


def _has_free_seat(project: Project, line: Line) -> bool:
    seats, rules = project.seats_on(line), project.scenario.rules
    routes = [line.route(way) for way in rules.directions]
    planned_ways = all(way in rules.directions for way, _ in line.routes())
    return planned_ways and any(route is None or len(route.riders) < seats for route in routes)


def _kept_up(draft: Draft, label: str) -> Edit:
    _keep_lines(draft)
    after = draft.finished()
    return Edit(label, draft.project, with_times_settled(after) if holds_times(draft.project.scenario) else after)


def _keep_lines(draft: Draft) -> None:
    """Upkeep deletes no line. One that lost all its riders stays with no route, and is the first to take new ones."""
    before = draft.project.scenario.lines
    lines = {key: draft.lines.get(key) or replace(line, inbound=None, outbound=None) for key, line in before.items()}
    added = [line for key, line in draft.lines.items() if key not in before]
    draft.lines = lines
    for new in added:
        idle = (
            line
            for line in lines.values()
            if timing_of(line) == timing_of(new) and not (any(line.routes()) or line.locked or line.contract)
        )
        if old := next(idle, None):
            lines[old.id] = replace(old, vehicle=new.vehicle, inbound=new.inbound, outbound=new.outbound)
        else:
            key = draft.new_line(new.shift)  # the name and colour that it had may be those of a line that stays
            lines[key] = replace(new, id=key, name=lines[key].name, colour=lines[key].colour)
