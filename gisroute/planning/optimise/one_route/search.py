"""Searches one line's trips as travelling purchasers: stops are markets, and each rider needs two products.

Riders can walk to far more kerbs than one quick matrix holds, so each round draws other candidates
around the best trip so far.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.cmtpp.problem import FREE, IN_ORDER, VIA, LinePlan
from gisroute.optim.cmtpp.search import choose_offers
from gisroute.optim.control import Budget
from gisroute.optim.randomness import random_state
from gisroute.optim.tpp.problem import NO_CLUSTER, TppProblem
from gisroute.optim.tpp.search import solve
from gisroute.planning.districts import in_force, reentry_positions
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.one_route.open_routes import METRES_A_SECOND, clusters_at, open_travel

MOST_HURRY = 100.0


class Merit(NamedTuple):
    """Ranks the routes found. Less is better, and each field outranks the next."""

    excess: float  # violation in seconds; a contract's metres count at 10 m/s
    reentries: int  # into districts
    cost: float


class FoundRoute(NamedTuple):
    """Holds one route that the search has found, as the true rules judge it."""

    merit: Merit
    calls: IntArray  # candidates, from home to work
    stops: IntArray  # [rider, home or work]; 0 for someone who does not make this trip
    too_slow: bool = False


class Offered(NamedTuple):
    """Lists one round's offers for one trip."""

    need: IntArray  # twice the rider, and 1 more at work
    candidate: IntArray
    price: FloatArray


class LineSearch:
    """Seats all of `shift_problem.riders` on one line, which starts as `tour`."""

    def __init__(self, shift_problem: ShiftProblem, tour: LinePlan, needed: set[int], seed: int) -> None:
        """Prepare a search of each trip, in which the `needed` candidates stay even with no riders."""
        assert shift_problem.problem
        self._problem, self._tour, self._random = shift_problem.problem, tour, random_state(seed)
        self._trips = [_RouteSearch(shift_problem, tour, trip, needed) for trip in range(len(tour.calls))]
        self._riders = np.arange(len(shift_problem.riders))

    @property
    def tour(self) -> LinePlan:
        """The best line found so far."""
        return replace(
            self._tour,
            calls=tuple(trip.best.calls for trip in self._trips),
            holds=tuple(trip.holds[trip.best.calls] for trip in self._trips),
            riders=self._riders,
            stops=np.hstack([trip.best.stops for trip in self._trips]),
        )

    def search_a_round(self, budget: Budget) -> bool:
        """Draw fresh candidates and search each trip once. Returns whether the line got better."""
        market, needs = self._problem.market, self._problem.needs
        offers, counts, _ = choose_offers(self._problem, [self.tour], self._riders, self._random)
        rider, need = np.divmod(np.repeat(np.arange(len(counts)), counts), needs)
        before = [trip.best.merit for trip in self._trips]
        for number, trip in enumerate(self._trips):
            if (own := need // 2 == number).any():
                offered = Offered(2 * rider[own] + need[own] % 2, market.stop[offers[own]], market.price[offers[own]])
                trip.search(offered, budget.share(1 / len(self._trips)))
        return before != [trip.best.merit for trip in self._trips]


class _RouteSearch:
    def __init__(self, shift_problem: ShiftProblem, tour: LinePlan, trip: int, needed: set[int]) -> None:
        assert shift_problem.problem
        self.shift_problem, self.problem, self.constraints = shift_problem, shift_problem.problem, tour.constraints
        self.number = trip
        self.homeward, self.campus_limit_s = self.problem.homeward[trip], self.problem.campus_limit_s[trip]
        self.cost_per_m = (
            tour.constraints.cost_per_m
            if tour.constraints.cost_per_m >= 0
            else shift_problem.fleet.cost_per_m[tour.vehicle]
        )
        self.present = calls = tour.calls[trip]
        self.holds = np.full(self.problem.stop_count, FREE)
        self.holds[calls] = tour.holds[trip]
        self.needed = np.array([candidate for candidate in calls if candidate in needed], np.int64)
        self.at_work = np.arange(self.problem.stop_count) <= self.problem.work_stops
        self.at_work[calls] = np.cumsum(self.at_work[calls]) > 0  # with the via points between workplaces
        self.best = FoundRoute(Merit(math.inf, 0, 0.0), calls, np.zeros((len(shift_problem.riders), 2), np.int64))
        self._hurry = 0.0

    def search(self, offered: Offered, budget: Budget) -> None:
        """The purchaser knows no limits, so time is weighed the more, the more often its best passes one."""
        pool = _CandidateRound(self, offered)
        start, problem = pool.nodes_of(self.best.calls), pool.problem(self._hurry)

        def consider(route: list[int]) -> FoundRoute | None:
            found = pool.judged(route)
            if found and found.merit < self.best.merit:
                self.best = found
            return found

        consider(start)
        trip = solve(problem, budget, start=start, improved=lambda better: consider(better.route))
        last = consider(trip.route)
        self._hurry = min(MOST_HURRY, 0.3 + 3 * self._hurry) if last and last.too_slow else self._hurry / 2


class _CandidateRound:
    """One round's candidates for one trip. Node n of its problem is `candidates[n - 1]`."""

    def __init__(self, trip: _RouteSearch, offered: Offered) -> None:
        self._trip, self._terms = trip, trip.problem.terms
        self._candidates = candidates = np.unique(np.concatenate([offered.candidate, trip.best.calls]))
        drives = trip.problem.travel.drives(candidates, candidates, trip.number)
        self._weight, self._metres, self._seconds = (table.T if trip.homeward else table for table in drives)
        self._at_work, self._is_via = trip.at_work[candidates], trip.holds[candidates] == VIA
        order = np.lexsort((offered.price, offered.need))
        self._need, self._price = offered.need[order], offered.price[order].astype(np.float64)
        self._place = np.searchsorted(candidates, offered.candidate[order])
        self._needs = np.unique(self._need)
        self._cluster = self._districts()

    def nodes_of(self, candidates: IntArray) -> list[int]:
        return (np.searchsorted(self._candidates, candidates) + 1).tolist()

    def problem(self, hurry: float) -> TppProblem:
        trip, terms = self._trip, self._terms
        half_the_riders = len(self._needs) / 4  # aboard, on average
        cost_per_s = terms.ride_cost_per_s * half_the_riders + hurry * METRES_A_SECOND * max(trip.cost_per_m, 1e-6)
        costs = trip.cost_per_m * self._weight + cost_per_s * (self._seconds + terms.dwell_stop_s) + terms.stop_cost
        ordered = trip.present[
            np.isin(trip.holds[trip.present], (IN_ORDER, VIA)) & np.isin(trip.present, self._candidates)
        ]
        product, place, price = np.searchsorted(self._needs, self._need), self._place, self._price
        cluster = None
        # Entering a district is dear, so the search would shun them all unless each sold something.
        if len(entered := np.setdiff1d(self._cluster[np.isin(self._candidates, trip.best.calls)], NO_CLUSTER)):
            inside = np.flatnonzero(np.isin(self._cluster, entered))
            product = np.append(product, len(self._needs) + np.searchsorted(entered, self._cluster[inside]))
            place, price = np.append(place, inside), np.pad(price, (0, len(inside)))
            cluster = np.pad(self._cluster, (1, 0), constant_values=NO_CLUSTER)
        return TppProblem(
            open_travel(costs, self._at_work),
            demand=np.ones(len(self._needs) + len(entered), np.int64),
            market=place + 1,
            product=product,
            price=price,
            required=self.nodes_of(trip.needed),
            order=self.nodes_of(ordered),
            cluster=cluster,
        )

    def judged(self, route: list[int]) -> FoundRoute | None:
        """Judge a route by the true rules, without the calls that nobody uses; None if someone has no stop."""
        trip, terms, calls = self._trip, self._terms, np.array(route, np.int64) - 1
        open_offers = np.flatnonzero(np.isin(self._place, calls))
        met, cheapest = np.unique(self._need[open_offers], return_index=True)
        if len(met) < len(self._needs):
            return None
        taken = open_offers[cheapest]
        users = np.bincount(self._place[taken], minlength=len(self._candidates))
        calls = calls[(users[calls] > 0) | np.isin(self._candidates[calls], trip.needed)]
        times_s = self._times_s(calls, users)[self._place[taken]].reshape(-1, 2)
        rides_s, metres = abs(times_s[:, 1] - times_s[:, 0]), float(self._metres[calls[:-1], calls[1:]].sum())
        late_s = max(0.0, rides_s.max() - max(trip.problem.ride_limit_s, trip.constraints.ride_limit_s))
        late_s += max(0.0, float(np.ptp(times_s[:, 1])) - trip.campus_limit_s)
        off_contract_m = max(0.0, trip.constraints.least_m - metres, metres - trip.constraints.most_m)
        homely = self._cluster[calls[~(self._is_via | self._at_work)[calls]]].tolist()
        merit = Merit(
            float(late_s + off_contract_m / METRES_A_SECOND),
            len(reentry_positions(None if number == NO_CLUSTER else number for number in homely)),
            float(
                trip.cost_per_m * self._weight[calls[:-1], calls[1:]].sum(dtype=float)
                + terms.stop_cost * len(calls)
                + terms.ride_cost_per_s * rides_s.sum()
                + self._price[taken].sum()
            ),
        )
        stops = np.zeros_like(trip.best.stops)
        stops.flat[met] = self._candidates[self._place[taken]]
        return FoundRoute(merit, self._candidates[calls], stops, late_s > 0)

    def _times_s(self, calls: IntArray, users: IntArray) -> FloatArray:
        """Give the seconds after which the bus reaches each candidate."""
        step = -1 if self._trip.homeward else 1
        dwell_s = np.where(self._is_via, 0, self._terms.dwell_stop_s + self._terms.dwell_rider_s * users)
        times_s = np.zeros(len(self._candidates))
        times_s[calls[::step][1:]] = np.cumsum(
            self._seconds[calls[:-1], calls[1:]][::step] + dwell_s[calls[::step][:-1]]
        )
        return times_s

    def _districts(self) -> IntArray:
        """Give each candidate's district. A via point goes with the call before it."""
        trip = self._trip
        if not in_force(trip.shift_problem.project):
            return np.full(len(self._candidates), NO_CLUSTER)
        cluster = clusters_at(
            trip.shift_problem.project, trip.shift_problem.candidates.kerbs[self._candidates], self._at_work
        )
        for at in np.flatnonzero(trip.holds[trip.present] == VIA):
            before, via = np.searchsorted(self._candidates, trip.present[[at - 1, at]])
            cluster[via] = cluster[before]
        return cluster
