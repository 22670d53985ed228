"""What stands between a door and the street: expressways, railways, water and fences.

Along the map a walk crosses these only where a street or a path does, so only its first stretch needs checking.
"""

from enum import IntEnum

import numpy as np
import shapely

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.streets import LandKind, Streets, Use

CLEARANCE_M = 0.5  # a stretch may end on a barrier, as on the pavement of a fast road or at a gate
GATE_REACH_M = 1500.0


class Care(IntEnum):
    """Which barriers a walk respects. Each level respects those of the levels below it too."""

    DANGERS = 0  # expressways, railways and open water
    STREAMS = 1
    FENCES = 2


CARE = {
    LandKind.WATER: Care.DANGERS,
    LandKind.RAILWAY: Care.DANGERS,
    LandKind.STREAM: Care.STREAMS,
    LandKind.FENCE: Care.FENCES,
}


class Barriers:
    """An index of a map's barriers, cut into straight pieces. Points are in the frame's metres."""

    def __init__(self, streets: Streets) -> None:
        level = np.array([CARE.get(each.kind, -1) for each in streets.landforms], np.int64)
        roads = streets.lines[streets.use & int(Use.EXPRESSWAY | Use.BRIDGE | Use.TUNNEL) == Use.EXPRESSWAY]
        self._shapes = np.concatenate([streets.landform_shapes[level >= 0], roads])
        level = np.pad(level[level >= 0], (0, len(roads)))
        dimensions = shapely.get_dimensions(self._shapes)
        self._gates = shapely.get_coordinates(self._shapes[dimensions == 0])
        outlines = np.where(dimensions == 2, shapely.boundary(self._shapes), self._shapes)
        lines, shape_of = shapely.get_parts(outlines, return_index=True)
        xy, line_of = shapely.get_coordinates(lines, return_index=True)
        starts = np.flatnonzero(line_of[1:] == line_of[:-1])
        self._shape_of = shape_of[line_of[starts]]
        self._level = level[self._shape_of]
        self._tree = shapely.STRtree(shapely.linestrings(np.stack([xy[starts], xy[starts + 1]], axis=1)))

    def in_the_way(self, starts: FloatArray, ends: FloatArray, care: Care) -> BoolArray:
        """Say for each straight stretch whether it crosses a barrier. One that starts in water may leave it."""
        blocked = np.zeros(len(starts), np.bool_)
        if not len(self._level):
            return blocked
        metres = np.hypot(*(ends - starts).T)
        long = np.flatnonzero(metres > 2 * CLEARANCE_M)
        step = (ends - starts)[long] * (CLEARANCE_M / metres[long, None])
        stretches = shapely.linestrings(np.stack([starts[long] + step, ends[long] - step], axis=1))
        stretch, piece = self._tree.query(stretches, "intersects")
        counts = self._level[piece] <= care
        crossing: IntArray = long[stretch[counts]]
        inside = shapely.contains_xy(self._shapes[self._shape_of[piece[counts]]], *starts[crossing].T)
        blocked[crossing[~inside]] = True
        return blocked

    def way_out(self, door: FloatArray) -> FloatArray | None:
        """Return the nearest gate that can be walked to straight from a door, if there is one."""
        metres = np.hypot(*(self._gates - door).T)
        gates = self._gates[np.argsort(metres)[: np.count_nonzero(metres <= GATE_REACH_M)]]
        free = gates[~self.in_the_way(np.broadcast_to(door, gates.shape), gates, Care.FENCES)]
        return free[0] if len(free) else None
