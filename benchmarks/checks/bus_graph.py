"""Where a bus can go and stop: public streets, lawful turns, no U-turns."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from osm_streets import FAST, STREETS, YES, Streets, Walks, may_walk


def is_public(tags: dict[str, str]) -> bool:
    open_to_all = all(tags.get(key, "yes") in YES for key in ("access", "vehicle", "motor_vehicle", "psv", "bus"))
    return tags["highway"] in STREETS and open_to_all and tags.get("area") != "yes"


class BusGraph:
    """Vertices are the midpoints of arcs; edges are the lawful turns between them."""

    def __init__(self, streets: Streets) -> None:
        self.streets, self.walks = streets, Walks(streets)
        self.length = streets.lengths(streets.arcs)
        public = {way for way, tags in streets.ways.items() if is_public(tags)}
        usable = [a for a, way in enumerate(streets.arc_way) if streets.arc_legal[a] and way in public]
        leaving = defaultdict(list)
        for arc in usable:
            leaving[streets.arcs[arc][0]].append(arc)
        pairs = [(a, b) for a in usable for b in leaving[streets.arcs[a][1]] if not streets.turn_fault(a, b)]
        a, b = np.array(pairs).T
        self.turns = csr_matrix(((self.length[a] + self.length[b]) / 2 + 1e-6, (a, b)), shape=(len(self.length),) * 2)
        _, part = connected_components(self.turns, connection="strong")
        self.reachable = part == np.bincount(part).argmax()

        # Arcs 2s and 2s + 1 are the two directions of segment s. A stop is a segment's midpoint.
        boardable = {w for w in public if streets.ways[w]["highway"] not in FAST and may_walk(streets.ways[w])}
        on_boardable = np.isin(streets.arc_way[::2], list(boardable))
        self.stops = np.flatnonzero(self.reachable.reshape(-1, 2).any(axis=1) & on_boardable & (self.length[::2] > 8))
        self.stop_xy = streets.xy[streets.arcs[2 * self.stops]].mean(axis=1)

    def sides(self, stop: int) -> list[int]:
        """The arcs from which a bus can serve a stop."""
        return [arc for arc in (2 * self.stops[stop], 2 * self.stops[stop] + 1) if self.reachable[arc]]

    def stops_near(self, xy: np.ndarray, max_walk: float) -> tuple[np.ndarray, np.ndarray]:
        """The stops within a walk of a point, and the walk to each."""
        reach = self.walks.to_nodes(xy, max_walk)
        walk = reach[self.streets.arcs[2 * self.stops]].min(axis=1) + self.length[2 * self.stops] / 2
        near = np.flatnonzero(walk <= max_walk)
        return near, walk[near]
