"""Walks from homes to kerbs: straight to a street or path beside the home, and then along the map."""

import threading
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.places import Path
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import group, starts_of
from gisroute.geo.routing.shapes import Spots, handicaps
from gisroute.geo.routing.walk_search import (
    Doors,
    FoundWalks,
    Places,
    WalkGraph,
    WalkScratch,
    new_scratch,
    walk_around,
    walk_pairs,
)
from gisroute.geo.streets import NodeUse, Use

WALKING_M_PER_S = 1.25
LONGEST_WALK_M = 20_000.0
FRONTAGE_M = 20.0  # a home may face any way that is at most this much farther than the nearest
ISLAND_GAP_M = 55.0  # or this much, where the nearer ones lead to no bus
BATCH_ROOM = 1 << 20


class Reach(NamedTuple):
    """Home h can walk to `kerbs[starts[h]:starts[h + 1]]`, which are positions among the kerbs given, in any order."""

    starts: IntArray
    kerbs: IntArray
    metres: FloatArray


class Walks:
    def __init__(self, corrected: Corrected, served: BoolArray, *, drives_on_left: bool) -> None:
        """`served` tells the arcs that a bus can reach."""
        self._corrected, self._shapes, self._drives_on_left = corrected, corrected.shapes, drives_on_left
        streets, shapes = corrected.streets, corrected.shapes
        self._walkable = np.repeat(streets.use & Use.WALK > 0, 2)
        arcs = np.flatnonzero(self._walkable)
        starts, order = group(shapes.tail[arcs], shapes.node_count)
        blocked = streets.node_use & NodeUse.BLOCKS_WALK > 0
        self._graph = WalkGraph(starts, arcs[order], shapes.head, shapes.metres, blocked)
        self._any_way = handicaps(self._walkable)
        self._way_to_a_bus = handicaps(self._joined_to(served))
        self._local = threading.local()

    def metres(self, homes: FloatArray, kerbs: Spots) -> FloatArray:
        """From each home to its own kerb."""
        if len(homes) != len(kerbs.arc):
            raise ValueError("each home needs one kerb")
        metres = np.full(len(homes), LONGEST_WALK_M)
        walk_pairs(self._graph, self._scratch(), self._doors(homes), self._places(kerbs), metres)
        return metres

    def path(self, home: FloatArray, kerb: Spots) -> Path | None:
        shapes, scratch, metres = self._shapes, self._scratch(), np.array([LONGEST_WALK_M])
        doors, place = self._doors(home), self._places(kerb)
        steps = [walk_pairs(self._graph, scratch, doors, place, metres)]
        if np.isinf(metres[0]):
            return None
        while steps[-1] >= 0:
            steps.append(scratch.came_by[shapes.tail[steps[-1]]])
        door, backward = divmod(~steps.pop(), 2)
        arcs = np.array([2 * doors.places.segment[door] + backward, *reversed(steps)])
        outer, along_m = arcs[[0, -1]], np.array([doors.places.along_m[door], place.along_m[0]])
        along_m = np.where(outer & 1, shapes.metres[outer] - along_m, along_m)
        start, end = shapes.frame.to_lonlat(shapes.at(outer, along_m)[0])
        points = np.vstack([home, start, shapes.points_between(arcs, *along_m), end])
        return Path(points, float(metres[0]), float(metres[0]) / WALKING_M_PER_S)

    def within(self, homes: FloatArray, kerbs: Spots, limits_m: ArrayLike) -> Reach:
        places = self._places(kerbs)
        starts, order = group(places.segment + 1, len(self._walkable) // 2 + 1)
        by_segment = Places._make(column[order] for column in places)
        doors, limits = self._doors(homes), np.full(len(homes), np.minimum(limits_m, LONGEST_WALK_M), np.float64)
        room = BATCH_ROOM + len(order)
        found = FoundWalks(np.zeros(len(homes), np.int64), np.empty(room, np.int64), np.empty(room))
        reached, metres, done = [order[:0]], [found.metres[:0]], 0
        while done < len(homes):
            first = done
            done = walk_around(self._graph, self._scratch(), doors, limits, first, by_segment, starts[1:], found)
            count = found.counts[first:done].sum()
            reached.append(order[found.kerbs[:count]])
            metres.append(found.metres[:count].copy())
        return Reach(starts_of(found.counts), np.concatenate(reached), np.concatenate(metres))

    def _scratch(self) -> WalkScratch:
        if not hasattr(self._local, "scratch"):
            self._local.scratch = new_scratch(self._graph)
        return self._local.scratch

    def _joined_to(self, served: BoolArray) -> BoolArray:
        """The walkable arcs from which one can walk to a served arc."""
        shapes, graph = self._shapes, self._graph
        free = graph.arcs[~graph.blocked[shapes.tail[graph.arcs]] & ~graph.blocked[shapes.head[graph.arcs]]]
        links = csr_array((np.ones(len(free)), (shapes.tail[free], shapes.head[free])), shape=(shapes.node_count,) * 2)
        count, part = connected_components(links, directed=False)
        has_bus = np.zeros(count, np.bool_)
        has_bus[part[shapes.tail[served & self._walkable]]] = True
        return self._walkable & has_bus[part[shapes.tail]]

    def _places(self, kerbs: Spots) -> Places:
        backward = kerbs.arc & 1 == 1
        segment = np.where((kerbs.arc >= 0) & self._walkable[kerbs.arc], kerbs.arc // 2, -1)
        along_m = np.where(backward, self._shapes.metres[kerbs.arc] - kerbs.along_m, kerbs.along_m)
        side = np.where(backward != self._drives_on_left, -1, 1) * self._corrected.no_crossing[segment]
        return Places(segment, along_m, side)

    def _doors(self, homes: FloatArray) -> Doors:
        streets, shapes = self._corrected.streets, self._shapes
        xy = shapes.frame.to_xy(homes)
        nearest_m = shapes.nearest(xy, self._any_way, LONGEST_WALK_M).off_m
        placed = np.flatnonzero(np.isfinite(nearest_m))
        xy, nearest_m = xy[placed], nearest_m[placed]
        joined_m = shapes.nearest(xy, self._way_to_a_bus, nearest_m.max(initial=0) + ISLAND_GAP_M).off_m
        reach_m = np.maximum(nearest_m + FRONTAGE_M, np.where(joined_m < nearest_m + ISLAND_GAP_M, joined_m + 0.01, 0))

        points = shapely.points(xy)
        home, segment = streets.tree.query(points, "dwithin", reach_m)
        home, segment = home[self._walkable[2 * segment]], segment[self._walkable[2 * segment]].astype(np.int64)
        lines = streets.lines[segment]
        along_m = np.clip(np.nan_to_num(shapely.line_locate_point(lines, points[home])), 0, shapes.metres[2 * segment])
        side = self._corrected.no_crossing[segment].astype(np.int64)
        if side.any():
            side *= np.where(shapes.is_on_the_left(xy[home], 2 * segment, along_m), -1, 1)
        starts = starts_of(np.bincount(placed[home], minlength=len(homes)))
        return Doors(starts, Places(segment, along_m, side), shapely.distance(lines, points[home]))
