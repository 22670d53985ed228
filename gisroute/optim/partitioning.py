"""Set partitioning: from a pool of routes, the cheapest choice that serves every item exactly once."""

import math
import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress

POLL_S = 0.05
MOST_NODES = 200  # of branch and bound, when no clock may be used


@dataclass(frozen=True, eq=False)
class RoutePool:
    costs: FloatArray
    serves: sparse.csc_array  # items × routes: 1 where the route serves the item
    vehicles: IntArray  # the type that each route takes
    counts: FloatArray  # how many vehicles there are of each type; may be infinite


def cheaper_partition(
    pool: RoutePool,
    known: IntArray,
    *,
    seconds: float | None,
    most_routes: int = 1500,
    progress: Progress | None = None,
) -> IntArray | None:
    """The routes of a partition that costs less than the `known` one, or None if none is found in time.

    The linear relaxation picks the `most_routes` most promising routes for the integer programme. Without `seconds`
    the work is bounded by a count instead, so the result repeats. HiGHS cannot be interrupted: on a cancel, or when
    it overruns, this returns at once and leaves it to reach its own limit on another thread.
    """
    progress = progress or Progress()
    deadline = math.inf if seconds is None else time.perf_counter() + seconds
    executor = ThreadPoolExecutor(1, thread_name_prefix="gisroute-partitioning")
    job = executor.submit(_solve, pool, known, most_routes, deadline, progress)
    executor.shutdown(wait=False)
    while not wait([job], POLL_S).done:
        if progress.cancelled or time.perf_counter() > deadline + POLL_S:
            return None
    return job.result()


def _solve(pool: RoutePool, known: IntArray, most_routes: int, deadline: float, progress: Progress) -> IntArray | None:
    # Costs near 1 suit the solver's tolerances, whatever their unit.
    costs = pool.costs / max(pool.costs[known].mean(), 1e-12)
    bound = costs[known].sum() * (1 - 1e-9)
    limited = np.flatnonzero(np.isfinite(pool.counts))
    takes, counts = sparse.csc_array(pool.vehicles == limited[:, None], dtype=float), pool.counts[limited]
    ones = np.ones(pool.serves.shape[0])
    relaxed = linprog(costs, takes, counts, pool.serves, ones, options={"presolve": False, **_time_left(deadline)})
    if not relaxed.success or relaxed.fun >= bound or progress.cancelled:
        return None
    # A route whose reduced cost exceeds the gap is in no cheaper partition.
    reduced = relaxed.lower.marginals
    promising = np.argsort(reduced, kind="stable")[:most_routes]
    kept = np.union1d(promising[reduced[promising] < bound - relaxed.fun], known)
    limit = {"node_limit": MOST_NODES} if deadline == math.inf else _time_left(deadline)
    result = milp(
        costs[kept],
        integrality=1,
        bounds=Bounds(0, 1),
        constraints=[LinearConstraint(pool.serves[:, kept], 1, 1), LinearConstraint(takes[:, kept], ub=counts)],
        options={"mip_rel_gap": 1e-6, **limit},
    )
    return None if result.x is None or result.fun >= bound else kept[result.x > 0.5]


def _time_left(deadline: float) -> dict[str, float]:
    return {} if deadline == math.inf else {"time_limit": max(deadline - time.perf_counter(), 0.001)}
