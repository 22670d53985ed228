"""Runs the search over all shifts of a request, within one budget."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from contextvars import copy_context
from dataclasses import replace

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.frozen import require_unpublished
from gisroute.model.project import Project
from gisroute.model.scenario import Reason
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import LinePlan
from gisroute.optim.cmtpp.search import Solver
from gisroute.optim.control import Budget, Clock
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.lines.second_tries import write_result
from gisroute.planning.optimise.lines.settling import RecentGain, rounds
from gisroute.planning.optimise.lines.small_vehicles import (
    own_street_problems,
    small_vehicle_problem,
    types_with_own_streets,
)
from gisroute.planning.optimise.locks import at_anchor, is_pinned
from gisroute.planning.optimise.one_route.one_pass import keep_to_districts
from gisroute.planning.optimise.progress import Watch, improvement, standing_part
from gisroute.planning.optimise.tasks import Freedom, Rider, Task, tasks_of
from gisroute.planning.seating import unseat
from gisroute.planning.walkers import may_walk

LOOK_S = 0.25
OWN_STREETS_SHARE = 0.05  # of the budget, for the lines of smaller vehicles to use the streets that only they may


def replan(
    project: Project,
    line_ids: Collection[str],
    newcomers: Collection[str],
    freedom: Freedom,
    budget: Budget,
    progress: Progress | None,
    watch: Watch | None,
) -> Draft:
    """Search some lines, and seat the newcomers on them or on new ones.

    Those whom only a smaller vehicle can reach are planned first, so that others do not take all such vehicles.
    The rest are searched on the streets of the largest, and the lines that get a smaller one then briefly on its own.
    """
    require_unpublished(project.scenario)
    progress, draft, until_settled = progress or Progress(), Draft(project), budget.until_settled
    tasks = _tasks(project, line_ids, newcomers, freedom)
    if tasks and not project.fleet:
        raise InputError(tr("The fleet is empty. Add a vehicle type first."))
    posed, reasons = _posed(project, tasks, progress), {}
    if small := list(filter(None, map(small_vehicle_problem, posed))):
        share = _riders_in(small) / (_riders_in(small) + _riders_in(posed))
        reasons = _search_small(draft, small, budget.share(share), progress)
        apart = {line.id for one in small for line in one.task.lines}
        project, budget = draft.finished(), budget.share(1 - share)
        tasks = _tasks(project, set(line_ids) - apart, newcomers, freedom)
        posed = _posed(project, tasks, progress)
    searched = [one.task for one in posed if one.problem]
    for task in tasks:
        if not any(task is other for other in searched):
            _empty(draft, task)
    for shift_problem in posed:
        draft.reasons |= shift_problem.offers.reasons
    posed = [one for one in posed if one.problem]
    smaller = {kind.id: kind for one in posed for kind in types_with_own_streets(one) if freedom is Freedom.FULL}
    most = replace(budget.share(1 - OWN_STREETS_SHARE * bool(smaller)), until_settled=until_settled)
    keys = _search(draft, project, posed, Clock(most, progress), watch)
    with suppress(CancelledError):
        for kind in smaller.values():
            progress.check()
            project, share = draft.finished(), OWN_STREETS_SHARE / len(smaller)
            _search(
                draft, project, own_street_problems(project, keys, kind), Clock(budget.share(share), progress), None
            )
    draft.reasons |= reasons
    keep_to_districts(draft, progress)
    return draft


def _tasks(project: Project, line_ids: Collection[str], newcomers: Collection[str], freedom: Freedom) -> list[Task]:
    """Those who can walk to work lose their seat when their line is planned afresh, unless a lock holds them."""

    def needs_seat(rider: Rider) -> bool:
        return not may_walk(project, rider.employee) or any(
            is_pinned(project, rider, way) or at_anchor(project, rider, way) for way in rider.seats
        )

    tasks = tasks_of(project, set(line_ids), newcomers, freedom)
    if freedom is not Freedom.FULL:
        return tasks
    return [task._replace(riders=list(filter(needs_seat, task.riders))) for task in tasks]


def _posed(project: Project, tasks: list[Task], progress: Progress) -> list[ShiftProblem]:
    posed = []
    for at, task in enumerate(tasks):
        progress.check()
        progress.report(tr("Finding the stops within each walk"), at / len(tasks))
        if task.riders:
            posed.append(ShiftProblem(project, task))
    return posed


def _riders_in(posed: list[ShiftProblem]) -> int:
    return sum(len(shift_problem.riders) for shift_problem in posed)


def _search_small(draft: Draft, small: list[ShiftProblem], budget: Budget, progress: Progress) -> dict[str, Reason]:
    """Plan the lines of smaller vehicles, whose riders leave the larger ones. Returns why any are left out."""
    for shift_problem in small:
        for way in Direction:
            joining = [
                one.employee.id for one in shift_problem.riders if way in one.directions and way not in one.seats
            ]
            unseat(draft, joining, [way], keep_lines=True)
    _search(draft, draft.project, small, Clock(budget, progress), None)
    riders = {rider.employee.id for shift_problem in small for rider in shift_problem.riders}
    return {key: reason for key, reason in draft.reasons.items() if key in riders}


def _search(draft: Draft, project: Project, posed: list[ShiftProblem], clock: Clock, watch: Watch | None) -> list[str]:
    """Search the problems within one budget, write the results, and give the ids of their lines."""
    budget, progress, keys = clock.budget, clock.progress, []
    shifts = [(one, Solver(one.problem, budget.seed, progress)) for one in posed if one.problem]
    _ShiftSearches(project, shifts, clock, watch).run()
    for at, (shift_problem, solver) in enumerate(shifts):
        progress.report(tr("Drawing the routes"), at / len(shifts))
        keys += write_result(draft, shift_problem, solver.best.tours, budget.share(1 / len(shifts)), progress)
    return keys


def _empty(draft: Draft, task: Task) -> None:
    """Clear a task's lines, whose riders have all left or can no longer be served."""
    for line in task.lines:
        for direction, route in line.routes():
            unseat(draft, route.riders, [direction])


class _ShiftSearches:
    """Every shift gets a first plan before any is improved, so that a stop at any later moment leaves a whole plan."""

    def __init__(
        self, project: Project, shifts: list[tuple[ShiftProblem, Solver]], clock: Clock, watch: Watch | None
    ) -> None:
        self._shifts, self._clock, self._watch = shifts, clock, watch
        searched = {line.id for shift_problem, _ in shifts for line in shift_problem.task.lines}
        self._standing = standing_part(project, searched) if watch else None
        self._shares = [solver.movable for _, solver in shifts]
        self._shown: list[list[LinePlan]] = []
        self._gain = RecentGain()

    def run(self) -> None:
        self._clock.progress.report(tr("Making a first plan"))
        for shift_problem, solver in self._shifts:
            solver.begin(shift_problem.start)
        self._show()
        # The search runs beside this thread, so that the caller is told of it on its own.
        with ThreadPoolExecutor(1, thread_name_prefix="gisroute-plan") as pool:
            job = pool.submit(copy_context().run, self._improve)
            try:
                while not wait([job], LOOK_S).done:
                    self._show()
            except BaseException:
                self._clock.progress.cancel()
                raise
            job.result()
        self._show()

    def _improve(self) -> None:
        clock, solvers = self._clock, [solver for _, solver in self._shifts]
        for turn, budget in enumerate(rounds(clock.budget, lambda: sum(one.best.cost for one in solvers), self._cost)):
            for solver in solvers:
                solver.done = 0.0
            self._improve_each(Clock(budget, clock.progress) if turn else clock)
            if clock.progress.cancelled:
                return

    def _cost(self) -> float:
        """Give the cost of the best lines so far, without the price of those whom they leave out."""
        return sum(tour.cost for _, solver in self._shifts for tour in solver.best.tours)

    def _improve_each(self, clock: Clock) -> None:
        """Search the smallest shift first, so that the time which it does not need goes to the others."""
        budget, waiting = clock.budget, sum(self._shares)
        for share, (_, solver) in sorted(zip(self._shares, self._shifts, strict=True), key=lambda pair: pair[0]):
            if not share:
                continue
            seconds = max(0.0, budget.seconds - clock.elapsed) * share / waiting
            solver.improve(replace(budget.share(share / sum(self._shares)), seconds=seconds))
            waiting -= share

    def _show(self) -> None:
        done = sum(share * solver.done for share, (_, solver) in zip(self._shares, self._shifts, strict=True))
        self._clock.progress.report(self._activity(), done / max(1, sum(self._shares)))
        tours = [solver.best.tours for _, solver in self._shifts]
        if self._watch and self._standing and tours != self._shown:
            self._shown = tours
            found = zip((shift_problem for shift_problem, _ in self._shifts), tours, strict=True)
            self._watch(improvement(self._standing, self._clock.elapsed, found))

    def _activity(self) -> str:
        self._gain.note(self._clock.elapsed, self._cost())
        if (gain := self._gain.share()) is None:
            return tr("Searching for shorter lines")
        return tr("Searching for shorter lines. The last minute saved {percent}%.", percent=number(100 * gain, 2))
