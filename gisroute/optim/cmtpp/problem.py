"""A problem and its solutions, as the search's callers see them. `state` explains the words used here."""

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

LEFT_OUT_FACTOR = 100  # of the cost of a bus for one rider alone


class LineConstraints(NamedTuple):
    """What is asked of one line in particular."""

    key: int = NONE  # what `Past.line` calls it
    ride_limit_s: float = 0.0  # applies if above the problem's
    least_m: float = 0.0
    most_m: float = math.inf
    cost_per_m: float = -1.0  # negative: the vehicle's
    vehicle: int = NONE  # NONE: any


@dataclass(frozen=True, eq=False)
class LinePlan:
    """One line. Its trips run from home to work, also those that are driven the other way."""

    vehicle: int
    calls: tuple[IntArray, ...]  # by trip
    holds: tuple[IntArray, ...]
    riders: IntArray
    stops: IntArray  # [rider of this tour, need]; 0 for a need that they do not have
    constraints: LineConstraints = field(default_factory=LineConstraints)
    metres: float = 0.0
    cost: float = 0.0

    def renumbered(self, number_of: IntArray) -> "LinePlan":
        return replace(self, calls=tuple(number_of[calls] for calls in self.calls), stops=number_of[self.stops])


class CmtppSolution(NamedTuple):
    tours: list[LinePlan]
    cost: float  # with a great price on each rider left out and each limit broken


class Market(NamedTuple):
    """The offers, by row: `rider * needs + need`. Each rider has some on at least one trip."""

    first: IntArray  # by row, and one more
    stop: IntArray  # int32
    price: FloatArray  # float32
    first_dear: IntArray | None = None  # by row: where a second class of offers begins, to be sampled apart
    pool: IntArray | None = None  # which of `stock` each draws on, or NONE; for exclusive stops only
    stock: IntArray | None = None


class Travel(Protocol):
    """The drives between stops. There may be far too many stops for one matrix, so each part asks for its own."""

    @property
    def appeal(self) -> FloatArray:
        """[trip, stop]: how likely each is to be drawn as a candidate."""

    def drives(self, sources: IntArray, targets: IntArray) -> tuple[FloatArray, FloatArray]:
        """Finite metres and seconds."""

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        """Roughly, and fast."""

    def passed(self, stops: IntArray) -> IntArray:
        """The stops that lie on the drive through some, in order."""


@dataclass(frozen=True, eq=False)
class MatrixTravel:
    """For problems small enough to come with their matrix."""

    metres: FloatArray
    seconds: FloatArray

    @property
    def appeal(self) -> FloatArray:
        return np.ones((2, len(self.metres)))

    def drives(self, sources: IntArray, targets: IntArray) -> tuple[FloatArray, FloatArray]:
        return self.metres[np.ix_(sources, targets)], self.seconds[np.ix_(sources, targets)]

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        return np.minimum(self.metres[stop, others], self.metres[others, stop])

    def passed(self, stops: IntArray) -> IntArray:
        return stops


class Past(NamedTuple):
    """What riders had before, where a change has a price."""

    line: IntArray  # a constraints's key, or NONE
    seconds: FloatArray  # [rider, trip] between their stop and the trip's end at work; negative for none


@dataclass(frozen=True, eq=False)
class CmtppProblem:
    """Routes are open and end at workplace stops or, with no workplace stops, closed at stop 0."""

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
        return 2 * len(self.homeward)

    @property
    def rider_count(self) -> int:
        return len(self.market.first) // self.needs

    @property
    def movable(self) -> int:
        return self.rider_count - (0 if self.fixed is None else int(self.fixed.sum()))

    @cached_property
    def stop_count(self) -> int:
        return self.travel.appeal.shape[1]

    @cached_property
    def rides(self) -> BoolArray:
        """[rider, trip]"""
        return np.diff(self.market.first).reshape(-1, self.needs)[:, ::2] > 0

    @cached_property
    def home_stop(self) -> IntArray:
        """By rider: a stop that stands for where they live."""
        return self.market.stop[self.market.first[: -1 : self.needs]]

    @cached_property
    def remoteness(self) -> FloatArray:
        """By rider: about how long a route for them alone would be."""
        if not self.work_stops:
            return 2 * self.travel.approx_distance(0, self.home_stop).astype(np.float64)
        rows = np.arange(self.rider_count) * self.needs + 2 * self.rides.argmax(axis=1) + WORK
        work_stops, work_stop_of = np.unique(self.market.stop[self.market.first[rows]], return_inverse=True)
        return self.travel.drives(work_stops, self.home_stop)[0][work_stop_of, np.arange(self.rider_count)].astype(
            np.float64
        )

    @cached_property
    def scale(self) -> float:
        """The cost of a usual rider's direct drive, by which temperatures are set."""
        drive = float(self.remoteness.mean() * self.fleet.cost_per_m[0])
        return max(drive, 0.1 * float(self.fleet.fixed_cost[0]), 1e-9)

    @cached_property
    def left_out_cost(self) -> FloatArray:
        """By rider."""
        fleet, terms = self.fleet, self.terms
        drive = 2 * float(self.remoteness.max()) * (fleet.cost_per_m.max() + terms.ride_cost_per_s)
        alone = fleet.fixed_cost.max() + 2 * drive + float(self.market.price.max()) + terms.change_cost + self.scale
        weights = np.ones(self.rider_count) if self.priority is None else self.priority
        return LEFT_OUT_FACTOR * len(self.homeward) * float(alone) * weights

    def left_out(self, tours: list[LinePlan]) -> IntArray:
        waiting = np.ones(self.rider_count, bool)
        for tour in tours:
            waiting[tour.riders] = False
        return np.flatnonzero(waiting)

    def solution(self, tours: list[LinePlan]) -> CmtppSolution:
        """Of tours that the search has priced."""
        return CmtppSolution(
            tours, sum(tour.cost for tour in tours) + float(self.left_out_cost[self.left_out(tours)].sum())
        )


def vehicles_used(fleet: Fleet, tours: Sequence[LinePlan]) -> IntArray:
    """By type."""
    types = np.array([max(tour.vehicle, tour.constraints.vehicle) for tour in tours], np.int64)
    return np.bincount(types, minlength=len(fleet.seats))
