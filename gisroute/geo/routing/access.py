"""Which of the turn graph's arcs and turns are open to one vehicle at its hours, and which of them hang together."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, IntArray
from gisroute.geo.closures import InForce, exceeds, hours_apply, in_force
from gisroute.geo.corrections import ClosedArea
from gisroute.geo.hours import Minutes
from gisroute.geo.places import LonLat
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import spread, starts_of
from gisroute.geo.routing.shapes import handicaps
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.streets import Size, Streets, Use

SMALLEST_NETWORK_M = 1_000.0  # a smaller loop is a car park, and never a workplace's own network
NEXT_DOOR_M = 100.0
FARTHEST_NETWORK_M = 5_000.0


class Bans(NamedTuple):
    """All that a view forbids. Views with equal bans see the same streets."""

    rules: InForce
    limits: frozenset[Size]  # those that the vehicle exceeds
    areas: tuple[ClosedArea, ...]


def bans_of(
    streets: Streets, areas: Sequence[ClosedArea], size: Size, minutes: Minutes | None, *, bus_lanes: bool
) -> Bans:
    """Collect the map's rules and the engineer's areas that bind a vehicle at its hours."""
    limits = {*streets.limits.values(), *streets.node_limits.values()}
    return Bans(
        in_force(streets, size, minutes, bus_lanes=bus_lanes),
        frozenset(limit for limit in limits if exceeds(size, limit)),
        tuple(area for area in areas if not area.hours or hours_apply(area.hours, minutes or 0)),
    )


class Access:
    """Masks over the turn graph, which holds all that any bus may do at any hour."""

    def __init__(self, corrected: Corrected, turns: TurnGraph, bans: Bans, workplaces: Sequence[LonLat]) -> None:
        self.turns, self.bans = turns, bans
        self._shapes, self._workplaces = corrected.shapes, workplaces
        streets = corrected.streets
        self.area_of = {segment: area for area in bans.areas for segment in _segments_in(streets, area)}
        self.open = turns.open.copy()
        self.open[list(bans.rules.closed_arcs)] = False
        self.open.reshape(-1, 2)[list(self.area_of)] = False
        self.driven = np.zeros_like(self.open)
        self.driven[turns.twin[self.open]] = True
        self.open |= self.driven
        self.residents_only = np.repeat(streets.use & Use.DESTINATION > 0, 2)
        self.residents_only[list(bans.rules.destination_arcs)] = True

        closed_nodes = np.zeros_like(turns.blocked)
        closed_nodes[list(bans.rules.closed_nodes)] = True
        leaves, enters = turns.arc_of[turns.sources], turns.arc_of[turns.targets]
        banned = closed_nodes[self._shapes.head[leaves]]
        banned[turns.edges_banned_by(bans.rules.restrictions)] = True
        banned[turns.allowed_edges] = False
        self.lawful: BoolArray = self.driven[leaves] & self.driven[enters] & ~banned

    def after(self, vertex: int) -> dict[int, int]:
        """Give the arcs that a bus may take next, each with the vertex that it is then at."""
        edges = slice(*self.turns.starts[vertex : vertex + 2])
        targets = self.turns.targets[edges][self.lawful[edges]].tolist()
        return {int(self.turns.arc_of[target]): target for target in sorted(targets, reverse=True)}

    def has_turns(self, arcs: IntArray, onto: IntArray) -> BoolArray:
        """Tell whether a bus with no memory may go from each arc on to another."""
        turns = self.turns
        turn, nth = spread(turns.starts[arcs + 1] - turns.starts[arcs])
        edges = turns.starts[arcs[turn]] + nth
        leads_there = self.lawful[edges] & (turns.arc_of[turns.targets[edges]] == onto[turn])
        return np.bincount(turn[leads_there], minlength=len(arcs)) > 0

    def as_sparse(self, weights: np.ndarray) -> csr_array:
        """Give the lawful edges as a matrix between vertices, with their share of some weights by edge."""
        turns, count = self.turns, len(self.turns.arc_of)
        starts = starts_of(np.bincount(turns.sources[self.lawful], minlength=count))
        return csr_array((weights[self.lawful].astype(np.float64), turns.targets[self.lawful], starts), (count, count))

    @cached_property
    def connected(self) -> BoolArray:
        """By arc: whether a bus can drive from it to a workplace and back; with no workplace, the largest such part."""
        turns = self.turns
        _, part = connected_components(self.as_sparse(self.lawful), connection="strong")
        cycling = turns.sources[self.lawful & (part[turns.sources] == part[turns.targets])]
        if not len(cycling):
            return np.zeros(len(self.open), np.bool_)
        cycling = np.flatnonzero(np.bincount(cycling))
        part_m = np.bincount(part[cycling], self._shapes.metres[turns.arc_of[cycling]])

        def arcs_of(parts: IntArray | int) -> BoolArray:
            return np.bincount(turns.arc_of[np.isin(part, parts)], minlength=len(self.open)) > 0

        largest, sizeable = int(part_m.argmax()), np.flatnonzero(part_m >= SMALLEST_NETWORK_M)
        if len(sizeable) < 2 or not self._workplaces:
            return arcs_of(largest)
        # A smaller part wins where it is so much nearer to the door as to make up for its size.
        xy = self._shapes.frame.to_xy(self._workplaces)
        off_m = np.array([self._shapes.nearest(xy, handicaps(arcs_of(largest)), FARTHEST_NETWORK_M).off_m])
        contenders = [largest]
        needed_m = part_m.max() / (1 + (min(off_m.max(), FARTHEST_NETWORK_M) / NEXT_DOOR_M) ** 2)
        for other in sizeable[(part_m[sizeable] > needed_m) & (sizeable != largest)].tolist():
            contenders.append(other)
            off_m = np.vstack([off_m, self._shapes.nearest(xy, handicaps(arcs_of(other)), FARTHEST_NETWORK_M).off_m])
        scores = part_m[contenders, None] / (1 + (off_m / NEXT_DOOR_M) ** 2)
        return arcs_of(np.array(contenders)[scores.argmax(axis=0)])


def _segments_in(streets: Streets, area: ClosedArea) -> list[int]:
    outline = shapely.transform(shapely.from_wkt(area.outline), streets.frame.to_xy)
    return streets.tree.query(outline, "intersects").tolist()
