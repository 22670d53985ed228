"""Copies some lines and waiting riders into arrays small enough to stay in the processor's cache."""

import math
from collections.abc import Sequence

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.optim.cmtpp.allocate import Sizes, blank_draft, blank_plan, blank_scratch
from gisroute.optim.cmtpp.candidates import choose_offers
from gisroute.optim.cmtpp.matrices import stacked
from gisroute.optim.cmtpp.paths.scanning import STRIDE
from gisroute.optim.cmtpp.problem import TIE, CmtppProblem, LineConstraints, LinePlan, vehicles_used
from gisroute.optim.cmtpp.state import (
    NONE,
    ConstraintTable,
    Fleet,
    PartOffers,
    PlanState,
    Riders,
    Search,
    Terms,
    TravelData,
    Tuning,
)
from gisroute.optim.randomness import RandomState

BREACH_FACTOR = 200  # of the price of leaving a rider out
CHAIN_REACH = 0.1  # of the problem's scale
PACE_S_PER_M = 0.12
SPARE_LINES = 2
MOST_ATTENTION = 15
ELSEWHERE = -2  # a former line that is not in the part
TUNING = Tuning(
    longest_string=7,
    most_lines=3,
    tail_rate=0.1,
    reorder_rate=0.08,
    dissolve_rate=0.01,
    retype_rate=0.2,
    eager_rate=0.05,
    chain_rate=0.9,
    hardest_rate=0.4,
    farthest_rate=0.3,
    rechoose_reach=1,
    rechoose_margin=0.7,
)


class PartArrays:
    """Holds the kernels' `search` for some lines and waiting riders, and reads plans out of it."""

    def __init__(
        self, problem: CmtppProblem, tours: Sequence[LinePlan], waiting: IntArray, spare: IntArray, random: RandomState
    ) -> None:
        """Take in the tours. `spare` counts the vehicles of each type that it may use besides theirs."""
        self._problem = problem
        self._riders = np.concatenate([*(tour.riders for tour in tours), waiting]).astype(np.int64)
        picked, counts, self.sampled = choose_offers(problem, tours, self._riders, random)
        trips = len(problem.homeward)
        stops, local = _number_stops(problem, tours, picked, counts)
        size = len(stops[0]) if problem.terms.exclusive else STRIDE * math.ceil(max(map(len, stops)) / STRIDE)
        self._stops = np.array([np.pad(own, (0, size - len(own))) for own in stops])  # [trip, stop]
        self._constraints = [tour.constraints for tour in tours]
        self._constraints += [LineConstraints()] * _new_lines(problem, len(tours), len(waiting), int(spare.sum()))
        sizes = Sizes(len(self._constraints), trips, size, len(self._riders), len(picked))
        stock = np.zeros(0, np.int64) if problem.market.stock is None else problem.market.stock
        fleet = problem.fleet._replace(available=spare + vehicles_used(problem.fleet, tours))
        self._drives = [problem.travel.drives(own, own, trip) for trip, own in enumerate(stops)]
        self.search = Search(
            travel_data=self._travel_data(),
            offers=_offers(problem, picked, counts, local, sizes),
            riders=self._rider_table(tours),
            # Any other type of number would compile the kernels again.
            fleet=Fleet._make(np.array(row, kind) for row, kind in zip(fleet, (int, int, float, float), strict=True)),
            constraints=self._constraint_table(),
            terms=Terms._make(type(default)(value) for default, value in zip(Terms(), problem.terms, strict=True)),
            tuning=TUNING,
            plan=blank_plan(sizes, stock),
            kept=blank_plan(sizes, stock),
            best=blank_plan(sizes, stock),
            draft=blank_draft(sizes),
            scratch=blank_scratch(sizes),
            random=random,
        )
        self._fill([tour.renumbered(local) for tour in tours])

    def _travel_data(self) -> TravelData:
        problem, size = self._problem, self._stops.shape[1]
        weights, lengths, times = zip(*self._drives, strict=True)
        weight = stacked(weights, problem.homeward, size)
        several = problem.workplace is not None and len(np.unique(problem.workplace[self._riders])) > 1
        contracted = any(math.isfinite(constraints.most_m) for constraints in self._constraints)
        bounded = contracted or any(constraints.least_m > 0 for constraints in self._constraints)
        return TravelData(
            weight=weight,
            seconds=stacked(times, problem.homeward, size),
            metres=stacked(lengths, problem.homeward, size) if bounded else weight,
            homeward=np.array(problem.homeward),
            campus_limit_s=np.array(problem.campus_limit_s, np.float64),
            work_stops=int(problem.work_stops),
            ends=2 if several else 1,
            limited=bool(several or contracted or math.isfinite(problem.ride_limit_s)),
            stocked=problem.market.pool is not None,
            weighs_rides=bool(3600 * problem.terms.ride_cost_per_s > TIE * problem.scale),
            pace_s_per_m=PACE_S_PER_M,
            breach_cost=BREACH_FACTOR * float(problem.left_out_cost.max()),
            chain_reach=CHAIN_REACH * problem.scale,
        )

    def _metres(self, calls: Sequence[IntArray]) -> float:
        """Add up the true metres of a line's trips, whose calls are given with stop 0 at both ends."""
        driven = (stops[::-1] if turned else stops for stops, turned in zip(calls, self._problem.homeward, strict=True))
        return sum(
            float(drives.metres[stops[:-1], stops[1:]].sum(dtype=float))
            for drives, stops in zip(self._drives, driven, strict=True)
            if len(stops) > 2
        )

    def _attention(self, tours: Sequence[LinePlan]) -> IntArray:
        """Give how often a ruin starts at each rider. Most is to be gained at nearly empty buses, and at newcomers."""
        sizes = np.array([len(tour.riders) for tour in tours], np.int64)
        attention = np.ones(len(self._riders), np.int64)
        attention[: sizes.sum()] = np.repeat(sizes.max(initial=0) // (2 * np.maximum(sizes, 1)), sizes)
        if self._problem.past:
            attention[self._problem.past.line[self._riders] == NONE] = MOST_ATTENTION
        return np.clip(attention, 1, MOST_ATTENTION)

    def _rider_table(self, tours: Sequence[LinePlan]) -> Riders:
        problem, riders, trips = self._problem, self._riders, len(self._problem.homeward)
        former_line, former_s = np.full(len(riders), NONE), np.full((len(riders), trips), -1.0)
        if problem.past:
            slots = {constraints.key: slot for slot, constraints in enumerate(self._constraints)} | {NONE: NONE}
            former_line[:] = [slots.get(key, ELSEWHERE) for key in problem.past.line[riders].tolist()]
            former_s[:] = problem.past.seconds[riders]
        workplace = np.zeros(len(riders)) if problem.workplace is None else problem.workplace[riders]
        fixed = np.zeros(len(riders), bool) if problem.fixed is None else problem.fixed[riders]
        return Riders(
            trips=problem.rides[riders] @ (1 << np.arange(trips)),
            workplace=np.unique(workplace, return_inverse=True)[1],
            fixed=fixed,
            movable=np.repeat(np.arange(len(riders)), ~fixed * self._attention(tours)),
            former_line=former_line,
            former_s=former_s,
            left_out_cost=problem.left_out_cost[riders],
            remoteness=problem.remoteness[riders],
        )

    def _constraint_table(self) -> ConstraintTable:
        _, ride_limit_s, least_m, most_m, cost_per_m, vehicle = (
            np.array(self._constraints, float).reshape(-1, 6).T.copy()
        )
        ride_limit_s = np.maximum(ride_limit_s, self._problem.ride_limit_s)
        return ConstraintTable(ride_limit_s, least_m, most_m, cost_per_m, vehicle.astype(np.int64))

    def _fill(self, tours: Sequence[LinePlan]) -> None:
        plan, offers, seated = self.search.plan, self.search.offers, 0
        for line, tour in enumerate(tours):
            plan.vehicle[line] = tour.vehicle
            for trip, (calls, holds) in enumerate(zip(tour.calls, tour.holds, strict=True)):
                plan.calls[line, trip, 1 : len(calls) + 1] = calls
                plan.holds[line, trip, 1 : len(calls) + 1] = holds
                plan.length[line, trip] = len(calls)
                plan.owner[calls] = line if self._problem.terms.exclusive else NONE
            plan.line_of[seated : seated + len(tour.riders)] = line
            seated += len(tour.riders)
        wanted = np.zeros(plan.offer_of.size, np.int64)
        if tours:
            wanted[: seated * self._problem.needs] = np.concatenate([tour.stops.ravel() for tour in tours])
        row = np.repeat(np.arange(len(wanted)), np.diff(offers.first))
        taken = np.flatnonzero(offers.stop == wanted[row])
        if len(taken) != np.count_nonzero(wanted):
            raise ValueError("The start has a rider at a stop that is not on offer to them.")
        plan.offer_of.reshape(-1)[row[taken]] = taken

    def tours(self, plan: PlanState) -> list[LinePlan]:
        """Give the lines of one of the search's plans, with the problem's own numbers of stops and riders."""
        tours = []
        for line, constraints in enumerate(self._constraints):
            if plan.vehicle[line] == NONE and constraints.vehicle == NONE:
                continue
            riders, spans = plan.roster[line, : plan.size[line]], [slice(1, 1 + count) for count in plan.length[line]]
            offers = plan.offer_of[riders]
            tour = LinePlan(
                int(plan.vehicle[line]),
                tuple(plan.calls[line, trip, span] for trip, span in enumerate(spans)),
                tuple(plan.holds[line, trip, span].copy() for trip, span in enumerate(spans)),
                self._riders[riders],
                np.where(offers == NONE, 0, self.search.offers.stop[offers]),
                constraints,
                self._metres([plan.calls[line, trip, : count + 2] for trip, count in enumerate(plan.length[line])]),
                float(plan.cost[line]),
            )
            tours.append(tour.renumbered(self._stops))
        return tours


def _number_stops(
    problem: CmtppProblem, tours: Sequence[LinePlan], picked: IntArray, counts: IntArray
) -> tuple[list[IntArray], IntArray]:
    """Give the stops of each trip, and their numbers by trip and stop. Those of one line's riders come together."""
    trip_of = np.repeat(np.arange(len(counts)) % problem.needs // 2, counts)
    always = np.arange(problem.stop_count if problem.terms.exclusive else problem.work_stops + 1)
    stops, local = [], np.zeros((len(problem.homeward), problem.stop_count), np.int32)
    for trip, numbers in enumerate(local):
        offered = problem.market.stop[picked[trip_of == trip]]
        wanted = np.concatenate([always, offered, *(tour.calls[trip] for tour in tours)])
        stops.append(wanted[np.sort(np.unique(wanted, return_index=True)[1])])
        numbers[stops[-1]] = np.arange(len(stops[-1]))
    return stops, local


def _new_lines(problem: CmtppProblem, tours: int, waiting: int, vehicles: int) -> int:
    if problem.terms.every_bus:
        return vehicles
    if problem.terms.exclusive:
        return min(vehicles, problem.stop_count, SPARE_LINES + 2 * math.ceil(waiting / problem.fleet.seats.min()))
    return min(vehicles, SPARE_LINES + tours // 4 + waiting)


def _offers(problem: CmtppProblem, picked: IntArray, counts: IntArray, local: IntArray, sizes: Sizes) -> PartOffers:
    market = problem.market
    rider, need = np.divmod(np.repeat(np.arange(len(counts)), counts), problem.needs)
    stop, price = local[need // 2, market.stop[picked]].astype(np.int32), market.price[picked].astype(np.float32)
    place = need // 2 * sizes.stops + stop
    by_place = np.argsort(place, kind="stable")
    return PartOffers(
        first=np.concatenate([[0], np.cumsum(counts)]),
        stop=stop,
        price=price,
        pool=np.full(len(picked), NONE) if market.pool is None else market.pool[picked].astype(np.int64),
        first_at=np.searchsorted(place[by_place], np.arange(sizes.trips * sizes.stops + 1)),
        rider_at=rider[by_place].astype(np.int32),
        price_at=price[by_place],
    )
