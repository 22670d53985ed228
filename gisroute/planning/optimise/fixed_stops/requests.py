"""Redoes lines while everyone keeps their stops: for the fewest km, or for fuel and drivers' time."""

from collections import defaultdict
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from functools import partial

from gisroute.base.errors import CancelledError, InfeasibleError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.frozen import require_unpublished
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget, Clock
from gisroute.planning.draft import Draft
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.fixed_stops.objective import Objective
from gisroute.planning.optimise.fixed_stops.reassigning import reassigned
from gisroute.planning.optimise.fixed_stops.resequencing import resequenced
from gisroute.planning.optimise.fixed_stops.rider_groups import sole_workplace
from gisroute.planning.optimise.lines.search import replan
from gisroute.planning.optimise.one_route.one_pass import keep_to_districts
from gisroute.planning.optimise.progress import Improvement, Watch, standing_part
from gisroute.planning.optimise.tasks import Freedom, timing_of

REORDERING_SHARE = 0.15  # of the vehicle routing's budget, before regrouping and again after it
REFINING_SHARE = 0.5  # of the whole budget


def redo_lines_keeping_stops(
    project: Project,
    line_ids: Collection[str],
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Let stops change line and order, and lines their vehicle. The result is never worse than the start."""
    redoing = _Redoing(project, line_ids, Objective.KM, Clock(budget, progress), watch)
    redoing.route(budget.share(1 - REFINING_SHARE))
    redoing.refine(budget.share(REFINING_SHARE))
    return Edit(tr("Redo lines, keeping the stops"), project, redoing.best)


def optimise_for_fuel(
    project: Project,
    line_ids: Collection[str],
    budget: Budget,
    progress: Progress | None = None,
    watch: Watch | None = None,
) -> Edit:
    """Redo lines as `redo_lines_keeping_stops` does, but paying for fuel and drivers instead of km."""
    require_unpublished(project.scenario)
    redoing = _Redoing(project, line_ids, Objective.FUEL, Clock(budget, progress), watch)
    redoing.route(budget)
    return Edit(tr("Optimise for fuel"), project, redoing.best)


class _Redoing:
    """Each step proposes a plan, which is taken only if the rule book and the true costs show it to be better."""

    def __init__(
        self, project: Project, line_ids: Collection[str], objective: Objective, clock: Clock, watch: Watch | None
    ) -> None:
        self.best, self._objective, self._clock, self._watch = project, objective, clock, watch
        self._standing = [line for key, line in project.scenario.lines.items() if key not in line_ids]
        self._merit = self._merit_of(project)
        self._show()

    def route(self, budget: Budget) -> None:
        objective, progress = self._objective, self._clock.progress
        ordering = partial(resequenced, objective=objective, progress=progress)
        self._try(
            tr("Putting the stops in order"),
            lambda: ordering(self.best, self._ids(self.best), budget=budget.share(REORDERING_SHARE)),
        )
        pools = self._pools()
        riders = sum(len(line.riders) for pool in pools for line in pool)
        for pool in pools:
            share = budget.share(sum(len(line.riders) for line in pool) / riders)
            self._try(tr("Sharing the stops out among the buses"), partial(self._regrouped, pool, share))

    def refine(self, budget: Budget) -> None:
        """The search for whole plans, with everyone pinned. It also knows contracts, via points and campuses."""

        def refined() -> Project:
            began_s, start = self._clock.elapsed, self.best
            everyone = _with_pins(start, lambda rider, direction: True)
            watch = self._watch and partial(self._show_later, began_s)
            draft = replan(everyone, self._ids(start), (), Freedom.FULL, budget, self._clock.progress, watch)
            pinned = _pinned(start)
            return _with_pins(draft.finished(), lambda rider, direction: (rider, direction) in pinned)

        self._try(tr("Searching for shorter lines"), refined)

    def _ids(self, project: Project) -> list[str]:
        standing = {line.id for line in self._standing}
        return [key for key in project.scenario.lines if key not in standing]

    def _pools(self) -> list[list[Line]]:
        """The lines that may exchange stops."""
        pools = defaultdict(list)
        for line in (self.best.scenario.lines[key] for key in self._ids(self.best)):
            ways = tuple(way for way, _ in line.routes())
            if workplace := sole_workplace(self.best, line, ways):
                pools[timing_of(line), ways, workplace].append(line)
        return list(pools.values())

    def _regrouped(self, pool: list[Line], budget: Budget) -> Project:
        before, progress = self.best.scenario.lines, self._clock.progress
        project = reassigned(self.best, pool, self._objective, budget.share(1 - 2 * REORDERING_SHARE), progress)
        changed = [key for key, line in project.scenario.lines.items() if line != before.get(key)]
        return resequenced(project, changed, self._objective, budget.share(REORDERING_SHARE), progress)

    def _try(self, activity: str, propose: Callable[[], Project]) -> None:
        if self._clock.progress.cancelled:
            return
        self._clock.progress.report(activity)
        with suppress(InfeasibleError, CancelledError):
            draft, proposed = Draft(self.best), propose().scenario
            draft.stops, draft.lines, draft.vouchers = (
                dict(proposed.stops),
                dict(proposed.lines),
                dict(proposed.vouchers),
            )
            keep_to_districts(draft, self._clock.progress)
            project = draft.finished()
            if _pinned(project) == _pinned(self.best) and (merit := self._merit_of(project)) < self._merit:
                self.best, self._merit = project, merit
            self._show()

    def _merit_of(self, project: Project) -> tuple[int, int, float]:
        """Less is better: first seat everyone, then break no rule, then cost least."""
        broken = sum(finding.broken for finding in findings_of(project))
        return -len(project.scenario.seats), broken, round(self._objective.cost(project), 6)

    def _show(self) -> None:
        if self._watch:
            whole = standing_part(self.best, ())
            cost = whole.cost if self._objective is Objective.KM else self._objective.cost(self.best)
            self._watch(whole._replace(seconds=self._clock.elapsed, cost=cost))

    def _show_later(self, delay_s: float, improvement: Improvement) -> None:
        if self._watch:
            self._watch(improvement._replace(seconds=delay_s + improvement.seconds))


def _pinned(project: Project) -> dict[tuple[str, Direction], str]:
    """The line of each pinned trip."""
    routes = ((line.id, *pair) for line in project.scenario.lines.values() for pair in line.routes())
    return {(rider, way): line for line, way, route in routes for call in route.calls for rider in call.pinned}


def _with_pins(project: Project, is_pinned: Callable[[str, Direction], bool]) -> Project:
    draft = Draft(project)

    def repinned(direction: Direction, call: Call) -> Call:
        riders = () if draft.stops[call.stop].workplace else call.riders
        pinned = tuple(rider for rider in riders if is_pinned(rider, direction))
        return call if set(pinned) == set(call.pinned) else replace(call, pinned=pinned)

    for line in project.scenario.lines.values():
        for direction, _ in line.routes():
            draft.change_calls(line.id, direction, partial(repinned, direction))
    return draft.finished()
