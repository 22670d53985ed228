"""Builds a contraction hierarchy over the turn graph, and customises it for each view."""

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.geo.routing.matrices.contraction import Links, complete, customise, perfect
from gisroute.geo.routing.matrices.ordering import contraction_ranks
from gisroute.geo.routing.matrices.sweep import Upward
from gisroute.geo.routing.rows import group, starts_of
from gisroute.geo.routing.suitability import Costs
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.weights import UNREACHED


class Contraction:
    """The order of the vertices and the links between them, which depend on no weight, so all views share them."""

    def __init__(self, turns: TurnGraph) -> None:
        self.edges, count = np.flatnonzero(turns.sources != turns.targets), len(turns.arc_of)
        sources, targets = turns.sources[self.edges], turns.targets[self.edges]
        self.rank = contraction_ranks(sources, targets, count)
        self.rising = self.rank[sources] < self.rank[targets]
        low, high = np.sort([self.rank[sources], self.rank[targets]], axis=0)
        self.starts, self.higher = _links(low, high, count)
        keys = np.repeat(np.arange(count) * count, np.diff(self.starts)) + self.higher
        self.link = np.searchsorted(keys, low * count + high)  # of each of the edges

    def by_link(self, values: IntArray, otherwise: int) -> tuple[IntArray, IntArray]:
        """Lay values by edge of the turn graph out by link, upwards and downwards."""
        up, down = np.full((2, len(self.higher)), otherwise)
        up[self.link[self.rising]] = values[self.edges[self.rising]]
        down[self.link[~self.rising]] = values[self.edges[~self.rising]]
        return up, down


class Hierarchy:
    """A contraction with one view's weights: every best drive climbs by `up` edges, then comes down by `down` edges."""

    def __init__(self, contraction: Contraction, costs: Costs) -> None:
        turns, self.rank = costs.turns, contraction.rank
        basic = Links(contraction.starts, contraction.higher, *contraction.by_link(costs.weights, UNREACHED))
        up_measures, down_measures = contraction.by_link(turns.measures[turns.arc_of[turns.sources]], 0)
        customise(basic, up_measures, down_measures)
        best = basic._replace(up=basic.up.copy(), down=basic.down.copy())
        perfect(best, basic)
        self.up = _kept(basic, basic.up, best.up, up_measures)
        self.down = _kept(basic, basic.down, best.down, down_measures)


def _links(low: IntArray, high: IntArray, count: int) -> tuple[IntArray, IntArray]:
    """List all the links that contraction leaves: where each vertex's start, and their higher ends."""
    lower_starts, order = group(high, count)
    lower, parent, seen, counts = low[order], np.full(count, -1), np.zeros(count, np.int64), np.zeros(count, np.int64)
    complete(lower_starts, lower, parent, seen, counts, np.empty(0, np.int32))
    starts = starts_of(counts)
    higher = np.empty(starts[-1], np.int32)
    complete(lower_starts, lower, parent, seen, starts.copy(), higher)
    return starts, higher


def _kept(links: Links, weights: IntArray, best: IntArray, measures: IntArray) -> Upward:
    kept = np.flatnonzero((weights == best) & (weights < UNREACHED))
    starts = np.searchsorted(kept, links.starts)
    return Upward(starts, links.higher[kept].astype(np.int64), weights[kept], measures[kept])
