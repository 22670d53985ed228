"""Walks from homes to kerbs: straight to a street or path beside the home, and then along the map."""

import threading
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.places import Path
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import group, starts_of
from gisroute.geo.routing.shapes import Spots
from gisroute.geo.routing.walk_doors import LONGEST_WALK_M, Frontages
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
BATCH_ROOM = 1 << 20


class Reach(NamedTuple):
    """Home h can walk to `kerbs[starts[h]:starts[h + 1]]`, which are positions among the kerbs given, in any order."""

    starts: IntArray
    kerbs: IntArray
    metres: FloatArray


class Walks:
    """Measures walks on one map. With `fenced`, a walk also respects fences and walls, as one at a workplace must."""

    def __init__(self, corrected: Corrected, served: BoolArray, *, drives_on_left: bool) -> None:
        """`served` tells the arcs that a bus can reach."""
        self._corrected, self._shapes, self._drives_on_left = corrected, corrected.shapes, drives_on_left
        streets, shapes = corrected.streets, corrected.shapes
        self._walkable = np.repeat(streets.use & Use.WALK > 0, 2)
        arcs = np.flatnonzero(self._walkable)
        starts, order = group(shapes.tail[arcs], shapes.node_count)
        blocked = streets.node_use & NodeUse.BLOCKS_WALK > 0
        self._graph = WalkGraph(starts, arcs[order], shapes.head, shapes.metres, blocked)
        self._frontages = Frontages(streets, self._joined_to(served))
        self._local = threading.local()

    def metres(self, homes: FloatArray, kerbs: Spots, *, fenced: bool = False) -> FloatArray:
        """Measure the walk from each home to its own kerb; it is infinite where there is no way."""
        if len(homes) != len(kerbs.arc):
            raise ValueError("each home needs one kerb")
        metres = np.full(len(homes), LONGEST_WALK_M)
        walk_pairs(self._graph, self._scratch(), self._doors(homes, fenced)[0], self._places(kerbs), metres)
        return metres

    def path(self, home: FloatArray, kerb: Spots, *, fenced: bool = False) -> Path | None:
        """Trace the walk from one home to one kerb, if there is a way."""
        shapes, scratch, metres = self._shapes, self._scratch(), np.array([LONGEST_WALK_M])
        (doors, exits), place = self._doors(home, fenced), self._places(kerb)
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
        gate = shapes.frame.to_lonlat(exits[(exits != shapes.frame.to_xy(home)).any(axis=1)])
        points = np.vstack([home, gate, start, shapes.points_between(arcs, *along_m), end])
        return Path(points, float(metres[0]), float(metres[0]) / WALKING_M_PER_S)

    def within(self, homes: FloatArray, kerbs: Spots, limits_m: ArrayLike, *, fenced: bool = False) -> Reach:
        """Find the kerbs that each home can walk to, within one limit for all or its own."""
        return self._within(self._doors(homes, fenced)[0], self._places(kerbs), limits_m)

    def between(self, homes: FloatArray, door: FloatArray, limit_m: float) -> FloatArray:
        """Measure the walk from each home to a workplace's door; it is infinite past the limit."""
        frame, door = self._shapes.frame, np.reshape(door, (1, 2))
        near = np.flatnonzero(np.hypot(*(frame.to_xy(homes) - frame.to_xy(door)).T) <= limit_m)
        fronts = self._doors(homes[near], fenced=False)[0]
        reach = self._within(self._doors(door, fenced=True)[0], fronts.places, limit_m)
        metres = np.full(len(homes), np.inf)
        home_of = np.repeat(near, np.diff(fronts.starts))
        np.minimum.at(metres, home_of[reach.kerbs], reach.metres + fronts.off_m[reach.kerbs])
        return np.where(metres <= limit_m, metres, np.inf)

    def _within(self, doors: Doors, places: Places, limits_m: ArrayLike) -> Reach:
        starts, order = group(places.segment + 1, len(self._walkable) // 2 + 1)
        by_segment = Places._make(column[order] for column in places)
        limits = np.full(len(doors.starts) - 1, np.minimum(limits_m, LONGEST_WALK_M), np.float64)
        room = BATCH_ROOM + len(order)
        found = FoundWalks(np.zeros(len(limits), np.int64), np.empty(room, np.int64), np.empty(room))
        reached, metres, done = [order[:0]], [found.metres[:0]], 0
        while done < len(limits):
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

    def _doors(self, homes: FloatArray, fenced: bool) -> tuple[Doors, FloatArray]:
        """Where the homes join the streets, and the point that each leaves its grounds by, in the frame's metres."""
        (home, segment, along_m, off_m), exits = self._frontages.of(self._shapes.frame.to_xy(homes), fenced=fenced)
        side = self._corrected.no_crossing[segment].astype(np.int64)
        if side.any():
            side *= np.where(self._shapes.is_on_the_left(exits[home], 2 * segment, along_m), -1, 1)
        starts = starts_of(np.bincount(home, minlength=len(homes)))
        return Doors(starts, Places(segment, along_m, side), off_m), exits
