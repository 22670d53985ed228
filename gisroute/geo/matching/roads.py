"""Holds the graph that tracks are matched on: every road both ways and every turn, with a price on the unlawful."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.routing.rows import group, spread
from gisroute.geo.streets import DRIVE, NodeUse, RoadClass

REACH_M = 60.0  # of a street from a point of the track
NEAREST_SEGMENTS = 8
SERVICE_RATE, CLOSED_RATE, WRONG_WAY_RATE = 1.05, 1.25, 1.7  # what a metre weighs, where a lawful street's weighs 1
U_TURN_M, TURNING_PLACE_M, BANNED_TURN_M = 60.0, 20.0, 40.0


class Feet(NamedTuple):
    """The places on arcs that lie nearest to some points, in the order of the points."""

    point: IntArray
    arc: IntArray
    along_m: FloatArray  # from the arc's start
    off_m: FloatArray
    xy: FloatArray


class Roads:
    """The graph's vertices are arcs. An edge is a turn, and weighs the turn with the whole arc that it leads on to."""

    def __init__(self, network: Network) -> None:
        streets, is_open = network.streets, network.open_arcs
        self._streets = streets
        self.metres = np.repeat(streets.metres, 2)
        self.wrong_way = ~is_open & is_open[np.arange(len(is_open)) ^ 1]
        lawful = np.where(np.repeat(streets.road_class == RoadClass.SERVICE, 2), SERVICE_RATE, 1.0)
        self.rate = np.where(is_open, lawful, np.where(self.wrong_way, WRONG_WAY_RATE, CLOSED_RATE))
        is_road = (streets.road_class != RoadClass.FOOTPATH) | (streets.use & DRIVE > 0)
        self._segments = np.flatnonzero(is_road)
        self._tree = shapely.STRtree(streets.lines[self._segments])
        self.tail, self.head = streets.ends.ravel(), streets.ends[:, ::-1].ravel()
        self._turns = self._weighed_turns(np.flatnonzero(np.repeat(is_road, 2)))

    def feet(self, xy: FloatArray) -> Feet:
        """Find both directions of the few roads that are nearest to each point."""
        points = shapely.points(xy)
        point, found = self._tree.query(points, "dwithin", REACH_M)
        off_m = shapely.distance(self._tree.geometries[found], points[point])
        order = np.lexsort((off_m, point))
        order = order[np.arange(len(order)) - np.searchsorted(point[order], point[order]) < NEAREST_SEGMENTS]
        point, lines, segment = point[order], self._tree.geometries[found[order]], self._segments[found[order]]
        along_m = shapely.line_locate_point(lines, points[point])
        foot_xy = shapely.get_coordinates(shapely.line_interpolate_point(lines, along_m))
        return Feet(
            np.repeat(point, 2),
            np.column_stack([2 * segment, 2 * segment + 1]).ravel(),
            np.column_stack([along_m, self.metres[2 * segment] - along_m]).ravel(),
            np.repeat(off_m[order], 2),
            np.repeat(foot_xy, 2, axis=0),
        )

    def near(self, xy: FloatArray) -> "Corridor":
        """Cut out the roads that a bus may have taken along some points: more of them where the points are sparse."""
        margins_m = REACH_M + 40 + 0.75 * np.hypot(*np.diff(xy, axis=0).T)[:, None]
        low, high = np.minimum(xy[:-1], xy[1:]) - margins_m, np.maximum(xy[:-1], xy[1:]) + margins_m
        segments = self._segments[np.unique(self._tree.query(shapely.box(*low.T, *high.T))[1])]
        arcs = np.column_stack([2 * segments, 2 * segments + 1]).ravel()
        return Corridor(arcs, self._turns[arcs][:, arcs])

    def points_along(self, arc: int, start_m: float, end_m: float) -> FloatArray:
        """Give the line from one place on an arc to a later one, through the street's own vertices."""
        first, past = self._streets.offsets[arc // 2 : arc // 2 + 2]
        xy = self._streets.xy[first:past][:: -1 if arc & 1 else 1]
        run_m = run_of(xy)
        ends = np.column_stack([np.interp([start_m, end_m], run_m, column) for column in xy.T])
        return np.vstack([ends[:1], xy[(run_m > start_m) & (run_m < end_m)], ends[1:]])

    def _weighed_turns(self, arcs: IntArray) -> csr_array:
        streets, count = self._streets, len(self.metres)
        starts, order = group(self.tail[arcs], len(streets.node_use))
        leaving = np.diff(starts)[self.head[arcs]]
        owner, nth = spread(leaving)
        source = arcs[owner]
        target = arcs[order[starts[self.head[source]] + nth]]
        may_turn = (streets.node_use[self.head[source]] & NodeUse.TURNING_PLACE > 0) | (leaving[owner] == 1)
        price_m = np.where(target == source ^ 1, np.where(may_turn, TURNING_PLACE_M, U_TURN_M), 0.0)
        rules = [rule for rule in streets.restrictions if len(rule.arcs) == 2 and rule.binds_charter]
        ruled = np.isin(source * count + target, [rule.arcs[0] * count + rule.arcs[1] for rule in rules])
        only = np.isin(source, [rule.arcs[0] for rule in rules if rule.only])
        price_m += BANNED_TURN_M * (ruled != only)
        weights = price_m + np.maximum(self.metres * self.rate, 1e-3)[target]
        return csr_array((weights, (source, target)), shape=(count, count))


class Corridor:
    """A corridor is the part of the graph around a stretch of a track, small enough to search from many arcs."""

    def __init__(self, arcs: IntArray, turns: csr_array) -> None:
        self._arcs, self._turns = arcs, turns

    def weights(self, arcs: IntArray, limit_m: float) -> FloatArray:
        """Give the least weights from the end of each arc to the end of each; infinite past the limit."""
        if not len(arcs):
            return np.empty((0, 0))
        own = np.searchsorted(self._arcs, arcs)
        return dijkstra(self._turns, indices=own, limit=limit_m)[:, own]

    def arcs_between(self, start: int, end: int) -> list[int]:
        """Give the arcs of the lightest drive from one arc to another, without those two."""
        source, at = np.searchsorted(self._arcs, [start, end])
        _, before = dijkstra(self._turns, indices=source, return_predecessors=True)
        between = []
        while (at := before[at]) != source and at >= 0:
            between.append(int(self._arcs[at]))
        return between[::-1]


_roads: WeakKeyDictionary[Network, Roads] = WeakKeyDictionary()


def roads_of(network: Network) -> Roads:
    """Give a network's graph for matching, which is built once."""
    if network not in _roads:
        _roads[network] = Roads(network)
    return _roads[network]


def run_of(xy: FloatArray) -> FloatArray:
    """Give the metres along a line from its start to each of its vertices."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(xy, axis=0).T))])
