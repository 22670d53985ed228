"""Runs each group of kernels on a tiny problem, which compiles them for the types that real work passes.

A rehearsal goes through the group's public entry and names no kernel, so it follows changes inside. It imports what it
needs itself, as a worker runs only one.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.warm_up import KernelGroup
from gisroute.optim.control import Budget

if TYPE_CHECKING:
    from gisroute.optim.cmtpp.problem import CmtppProblem

BRIEFLY = Budget(iterations=200)
NODES = 40
RIDERS = 60  # enough for the stages of a search from nothing
BLOCKS = 4


def _distances() -> FloatArray:
    places = 1000 * np.random.default_rng(1).random((NODES, 2))
    return np.linalg.norm(places[:, None] - places, axis=2)


def _map() -> None:
    from gisroute.drawing.raster import Brush, stroke_into  # its one caller needs Qt, which may be missing

    pixels, covered = np.zeros((2, 2), np.uint32), np.zeros((2, 2), np.uint8)
    stroke_into(pixels, covered, np.zeros((1, 2)), np.arange(2, dtype=np.int64), Brush(1.0, 1.0, 0xFFFFFFFF))


def _streets() -> None:
    from gisroute.geo.network import Network
    from gisroute.geo.places import Kerb
    from gisroute.geo.streets import DRIVE, RoadClass, Streets, Use

    nodes = np.arange(BLOCKS**2).reshape(BLOCKS, BLOCKS)
    ends = np.array([pair for road in (*nodes, *nodes.T) for pair in pairwise(road)], np.int32)
    places = 0.002 * np.column_stack(np.divmod(nodes.ravel(), BLOCKS))
    streets = Streets(
        points=places[ends.ravel()],
        offsets=np.arange(0, ends.size + 1, 2),
        ends=ends,
        names=[""] * len(ends),
        road_class=np.full(len(ends), RoadClass.RESIDENTIAL, np.uint8),
        use=np.full(len(ends), DRIVE | Use.WALK | Use.STOP, np.uint32),
        speed_kmh=np.full(len(ends), 36.0),
        node_use=np.zeros(nodes.size, np.uint8),
    )
    network = Network(streets)
    kerbs = network.candidate_kerbs()
    network.walks_within(places, kerbs, 300)
    network.walk_metres(places, kerbs[: len(places)])
    network.path(Kerb(*kerbs[0]), Kerb(*kerbs[-1]))
    network.matrix(kerbs[:2])
    network.weighted_matrix(kerbs)


def _line_problem() -> "CmtppProblem":
    """Each rider may use every stop, which is so many offers that the search samples them. Stop 1 is at work."""
    from gisroute.optim.cmtpp.problem import CmtppProblem, Fleet, Market, MatrixTravel

    rows, metres = [np.arange(2, NODES), np.ones(1)] * (2 * RIDERS), _distances()
    stops, metres[0], metres[:, 0] = np.concatenate(rows).astype(np.int32), 0, 0
    return CmtppProblem(
        MatrixTravel(metres, metres),
        Market(np.cumsum([0, *map(len, rows)]), stops, stops.astype(np.float32)),  # prices keep paths out of the search
        Fleet(np.array([5]), np.array([RIDERS]), np.ones(1), np.ones(1)),
        work_stops=1,
        homeward=(False, True),
        campus_limit_s=(np.inf, np.inf),
    )


def _lines() -> None:
    from gisroute.optim.cmtpp.search import solve

    solve(_line_problem(), BRIEFLY)


def _paths() -> None:
    """A line of one rider stands in for an accepted plan, so that this need not wait for the kernels of LINES."""
    from gisroute.optim.cmtpp.part_arrays import PartArrays
    from gisroute.optim.cmtpp.paths.windows import Windows
    from gisroute.optim.cmtpp.problem import LinePlan
    from gisroute.optim.randomness import random_state

    calls, none = np.array([2, 1]), np.zeros(1, np.int64)
    line = LinePlan(0, (calls, calls), (0 * calls, 0 * calls), none, np.tile(calls, (1, 2)))
    search = PartArrays(_line_problem(), [line], none[:0], none, random_state(1)).search
    search.plan.size[0] = 1
    Windows(search._replace(kept=search.plan), 1.0).draft(2, 1.0, 1)


def _fuel() -> None:
    from gisroute.optim.vrp.problem import Vehicle
    from gisroute.optim.vrp.schedule import cheapest_times

    cheapest_times(Vehicle(per_driving_time=1, drag=1), np.ones(1), np.ones(1), np.array([[0.0, 9.0]]), np.zeros(1))


def _one_route() -> None:
    from gisroute.optim.tpp.problem import TppProblem
    from gisroute.optim.tpp.search import solve

    solve(TppProblem(_distances(), required=range(1, NODES)), BRIEFLY)


def _fixed_stops() -> None:
    from gisroute.optim.vrp.problem import Vehicle, VrpProblem
    from gisroute.optim.vrp.search import solve_vrp

    solve_vrp(VrpProblem(_distances(), (Vehicle(10),), deliveries=np.arange(NODES) % 2.0), BRIEFLY)


def _sites() -> None:
    from gisroute.optim.opm.search import solve

    solve(_distances(), 3, BRIEFLY)


REHEARSALS: dict[KernelGroup, Callable[[], None]] = {
    KernelGroup.MAP: _map,
    KernelGroup.STREETS: _streets,
    KernelGroup.LINES: _lines,
    KernelGroup.PATHS: _paths,
    KernelGroup.FUEL: _fuel,
    KernelGroup.ONE_ROUTE: _one_route,
    KernelGroup.FIXED_STOPS: _fixed_stops,
    KernelGroup.SITES: _sites,
}
