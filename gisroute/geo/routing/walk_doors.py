"""Where a home joins the streets: at those beside it that it can reach in a straight line past no barrier."""

from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.routing.shapes import handicaps, shapes_of
from gisroute.geo.routing.walk_barriers import Barriers, Care
from gisroute.geo.streets import Streets, Use

LONGEST_WALK_M = 20_000.0
FRONTAGE_M = 20.0  # a home may face any way that is at most this much farther than the nearest
ISLAND_GAP_M = 55.0  # or this much, where the nearer ones lead to no bus
FARTHER_M = (120.0, 500.0)  # how far past the nearest way to look, in turn, when a barrier hides it


class FirstStretches(NamedTuple):
    """First stretches of walks, each from a home to a segment."""

    home: IntArray
    segment: IntArray
    along_m: FloatArray
    off_m: FloatArray

    def take(self, which: IntArray | BoolArray) -> "FirstStretches":
        """Return the chosen stretches."""
        return FirstStretches._make(column[which] for column in self)


class Frontages:
    """Finds the ways that homes face. Nobody steps onto a bridge or into a tunnel if there is any other way."""

    def __init__(self, streets: Streets, leads_to_a_bus: BoolArray) -> None:
        """`leads_to_a_bus` tells, by arc, the ways from which one can walk to a stop."""
        self._barriers = Barriers(streets)
        self._at_ground = _Ways(streets, self._barriers, leads_to_a_bus, Use.BRIDGE | Use.TUNNEL)
        self._in_the_open = _Ways(streets, self._barriers, leads_to_a_bus, Use.TUNNEL)
        self._anywhere = _Ways(streets, self._barriers, leads_to_a_bus, Use(0))
        self._leads_to_a_bus = leads_to_a_bus[::2]

    def of(self, xy: FloatArray, *, fenced: bool) -> tuple[FirstStretches, FloatArray]:
        """Return the stretches in order of their homes, and for each home the gate that it leaves by, or itself.

        Where fences or streams leave no way out, the map must lack the gate or the footbridge, and they are ignored.
        """
        found, waiting, exits = [], np.arange(len(xy)), xy.copy()
        attempts = [(self._at_ground, care) for care in reversed(Care) if fenced or care is not Care.FENCES]
        for ways, care in (*attempts, (self._in_the_open, Care.DANGERS), (self._anywhere, Care.DANGERS)):
            found.append(ways.facing(exits, waiting, care))
            waiting = np.setdiff1d(waiting, found[-1].home[self._leads_to_a_bus[found[-1].segment]])
            for home in waiting if care is Care.FENCES else ():
                gate = self._barriers.way_out(xy[home])
                exits[home] = xy[home] if gate is None else gate
            if not len(waiting):
                break
        stretches = _in_order(found)
        return stretches._replace(off_m=stretches.off_m + np.hypot(*(exits - xy).T)[stretches.home]), exits


class _Ways:
    """The walkable ways, without those of some kinds."""

    def __init__(self, streets: Streets, barriers: Barriers, leads_to_a_bus: BoolArray, shunned: Use) -> None:
        self._streets, self._shapes, self._barriers = streets, shapes_of(streets), barriers
        self._usable = streets.use & int(Use.WALK | shunned) == Use.WALK
        self._leads_to_a_bus = leads_to_a_bus[::2] & self._usable
        self._any_way = handicaps(np.repeat(self._usable, 2))
        self._way_to_a_bus = handicaps(np.repeat(self._leads_to_a_bus, 2))

    def facing(self, xy: FloatArray, homes: IntArray, care: Care) -> FirstStretches:
        """Return the stretches from some of the points to the nearest ways that no barrier hides."""
        nearest_m = np.full(len(xy), np.inf)
        nearest_m[homes] = self._shapes.nearest(xy[homes], self._any_way, LONGEST_WALK_M).off_m
        homes = homes[np.isfinite(nearest_m[homes])]
        joined_m = self._shapes.nearest(xy[homes], self._way_to_a_bus, nearest_m[homes].max(initial=0) + ISLAND_GAP_M)
        near, hidden = self._within(xy, homes, _reach_m(nearest_m[homes], joined_m.off_m), care)
        homes = np.unique(near.home[hidden])
        found = [near.take(~np.isin(near.home, homes))]
        for farther_m in FARTHER_M:
            if len(homes):
                far, hidden = self._within(xy, homes, nearest_m[homes] + farther_m, care)
                found.append(self._nearest_of(far.take(~hidden), len(xy)))
                homes = np.setdiff1d(homes, found[-1].home)
        return _in_order(found)

    def _within(
        self, xy: FloatArray, homes: IntArray, reach_m: FloatArray, care: Care
    ) -> tuple[FirstStretches, BoolArray]:
        """The stretches to all ways within reach, and which of them a barrier is in the way of."""
        points = shapely.points(xy[homes])
        point, segment = self._streets.tree.query(points, "dwithin", reach_m)
        point, segment = point[self._usable[segment]], segment[self._usable[segment]].astype(np.int64)
        lines = self._streets.lines[segment]
        along_m = np.nan_to_num(shapely.line_locate_point(lines, points[point]))
        along_m = np.clip(along_m, 0, self._shapes.metres[2 * segment])
        hidden = self._barriers.in_the_way(xy[homes[point]], self._shapes.at(2 * segment, along_m)[0], care)
        return FirstStretches(homes[point], segment, along_m, shapely.distance(lines, points[point])), hidden

    def _nearest_of(self, stretches: FirstStretches, count: int) -> FirstStretches:
        nearest_m, joined_m = np.full((2, count), np.inf)
        joined = stretches.take(self._leads_to_a_bus[stretches.segment])
        np.minimum.at(nearest_m, stretches.home, stretches.off_m)
        np.minimum.at(joined_m, joined.home, joined.off_m)
        return stretches.take(stretches.off_m <= _reach_m(nearest_m, joined_m)[stretches.home])


def _reach_m(nearest_m: FloatArray, joined_m: FloatArray) -> FloatArray:
    return np.maximum(nearest_m + FRONTAGE_M, np.where(joined_m < nearest_m + ISLAND_GAP_M, joined_m + 0.01, 0))


def _in_order(parts: list[FirstStretches]) -> FirstStretches:
    whole = FirstStretches._make(map(np.concatenate, zip(*parts, strict=True)))
    return whole.take(np.argsort(whole.home, kind="stable"))
