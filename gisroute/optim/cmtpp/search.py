"""Runs the search on all cores: a large problem in parts of neighbouring lines, a small one in several copies."""

import threading
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count

import numpy as np

from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.groups import Group, first_groups, next_groups, spare_vehicles
from gisroute.optim.cmtpp.parts import Part
from gisroute.optim.cmtpp.problem import Problem, Solution, Tour
from gisroute.optim.control import Budget, Clock, in_parallel
from gisroute.optim.randomness import random_state

Listener = Callable[[Solution], None]
BATCH = 100  # iterations between two looks at the clock
SHORTEST_VISIT, LONGEST_VISIT = 1000, 4000  # iterations of a part, before lines are grouped and stops drawn anew
FEWEST_LINES_FOR_PARTS = 12
FROM_BEST = 0.9  # of a cooling; after it the search only descends from its best
SHORTEST_CYCLE = 1500
CYCLE_FACTOR = 15  # times the square of the riders: the iterations of a small problem's first cooling
FRUITLESS_CYCLES = 4
WHOLE_STREAMS = 2**40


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
    solver.improve(Budget(max(0.0, budget.seconds - clock.elapsed), budget.iterations, budget.seed))
    return solver.best


class Solver:
    """`best` and `done` may be read from any thread."""

    def __init__(
        self, problem: Problem, seed: int, progress: Progress | None = None, improved: Listener | None = None
    ) -> None:
        self.best = Solution([], np.inf)
        self.done = 0.0
        self.movable = problem.rider_count - (0 if problem.fixed is None else int(problem.fixed.sum()))
        self._problem, self._seed, self._progress, self._improved = problem, seed, progress or Progress(), improved
        self._best_worker = 0
        self._lock = threading.Lock()
        self._random = np.random.default_rng(seed % 2**64)
        self._streams = count()

    def begin(self, start: Sequence[Tour] = ()) -> None:
        """Price the start, and seat those whom it leaves out. Raises CancelledError on a cancel."""
        unpriced, tours = list(start), list[Tour]()
        for some, waiting in first_groups(self._problem, unpriced, self._random):
            self._progress.check()
            spare = spare_vehicles(self._problem, tours + unpriced)
            tours += self._part(Group(some, waiting, spare), next(self._streams)).current()
            unpriced = [tour for tour in unpriced if tour not in some]
        self._offer(tours)

    def improve(self, budget: Budget) -> None:
        """`budget.iterations` are those of each worker."""
        clock = Clock(budget, self._progress)
        if self._problem.terms.exclusive or len(self.best.tours) < FEWEST_LINES_FOR_PARTS:
            in_parallel(partial(self._search_whole, clock, self.best.tours), range(budget.workers))
        else:
            self._search_in_parts(clock)
        self.done = 1.0

    def _offer(self, tours: list[Tour], worker: int = 0) -> None:
        solution = self._problem.solution(tours)
        with self._lock:
            # Of equals the lowest worker's stays, whichever thread came first, so that a seed repeats its result.
            if (solution.cost, worker) < (self.best.cost, self._best_worker):
                self.best, self._best_worker = solution, worker
                if self._improved:
                    self._improved(solution)

    def _temperature(self, cooled: float, reheat: float = 1.0) -> float:
        hottest, coldest = self._problem.heat
        return float(self._problem.scale * (reheat * hottest) ** (1 - cooled) * coldest**cooled)

    def _part(self, group: Group, stream: int) -> Part:
        return Part(self._problem, *group, random_state(self._seed, stream))

    def _search_whole(self, clock: Clock, tours: list[Tour], worker: int) -> None:
        """Cool again and again until that stops paying: each time twice as slowly, and hotter after a failure."""
        problem, streams = self._problem, count(WHOLE_STREAMS * (1 + worker))
        part, best, least = None, tours, np.inf
        length, iterations, drawn, fruitless = max(SHORTEST_CYCLE, CYCLE_FACTOR * self.movable**2), 0, 0, 0
        while (begun := clock.spent(iterations)) < 1 and fruitless < FRUITLESS_CYCLES:
            first, before = iterations, least
            while (cooled := max((iterations - first) / length, (clock.spent(iterations) - begun) / (1 - begun))) < 1:
                visit = min(length // 4, _visit_length(clock, iterations, 4))
                if part is None or (part.sampled and iterations - drawn >= visit):
                    tours = best if part is None or cooled > FROM_BEST else part.current()
                    group = Group(tours, problem.left_out(tours), spare_vehicles(problem, tours))
                    part, drawn = self._part(group, next(streams)), iterations
                part.run(BATCH, self._temperature(cooled, 2.0**fruitless))
                iterations += BATCH
                self.done = clock.spent(iterations)
                if part.best_cost < least:
                    best, least = part.best(), part.best_cost
                    self._offer(best, worker)
            fruitless = fruitless + 1 if least > before - 1e-3 * problem.scale else 0
            length *= 2

    def _search_in_parts(self, clock: Clock) -> None:
        tours, iterations, visits = self.best.tours, 0, np.zeros(self._problem.rider_count)
        while (cooled := clock.spent(iterations)) < 1:
            self.done, tours = cooled, self.best.tours if cooled > FROM_BEST else tours
            groups, rest = next_groups(self._problem, tours, visits, clock.budget.workers, self._random)
            length = _visit_length(clock, iterations, len(tours))
            jobs = [(group, next(self._streams)) for group in groups]
            parts = in_parallel(partial(self._visit, clock, range(iterations, iterations + length, BATCH)), jobs)
            iterations += length
            self._offer(rest + [tour for part in parts for tour in part.best()])
            tours = rest + [tour for part in parts for tour in part.current()]

    def _visit(self, clock: Clock, batches: range, job: tuple[Group, int]) -> Part:
        part = self._part(*job)
        for iterations in batches:
            if (cooled := clock.spent(iterations)) >= 1:
                break
            part.run(BATCH, self._temperature(cooled))
        return part


def _visit_length(clock: Clock, iterations: int, lines: int) -> int:
    """Short enough that each line is visited many times, also on a small budget."""
    spent = clock.spent(iterations)
    expected = clock.budget.iterations or (iterations / spent if spent else 0)
    return int(np.clip(expected / (4 * max(1, lines)), SHORTEST_VISIT, LONGEST_VISIT))
