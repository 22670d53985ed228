"""Defines a problem and its solutions, as the search's callers see them. `state` explains the words used here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.optim.cmtpp.state import FREE, HOME, IN_ORDER, NONE, ON_LINE, VIA, WORK, Fleet, Terms

__all__ = [
    "FREE",
    "HOME",
    "IN_ORDER",
    "NONE",
    "ON_LINE",
    "VIA",
    "WORK",
    "CmtppProblem",
    "CmtppSolution",
    "DriveTables",
    "Fleet",
    "LineConstraints",
    "LinePlan",
    "Market",
    "MatrixTravel",
    "Past",
    "Terms",
    "Travel",
    "vehicles_used",
]

TIE = 1e-3  # of the scale: a smaller price, or price of an hour's ride, only breaks ties
USUAL_SHARE = 0.9  # of the riders: with fewer who take every trip and may move, few lines would have only such
FEWEST_FOR_PATHS = 50  # riders; with fewer the moves on calls are quick enough
LEFT_OUT_FACTOR = 100  # of the cost of a bus for one rider alone


class LineConstraints(NamedTuple):
    """Holds the limits, price and vehicle type that bind one line in particular."""

    key: int = NONE  # what `Past.line` calls it
    ride_limit_s: float = 0.0  # applies if above the problem's
    least_m: float = 0.0
    most_m: float = math.inf
    cost_per_m: float = -1.0  # negative: the vehicle's
    vehicle: int = NONE  # NONE: any


@dataclass(frozen=True, eq=False)
class LinePlan:
    """Holds one line's calls and riders. Its trips run from home to work, also those driven the other way."""

    vehicle: int
    calls: tuple[IntArray, ...]  # by trip
    holds: tuple[IntArray, ...]
    riders: IntArray
    stops: IntArray  # [rider of this tour, need]; 0 for a need that they do not have
    constraints: LineConstraints = field(default_factory=LineConstraints)
    metres: float = 0.0  # true ones
    cost: float = 0.0  # as the search sees it, by weight

    @property
    def unbound(self) -> bool:
        """Whether it has no held call, and no limit, price or vehicle type of its own."""
        return self.constraints[1:] == LineConstraints()[1:] and not any(map(np.any, self.holds))

    def renumbered(self, number_of: IntArray) -> "LinePlan":
        """Give the same line with each stop replaced by its entry in a table, which has a row for each trip."""
        calls = tuple(row[stops] for row, stops in zip(number_of, self.calls, strict=True))
        return replace(self, calls=calls, stops=number_of[np.arange(2 * len(calls)) // 2, self.stops])


class CmtppSolution(NamedTuple):
    """Holds the lines of a plan, and what the search makes of its cost."""

    tours: list[LinePlan]
    cost: float  # with a great price on each rider left out and each limit broken


class Market(NamedTuple):
    """Lists the offers by row, which is `rider * needs + need`. Each rider has some on at least one trip."""

    first: IntArray  # by row, and one more
    stop: IntArray  # int32
    price: FloatArray  # float32
    first_dear: IntArray | None = None  # by row: where a second class of offers begins, to be sampled apart
    pool: IntArray | None = None  # which of `stock` each draws on, or NONE; for exclusive stops only
    stock: IntArray | None = None


class DriveTables(NamedTuple):
    """Holds finite figures for the drives from some stops to others."""

    weight: FloatArray  # what the search minimises, in metres of good road
    metres: FloatArray
    seconds: FloatArray


class Travel(Protocol):
    """Measures drives between stops. There may be far too many for one matrix, so each part asks for its own."""

    @property
    def appeal(self) -> FloatArray:
        """The weight with which each stop is drawn as a candidate, by trip and stop."""

    @property
    def opposite(self) -> IntArray:
        """For each stop of the first trip, the one that the second would use in its place: across the street."""

    def drives(self, sources: IntArray, targets: IntArray, trip: int) -> DriveTables:
        """Measure the drives from some stops to others, on the streets and at the speeds of one trip."""

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        """Estimate quickly how many metres one stop is from each of some others."""

    def passed(self, stops: IntArray, trip: int) -> IntArray:
        """Give the stops that lie on one trip's drive through some stops, in order."""


@dataclass(frozen=True, eq=False)
class MatrixTravel:
    """Implements `Travel` for a problem that is small enough to come with its matrices."""

    metres: FloatArray
    seconds: FloatArray
    weight: FloatArray | None = None  # None: the metres

    @property
    def appeal(self) -> FloatArray:
        """Every stop is as likely to be drawn as any other."""
        return np.ones((2, len(self.metres)))

    @property
    def opposite(self) -> IntArray:
        """A matrix knows no sides of a street, so each stop is its own opposite."""
        return np.arange(len(self.metres))

    def drives(self, sources: IntArray, targets: IntArray, trip: int) -> DriveTables:
        """Cut the rows and columns out of the matrices, which serve every trip."""
        block = np.ix_(sources, targets)
        metres = self.metres[block]
        weight = metres if self.weight is None else self.weight[block]
        return DriveTables(weight, metres, self.seconds[block])

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        """Give the lesser of the distances there and back."""
        return np.minimum(self.metres[stop, others], self.metres[others, stop])

    def passed(self, stops: IntArray, trip: int) -> IntArray:
        """Give the stops themselves, as a matrix does not tell what lies between them."""
        return stops


class Past(NamedTuple):
    """Records the line and time that each rider had before, for a search in which a change has a price."""

    line: IntArray  # the key of a line's constraints, or NONE
    seconds: FloatArray  # [rider, trip] between their stop and the trip's end at work; negative for none


@dataclass(frozen=True, eq=False)
class CmtppProblem:
    """Poses a search. Routes are open and end at workplace stops or, with none of those, closed at stop 0."""

    travel: Travel
    market: Market
    fleet: Fleet  # in the order in which a first plan should use the types
    terms: Terms = field(default_factory=Terms)
    work_stops: int = 0
    homeward: tuple[bool, ...] = (False,)  # by trip
    ride_limit_s: float = math.inf
    campus_limit_s: tuple[float, ...] = (math.inf,)  # by trip, between its first and last workplace stop
    workplace: IntArray | None = None  # by rider, counted from 0; equal for riders who have the same workplace stops
    fixed: BoolArray | None = None  # riders who stay just as the start has them
    priority: FloatArray | None = None  # weighs the price of leaving each rider out
    past: Past | None = None
    heat: tuple[float, float] = (0.06, 0.001)  # the first and last temperature, as shares of `scale`

    @property
    def needs(self) -> int:
        """The number of stops that a rider can need: one near home and one at work on each trip."""
        return 2 * len(self.homeward)

    @property
    def rider_count(self) -> int:
        """The number of riders to seat."""
        return len(self.market.first) // self.needs

    @property
    def movable(self) -> int:
        """The number of riders whom the search may move."""
        return self.rider_count - (0 if self.fixed is None else int(self.fixed.sum()))

    @cached_property
    def stop_count(self) -> int:
        """The number of stops, with stop 0 and those at work."""
        return self.travel.appeal.shape[1]

    @cached_property
    def rides(self) -> BoolArray:
        """Whether each rider takes each trip, by rider and trip."""
        return np.diff(self.market.first).reshape(-1, self.needs)[:, ::2] > 0

    @cached_property
    def home_stop(self) -> IntArray:
        """A stop for each rider that stands for where they live."""
        return self.market.stop[self.market.first[: -1 : self.needs]]

    @cached_property
    def remoteness(self) -> FloatArray:
        """About what a route for each rider alone would weigh, in metres."""
        if not self.work_stops:
            return 2 * self.travel.approx_distance(0, self.home_stop).astype(np.float64)
        rows = np.arange(self.rider_count) * self.needs + 2 * self.rides.argmax(axis=1) + WORK
        work_stops, work_stop_of = np.unique(self.market.stop[self.market.first[rows]], return_inverse=True)
        drives = self.travel.drives(work_stops, self.home_stop, 0)
        return drives.weight[work_stop_of, np.arange(self.rider_count)].astype(np.float64)

    @cached_property
    def scale(self) -> float:
        """The cost of a usual rider's direct drive, by which temperatures are set."""
        drive = float(self.remoteness.mean() * self.fleet.cost_per_m[0])
        return max(drive, 0.1 * float(self.fleet.fixed_cost[0]), 1e-9)

    @cached_property
    def left_out_cost(self) -> FloatArray:
        """The price of leaving each rider out, which is far above that of a bus of their own."""
        fleet, terms = self.fleet, self.terms
        drive = 2 * float(self.remoteness.max()) * (fleet.cost_per_m.max() + terms.ride_cost_per_s)
        alone = fleet.fixed_cost.max() + 2 * drive + float(self.market.price.max()) + terms.change_cost + self.scale
        weights = np.ones(self.rider_count) if self.priority is None else self.priority
        return LEFT_OUT_FACTOR * len(self.homeward) * float(alone) * weights

    @cached_property
    def lies_in_paths(self) -> bool:
        """Whether the cost lies in the vehicles and their drives to one workplace, and most riders are free to move."""
        terms, tie = self.terms, TIE * self.scale
        one_workplace = self.work_stops and not terms.exclusive and (self.workplace is None or not self.workplace.any())
        priced = terms.change_cost > 0 or 3600 * terms.ride_cost_per_s > tie or np.ptp(self.market.price) > tie
        usual = self.rides.all(axis=1) if self.fixed is None else self.rides.all(axis=1) & ~self.fixed
        many = usual.sum() >= max(FEWEST_FOR_PATHS, USUAL_SHARE * self.rider_count)
        return bool(one_workplace and many and not priced and self.fleet.cost_per_m.min() > 0)

    def left_out(self, tours: list[LinePlan]) -> IntArray:
        """Give the riders who are on none of the tours."""
        waiting = np.ones(self.rider_count, bool)
        for tour in tours:
            waiting[tour.riders] = False
        return np.flatnonzero(waiting)

    def solution(self, tours: list[LinePlan]) -> CmtppSolution:
        """Add up the cost of tours that the search has priced, with the price of those whom they leave out."""
        return CmtppSolution(
            tours, sum(tour.cost for tour in tours) + float(self.left_out_cost[self.left_out(tours)].sum())
        )


def vehicles_used(fleet: Fleet, tours: Sequence[LinePlan]) -> IntArray:
    """Count the vehicles of each type that the tours take."""
    types = np.array([max(tour.vehicle, tour.constraints.vehicle) for tour in tours], np.int64)
    return np.bincount(types, minlength=len(fleet.seats))
