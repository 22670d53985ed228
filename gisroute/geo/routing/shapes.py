"""Converts between coordinates and positions along arcs."""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.routing.grid import Nearest, build_grid, find_nearest
from gisroute.geo.routing.rows import spread
from gisroute.geo.streets import Streets

Kerbs = Sequence[Kerb] | FloatArray
Points = Sequence[LonLat] | FloatArray

KERB_REACH_M = 12.0  # how far a street may have moved, on a newer map, and still hold its kerbs
VERTEX_MARGIN_M = 0.5  # a kerb keeps off bends and junctions, where its arc would be in doubt
TIE_BREAK_M = 1e-4
FAR_M = 1e9


class Spots(NamedTuple):
    """Positions on arcs."""

    arc: IntArray  # -1: on no street
    along_m: FloatArray  # from the arc's start
    off_m: FloatArray  # from the point that was looked up

    def take(self, which: IntArray | BoolArray | slice) -> "Spots":
        """Pick some of the spots."""
        return Spots(self.arc[which], self.along_m[which], self.off_m[which])


class Shapes:
    """The geometry of a map's arcs."""

    def __init__(self, streets: Streets) -> None:
        self.frame, self.points = streets.frame, streets.points
        self.xy = np.array(streets.xy, np.float64, order="C")
        offsets = streets.offsets.astype(np.int64)
        segment = np.repeat(np.arange(len(streets)), np.diff(offsets))
        pieces_m = np.hypot(*np.diff(self.xy, axis=0).T) * (segment[:-1] == segment[1:])
        self.run_m = np.concatenate([[0.0], np.cumsum(pieces_m)])  # to each vertex, over all segments end to end
        self.first_vertex = np.column_stack([offsets[:-1], offsets[1:] - 1]).ravel()  # of each arc
        self.last_vertex = reversed_arcs(self.first_vertex)
        self.metres = np.abs(self.run_m[self.last_vertex] - self.run_m[self.first_vertex])
        self.tail = streets.ends.astype(np.int64).ravel()
        self.head = reversed_arcs(self.tail)
        self.node_count = len(streets.node_use)
        self._grid = build_grid(self.xy, segment)

    def locate(self, kerbs: Kerbs, handicap_m: FloatArray) -> Spots:
        """Find the arc that each kerb lies on and faces along."""
        rows = np.asarray(kerbs, np.float64).reshape(-1, 3)
        angle = np.radians(rows[:, 2])
        facing = np.column_stack([np.sin(angle), np.cos(angle)])
        return self.nearest(self.frame.to_xy(rows), handicap_m, KERB_REACH_M, facing)

    def nearest(
        self, xy: FloatArray, handicap_m: FloatArray, within_m: float, facing: FloatArray | None = None
    ) -> Spots:
        """Find the nearest arcs, each counted as farther by its handicap; `facing` holds unit vectors."""
        count = len(xy)
        probes = np.zeros((count, 4))
        probes[:, :2] = xy
        if facing is not None:
            probes[:, 2:] = facing
        probes[~np.isfinite(probes).all(axis=1)] = 4 * FAR_M
        found = Nearest(np.full(count, -1), np.zeros(count, np.int64), np.zeros(count), np.full(count, np.inf))
        find_nearest(self._grid, probes, handicap_m, min(float(within_m), FAR_M), found)
        before, after = self.run_m[found.piece], self.run_m[found.piece + 1]
        along_m = np.abs(before + found.share * (after - before) - self.run_m[self.first_vertex[found.arc]])
        return Spots(found.arc, np.minimum(along_m, self.metres[found.arc]), found.off_m)

    def at(self, arcs: IntArray, along_m: FloatArray, margin_m: float = 0.0) -> tuple[FloatArray, FloatArray]:
        """Give the points so far along arcs, kept `margin_m` off their vertices, and the headings there."""
        sign = 1 - 2 * (arcs & 1)
        run_m = self.run_m[self.first_vertex[arcs]] + sign * along_m
        first, last = self.first_vertex[arcs & ~1], self.last_vertex[arcs & ~1]
        # Just short of the segment's end, so that a doubled last vertex is never taken for a piece.
        inside_m = np.minimum(run_m, self.run_m[last] - 1e-6)
        piece = np.clip(np.searchsorted(self.run_m, inside_m, "right") - 1, first, last - 1)
        step = self.xy[piece + 1] - self.xy[piece]
        piece_m = np.maximum(self.run_m[piece + 1] - self.run_m[piece], 1e-9)
        margin = np.minimum(margin_m, piece_m / 2)
        share = np.clip(run_m - self.run_m[piece], margin, piece_m - margin) / piece_m
        return self.xy[piece] + share[:, None] * step, bearing(sign[:, None] * step)

    def kerb_rows(self, arcs: IntArray, along_m: FloatArray) -> FloatArray:
        """Give the kerbs so far along arcs, as rows of longitude, latitude and heading."""
        xy, heading = self.at(arcs, along_m, VERTEX_MARGIN_M)
        return np.column_stack([self.frame.to_lonlat(xy), heading])

    def kerbs(self, arcs: IntArray, along_m: FloatArray) -> list[Kerb]:
        """Give the kerbs so far along arcs."""
        return [Kerb(*row) for row in self.kerb_rows(arcs, along_m).tolist()]

    def is_on_the_left(self, xy: FloatArray, arcs: IntArray, along_m: FloatArray) -> BoolArray:
        """Tell whether each point is to the left of a bus so far along an arc."""
        foot, heading = self.at(arcs, along_m, VERTEX_MARGIN_M)
        return turn_degrees(heading, bearing(xy - foot)) < 0

    def end_headings(self, arcs: IntArray, over_m: float = 8.0) -> FloatArray:
        """Give the headings with which arcs end, taken over a few metres so that a kink does not mislead."""
        back, _ = self.at(arcs, np.maximum(self.metres[arcs] - over_m, 0))
        return bearing(self.xy[self.last_vertex[arcs]] - back)

    def points_between(self, arcs: IntArray, start_m: float, end_m: float) -> FloatArray:
        """List the vertices passed from `start_m` along the first of a chain of arcs to `end_m` along the last."""
        first = self.first_vertex[arcs]
        owner, nth = spread(np.abs(self.last_vertex[arcs] - first))
        vertices = first[owner] + (nth + 1) * (1 - 2 * (arcs[owner] & 1))
        before_m = np.cumsum(self.metres[arcs]) - self.metres[arcs]
        driven_m = before_m[owner] + np.abs(self.run_m[vertices] - self.run_m[first[owner]])
        return self.points[vertices[(driven_m > start_m + 1e-4) & (driven_m < before_m[-1] + end_m - 1e-4)]]


_shapes: WeakKeyDictionary[Streets, Shapes] = WeakKeyDictionary()


def shapes_of(streets: Streets) -> Shapes:
    """Give a map's shapes, which are built once and shared by all its networks."""
    if streets not in _shapes:
        _shapes[streets] = Shapes(streets)
    return _shapes[streets]


def share_shapes(streets: Streets, copy: Streets) -> None:
    """Let a copy of a map with the same geometry use its shapes."""
    _shapes[copy] = shapes_of(streets)


def handicaps(allowed: BoolArray, *preferred: BoolArray) -> FloatArray:
    """Rule out the arcs that are not allowed; of arcs drawn on top of each other, favour the preferred."""
    return np.where(allowed, TIE_BREAK_M * sum(~arcs for arcs in preferred), np.inf)


def reversed_arcs(values: np.ndarray) -> np.ndarray:
    """Give each arc the value of its reverse."""
    return values.reshape(-1, 2)[:, ::-1].ravel()


def bearing(steps: FloatArray) -> FloatArray:
    """Give the direction of each step, in degrees clockwise from north."""
    return np.degrees(np.arctan2(steps[:, 0], steps[:, 1])) % 360


def turn_degrees(before: FloatArray, after: FloatArray) -> FloatArray:
    """Give the turn from one heading to another, from -180 to 180 degrees; to the right is positive."""
    return (after - before + 180) % 360 - 180
