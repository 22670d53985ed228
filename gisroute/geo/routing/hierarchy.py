"""A contraction hierarchy over the turn graph."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import spilu

from gisroute.base.arrays import BoolArray, IntArray
from gisroute.geo.routing.contraction import Links, complete, customise, perfect
from gisroute.geo.routing.rows import group, starts_of
from gisroute.geo.routing.sweep import Upward
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.weights import UNREACHED


class Hierarchy:
    """Every shortest drive climbs by `up` edges and then comes down by `down` edges, both over ranks."""

    def __init__(self, turns: TurnGraph) -> None:
        proper = turns.sources != turns.targets
        sources, targets = turns.sources[proper], turns.targets[proper]
        self.rank = _contraction_ranks(sources, targets, len(turns.arc_of))
        basic = _links(self.rank[sources], self.rank[targets], turns.weights[proper], len(self.rank))
        customise(basic)
        best = basic._replace(up=basic.up.copy(), down=basic.down.copy())
        perfect(best, basic)
        self.up = _kept(basic, basic.up, (basic.up == best.up) & (basic.up < UNREACHED))
        self.down = _kept(basic, basic.down, (basic.down == best.down) & (basic.down < UNREACHED))


def _contraction_ranks(sources: IntArray, targets: IntArray, count: int) -> IntArray:
    """Contracting a vertex fills a graph in as eliminating an unknown fills a sparse matrix.

    So the minimum-degree ordering of SciPy's sparse solver serves, and the factors are thrown away.
    """
    every = np.arange(count)
    values = np.concatenate([np.full(len(sources), 1e-9), np.ones(count)])
    pattern = csc_array((values, (np.append(sources, every), np.append(targets, every))), shape=(count, count))
    factors = spilu(
        pattern, drop_tol=0.5, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, panel_size=1, relax=1,
        options={"SymmetricMode": True, "Equil": False, "RowPerm": "NOROWPERM"},
    )  # fmt: skip
    return factors.perm_c.astype(np.int64)


def _links(sources: IntArray, targets: IntArray, weights: IntArray, count: int) -> Links:
    """All links, weighed where they are edges of the graph."""
    low, high = np.minimum(sources, targets), np.maximum(sources, targets)
    lower_starts, order = group(high, count)
    lower, parent, seen, counts = low[order], np.full(count, -1), np.zeros(count, np.int64), np.zeros(count, np.int64)
    complete(lower_starts, lower, parent, seen, counts, np.empty(0, np.int32))
    starts = starts_of(counts)
    higher = np.empty(starts[-1], np.int32)
    complete(lower_starts, lower, parent, seen, starts.copy(), higher)

    links = Links(starts, higher, np.full(len(higher), UNREACHED), np.full(len(higher), UNREACHED))
    link = np.searchsorted(np.repeat(np.arange(count) * count, counts) + higher, low * count + high)
    rising = sources < targets
    links.up[link[rising]], links.down[link[~rising]] = weights[rising], weights[~rising]
    return links


def _kept(links: Links, weights: IntArray, keep: BoolArray) -> Upward:
    kept = np.flatnonzero(keep)
    return Upward(np.searchsorted(kept, links.starts), links.higher[kept].astype(np.int64), weights[kept])
