"""Defines what the vehicle routing search takes and gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray


@dataclass(frozen=True)
class Vehicle:
    """Describes a type of vehicle. A route pays the fixed cost, and each of the rates for what it names."""

    capacity: float = math.inf
    count: int | None = None  # None: as many as needed
    fixed_cost: float = 0.0
    per_distance: float = 1.0
    per_load_distance: float = 0.0  # for carrying one unit of load over one unit of distance
    per_time: float = 0.0  # from the depot's opening to the route's end, waits included
    # With either of the next two, the search also chooses the speed of each leg.
    per_driving_time: float = 0.0
    drag: float = 0.0  # for each unit of distance * speed²

    @property
    def chooses_speeds(self) -> bool:
        """Whether the cost depends on speed, so that the search must choose one for each leg."""
        return self.per_driving_time > 0 or self.drag > 0


@dataclass(frozen=True, eq=False)
class VrpProblem:
    """Node 0 is the depot and the others are stops. Every array has a row for each node; any units will do.

    The matrices may be asymmetric, and infinite where there is no way.
    """

    distances: FloatArray
    vehicles: Sequence[Vehicle] = (Vehicle(),)
    deliveries: FloatArray | None = None  # carried from the depot to the stop
    pickups: FloatArray | None = None  # carried from the stop to the depot
    times: FloatArray | None = None  # at the highest speed allowed; None: the same as the distances
    windows: FloatArray | None = None  # the earliest and latest start of service; routes run within the depot's
    service_times: FloatArray | None = None
    max_duration: float = math.inf  # of a route's driving and service
    min_speed: float = 0.0
    open_start: bool = False  # the leg from the depot is neither paid nor timed
    open_end: bool = False  # nor is the leg back to it
    anchored: BoolArray | None = None  # stops that keep their route of the starting solution, and their order in it


class VrpRoute(NamedTuple):
    """Holds one vehicle's stops in order, and its type."""

    stops: tuple[int, ...]  # without the depot
    vehicle: int = 0  # an index into the problem's vehicles


class VrpSolution(NamedTuple):
    """Holds the routes of a plan, and their total cost."""

    cost: float
    routes: tuple[VrpRoute, ...]
