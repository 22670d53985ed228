"""Runs the search over all shifts of a request, within one budget."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.frozen import require_unpublished
from gisroute.model.project import Project
from gisroute.optim.cmtpp.problem import LinePlan
from gisroute.optim.cmtpp.search import Solver
from gisroute.optim.control import Budget, Clock
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.lines.decoding import write_tours
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.lines.reasons import reasons_of
from gisroute.planning.optimise.one_route.one_pass import keep_to_districts
from gisroute.planning.optimise.progress import Watch, improvement, standing_part
from gisroute.planning.optimise.tasks import Freedom, Task, tasks_of
from gisroute.planning.seating import unseat

LOOK_S = 0.25


def replan(
    project: Project,
    line_ids: Collection[str],
    newcomers: Collection[str],
    freedom: Freedom,
    budget: Budget,
    progress: Progress | None,
    watch: Watch | None,
) -> Draft:
    """Search some lines, and seat the newcomers on them or on new ones."""
    require_unpublished(project.scenario)
    progress, draft = progress or Progress(), Draft(project)
    tasks = tasks_of(project, set(line_ids), newcomers, freedom)
    if tasks and not project.fleet:
        raise InputError(tr("The fleet is empty. Add a vehicle type first."))
    shifts = []
    for at, task in enumerate(tasks):
        progress.check()
        progress.report(tr("Finding the stops within each walk"), at / len(tasks))
        shift_problem = ShiftProblem(project, task) if task.riders else None
        if shift_problem and shift_problem.problem:
            shifts.append((shift_problem, Solver(shift_problem.problem, budget.seed, progress)))
        else:
            _empty(draft, task)
            draft.reasons |= shift_problem.offers.reasons if shift_problem else {}
    _ShiftSearches(project, shifts, Clock(budget, progress), watch).run()
    for at, (shift_problem, solver) in enumerate(shifts):
        progress.report(tr("Drawing the routes"), at / len(shifts))
        write_tours(draft, shift_problem, solver.best.tours)
        draft.reasons |= reasons_of(shift_problem, solver.best.tours)
    keep_to_districts(draft, progress)
    return draft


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

    def run(self) -> None:
        self._clock.progress.report(tr("Making a first plan"))
        for shift_problem, solver in self._shifts:
            solver.begin(shift_problem.start)
        self._show()
        # The search runs beside this thread, so that the caller is told of it on its own.
        with ThreadPoolExecutor(1, thread_name_prefix="gisroute-plan") as pool:
            job = pool.submit(self._improve)
            try:
                while not wait([job], LOOK_S).done:
                    self._show()
            except BaseException:
                self._clock.progress.cancel()
                raise
            job.result()
        self._show()

    def _improve(self) -> None:
        """Search the smallest shift first, so that the time which it does not need goes to the others."""
        budget, waiting = self._clock.budget, sum(self._shares)
        for share, (_, solver) in sorted(zip(self._shares, self._shifts, strict=True), key=lambda pair: pair[0]):
            if not share:
                continue
            seconds = max(0.0, budget.seconds - self._clock.elapsed) * share / waiting
            solver.improve(replace(budget.share(share / sum(self._shares)), seconds=seconds))
            waiting -= share

    def _show(self) -> None:
        done = sum(share * solver.done for share, (_, solver) in zip(self._shares, self._shifts, strict=True))
        self._clock.progress.report(tr("Searching for shorter lines"), done / max(1, sum(self._shares)))
        tours = [solver.best.tours for _, solver in self._shifts]
        if self._watch and self._standing and tours != self._shown:
            self._shown = tours
            found = zip((shift_problem for shift_problem, _ in self._shifts), tours, strict=True)
            self._watch(improvement(self._standing, self._clock.elapsed, found))
