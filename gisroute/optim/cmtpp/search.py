"""Runs the search. A plan from nothing is made in stages: the vehicle types, one trip, then both."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.candidates import choose_offers
from gisroute.optim.cmtpp.cooling import Cooling, Offer
from gisroute.optim.cmtpp.first_plan import first_plan
from gisroute.optim.cmtpp.mirror import mirrored, one_trip_for_both
from gisroute.optim.cmtpp.problem import CmtppProblem, CmtppSolution, LinePlan
from gisroute.optim.cmtpp.trials import best_trial, single_types
from gisroute.optim.control import Budget, Clock

__all__ = ["Solver", "choose_offers", "solve"]


class Schedule(NamedTuple):
    """Holds the first and last temperature of each stage, as shares of the problem's scale."""

    one_trip: tuple[float, float]
    mirrored: tuple[float, float]
    afresh: tuple[float, float] | None  # of a plan from nothing that has one trip; None: the problem's own
    again: tuple[float, float] | None  # of a plan that was searched before
    one_trip_share: float  # of the budget that the trials leave


Listener = Callable[[CmtppSolution], None]
FEWEST_RIDERS_FOR_STAGES = 50
TRIALS_END = 0.15  # of the budget
ON_CALLS = Schedule((0.06, 0.004), (0.025, 0.001), None, None, 0.5)
ON_PATHS = Schedule((0.22, 0.05), (0.13, 0.009), (0.2, 0.008), (0.1, 0.008), 0.3)  # they mend faster, so bear more heat
PREVIEW_PATIENCE = 6  # times as long as mirroring takes: how long the one-trip search goes unmirrored


def solve(
    problem: CmtppProblem,
    budget: Budget,
    start: Sequence[LinePlan] = (),
    progress: Progress | None = None,
    improved: Listener | None = None,
) -> CmtppSolution:
    """Give the best plan found, no worse than the start. `improved` hears of each better one, on any thread."""
    clock, solver = Clock(budget), Solver(problem, budget.seed, progress, improved)
    solver.begin(start)
    solver.improve(replace(budget, seconds=max(0.0, budget.seconds - clock.elapsed)))
    return solver.best


class Solver:
    """Searches one problem in two steps. Any thread may read its `best` plan and the share that is `done`."""

    def __init__(
        self, problem: CmtppProblem, seed: int, progress: Progress | None = None, improved: Listener | None = None
    ) -> None:
        self.best = CmtppSolution([], np.inf)
        self.done, self.movable = 0.0, problem.movable
        self._problem, self._seed, self._progress, self._improved = problem, seed, progress or Progress(), improved
        self._best_worker, self._lock = 0, threading.Lock()
        self._afresh, self._preview_s, self._previewed_s = False, 0.0, 0.0

    def begin(self, start: Sequence[LinePlan] = ()) -> None:
        """Price the start, and seat those whom it leaves out. Raises CancelledError on a cancel."""
        problem, clock = self._problem, Clock(Budget())
        self._offer(first_plan(problem, list(start), self._seed, self._progress))
        self._preview_s = clock.elapsed
        unbound = all(tour.unbound for tour in start) and problem.movable == problem.rider_count and not problem.past
        self._afresh = unbound and 2 * len(problem.left_out(list(start))) > problem.rider_count

    def improve(self, budget: Budget) -> None:
        """Search from the best plan so far until the budget is spent. Its iterations are those of each worker."""
        clock, problem, tours = Clock(budget, self._progress), self._problem, self.best.tours
        self.done = 0.0
        staged = self._afresh and problem.movable >= FEWEST_RIDERS_FOR_STAGES and clock.spent(0) < 1
        mirrors = staged and len(problem.homeward) == 2
        simpler = one_trip_for_both(problem) if mirrors else problem
        schedule = ON_PATHS if problem.lies_in_paths else ON_CALLS
        with suppress(CancelledError):
            if staged and any(single_types(problem)):
                tours = best_trial(simpler, self._stage(clock, TRIALS_END), self._progress)
                self.done = TRIALS_END
            elif mirrors:
                tours = first_plan(simpler, [], self._seed, self._progress)
            if mirrors:
                end = self.done + schedule.one_trip_share * (1 - self.done)
                one_trip = self._cool(simpler, tours, clock, end, schedule.one_trip, partial(self._preview, clock))
                tours = self._mirror(one_trip.tours)
            self._offer(tours)
            heat = schedule.mirrored if mirrors else schedule.afresh if self._afresh else schedule.again
            self._cool(problem, tours, clock, 1.0, heat or problem.heat, self._offer)
        self.done, self._afresh = 1.0, False

    def _stage(self, clock: Clock, end: float) -> Budget:
        """Give the budget that lies between what is done and a share of the whole."""
        seconds = max(0.0, end * clock.budget.seconds - clock.elapsed)
        return replace(clock.budget.share(end - self.done), seconds=seconds)

    def _cool(
        self,
        problem: CmtppProblem,
        tours: list[LinePlan],
        clock: Clock,
        end: float,
        heat: tuple[float, float],
        offer: Offer,
    ) -> CmtppSolution:
        own_clock = Clock(self._stage(clock, end), self._progress)
        found = Cooling(problem, own_clock, heat, offer, partial(self._tell, self.done, end), end == 1).run(tours)
        self.done = end
        return found

    def _mirror(self, one_trip: list[LinePlan]) -> list[LinePlan]:
        start = [mirrored(self._problem, tour) for tour in one_trip]
        return first_plan(self._problem, start, self._seed, self._progress)

    def _preview(self, clock: Clock, one_trip: list[LinePlan], worker: int) -> None:
        """Keep `best` fresh, for those who watch or cancel. That depends on the clock, so not with iterations."""
        begun_s = clock.elapsed
        overdue = begun_s - self._previewed_s > PREVIEW_PATIENCE * self._preview_s
        if overdue and worker == 0 and clock.budget.iterations is None:
            self._offer(self._mirror(one_trip))
            self._preview_s, self._previewed_s = clock.elapsed - begun_s, clock.elapsed

    def _tell(self, start: float, end: float, done: float) -> None:
        self.done = start + done * (end - start)

    def _offer(self, tours: list[LinePlan], worker: int = 0) -> None:
        solution = self._problem.solution(tours)
        with self._lock:
            # Of equals the lowest worker's stays, whichever thread came first, so that a seed repeats its result.
            if (solution.cost, worker) < (self.best.cost, self._best_worker):
                self.best, self._best_worker = solution, worker
                if self._improved:
                    self._improved(solution)
