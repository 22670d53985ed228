"""Many polylines in two arrays, so that none of them costs a Python object."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray, IntArray


class Polylines(NamedTuple):
    """Polylines laid end to end in one array of points."""

    points: FloatArray  # (vertices, 2)
    offsets: IntArray  # polyline i has points[offsets[i]:offsets[i + 1]], and at least one

    @classmethod
    def of(cls, parts: Sequence[FloatArray]) -> "Polylines":
        """Gather arrays of points, leaving out the empty ones."""
        parts = [part for part in parts if len(part)]
        return cls(np.concatenate([np.empty((0, 2)), *parts]), np.cumsum([0, *map(len, parts)]))

    @classmethod
    def between(cls, starts: FloatArray, ends: FloatArray) -> "Polylines":
        """Make a straight line from each start to its end."""
        return cls(np.stack([starts, ends], axis=1).reshape(-1, 2), np.arange(0, 2 * len(starts) + 1, 2))

    def take(self, chosen: IntArray) -> "Polylines":
        """Return the chosen polylines."""
        sizes = self.offsets[chosen + 1] - self.offsets[chosen]
        offsets = np.concatenate([[0], np.cumsum(sizes)])
        vertices = np.arange(offsets[-1]) + np.repeat(self.offsets[chosen] - offsets[:-1], sizes)
        return Polylines(self.points.take(vertices, axis=0), offsets)

    def boxes(self) -> tuple[FloatArray, FloatArray]:
        """Return the low and the high corner of each polyline's box."""
        return np.minimum.reduceat(self.points, self.offsets[:-1]), np.maximum.reduceat(self.points, self.offsets[:-1])

    def thinned(self, cell: float) -> "Polylines":
        """Drop the inner vertices that lie in the same grid cell as the one before."""
        cells = np.floor(self.points / cell)
        keep = np.ones(len(cells), bool)
        keep[1:] = (cells[1:] != cells[:-1]).any(axis=1)
        keep[self.offsets[:-1]] = keep[self.offsets[1:] - 1] = True
        return Polylines(self.points[keep], np.concatenate([[0], np.cumsum(keep)])[self.offsets])

    def simplified(self, tolerance: float) -> "Polylines":
        """Drop more vertices than `thinned` does, at a higher cost. Each polyline needs two or more."""
        sizes = np.diff(self.offsets)
        if not len(sizes):
            return self
        lines = shapely.linestrings(self.points, indices=np.repeat(np.arange(len(sizes)), sizes))
        simple = shapely.simplify(lines, tolerance, preserve_topology=False)
        return Polylines(shapely.get_coordinates(simple), np.cumsum([0, *shapely.get_num_coordinates(simple)]))

    def spaced(self, spacing: float, shortest: float) -> tuple[FloatArray, FloatArray, IntArray]:
        """Spread points evenly on those that are long enough; return where, the unit direction there, and on which."""
        steps = np.diff(self.points, axis=0)
        lengths = np.hypot(*steps.T)
        along = np.concatenate([[0], np.cumsum(lengths)])
        starts = along[self.offsets[:-1]]
        spans = along[self.offsets[1:] - 1] - starts
        counts = np.where(spans > shortest, np.maximum(spans // spacing, 1), 0).astype(np.int64)
        owner = np.repeat(np.arange(len(counts)), counts)
        rank = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
        wanted = starts[owner] + spans[owner] * (rank + 0.5) / counts[owner]
        edge = np.searchsorted(along, wanted) - 1
        directions = steps[edge] / lengths[edge, None]
        return self.points[edge] + directions * (wanted - along[edge])[:, None], directions, owner

    def shifted_right(self, distance: float) -> "Polylines":
        """Move the polylines sideways, as a bus keeps to its lane. The y axis points up."""
        steps = np.diff(self.points, axis=0, append=self.points[-1:])
        steps[self.offsets[1:] - 1] = 0
        ahead = _unit(steps)
        behind = np.roll(ahead, 1, axis=0)
        # A corner moves farther than the straights on either side of it, up to a limit.
        tangents = (ahead + behind) / np.maximum(1 + (ahead * behind).sum(axis=1), 0.5)[:, None]
        return Polylines(self.points + distance * tangents[:, ::-1] * (1, -1), self.offsets)


def _unit(vectors: FloatArray) -> FloatArray:
    return vectors / np.maximum(np.hypot(*vectors.T), 1e-9)[:, None]
