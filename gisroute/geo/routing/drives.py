"""Shortest drives between kerbs."""

import threading
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.places import Path
from gisroute.geo.routing.search import SearchGraph, new_scratch, shortest_drive
from gisroute.geo.routing.shapes import Shapes, Spots
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.weights import COST_SHIFT, UNREACHED, metres_of, seconds_of

ON_THE_LINE_M = 0.25  # a kerb that is farther off, from an older map, is served at the nearest point of its street
SAME_SPOT = 3 << COST_SHIFT  # a kerb that rounding has put this little behind is not worth a trip round the block


class Drive(NamedTuple):
    arcs: IntArray
    weight: int


class Drives:
    def __init__(self, shapes: Shapes, turns: TurnGraph) -> None:
        self._shapes, self._turns = shapes, turns
        self._graph = SearchGraph(turns.starts, turns.targets, turns.weights, turns.start_xy)
        self._local = threading.local()

    def between(self, spots: Spots, start: int, end: int) -> Drive | None:
        """The shortest drive from one of the spots to another."""
        turns, pair = self._turns, spots.take(np.array([start, end]))
        (source, target), (source_weight, target_weight) = pair.arc.tolist(), turns.weigh(pair).tolist()
        if min(source, target) < 0 or not turns.driven[source]:
            return None
        if source == target and target_weight + SAME_SPOT >= source_weight:
            return Drive(pair.arc[:1], max(target_weight - source_weight, 0))
        if not hasattr(self._local, "scratch"):
            self._local.scratch = new_scratch(self._graph)
        weight, length = shortest_drive(self._graph, self._local.scratch, source, int(turns.arrival[target]))
        if weight >= UNREACHED:
            return None
        arcs = np.append(source, turns.arc_of[self._local.scratch.trail[:length][::-1]])
        return Drive(arcs, weight - source_weight + target_weight)

    def through(self, spots: Spots) -> IntArray:
        legs = [spots.arc[:1]]
        for start in range(len(spots.arc) - 1):
            drive = self.between(spots, start, start + 1)
            legs.append(drive.arcs[1:] if drive else spots.arc[start + 1 : start + 2])
        arcs = np.concatenate(legs)
        return arcs[arcs >= 0]

    def paths(self, kerbs: FloatArray, spots: Spots) -> list[Path | None]:
        """From the first kerb to the second, the third to the fourth, and so on."""
        shapes, ends = self._shapes, kerbs[:, :2].copy()
        moved = spots.take(is_moved := (spots.arc >= 0) & (spots.off_m > ON_THE_LINE_M))
        if is_moved.any():
            ends[is_moved] = shapes.frame.to_lonlat(shapes.at(moved.arc, moved.along_m)[0])
        paths: list[Path | None] = []
        for start in range(0, len(kerbs), 2):
            if drive := self.between(spots, start, start + 1):
                between = shapes.points_between(drive.arcs, spots.along_m[start], spots.along_m[start + 1])
                points = np.vstack([ends[start], between, ends[start + 1]])
                paths.append(Path(points, metres_of(drive.weight), seconds_of(drive.weight)))
            else:
                paths.append(None)
        return paths

    def traffic_towards(self, target: int, sources: IntArray) -> FloatArray:
        """For each arc, how many of the shortest drives from the source arcs to the target arc use it."""
        turns = self._turns
        traffic = np.zeros(len(turns.open))
        if target < 0:
            return traffic
        weights, onward = dijkstra(turns.as_sparse().T, indices=turns.arrival[target], return_predecessors=True)
        sources = sources[sources >= 0]
        traffic[target] = np.count_nonzero(sources == target)
        buses = sources[(sources != target) & np.isfinite(weights[sources])]
        while len(buses):
            np.add.at(traffic, turns.arc_of[buses], 1.0)
            buses = onward[buses]
            buses = buses[buses >= 0]
        return traffic
