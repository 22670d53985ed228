"""Anneals on all cores: a large problem in parts of neighbouring lines, a small one in several copies."""

from collections.abc import Callable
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
                part.run(batch, self._temperature(cooled, 2.0**fruitless))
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
        best, iterations, visits = problem.solution(tours), 0, np.zeros(problem.rider_count)
        random = np.random.default_rng([budget.seed % 2**64, 1])
        while (cooled := self.clock.spent(iterations)) < 1:
            self.tell(cooled)
            tours = best.tours if cooled > FROM_BEST else tours
            groups, rest = next_groups(problem, tours, visits, budget.workers, random)
            batches = range(iterations, iterations + self._visit_length(iterations, len(tours)), BATCH)
            parts = in_parallel(partial(self._visit, batches), [(group, next(streams)) for group in groups])
            iterations += BATCH * len(batches)
            if (found := problem.solution(rest + [tour for part in parts for tour in part.best()])).cost < best.cost:
                best = found
                self.offer(best.tours, 0)
            tours = rest + [tour for part in parts for tour in part.current()]
        return best

    def _visit(self, batches: range, job: tuple[Group, int]) -> Part:
        part = self._part(*job)
        for iterations in batches:
            if (cooled := self.clock.spent(iterations)) >= 1:
                break
            part.run(BATCH, self._temperature(cooled))
        return part
