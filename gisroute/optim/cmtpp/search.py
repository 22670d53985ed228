"""The search's entry: a first plan, then annealing; for two trips, first of one trip alone."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.cooling import Cooling
from gisroute.optim.cmtpp.first_plan import first_plan
from gisroute.optim.cmtpp.mirror import first_trip_only, mirrored
from gisroute.optim.cmtpp.problem import Duty, Problem, Solution, Tour
from gisroute.optim.control import Budget, Clock

Listener = Callable[[Solution], None]
FEWEST_RIDERS_TO_MIRROR = 50
ONE_TRIP_SHARE = 0.45  # of the budget
ONE_TRIP_HEAT, MIRRORED_HEAT = (0.06, 0.004), (0.025, 0.001)
PREVIEW_PATIENCE = 12  # times as long as mirroring takes: how long the one-trip search goes unmirrored


def solve(
    problem: Problem,
    budget: Budget,
    start: Sequence[Tour] = (),
    progress: Progress | None = None,
    improved: Listener | None = None,
) -> Solution:
    """The best plan found, which is no worse than the start. `improved` hears of each better one, on any thread."""
    clock, solver = Clock(budget), Solver(problem, budget.seed, progress, improved)
    solver.begin(start)
    solver.improve(replace(budget, seconds=max(0.0, budget.seconds - clock.elapsed)))
    return solver.best


class Solver:
    """`best` and `done` may be read from any thread."""

    def __init__(
        self, problem: Problem, seed: int, progress: Progress | None = None, improved: Listener | None = None
    ) -> None:
        self.best = Solution([], np.inf)
        self.done, self.movable = 0.0, problem.movable
        self._problem, self._seed, self._progress, self._improved = problem, seed, progress or Progress(), improved
        self._best_worker, self._lock = 0, threading.Lock()
        self._mirrors, self._preview_s, self._previewed_s = False, 0.0, 0.0

    def begin(self, start: Sequence[Tour] = ()) -> None:
        """Price the start, and seat those whom it leaves out. Raises CancelledError on a cancel."""
        problem, clock = self._problem, Clock(Budget())
        self._offer(first_plan(problem, list(start), self._seed, self._progress))
        self._preview_s = clock.elapsed
        unbound = all(tour.duty[1:] == Duty()[1:] and not any(map(np.any, tour.holds)) for tour in start)
        afresh = unbound and not problem.past and 2 * len(problem.left_out(list(start))) > problem.rider_count
        self._mirrors = afresh and len(problem.homeward) == 2 and problem.movable >= FEWEST_RIDERS_TO_MIRROR

    def improve(self, budget: Budget) -> None:
        """`budget.iterations` are those of each worker."""
        clock, problem, tours, share = Clock(budget, self._progress), self._problem, self.best.tours, 0.0
        if self._mirrors and clock.spent(0) < 1:
            with suppress(CancelledError):
                tours, share = self._by_one_trip(clock), ONE_TRIP_SHARE
        rest = replace(budget.share(1 - share), seconds=max(0.0, budget.seconds - clock.elapsed))
        heat = MIRRORED_HEAT if share else problem.heat
        Cooling(problem, Clock(rest, self._progress), heat, self._offer, partial(self._tell, share, 1)).run(tours)
        self.done = 1.0

    def _by_one_trip(self, clock: Clock) -> list[Tour]:
        problem, own_clock = first_trip_only(self._problem), Clock(clock.budget.share(ONE_TRIP_SHARE), self._progress)
        one_trip = Solver(problem, self._seed, self._progress, partial(self._preview, clock))
        one_trip.begin()
        cooling = Cooling(problem, own_clock, ONE_TRIP_HEAT, one_trip._offer, partial(self._tell, 0, ONE_TRIP_SHARE))
        cooling.run(one_trip.best.tours)
        return self._mirror(one_trip.best)

    def _mirror(self, one_trip: Solution) -> list[Tour]:
        start = [mirrored(self._problem, tour) for tour in one_trip.tours]
        tours = first_plan(self._problem, start, self._seed, self._progress)
        self._offer(tours)
        return tours

    def _preview(self, clock: Clock, one_trip: Solution) -> None:
        """Keep `best` fresh, for those who watch or cancel. That depends on the clock, so not with iterations."""
        begun_s = clock.elapsed
        if clock.budget.iterations is None and begun_s - self._previewed_s > PREVIEW_PATIENCE * self._preview_s:
            self._mirror(one_trip)
            self._preview_s, self._previewed_s = clock.elapsed - begun_s, clock.elapsed

    def _tell(self, start: float, end: float, done: float) -> None:
        self.done = start + done * (end - start)

    def _offer(self, tours: list[Tour], worker: int = 0) -> None:
        solution = self._problem.solution(tours)
        with self._lock:
            # Of equals the lowest worker's stays, whichever thread came first, so that a seed repeats its result.
            if (solution.cost, worker) < (self.best.cost, self._best_worker):
                self.best, self._best_worker = solution, worker
                if self._improved:
                    self._improved(solution)
