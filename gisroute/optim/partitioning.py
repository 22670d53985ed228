"""Solves set partitioning: from a pool of routes it takes the cheapest that serve every item exactly once."""

import math
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress

POLL_S = 0.05
ROUTE_COUNTS = (400, 700, 1200, 2000, 3500, 6000)
SLOWDOWN = 3  # each of those steps takes at least about so many times as long as the last
# The limits when no clock may be used.
REPEATABLE_STEPS = 2
MOST_NODES = 50


@dataclass(frozen=True, eq=False)
class RoutePool:
    """Holds the columns of a set partitioning problem: priced routes, and the vehicles that they need."""

    costs: FloatArray
    serves: sparse.csc_array  # [item, route]: 1 where the route serves the item
    vehicles: IntArray  # the type that each route takes
    counts: FloatArray  # how many vehicles there are of each type; may be infinite


def cheaper_partition(
    pool: RoutePool, known: IntArray, *, seconds: float | None, progress: Progress | None = None
) -> IntArray | None:
    """Give the routes of a partition that costs less than the `known` one, or None if none is found in time.

    Without `seconds` the work is bounded by counts instead, so the result repeats. HiGHS cannot be interrupted: on a
    cancel, or when it overruns, this returns the best so far and leaves it to reach its limit on another thread.
    """
    progress = progress or Progress()
    deadline = math.inf if seconds is None else time.perf_counter() + seconds
    found: list[IntArray] = []
    executor = ThreadPoolExecutor(1, thread_name_prefix="gisroute-partitioning")
    job = executor.submit(found.extend, _ever_cheaper(pool, known, deadline, progress))
    executor.shutdown(wait=False)
    while not (job.done() or progress.cancelled or time.perf_counter() > deadline + POLL_S):
        wait([job], POLL_S)
    if job.done():
        job.result()  # raises what the thread raised
    return found[-1] if found else None


def _ever_cheaper(pool: RoutePool, best: IntArray, deadline: float, progress: Progress) -> Iterator[IntArray]:
    """Solve over more and more routes, in the order of their reduced costs in the linear relaxation."""
    costs = pool.costs / max(pool.costs[best].mean(), 1e-12)  # costs near 1 suit the solver's tolerances
    limited = np.flatnonzero(np.isfinite(pool.counts))
    takes, counts = sparse.csc_array(pool.vehicles == limited[:, None], dtype=float), pool.counts[limited]
    ones = np.ones(pool.serves.shape[0])
    relaxed = linprog(costs, takes, counts, pool.serves, ones, options={"presolve": False, **_time_left(deadline)})
    if not relaxed.success:
        return
    reduced = relaxed.lower.marginals
    ranked = np.lexsort((-relaxed.x, reduced.round(9)))
    for count in ROUTE_COUNTS if deadline < math.inf else ROUTE_COUNTS[:REPEATABLE_STEPS]:
        bound, began = costs[best].sum() * (1 - 1e-9), time.perf_counter()
        hopeful = ranked[reduced[ranked] < bound - relaxed.fun]  # the others are in no cheaper partition
        if progress.cancelled or bound <= relaxed.fun:
            return
        kept = np.union1d(hopeful[:count], best)
        result = milp(
            costs[kept],
            integrality=1,
            bounds=Bounds(0, 1),
            constraints=[LinearConstraint(pool.serves[:, kept], 1, 1), LinearConstraint(takes[:, kept], ub=counts)],
            options={"mip_rel_gap": 1e-6, **(_time_left(deadline) or {"node_limit": MOST_NODES})},
        )
        if result.x is not None and result.fun < bound:
            best = kept[result.x > 0.5]
            yield best
        now = time.perf_counter()
        if count >= len(hopeful) or now + SLOWDOWN * (now - began) > deadline:
            return


def _time_left(deadline: float) -> dict[str, float]:
    return {} if deadline == math.inf else {"time_limit": max(deadline - time.perf_counter(), 0.001)}
