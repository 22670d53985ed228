"""Recombines the routes that the threads have met into a cheaper plan."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.optim.partitioning import RoutePool, cheaper_partition
from gisroute.optim.vrp.layout import Pool
from gisroute.optim.vrp.problem import VrpRoute

MOST_VISITS = 60_000  # stops on all the routes of the relaxation, which sets the time that it takes


class PricedRoutes(NamedTuple):
    """Holds some routes, and the cost of each."""

    routes: list[VrpRoute]
    costs: FloatArray


def pooled_routes(pools: Sequence[Pool]) -> PricedRoutes:
    """Give the routes of the best plans met, each in its cheapest order."""
    used = [np.flatnonzero(pool.entries["size"]) for pool in pools]
    entries = np.concatenate([pool.entries[slots] for pool, slots in zip(pools, used, strict=True)])
    stops = np.concatenate([pool.stops[slots] for pool, slots in zip(pools, used, strict=True)])
    by_key = np.lexsort((entries["cost"], entries["key"]))
    firsts = np.unique(entries["key"][by_key], return_index=True)[1]
    merits = np.minimum.reduceat(entries["merit"][by_key], firsts)
    ranked = by_key[firsts][np.argsort(merits, kind="stable")]
    kept = ranked[np.cumsum(entries["size"][ranked]) <= MOST_VISITS]
    rows = zip(stops[kept].tolist(), entries["size"][kept].tolist(), entries["vehicle"][kept].tolist(), strict=True)
    return PricedRoutes([VrpRoute(tuple(row[:size]), vehicle) for row, size, vehicle in rows], entries["cost"][kept])


def recombine(
    known: PricedRoutes, pooled: PricedRoutes, fleet: IntArray, seconds: float | None, progress: Progress
) -> list[VrpRoute] | None:
    """Give a plan cheaper than the known one, if set partitioning finds any."""
    routes = known.routes + pooled.routes
    starts = np.cumsum([0, *(len(route.stops) for route in routes)])
    visits = np.fromiter(chain.from_iterable(route.stops for route in routes), np.int64) - 1
    serves = sparse.csc_array((np.ones(len(visits)), visits, starts))
    vehicles, counts = np.array([route.vehicle for route in routes]), np.where(fleet < serves.shape[0], fleet, np.inf)
    pool = RoutePool(np.concatenate([known.costs, pooled.costs]), serves, vehicles, counts)
    chosen = cheaper_partition(pool, np.arange(len(known.routes)), seconds=seconds, progress=progress)
    return None if chosen is None else [routes[index] for index in chosen]
