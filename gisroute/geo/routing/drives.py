"""Finds the best drives between kerbs, one at a time."""

import threading
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.places import Path
from gisroute.geo.routing.access import Access
from gisroute.geo.routing.search import SearchGraph, new_scratch, shortest_drive
from gisroute.geo.routing.shapes import Shapes, Spots
from gisroute.geo.routing.suitability import Costs
from gisroute.geo.routing.weights import CENTIMETRE, UNREACHED, metres_of, seconds_of

SAFE_CM_PER_M = 99.0  # under 100, so that rounded lengths are never overestimated
MOST_PER_M = 100.0
ON_THE_LINE_M = 0.25  # a kerb that is farther off, from an older map, is served at the nearest point of its street
SAME_SPOT = 3 * CENTIMETRE  # a kerb that rounding has put this little behind is not worth a trip round the block


class Drive(NamedTuple):
    """The arcs of a drive, from the one that it starts on, with its packed figures."""

    arcs: IntArray
    weight: int
    measure: int


class Drives:
    """Finds single drives in one view."""

    def __init__(self, shapes: Shapes, access: Access, costs: Costs, local: threading.local) -> None:
        """All views of a map share `local`, which holds each thread's working memory."""
        self._local = local
        self._shapes, self._access, self._costs = shapes, access, costs
        self._turns = turns = access.turns
        least_cm_per_m = SAFE_CM_PER_M * float(costs.per_m.min(initial=MOST_PER_M, where=access.driven))
        self._graph = SearchGraph(
            turns.starts, turns.targets, costs.weights, turns.start_xy, turns.on_grounds[turns.arc_of], least_cm_per_m
        )

    def between(self, spots: Spots, start: int, end: int) -> Drive | None:
        """Find the best drive from one of the spots to another."""
        turns, pair = self._turns, spots.take(np.array([start, end]))
        source, target = pair.arc.tolist()
        if min(source, target) < 0 or not self._access.driven[source]:
            return None
        ahead, measure = int(np.diff(self._costs.weigh(pair))[0]), int(np.diff(turns.measure(pair))[0])
        if source == target and measure >= -SAME_SPOT:
            return Drive(pair.arc[:1], max(ahead, 0), max(measure, 0))
        weight, onward = self._search(source, target)
        if weight >= UNREACHED:
            return None
        arcs = np.append(source, onward)
        return Drive(arcs, weight + ahead, int(turns.measures[arcs[:-1]].sum()) + measure)

    def through(self, spots: Spots) -> IntArray:
        """List the arcs of the drive through some spots in order, without the legs that have no way."""
        legs, ahead = [spots.arc[:1]], np.diff(self._turns.measure(spots)) >= -SAME_SPOT
        for at, (source, target) in enumerate(pairwise(spots.arc.tolist())):
            drivable = min(source, target) >= 0 and self._access.driven[source]
            if not (drivable and source == target and ahead[at]):
                weight, onward = self._search(source, target) if drivable else (UNREACHED, legs[0])
                legs.append(onward if weight < UNREACHED else spots.arc[at + 1 : at + 2])
        arcs = np.concatenate(legs)
        return arcs[arcs >= 0]

    def paths(self, kerbs: FloatArray, spots: Spots) -> list[Path | None]:
        """Find the drives from the first kerb to the second, the third to the fourth, and so on."""
        shapes, ends = self._shapes, kerbs[:, :2].copy()
        moved = spots.take(is_moved := (spots.arc >= 0) & (spots.off_m > ON_THE_LINE_M))
        if is_moved.any():
            ends[is_moved] = shapes.frame.to_lonlat(shapes.at(moved.arc, moved.along_m)[0])
        paths: list[Path | None] = []
        for start in range(0, len(kerbs), 2):
            if drive := self.between(spots, start, start + 1):
                between = shapes.points_between(drive.arcs, spots.along_m[start], spots.along_m[start + 1])
                points = np.vstack([ends[start], between, ends[start + 1]])
                paths.append(
                    Path(points, metres_of(drive.measure), seconds_of(drive.weight), seconds_of(drive.measure))
                )
            else:
                paths.append(None)
        return paths

    def traffic(self, hub: int, others: IntArray, *, outbound: bool) -> FloatArray:
        """Count, for each arc, how many of the best drives use it: from other arcs to a hub, or out from the hub."""
        turns = self._turns
        traffic = np.zeros(len(turns.open))
        if hub < 0:
            return traffic
        graph, others = self._access.as_sparse(self._costs.weights), others[others >= 0]
        root, buses = (hub, turns.arrival[others]) if outbound else (turns.arrival[hub], others)
        weights, onward = dijkstra(graph if outbound else graph.T, indices=root, return_predecessors=True)
        traffic[hub] = np.count_nonzero(others == hub)
        buses = buses[(others != hub) & np.isfinite(weights[buses])]
        while len(buses):
            np.add.at(traffic, turns.arc_of[buses], 1.0)
            buses = onward[buses]
            buses = buses[buses >= 0]
        return traffic

    def _search(self, source: int, target: int) -> tuple[int, IntArray]:
        """Give the weight of the best drive between the starts of two arcs, and its arcs after the first."""
        if not hasattr(self._local, "scratch"):
            self._local.scratch = new_scratch(self._graph)
        weight, length = shortest_drive(self._graph, self._local.scratch, source, int(self._turns.arrival[target]))
        return weight, self._turns.arc_of[self._local.scratch.trail[:length][::-1]]
