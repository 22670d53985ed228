"""Defines the arrays that the kernels share.

Routes are linked lists. With n nodes, entry n + r stands for the start of route r, and a link to node 0 ends a route.
So the entry of a stop, or of a route's start, also describes the leg that leaves it.
"""

from typing import Any, NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.randomness import RandomState

Record = Any  # one row of a structured array, whose fields kernels read as attributes
Records = Any
NOWHERE = -1
TOLERANCE = 1e-7


def _record(floats: str = "", integers: str = "", flags: str = "") -> np.dtype:
    groups = ((floats, "f8"), (integers, "i8"), (flags, "?"))
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


STOP = _record("delivery pickup ready due service", "key", "anchored")
VEHICLE = _record(
    "capacity fixed_cost per_distance per_load_distance per_time per_driving_time drag"
    " rate"  # the cost of a unit of distance, with an estimate of the terms that depend on speed
    " cruising_pace"  # the cheapest time for a unit of distance, when time is paid
    " thrifty_pace",  # the same when the time saved would be spent waiting
    "key",
)
TRAITS = _record(
    "max_duration lateness_load",  # a late route is penalised as if it carried so much too much
    flags="timed"
    " profiled"  # a stop's cost or feasibility depends on more than its detour, so `RouteSet.legs` is kept
    " mixed chooses_speeds",
)
LINK = np.dtype({"names": ["after", "length", "route"], "formats": ["u4", "f4", "i8"]}, align=True)
LEG = _record(
    "covered load peak_before peak_after"  # the distance before the leg; the load on it, and the highest either side
    " time leaves latest"  # its driving time, its earliest start and its latest end
    " rest floor"  # a route whose leg ends at time t ends at max(t + rest, floor)
)
ROUTE = _record(
    "cost excess distance load_distance outgoing incoming peak busy end", "size vehicle anchors", "late touched ruined"
)
STATE = _record(
    "temperature step cost excess best_cost penalty least_penalty most_penalty"
    " cost_elsewhere",  # of the routes that other threads hold
    "slots best_slots touched removed members",  # how much of each list is in use
    "pooling fresh",  # fresh: the plan's links were just written from outside
)
POOLED = _record("cost merit", "key size vehicle")  # merit: the cost of the best solution seen with this route


class Instance(NamedTuple):
    """Holds a problem as the kernels read it."""

    distances: FloatArray
    distances_to: FloatArray  # transposed, so that both legs of a detour are read along rows
    times: FloatArray
    neighbours: IntArray  # for each stop: itself, then the nearest stops
    stops: Records
    vehicles: Records
    traits: Record


class RouteSet(NamedTuple):
    """Holds one plan: its linked lists, the profile of each leg and the totals of each route."""

    links: Records
    legs: Records
    routes: Records
    spare: IntArray  # vehicles of each type that have no route


class VrpScratch(NamedTuple):
    """Holds what one thread needs besides its plans."""

    state: Record
    random: RandomState
    members: IntArray  # the stops that this thread plans
    touched: IntArray  # the routes that differ from the accepted plan
    removed: IntArray
    trail: IntArray  # the entries of one route, in order
    keys: FloatArray  # to sort the removed stops by
    timed_legs: Records


class Pool(NamedTuple):
    """Holds good routes, hashed by their set of stops and their vehicle."""

    entries: Records
    stops: IntArray
