"""Applies the engineer's corrections to a map."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import Kerb
from gisroute.geo.routing.links import Linked
from gisroute.geo.routing.shapes import handicaps, shapes_of, share_shapes
from gisroute.geo.streets import DRIVE, PRIVATE, Restriction, Streets, Use

DRIVE_ALONG = (Use.DRIVE_FORWARD | Use.TRANSIT_FORWARD, Use.DRIVE_BACKWARD | Use.TRANSIT_BACKWARD)
TAKEN_AWAY = {
    Change.CLOSE: DRIVE | PRIVATE,
    Change.ONE_WAY: DRIVE | PRIVATE,
    Change.TWO_WAY: PRIVATE,
    Change.NO_STOPS: Use.STOP,
    Change.NO_WALKING: Use.WALK,
}
MARKS = {Change.PREFER: -1, Change.AVOID: 1}
LIMITS = ("limits", "closures", "node_limits", "node_closures")
MAX_TURN_ARCS = 5  # a turn may cross a median or a wide junction
SLOWEST_KMH = 1.0


class Corrected:
    """A map with its corrections, and those of them that a `Streets` has no place for."""

    def __init__(self, streets: Streets, corrections: Sequence[Correction]) -> None:
        self._linked = Linked(streets, [each for each in corrections if each.change is Change.LINK])
        self.streets = self._linked.streets
        self.shapes = shapes_of(self.streets)
        self.allowed_turns: set[tuple[int, int]] = set()  # whatever else forbids them
        self.no_crossing = np.zeros(len(self.streets), np.bool_)
        self.marks = np.zeros(len(self.streets), np.int8)  # -1: preferred; 1: avoided
        self.segments: dict[str, tuple[int, ...]] = {}  # that each correction changed; none if it fits no street
        if corrections:
            self._apply_all(corrections)
            share_shapes(self._linked.streets, self.streets)

    def _apply_all(self, corrections: Sequence[Correction]) -> None:
        self._use, self._speed_kmh = self.streets.use.astype(np.int32), self.streets.speed_kmh.astype(np.float64)
        self._restrictions = list(self.streets.restrictions)
        self._tables: dict[str, Any] = {name: dict(getattr(self.streets, name)) for name in LIMITS}
        self._age = {each.id: at for at, each in enumerate(corrections)}
        self._handicap_m = handicaps(np.ones(2 * len(self._use), np.bool_), np.repeat(self._use & DRIVE > 0, 2))
        arcs = self.shapes.locate([each.kerb for each in corrections], self._handicap_m).arc.tolist()
        for correction, arc in zip(corrections, arcs, strict=True):
            self.segments[correction.id] = tuple(each // 2 for each in self._apply(correction, arc))
        self.streets = self.streets.changed(
            use=self._use, speed_kmh=self._speed_kmh, restrictions=tuple(self._restrictions), **self._tables
        )

    def _apply(self, correction: Correction, arc: int) -> Sequence[int]:
        """Return the arcs that were changed."""
        if correction.change is Change.LINK:
            link = self._linked.segment_of.get(correction.id)
            return [] if link is None else [2 * link]
        if arc < 0:
            return []
        if correction.change in (Change.BAN_TURN, Change.ALLOW_TURN):
            turn = self._turn(arc, correction.onto)
            if turn:
                self._set_turn(turn, allowed=correction.change is Change.ALLOW_TURN)
            return turn
        if correction.change is Change.ALLOW_TURNING_ROUND:
            self._set_turn((arc, arc ^ 1), allowed=True)
            return [arc]
        arcs = [twin for part in self._parts(arc, correction) for twin in self._drawn_over(part)]
        for each in arcs:
            self._change_segment(each, correction)
        return arcs

    def _change_segment(self, arc: int, correction: Correction) -> None:
        segment, change = arc // 2, correction.change
        self._use[segment] &= ~int(TAKEN_AWAY.get(change, 0))
        if change is Change.ONE_WAY:
            self._use[segment] |= DRIVE_ALONG[arc % 2]
        elif change is Change.TWO_WAY:
            self._use[segment] |= DRIVE
        elif change in MARKS:
            self.marks[segment] = MARKS[change]
        elif change is Change.LIFT_LIMITS:
            for name, table in self._tables.items():
                for key in self.streets.ends[segment].tolist() if name.startswith("node") else [segment]:
                    table.pop(key, None)
        elif change is Change.NO_CROSSING:
            self.no_crossing[segment] = True
        elif change is Change.SPEED and correction.speed_kmh:
            self._speed_kmh[segment] = max(correction.speed_kmh, SLOWEST_KMH)

    def _set_turn(self, arcs: tuple[int, ...], *, allowed: bool) -> None:
        if allowed:
            self.allowed_turns.update(pairwise(arcs))
        else:
            self.allowed_turns.discard((arcs[-2], arcs[-1]))
            self._restrictions.append(Restriction(arcs, only=False))

    def _turn(self, arc: int, onto: Kerb | None) -> tuple[int, ...]:
        """The fewest arcs that lead from one arc to the kerb's, both included; of equals, the shortest."""
        shapes = self.shapes
        last = -1 if onto is None else shapes.locate([onto], self._handicap_m).arc[0]
        chains: list[tuple[int, ...]] = [(arc,)]
        for _ in range(MAX_TURN_ARCS - 1):
            chains = [
                (*chain, each)
                for chain in chains
                for each in np.flatnonzero(shapes.tail == shapes.head[chain[-1]]).tolist()
                if each == last or (each != chain[-1] ^ 1 and self._use[each // 2] & DRIVE_ALONG[each % 2])
            ]
            if arrived := [chain for chain in chains if chain[-1] == last]:
                return min(arrived, key=lambda chain: shapes.metres[list(chain)].sum())
        return ()

    def _parts(self, arc: int, correction: Correction) -> list[int]:
        """A correction made before links cut its segment still holds for all of it."""
        whole = self._linked.whole(arc // 2)
        links = self._linked.cut_by.get(whole)
        if not links or self._age[correction.id] > min(self._age[link] for link in links):
            return [arc]
        parts = [whole, *(part for part, source in self._linked.cut_from.items() if source == whole)]
        return [2 * part + arc % 2 for part in parts]

    def _drawn_over(self, arc: int) -> list[int]:
        """The arc, and any that the map has drawn on top of it."""
        shapes = self.shapes
        alike = np.flatnonzero((shapes.tail == shapes.tail[arc]) & (shapes.head == shapes.head[arc]))
        straight = np.abs(shapes.last_vertex[alike] - shapes.first_vertex[alike]) == 1
        return alike[straight].tolist() if arc in alike[straight] else [arc]
