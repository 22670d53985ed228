"""Reduces a problem of two trips to one trip that stands for both, and mirrors the result.

Each stop is paired with the one across the street, and a line's second trip calls at those in reverse. Such lines are
found several times faster than lines with two free trips, and are already shaped by the streets of both.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import kernel
from gisroute.optim.cmtpp.problem import CmtppProblem, DriveTables, LinePlan, Market, Travel
from gisroute.optim.cmtpp.state import FREE, HOME, WORK


@dataclass(frozen=True, eq=False)
class RoundTrips:
    """Implements `Travel` for one trip, whose drives are the means of a drive and of its mirror image."""

    travel: Travel
    homeward: tuple[bool, ...]

    @cached_property
    def appeal(self) -> FloatArray:
        """A stop appeals as much as it and its opposite do together."""
        first, second = self.travel.appeal
        return np.sqrt(first * second[self.opposite])[None]

    @property
    def opposite(self) -> IntArray:
        """The stop that faces each stop."""
        return self.travel.opposite

    def drives(self, sources: IntArray, targets: IntArray, trip: int) -> DriveTables:
        """Give the mean weight and metres of the two ways, and the seconds of the slower."""
        there = self.travel.drives(sources, targets, 0)
        starts = self.opposite[sources]
        ends = starts if targets is sources else self.opposite[targets]
        if self.homeward[0] == self.homeward[1]:
            back = self.travel.drives(starts, ends, 1)
        else:
            back = DriveTables._make(table.T for table in self.travel.drives(ends, starts, 1))
        weight, metres = (there.weight + back.weight) / 2, (there.metres + back.metres) / 2
        return DriveTables(weight, metres, np.maximum(there.seconds, back.seconds))

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        """Estimate quickly how many metres one stop is from each of some others."""
        return self.travel.approx_distance(stop, others)

    def passed(self, stops: IntArray, trip: int) -> IntArray:
        """Give the stops that the first trip passes."""
        return self.travel.passed(stops, 0)


def one_trip_for_both(problem: CmtppProblem) -> CmtppProblem:
    """Give a problem of one trip, in which riders are offered the stops whose opposites they can use too.

    Those who have no such stop, as when they take one trip only, keep the offers of the first trip that they take.
    """
    market, count = problem.market, problem.rider_count
    rows = (np.arange(count) * problem.needs + 2 * problem.rides.argmax(axis=1))[:, None] + np.array([HOME, WORK])
    rows, taken = rows.ravel(), np.zeros(len(market.stop), np.bool_)
    _mark_paired(market.first, market.stop, rows, problem.travel.opposite, taken)
    before = np.concatenate([[0], np.cumsum(taken)])
    first = np.append(before[market.first[rows]], before[-1])
    first_dear = None if market.first_dear is None else before[market.first_dear[rows]]
    return replace(
        problem,
        travel=RoundTrips(problem.travel, problem.homeward),
        market=Market(first, market.stop[taken], market.price[taken], first_dear),
        homeward=problem.homeward[:1],
        campus_limit_s=(min(problem.campus_limit_s),),
    )


@kernel
def _mark_paired(first: IntArray, stop: IntArray, rows: IntArray, opposite: IntArray, taken: BoolArray) -> None:
    """Mark each row's offers whose opposites meet the same need on the second trip; all of them, if none does."""
    offered_to = np.full(len(opposite), -1)
    for row in rows:
        second, paired = row | 2, False
        for offer in range(first[second], first[second + 1]):
            offered_to[stop[offer]] = row
        for offer in range(first[row], first[row + 1]):
            taken[offer] = offered_to[opposite[stop[offer]]] == row
            paired |= taken[offer]
        for offer in range(first[row], first[row + 1]):
            taken[offer] |= not paired


def mirrored(problem: CmtppProblem, tour: LinePlan) -> LinePlan:
    """Give a one-trip tour a second trip through the opposite stops, less the riders who cannot use theirs."""
    first, stop, opposite = problem.market.first, problem.market.stop, problem.travel.opposite
    stops = np.hstack([tour.stops, opposite[tour.stops]]) * np.repeat(problem.rides[tour.riders], 2, axis=1)
    rows = tour.riders[:, None] * problem.needs + np.arange(problem.needs)
    fits = [
        all(not used or used in stop[first[row] : first[row + 1]] for row, used in zip(own, uses, strict=True))
        for own, uses in zip(rows.tolist(), stops.tolist(), strict=True)
    ]
    calls = tour.calls[0], np.array(list(dict.fromkeys(opposite[tour.calls[0]].tolist())), np.int64)
    holds = tuple(np.full(len(stops), FREE) for stops in calls)
    return LinePlan(tour.vehicle, calls, holds, tour.riders[fits], stops[fits])
