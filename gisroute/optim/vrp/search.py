"""Runs the vehicle routing search: annealed ruin and recreate on every core, and set partitioning over its routes."""

import math
import threading
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from gisroute.base.errors import InfeasibleError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget, Clock, in_parallel
from gisroute.optim.randomness import random_state
from gisroute.optim.vrp.annealer import Annealer
from gisroute.optim.vrp.checks import require_solvable, require_valid, unreachable_stops
from gisroute.optim.vrp.packing import fleet_of, pack
from gisroute.optim.vrp.pooling import PricedRoutes, pooled_routes, recombine
from gisroute.optim.vrp.problem import VrpProblem, VrpRoute, VrpSolution
from gisroute.optim.vrp.scales import Heat, scales_of
from gisroute.optim.vrp.schedule import cheapest_times
from gisroute.optim.vrp.sectors import share_fleet, split_routes

__all__ = ["cheapest_times", "solve_vrp", "unreachable_stops"]

UNLIMITED = 10**9
LARGE = 250  # stops; from here on, one long cooling beats several short ones
ROUTES_A_SECTOR = 6
EPOCHS = 60
# Shares of the budget.
HALFWAY, POLISH_FROM, MOST_RECOMBINING = 0.45, 0.88, 0.16
PENALTY_DOUBLING = 0.03  # spent overloaded; the kernel's own drift is too slow for a short search
Listener = Callable[[VrpSolution], None]


def solve_vrp(
    problem: VrpProblem,
    budget: Budget,
    *,
    start: Sequence[VrpRoute] = (),
    progress: Progress | None = None,
    improved: Listener | None = None,
) -> VrpSolution:
    """Give the best solution found within the budget, or before a cancel. A small problem may end early.

    The `start` may leave stops out or break rules; if it is whole and feasible, the result is no dearer. `improved`
    gets each new best solution, on one of the search's threads.
    """
    clock = Clock(budget, progress)
    require_valid(problem, start)
    if len(problem.distances) == 1:
        return VrpSolution(0.0, ())
    require_solvable(problem)
    best = _Search(problem, [route for route in start if route.stops], clock, improved).run()
    if best is None:
        clock.progress.check()
        raise InfeasibleError(
            tr("No way was found to serve every stop with these vehicles. Add vehicles, or relax the time limits.")
        )
    return best


class _Search:
    def __init__(self, problem: VrpProblem, start: list[VrpRoute], clock: Clock, improved: Listener | None) -> None:
        self._best: VrpSolution | None = None
        self._clock, self._improved, self._lock = clock, improved, threading.Lock()
        self._instance, self._stops = pack(problem), len(problem.distances) - 1
        self._fleet = np.array([UNLIMITED if kind.count is None else kind.count for kind in fleet_of(problem)])
        seed, workers = clock.budget.seed, range(clock.budget.workers)
        self._annealers = [Annealer(self._instance, random_state(seed, worker)) for worker in workers]
        self._random = np.random.default_rng(random_state(seed, len(workers)))
        self._first = self._first_plan(start)
        self._scales = scales_of(self._instance, self._first)
        for annealer in self._annealers:
            annealer.adopt(self._scales)

    def run(self) -> VrpSolution | None:
        if self._stops < LARGE:
            self._cool_apart(self._scales.cooling, HALFWAY, recombining=False)
            self._cool_apart(self._scales.cooling, POLISH_FROM, recombining=True)
        elif self._sector_count(self._first.routes) > 1:
            self._cool_in_sectors()
        else:
            self._cool_apart(self._scales.cooling, POLISH_FROM, recombining=False)
        self._cool_apart(self._scales.polish, 1.0, recombining=True)
        return self._best

    def _first_plan(self, start: Sequence[VrpRoute]) -> VrpSolution:
        """The start without the loose stops of its faulty routes, and with every missing stop inserted."""
        annealer, anchored = self._annealers[0], self._instance.stops["anchored"]
        annealer.take_up(start, self._fleet)
        faulty = set(annealer.faulty)
        kept = [
            route._replace(stops=tuple(stop for stop in route.stops if anchored[stop])) if route in faulty else route
            for route in annealer.current.routes
        ]
        missing = set(range(1, self._stops + 1)).difference(*(route.stops for route in kept))
        annealer.take_up([route for route in kept if route.stops], self._fleet, sorted(missing))
        self._offer(annealer.best)
        return annealer.current

    def _cool_apart(self, heat: Heat, until: float, *, recombining: bool) -> None:
        """Each thread cools the best plan again and again; the first may recombine the pooled routes beforehand."""
        if self._spent(self._annealers[0]) >= until:
            return
        origin = (self._best or self._first).routes
        pooled = pooled_routes([one.pool for one in self._annealers]) if recombining and self._best else None
        iterations = self._stops * max(200, 10 * self._stops)

        def work(annealer: Annealer) -> None:
            routes = origin
            if pooled and annealer is self._annealers[0]:
                routes = self._recombined(annealer, origin, pooled, until)
            for _ in range(self._stops):
                if self._spent(annealer) >= until:
                    return
                annealer.take_up(routes, self._fleet)
                self._offer(annealer.best)  # taking up a plan also gives its routes their best vehicles
                self._cool(annealer, heat, until, iterations, whole=True)

        in_parallel(work, self._annealers)

    def _recombined(
        self, annealer: Annealer, routes: tuple[VrpRoute, ...], pooled: PricedRoutes, until: float
    ) -> tuple[VrpRoute, ...]:
        budget = self._clock.budget
        seconds = budget.seconds * min(0.8 * (until - self._spent(annealer)), MOST_RECOMBINING)
        annealer.take_up(routes, self._fleet)
        known = PricedRoutes(list(annealer.current.routes), annealer.route_costs)
        better = recombine(known, pooled, self._fleet, None if budget.iterations else seconds, self._clock.progress)
        if better:
            annealer.take_up(better, self._fleet)
            self._offer(annealer.best)
        return annealer.current.routes

    def _sector_count(self, routes: Sequence[VrpRoute]) -> int:
        return max(1, min(len(self._annealers), len(routes) // ROUTES_A_SECTOR))

    def _cool_in_sectors(self) -> None:
        """One long cooling of one plan, which is split anew between the threads in each epoch."""
        routes, cooling = list(self._first.routes), self._scales.cooling
        for epoch in range(EPOCHS):
            until = POLISH_FROM * (epoch + 1) / EPOCHS
            if self._spent(self._annealers[0]) >= until:
                continue
            parts = split_routes(routes, self._instance.distances, self._sector_count(routes), self._random)
            annealers, fleets = self._annealers[: len(parts)], share_fleet(parts, self._fleet, self._random)
            for annealer, part, fleet in zip(annealers, parts, fleets, strict=True):
                annealer.take_up(part, fleet)
            total = sum(annealer.state["cost"] for annealer in annealers)
            for annealer in annealers:
                annealer.state["cost_elsewhere"] = total - annealer.state["cost"]
            heat = Heat(cooling.at(epoch / EPOCHS), cooling.at((epoch + 1) / EPOCHS))
            in_parallel(partial(self._cool, heat=heat, until=until), annealers)
            bests = [best for annealer in annealers if (best := annealer.best)]
            if len(bests) == len(parts):
                self._offer(VrpSolution(sum(best.cost for best in bests), sum((best.routes for best in bests), ())))
            routes = [route for annealer in annealers for route in annealer.current.routes]

    def _cool(
        self, annealer: Annealer, heat: Heat, until: float, iterations: float = math.inf, *, whole: bool = False
    ) -> None:
        """Anneal until that share of the budget is spent, or for so many iterations if they end sooner."""
        began, done = self._spent(annealer), 0
        batch = int(np.clip(100_000 // self._stops, 20, 500))  # a few milliseconds
        while (spent := self._spent(annealer)) < until and done < iterations:
            temperature = heat.at(max((spent - began) / (until - began), done / iterations))
            annealer.state["temperature"] = temperature
            annealer.state["pooling"] = temperature < self._scales.pooled_below
            before = annealer.state["best_cost"]
            annealer.run(batch)
            done += batch
            if annealer.state["excess"]:
                annealer.state["penalty"] *= 2 ** ((self._spent(annealer) - spent) / PENALTY_DOUBLING)
            cost = annealer.state["best_cost"]
            if whole and cost < before and (self._best is None or cost <= self._best.cost):
                self._offer(annealer.best)

    def _spent(self, annealer: Annealer) -> float:
        return self._clock.spent(annealer.iterations)

    def _offer(self, solution: VrpSolution | None) -> None:
        """Equal costs are ranked by their routes, so the result does not depend on which thread is first."""
        with self._lock:
            former = self._best
            if solution and (former is None or solution < former):
                self._best = solution
                if self._improved and (former is None or solution.cost < former.cost):
                    self._improved(solution)
