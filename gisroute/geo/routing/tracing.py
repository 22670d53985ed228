"""Reads a stored path back onto today's streets: what is wrong with it, how long it takes, and its directions."""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.places import LonLat, Path
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import spread
from gisroute.geo.routing.shapes import bearing, handicaps, turn_degrees
from gisroute.geo.routing.turns import TurnGraph, reverses_on
from gisroute.geo.streets import Use

ON_STREET_M = 0.5
SAME_LINE_M = 0.01
SAMPLE_SPACING_M = 15.0
SHORTEST_PIECE_M = 0.05
SAME_TIME_S = 0.5
NEW_STRETCH_DEGREES = 60.0


class FaultKind(StrEnum):
    OFF_STREET = "off_street"
    WRONG_WAY = "wrong_way"
    CLOSED = "closed"
    BANNED_TURN = "banned_turn"
    U_TURN = "u_turn"


class Fault(NamedTuple):
    kind: FaultKind
    place: LonLat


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
        first, past = np.searchsorted(self.path, [path, path + 1])
        return Trace._make(column[first:past] for column in self)


class Tracer:
    def __init__(self, corrected: Corrected, turns: TurnGraph, handicap_m: FloatArray) -> None:
        self._streets, self._shapes, self._turns = corrected.streets, corrected.shapes, turns
        self._handicap_m = handicap_m

    def faults(self, paths: Sequence[Path]) -> list[list[Fault]]:
        """Nearly all paths are plainly lawful, so only the others are followed turn by turn."""
        runs, turns = self._trace(paths), self._turns
        arcs = np.maximum(runs.arc, 0)
        plain = (runs.arc >= 0) & turns.open[arcs] & ~turns.inside_rule[arcs]
        plain[1:] &= turns.has_turns(arcs[:-1], arcs[1:]) | (np.diff(runs.path) > 0)
        suspects = set(runs.path[~plain].tolist())
        return [self._faults(runs.of_path(at)) if at in suspects else [] for at in range(len(paths))]

    def retimed(self, paths: Sequence[Path]) -> list[Path]:
        runs = self._trace(paths)
        seconds = np.bincount(runs.path, self._seconds(runs, paths), len(paths)).tolist()
        return [
            path if abs(now - path.seconds) < SAME_TIME_S else replace(path, seconds=now)
            for path, now in zip(paths, seconds, strict=True)
        ]

    def stretches(self, path: Path) -> list[Stretch]:
        trace = self._trace([path])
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

    def _faults(self, trace: Trace) -> list[Fault]:
        faults, vertex, last_kind = [], -1, None
        for at, arc in enumerate(trace.arc.tolist()):
            kind = self._street_fault(arc)
            if kind is not None:
                if kind is not last_kind:
                    faults.append(Fault(kind, self._shapes.frame.point(*trace.middle_xy[at])))
                vertex = -1
            elif vertex < 0:
                vertex = arc
            else:
                vertex, turn_kind = self._take_turn(vertex, arc)
                if turn_kind is not None and not (self._in_doubt(trace, at - 1) or self._in_doubt(trace, at)):
                    faults.append(Fault(turn_kind, self._shapes.frame.point(*trace.start_xy[at])))
            last_kind = kind
        return faults

    def _in_doubt(self, trace: Trace, run: int) -> bool:
        """Whether the map has another street drawn under a run, so that the bus may have been on that one."""
        others = self._turns.driven.copy()
        others[[trace.arc[run], trace.arc[run] ^ 1]] = False
        return bool(self._shapes.nearest(trace.middle_xy[[run]], handicaps(others), SAME_LINE_M).arc[0] >= 0)

    def _street_fault(self, arc: int) -> FaultKind | None:
        if arc < 0:
            return FaultKind.OFF_STREET
        if self._turns.open[arc]:
            return None
        return FaultKind.WRONG_WAY if self._turns.open[arc ^ 1] else FaultKind.CLOSED

    def _take_turn(self, vertex: int, arc: int) -> tuple[int, FaultKind | None]:
        """The vertex that a bus is at after going on to an arc, and what is wrong with doing so."""
        turns, shapes = self._turns, self._shapes
        if arc in (onward := turns.after(vertex)):
            return onward[arc], None
        for _ in range(3):  # arcs too short to have been sampled
            short = [each for step, each in onward.items() if shapes.metres[step] < SAMPLE_SPACING_M]
            onward = {step: each for between in short for step, each in turns.after(between).items()}
            if arc in onward and not self._meet(int(turns.arc_of[vertex]), arc):
                return onward[arc], None
        return arc, self._turn_fault(int(turns.arc_of[vertex]), arc)

    def _meet(self, before: int, arc: int) -> bool:
        return bool(self._shapes.head[before] == self._shapes.tail[arc])

    def _turn_fault(self, before: int, arc: int) -> FaultKind:
        shapes = self._shapes
        if self._meet(before, arc):
            if reverses_on(shapes, np.array([before]), np.array([arc]))[0]:
                return FaultKind.U_TURN
            return FaultKind.CLOSED if self._turns.blocked[shapes.tail[arc]] else FaultKind.BANNED_TURN
        return FaultKind.OFF_STREET


def _continues(stretch: Stretch, run: Stretch) -> bool:
    if stretch.roundabout or run.roundabout:
        return stretch.roundabout == run.roundabout
    return stretch.name == run.name and abs(run.turn_degrees) < NEW_STRETCH_DEGREES
