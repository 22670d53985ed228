"""Runs the purchaser's search on all cores: fresh starts first, then reheats of the best of them."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.errors import InfeasibleError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget, Clock, in_parallel
from gisroute.optim.randomness import random_state
from gisroute.optim.record import BestRecord
from gisroute.optim.tpp.annealing import Kept, anneal
from gisroute.optim.tpp.basket import empty_basket
from gisroute.optim.tpp.markets import Model, WorkingTour
from gisroute.optim.tpp.preparation import prepare
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.tpp.tour import empty_tour

FRESH_SHARE = 0.5  # of the budget
FIRST_RUN = 500  # iterations
RUN_GROWTH = 1.3
HOT, COLD = 1.0, 0.04  # temperatures, in mean legs
BATCH_WORK = 4_000_000  # in offers and nodes read: a few hundredths of a second between looks at the clock


class TppSolution(NamedTuple):
    """Holds a route, and the cost of its travel and purchases."""

    route: list[int]  # without node 0
    cost: float


def solve(
    problem: TppProblem,
    budget: Budget,
    progress: Progress | None = None,
    *,
    start: Sequence[int] = (),
    improved: Callable[[TppSolution], object] | None = None,
) -> TppSolution:
    """Give the best route found, no dearer than `start`, which may be partial. A cancel gives the best so far.

    `improved` is called on the search's threads, one call at a time.
    """
    clock = Clock(budget, progress)
    problem.require_markets(start)
    model = prepare(problem)

    def announce(route: list[int]) -> None:
        if improved and math.isfinite(cost := problem.cost(route)):
            improved(TppSolution(route, cost))

    record = BestRecord(announce)
    workers = [_TppWorker(problem, model, clock, record, stream) for stream in range(budget.workers)]
    first = _in_order(start, problem.order)
    in_parallel(lambda worker: worker.search(first, (), FRESH_SHARE), workers)
    leader = min(workers, key=lambda worker: worker.cost).route
    if clock.spent(workers[0].iterations) < 1:
        in_parallel(lambda worker: worker.search(leader, leader, 1.0), workers)
    route = min(workers, key=lambda worker: worker.cost).route
    trip = TppSolution(route, problem.cost(route))
    if math.isinf(trip.cost):
        raise InfeasibleError(tr("No route was found: some of the places to visit cannot be reached from the others."))
    return trip


def _in_order(start: Sequence[int], order: Sequence[int]) -> list[int]:
    """The start, with its ordered markets put right among themselves."""
    present, ranked = set(start), set(order)
    in_turn = (market for market in order if market in present)
    return [next(in_turn) if market in ranked else market for market in start]


def _kept(route: Sequence[int], count: int) -> Kept:
    nodes = np.zeros(count + 1, np.int64)
    nodes[1 : len(route) + 1] = route
    return Kept(nodes, np.full(1, np.inf))


def _route(kept: Kept) -> list[int]:
    return kept.nodes[1 : 1 + kept.nodes[1:].argmin()].tolist()


class _TppWorker:
    def __init__(
        self, problem: TppProblem, model: Model, clock: Clock, record: BestRecord[list[int]], stream: int
    ) -> None:
        self._problem, self._model, self._clock, self._record = problem, model, clock, record
        self._count = count = len(problem.travel)
        self._working = WorkingTour(
            empty_tour(count),
            empty_basket(model.offers),
            held=np.zeros(count, np.bool_),
            detours=np.zeros(count),
            scratch=np.zeros(max(count, len(model.offers.demand)), np.int64),
            random=random_state(clock.budget.seed, stream),
        )
        self._best = _kept((), count)
        self._batch = min(100, 1 + BATCH_WORK // (len(model.offers.price) + 20 * count))
        self._run_length = float(FIRST_RUN)
        self.iterations = 0
        self.route: list[int] = []
        self.cost = math.inf

    def search(self, first: Sequence[int], later: Sequence[int], until: float) -> None:
        """Anneal from `first`, then again and again from `later`, until that share of the budget is spent."""
        self._run(first, until)
        while self._clock.spent(self.iterations) < until:
            self._run_length *= RUN_GROWTH
            self._run(later, until)

    def _run(self, start: Sequence[int], until: float) -> None:
        """One cooling, hurried if the budget would end first."""
        current = _kept(start, self._count)
        self._step(current, 0.0, 1)
        legs = self._problem.leg_costs(_route(current))
        mean_leg = float(legs[np.isfinite(legs)].sum()) / max(1, len(legs))
        first_iteration, spent_before = self.iterations, self._clock.spent(self.iterations)
        while (spent := self._clock.spent(self.iterations)) < until:
            done = (self.iterations - first_iteration) / self._run_length
            cooled = max(done, (spent - spent_before) / (until - spent_before))
            if cooled >= 1:
                break
            self._clock.progress.report(tr("Searching for the best route"), spent)
            self._step(current, mean_leg * HOT * (COLD / HOT) ** cooled, self._batch)

    def _step(self, current: Kept, temperature: float, iterations: int) -> None:
        anneal(self._model, self._working, current, self._best, temperature, iterations)
        self.iterations += iterations
        if self._best.cost[0] < self.cost:
            self.route, self.cost = _route(self._best), float(self._best.cost[0])
            self._record.offer(self.route, self.cost)
