"""Reads a stored path back onto today's streets, for the arcs that it drives, its time and its directions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.places import Path
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import spread
from gisroute.geo.routing.shapes import Shapes, bearing, turn_degrees
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.streets import Use

ON_STREET_M = 0.5
SAMPLE_SPACING_M = 15.0
SHORTEST_PIECE_M = 0.05
SAME_TIME_S = 0.5
NEW_STRETCH_DEGREES = 60.0
MOST_REMEMBERED = 50_000

# The runs of each path as rows, by geometry and set of roads. So they outlive all but a few kinds of correction.
_runs: WeakKeyDictionary[Shapes, dict[int, dict[Path, FloatArray]]] = WeakKeyDictionary()


class Stretch(NamedTuple):
    """A part of a drive along one street."""

    name: str
    metres: float
    seconds: float
    turn_degrees: float  # on entering it; to the right is positive
    roundabout: bool


class Trace(NamedTuple):
    """Paths as runs, each along one arc or off the streets (arc -1)."""

    path: IntArray  # ascending
    arc: IntArray
    metres: FloatArray
    start_xy: FloatArray
    middle_xy: FloatArray
    first_heading: FloatArray
    last_heading: FloatArray

    def of_path(self, path: int) -> "Trace":
        """Pick the runs of one path."""
        first, past = np.searchsorted(self.path, [path, path + 1])
        return Trace._make(column[first:past] for column in self)


class Tracer:
    """Lays paths onto the arcs of a map, in the same way for all views."""

    def __init__(self, corrected: Corrected, turns: TurnGraph, handicap_m: FloatArray) -> None:
        self._streets, self._shapes, self._turns = corrected.streets, corrected.shapes, turns
        self._handicap_m = handicap_m
        self._known = _runs.setdefault(self._shapes, {}).setdefault(hash(np.isfinite(handicap_m).tobytes()), {})

    def retimed(self, paths: Sequence[Path]) -> list[Path]:
        """Give the paths with this map's times, and the very same object where those make no difference."""
        runs = self.trace(paths)
        run_s = self._seconds(runs, paths)
        own_share = np.array([path.minor_s / path.seconds if path.seconds else 0.0 for path in paths])[runs.path]
        minor_s = run_s * np.where(runs.arc >= 0, self._turns.minor[runs.arc], own_share)
        times = (np.bincount(runs.path, each, len(paths)).tolist() for each in (run_s, minor_s))
        return [
            path
            if max(abs(seconds - path.seconds), abs(minor - path.minor_s)) < SAME_TIME_S
            else replace(path, seconds=seconds, minor_s=minor)
            for path, seconds, minor in zip(paths, *times, strict=True)
        ]

    def stretches(self, path: Path) -> list[Stretch]:
        """Split a path into the streets that it follows."""
        trace = self.trace([path])
        turned = np.append(0.0, turn_degrees(trace.last_heading[:-1], trace.first_heading[1:]))
        run_seconds = self._seconds(trace, [path]).tolist()
        stretches: list[Stretch] = []
        for at, (arc, seconds) in enumerate(zip(trace.arc.tolist(), run_seconds, strict=True)):
            name = self._streets.names[arc // 2] if arc >= 0 else ""
            roundabout = arc >= 0 and bool(self._streets.use[arc // 2] & Use.ROUNDABOUT)
            run = Stretch(name, float(trace.metres[at]), seconds, float(turned[at]), roundabout)
            if stretches and _continues(last := stretches[-1], run):
                stretches[-1] = last._replace(metres=last.metres + run.metres, seconds=last.seconds + run.seconds)
            else:
                stretches.append(run)
        return stretches

    def trace(self, paths: Sequence[Path]) -> Trace:
        """Give the runs of some paths, tracing only those that are new to this map."""
        rows = [self._known.get(path) for path in paths]
        if fresh := [at for at, found in enumerate(rows) if found is None]:
            if len(self._known) > MOST_REMEMBERED:
                self._known.clear()
            runs = self._trace([paths[at] for at in fresh])
            tables = np.split(np.column_stack(runs[1:]), np.searchsorted(runs.path, np.arange(1, len(fresh))))
            for at, table in zip(fresh, tables, strict=True):
                rows[at] = self._known[paths[at]] = table
        tables = [table for table in rows if table is not None]
        path_of, _ = spread(np.array([len(table) for table in tables], np.int64))
        table = np.concatenate([np.empty((0, 8)), *tables])
        return Trace(path_of, table[:, 0].astype(np.int64), table[:, 1], table[:, 2:4], table[:, 4:6], *table[:, 6:].T)

    def _trace(self, paths: Sequence[Path]) -> Trace:
        """Sample each straight piece, find the arc under each sample, and join the samples into runs."""
        xy = self._shapes.frame.to_xy(np.concatenate([np.empty((0, 2)), *(path.points for path in paths)]))
        path_of, _ = spread(np.array([len(path.points) for path in paths], np.int64))
        step = np.diff(xy, axis=0)
        piece_m = np.hypot(*step.T)
        counted = (path_of[:-1] == path_of[1:]) & (piece_m > SHORTEST_PIECE_M)
        counts = np.where(counted, np.ceil(piece_m / SAMPLE_SPACING_M), 0).astype(np.int64)
        piece, nth = spread(counts)
        stride, sample_m = step[piece] / counts[piece, None], piece_m[piece] / counts[piece]
        samples = xy[piece] + (nth + 0.5)[:, None] * stride
        arcs = self._shapes.nearest(samples, self._handicap_m, ON_STREET_M, stride / sample_m[:, None]).arc

        first = np.flatnonzero((np.diff(arcs, prepend=-2) != 0) | (np.diff(path_of[piece], prepend=-1) != 0))
        last = np.append(first, len(arcs))[1:] - 1
        return Trace(
            path_of[piece[first]],
            arcs[first],
            np.add.reduceat(sample_m, first),
            samples[first] - stride[first] / 2,
            samples[(first + last) // 2],
            bearing(stride[first]),
            bearing(stride[last]),
        )

    def _seconds(self, trace: Trace, paths: Sequence[Path]) -> FloatArray:
        """Of each run; off the streets, a path keeps its own pace."""
        own_pace = np.array([path.seconds / path.metres if path.metres else 0.0 for path in paths])[trace.path]
        return trace.metres * np.where(trace.arc >= 0, self._turns.seconds_per_m[trace.arc], own_pace)


def _continues(stretch: Stretch, run: Stretch) -> bool:
    if stretch.roundabout or run.roundabout:
        return stretch.roundabout == run.roundabout
    return stretch.name == run.name and abs(run.turn_degrees) < NEW_STRETCH_DEGREES
