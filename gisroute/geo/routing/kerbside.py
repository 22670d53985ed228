"""Tells where a bus can be and where it can stop."""

from functools import cached_property

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.formatting import distance
from gisroute.base.language import tr
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.routing.access import Access
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import group, spread
from gisroute.geo.routing.shapes import Kerbs, Spots, handicaps, reversed_arcs
from gisroute.geo.streets import RoadClass, Streets, Use

SET_BACK_M = 6.0  # of a stop from the junction
CANDIDATE_SPACING_M = 60.0
TWO_CANDIDATES_M = 30.0  # a shorter segment has one candidate, in its middle
SHORTEST_BLOCK_M = 4.0
NAMING_REACH_M = 250.0


class Kerbside:
    """Finds, lists and names the kerbs of one view."""

    def __init__(self, corrected: Corrected, access: Access, *, drives_on_left: bool) -> None:
        self._streets, self._shapes, self._access, self._turns = (
            corrected.streets,
            corrected.shapes,
            access,
            access.turns,
        )
        self._drives_on_left = drives_on_left
        self.stoppable = access.connected & np.repeat(self._streets.use & Use.STOP > 0, 2)

    @cached_property
    def any_road(self) -> FloatArray:
        """The handicaps with which to look for a road, whether it is open or not."""
        return handicaps(self._is_road, self._turns.driven, self._access.connected)

    @cached_property
    def _is_road(self) -> BoolArray:
        turns = self._turns
        return np.repeat(self._streets.road_class != RoadClass.FOOTPATH, 2) | turns.open | reversed_arcs(turns.open)

    @cached_property
    def _any_way(self) -> FloatArray:
        return handicaps(np.ones_like(self._is_road), self._is_road, self._turns.driven, self._access.connected)

    @cached_property
    def _for_driving(self) -> FloatArray:
        return handicaps(self._access.connected)

    @cached_property
    def _for_stopping(self) -> FloatArray:
        return handicaps(self.stoppable)

    @cached_property
    def _leaving(self) -> tuple[IntArray, IntArray]:
        return group(self._shapes.tail, self._shapes.node_count)

    def locate(self, kerbs: Kerbs) -> Spots:
        """Find the arc that each kerb lies on and faces along."""
        return self._shapes.locate(kerbs, self.any_road)

    def segment_of(self, kerb: Kerb) -> int | None:
        """Find the segment of any kind that a kerb lies on."""
        arc = int(self._shapes.locate([kerb], self._any_way).arc[0])
        return arc // 2 if arc >= 0 else None

    def near(self, point: LonLat, for_stop: bool, within_m: float) -> list[Kerb]:
        """Find the one or two kerbs at the nearest place where a bus can be, or stop."""
        shapes, xy = self._shapes, self._shapes.frame.to_xy([point])
        spot = shapes.nearest(xy, self._for_stopping if for_stop else self._for_driving, within_m)
        if spot.arc[0] < 0:
            return []
        if for_stop:
            length_m = shapes.metres[spot.arc]
            set_back_m = np.minimum(SET_BACK_M, length_m / 2)
            spot = spot._replace(along_m=np.clip(spot.along_m, set_back_m, length_m - set_back_m))
        arcs, along_m = self._both_sides(spot, xy)
        usable = self._access.connected[arcs]
        return shapes.kerbs(arcs[usable], along_m[usable])

    def street_at(self, point: LonLat, within_m: float) -> Kerb | None:
        """Find the nearest place on any segment, facing along a one-way street or with the point on its kerb side."""
        xy = self._shapes.frame.to_xy([point])
        spot = self._shapes.nearest(xy, self._any_way, within_m)
        if spot.arc[0] < 0:
            return None
        arcs, along_m = self._both_sides(spot, xy)
        return self._shapes.kerbs(arcs, along_m)[self._turns.open[arcs].argmax()]

    def opposite(self, kerb: Kerb, arc: int) -> Kerb | None:
        """Give the kerb across the street from one on an arc, if a bus can be there."""
        has_other_side = arc >= 0 and self._access.connected[arc ^ 1]
        return kerb._replace(heading=(kerb.heading + 180) % 360) if has_other_side else None

    def onward(self, arc: int) -> list[Kerb]:
        """Give the middles of the segments that a bus may take after an arc, leaving out traps."""
        arcs = np.array(sorted(self._access.after(arc)) if arc >= 0 else [], np.int64)
        arcs = arcs[self._access.connected[arcs] | ~self._access.connected[arc]]
        return self._shapes.kerbs(arcs, self._shapes.metres[arcs] / 2)

    def candidates(self, *, on_grounds: bool) -> FloatArray:
        """List kerbs near both ends of each segment, where most riders can gather, and evenly between them."""
        shapes, walkable = self._shapes, np.repeat(self._streets.use & Use.WALK > 0, 2)
        usable = self.stoppable & walkable & ~self._turns.inside_rule & (self._turns.on_grounds == on_grounds)
        arcs = np.flatnonzero(usable & (shapes.metres > SHORTEST_BLOCK_M))
        length_m = shapes.metres[arcs]
        span_m = np.where(length_m < TWO_CANDIDATES_M, 0, length_m - 2 * SET_BACK_M)
        gaps = np.ceil(span_m / CANDIDATE_SPACING_M).astype(np.int64)
        owner, nth = spread(gaps + 1)
        along_m = ((length_m - span_m) / 2)[owner] + nth * (span_m / np.maximum(gaps, 1))[owner]
        return shapes.kerb_rows(arcs[owner], along_m)

    def describe(self, kerb: Kerb, *, exact: bool) -> str:
        """Name a kerb after its street and the nearest crossing."""
        spot = self.locate([kerb])
        arc, along_m = int(spot.arc[0]), float(spot.along_m[0])
        street = self._streets.names[arc // 2] if arc >= 0 else ""
        crossing, ahead_m = self._nearest_other_name(arc, along_m) if arc >= 0 else ("", 0.0)
        if exact and crossing:
            words = {"street": street or tr("Unnamed street"), "length": distance(abs(ahead_m)), "crossing": crossing}
            if ahead_m > 0:
                return tr("{street}, {length} before {crossing}", **words)
            return tr("{street}, {length} after {crossing}", **words)
        if street and crossing:
            return f"{street} × {crossing}"
        return street or (tr("Near {street}", street=crossing) if crossing else tr("Unnamed street"))

    def _both_sides(self, spot: Spots, xy: FloatArray) -> tuple[IntArray, FloatArray]:
        """A spot's two arcs and how far along each it is; first the one with the point on its kerb side."""
        arc, along_m = spot.arc[0], spot.along_m[0]
        on_kerb_side = self._shapes.is_on_the_left(xy, spot.arc, spot.along_m)[0] == self._drives_on_left
        step = 1 if on_kerb_side else -1
        return np.array([arc, arc ^ 1])[::step], np.array([along_m, self._shapes.metres[arc] - along_m])[::step]

    def _nearest_other_name(self, arc: int, along_m: float) -> tuple[str, float]:
        """Give the first street of another name along this one, and its metres ahead; negative if it is behind."""
        shapes, names = self._shapes, self._streets.names
        own, (starts, arcs) = names[arc // 2], self._leaving
        seen: set[int] = set()
        waiting = [(along_m, shapes.tail[arc], -1), (shapes.metres[arc] - along_m, shapes.head[arc], 1)]
        while waiting:
            waiting.sort(reverse=True)
            metres, node, way = waiting.pop()
            if node in seen or (metres > NAMING_REACH_M and seen):
                continue
            seen.add(node)
            leaving = arcs[starts[node] : starts[node + 1]].tolist()
            if others := [each // 2 for each in leaving if names[each // 2] not in ("", own)]:
                return names[min(others, key=self._streets.road_class.__getitem__)], way * metres
            waiting += [
                (metres + shapes.metres[each], shapes.head[each], way) for each in leaving if names[each // 2] == own
            ]
        return "", 0.0


def keeps_left(streets: Streets) -> bool:
    """Tell whether traffic keeps left, as it does where roundabouts run clockwise."""
    one_way = streets.use & (Use.ROUNDABOUT | Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD)
    segments = np.flatnonzero(one_way == Use.ROUNDABOUT | Use.DRIVE_FORWARD)
    owner, nth = spread(np.diff(streets.offsets)[segments] - 2)
    bends = streets.offsets[segments[owner]] + nth + 1
    before, after = streets.xy[bends] - streets.xy[bends - 1], streets.xy[bends + 1] - streets.xy[bends]
    return bool(np.sign(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]).sum() < 0)
