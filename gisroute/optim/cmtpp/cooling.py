"""Anneals on all cores: a large problem in parts of neighbouring lines, a small one in several copies."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count

import numpy as np

from gisroute.optim.cmtpp.groups import FEWEST_PART_LINES, Group, next_groups, spare_vehicles
from gisroute.optim.cmtpp.parts import Part
from gisroute.optim.cmtpp.problem import CmtppProblem, CmtppSolution, LinePlan
from gisroute.optim.control import Clock, in_parallel
from gisroute.optim.randomness import random_state

Offer = Callable[[list[LinePlan], int], None]  # hears of a worker's better plans
BATCH = 100  # iterations between two looks at the clock; fewer where riders are very many
SHORTEST_VISIT, LONGEST_VISIT = 1000, 4000  # iterations of a part, before lines are grouped and stops drawn anew
FROM_BEST = 0.9  # of a cooling; after it the search only descends from its best
PATH_PART_LINES = 16
WINDOWS_A_LINE = 1.3  # in a visit to a part's paths
PATHS_END = 0.95  # of the last cooling; after it the moves on calls break the ties that paths do not see
PLAIN_CALL_SHARE, CALL_SHARE = 0.03, 0.5  # of the iterations, where paths can make all changes that matter, or not
SHORTEST_CYCLE = 1500
CYCLE_FACTOR = 15  # times the square of the riders: the iterations of a small problem's first cooling
FRUITLESS_CYCLES = 4
STREAMS = 2**32  # of random numbers, for each worker


@dataclass(frozen=True)
class Cooling:
    """Anneals a problem once, from the first temperature of `heat` to the second, within a clock's budget."""

    problem: CmtppProblem
    clock: Clock
    heat: tuple[float, float]
    offer: Offer = lambda tours, worker: None
    tell: Callable[[float], None] = lambda done: None
    last: bool = False  # its result is the search's

    def run(self, tours: list[LinePlan]) -> CmtppSolution:
        """Give the best plan found, starting from tours that the search has priced."""
        if self.problem.terms.exclusive or len(tours) < 2 * FEWEST_PART_LINES:
            found = in_parallel(partial(self._search_whole, tours), range(self.clock.budget.workers))
            return min(map(self.problem.solution, found), key=lambda solution: solution.cost)
        return self._search_in_parts(tours)

    def _temperature(self, cooled: float, reheat: float = 1.0) -> float:
        hottest, coldest = self.heat
        return float(self.problem.scale * (reheat * hottest) ** (1 - cooled) * coldest**cooled)

    def _part(self, group: Group, stream: int) -> Part:
        return Part(self.problem, *group, random_state(self.clock.budget.seed, stream))

    def _visit_length(self, iterations: int, lines: int) -> int:
        """Give the iterations for one part: few enough that each line is visited many times, also on a small budget."""
        spent = self.clock.spent(iterations)
        expected = self.clock.budget.iterations or (iterations / spent if spent else 0)
        return int(np.clip(expected / (4 * max(1, lines)), SHORTEST_VISIT, LONGEST_VISIT))

    def _search_whole(self, tours: list[LinePlan], worker: int) -> list[LinePlan]:
        """Cool again and again until that stops paying: each time twice as slowly, and hotter after a failure."""
        problem, spent, streams = self.problem, self.clock.spent, count(STREAMS * (1 + worker))
        part, best, least = None, tours, np.inf
        length, iterations, drawn, fruitless = max(SHORTEST_CYCLE, CYCLE_FACTOR * problem.movable**2), 0, 0, 0
        batch = int(np.clip(BATCH * 200 // problem.rider_count, 1, BATCH))
        while (begun := spent(iterations)) < 1 and fruitless < FRUITLESS_CYCLES:
            first, before = iterations, least
            while (cooled := max((iterations - first) / length, (spent(iterations) - begun) / (1 - begun))) < 1:
                visit_length = min(length // 4, self._visit_length(iterations, 4))
                if part is None or (part.sampled and iterations - drawn >= visit_length):
                    tours = best if part is None or cooled > FROM_BEST else part.current()
                    group = Group(tours, problem.left_out(tours), spare_vehicles(problem, tours))
                    part, drawn = self._part(group, next(streams)), iterations
                on_paths = self._on_paths(cooled) and iterations // batch % 2
                (part.run_paths if on_paths else part.run)(batch, self._temperature(cooled, 2.0**fruitless))
                iterations += batch
                self.tell(spent(iterations))
                if part.best_cost < least:
                    best, least = part.best(), part.best_cost
                    self.offer(best, worker)
            fruitless = fruitless + 1 if least > before - 1e-3 * problem.scale else 0
            length *= 2
        return best

    def _search_in_parts(self, tours: list[LinePlan]) -> CmtppSolution:
        problem, budget, streams = self.problem, self.clock.budget, count(STREAMS)
        best, visits = problem.solution(tours), np.zeros(problem.rider_count)
        random, iterations, on_calls = np.random.default_rng([budget.seed % 2**64, 1]), 0, 0
        while (cooled := self.clock.spent(iterations)) < 1:
            self.tell(cooled)
            tours = best.tours if cooled > FROM_BEST else tours
            on_paths = self._on_paths(cooled) and on_calls + SHORTEST_VISIT > _call_share(problem, tours) * iterations
            if on_paths:
                part_count = min(budget.workers, math.ceil(len(tours) / PATH_PART_LINES))
                groups, rest = next_groups(problem, tours, visits, part_count, random, PATH_PART_LINES)
                lines = sum(len(group.tours) for group in groups)
                at_once = max(1, min(budget.workers, lines // FEWEST_PART_LINES))
                length = BATCH * math.ceil(WINDOWS_A_LINE * lines / at_once)
            else:
                groups, rest = next_groups(problem, tours, visits, budget.workers, random)
                length = self._visit_length(iterations, len(tours))
                on_calls += length
            batches = range(iterations, iterations + max(length, BATCH), BATCH)
            threads = budget.workers // max(1, len(groups)) if on_paths else None
            turns = _turns(batches, len(groups), shared=budget.iterations is None)
            jobs = [(group, next(streams), own) for group, own in zip(groups, turns, strict=True)]
            parts = in_parallel(partial(self._visit, threads), jobs)
            iterations += BATCH * len(batches)
            if (found := problem.solution(rest + [tour for part in parts for tour in part.best()])).cost < best.cost:
                best = found
                self.offer(best.tours, 0)
            tours = rest + [tour for part in parts for tour in part.current()]
        return best

    def _on_paths(self, cooled: float) -> bool:
        return self.problem.lies_in_paths and (cooled < PATHS_END or not self.last)

    def _visit(self, threads: int | None, job: tuple[Group, int, Iterator[int]]) -> Part:
        """Anneal a part's paths on so many threads, or its calls if none are given."""
        group, stream, batches = job
        part = self._part(group, stream)
        for iterations in batches:
            if (cooled := self.clock.spent(iterations)) >= 1:
                break
            if threads:
                part.run_paths(BATCH, self._temperature(cooled), threads)
            else:
                part.run(BATCH, self._temperature(cooled))
        return part


def _turns(batches: range, parts: int, *, shared: bool) -> list[Iterator[int]]:
    """Give each part its batches. From a shared supply the quicker take more, so that no core waits for another."""
    if shared:
        return [iter([first for first in batches for _ in range(parts)])] * parts
    return [iter(batches) for _ in range(parts)]


def _call_share(problem: CmtppProblem, tours: list[LinePlan]) -> float:
    """Only the moves on calls start lines, change vehicles, seat those left out, and work around locks."""
    simple = np.count_nonzero(problem.fleet.available) == 1 and problem.terms.min_load <= 1 and problem.rides.all()
    everyone = problem.movable == problem.rider_count == sum(len(tour.riders) for tour in tours)
    return PLAIN_CALL_SHARE if simple and everyone and all(tour.unbound for tour in tours) else CALL_SHARE
