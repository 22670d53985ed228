"""Finds where lines touch, nearly touch and cross.

A place on a line is a station: its metres along all the lines, laid end to end with a gap between them.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.language import tr
from gisroute.base.progress import Progress

TOUCH_M = 0.05
LINE_GAP_M = 1_000.0
BATCH = 40_000


class Contacts(NamedTuple):
    """Pairs of stations that are one junction."""

    stations: FloatArray  # (pairs, 2)
    exact: BoolArray  # an end really touches, or both crossing lines have a point there


class Linework:
    """Lines in metres, taken apart into straight pieces. A piece has the number of its first vertex."""

    def __init__(self, lines: NDArray[Any], levels: FloatArray, progress: Progress) -> None:
        """`levels` has a row for each line: at its start, along it and at its end."""
        self.levels = levels
        self.xy, self.line_of = shapely.get_coordinates(lines, return_index=True)
        within = np.diff(self.line_of) == 0
        steps = np.where(within, np.hypot(*np.diff(self.xy, axis=0).T), LINE_GAP_M)
        self.stations = np.concatenate([[0], np.cumsum(steps)])
        self.pieces = np.flatnonzero(within)
        firsts = np.searchsorted(self.line_of, np.arange(len(lines) + 1))
        self.end_vertices = np.column_stack([firsts[:-1], firsts[1:] - 1])
        self.end_stations = self.stations[self.end_vertices]
        shapes = [
            shapely.linestrings(np.stack([self.xy[batch], self.xy[batch + 1]], axis=1))
            for batch in _batches(self.pieces, tr("Indexing the streets"), progress)
        ]
        self.tree = shapely.STRtree(np.concatenate(shapes))

    def xy_at(self, stations: FloatArray) -> FloatArray:
        """Return the points at some stations."""
        return np.column_stack([np.interp(stations, self.stations, axis) for axis in self.xy.T])

    def line_at(self, stations: FloatArray) -> IntArray:
        """Return the line that each station lies on."""
        return np.searchsorted(self.end_stations[:, 0], stations + TOUCH_M) - 1

    def station(self, pieces: IntArray, fractions: FloatArray) -> FloatArray:
        return self.stations[pieces] + fractions.clip(0, 1) * (self.stations[pieces + 1] - self.stations[pieces])

    def at_an_end(self, lines: IntArray, stations: FloatArray, within_m: float) -> BoolArray:
        """Say for each station whether it is at its line's start, and whether at its end."""
        return np.abs(self.end_stations[lines] - stations[:, None]) <= within_m


def end_contacts(work: Linework, join_m: float, progress: Progress) -> Contacts:
    """What each end meets, by the first of these that it has: a touch on its own level, a touch on
    another, a near miss on its own level, a near miss on another.
    """
    ends = np.arange(work.end_vertices.size)
    found = [_meetings(work, batch, max(join_m, TOUCH_M)) for batch in _batches(ends, tr("Joining ends"), progress)]
    return Contacts(*map(np.concatenate, zip(*found, strict=True)))


def crossings(work: Linework, progress: Progress) -> Contacts:
    """Find where lines of one level cross, away from their ends."""
    batches = _batches(np.arange(len(work.pieces)), tr("Finding junctions"), progress)
    return Contacts(*map(np.concatenate, zip(*(_crossings(work, batch) for batch in batches), strict=True)))


def _batches(items: IntArray, activity: str, progress: Progress) -> Iterator[IntArray]:
    for first in range(0, len(items), BATCH):
        progress.report(activity, first / len(items))
        progress.check()
        yield items[first : first + BATCH]


def _meetings(work: Linework, ends: IntArray, reach_m: float) -> Contacts:
    xy = work.xy[work.end_vertices.flat[ends]]
    asked, hit = work.tree.query(shapely.box(*(xy - reach_m).T, *(xy + reach_m).T))
    end, piece = ends[asked], work.pieces[hit]
    along, offset = work.xy[piece + 1] - work.xy[piece], xy[asked] - work.xy[piece]
    fraction = ((offset * along).sum(1) / np.maximum((along**2).sum(1), 1e-12)).clip(0, 1)
    gap_m = np.hypot(*(offset - fraction[:, None] * along).T)
    own, other, line = work.end_stations.flat[end], work.station(piece, fraction), work.line_of[piece]

    near = np.flatnonzero((gap_m <= reach_m) & (np.abs(own - other) > 3 * reach_m))
    near = near[np.lexsort((gap_m[near], line[near], end[near]))]
    near = near[np.unique(end[near] * len(work.levels) + line[near], return_index=True)[1]]
    asked, end, line = asked[near], end[near], line[near]
    own, other, exact = own[near], other[near], gap_m[near] <= TOUCH_M

    at_start, at_end = work.at_an_end(line, other, reach_m).T
    level = work.levels[line, np.select([at_start, at_end], [0, 2], 1)]
    rank = 2 * ~exact + (level != work.levels[end // 2, 2 * (end % 2)])
    best = np.full(len(ends), 4)
    np.minimum.at(best, asked, rank)
    kept = rank == best[asked]
    return Contacts(np.column_stack([own, other])[kept], exact[kept])


def _crossings(work: Linework, batch: IntArray) -> Contacts:
    asked, hit = work.tree.query(work.tree.geometries[batch])
    one, other = work.pieces[batch[asked]], work.pieces[hit]
    kept = (other > one + 1) & (work.levels[work.line_of[one], 1] == work.levels[work.line_of[other], 1])
    pairs = np.stack([one[kept], other[kept]])
    along, between = work.xy[pairs + 1] - work.xy[pairs], work.xy[pairs[1]] - work.xy[pairs[0]]
    turn = _cross(along[0], along[1])
    fractions = _cross(between, along[::-1]) / np.where(np.abs(turn) > 1e-9, turn, np.nan)
    slack = TOUCH_M / np.maximum(np.hypot(along[..., 0], along[..., 1]), TOUCH_M)
    beyond = np.abs(fractions - 0.5) - 0.5
    meet = (beyond <= slack).all(axis=0)
    shared = (np.abs(beyond) <= slack).all(axis=0)[meet]
    pieces = pairs[:, meet].T.ravel()
    stations = work.station(pieces, fractions[:, meet].T.ravel())
    at_ends = work.at_an_end(work.line_of[pieces], stations, TOUCH_M).reshape(-1, 4).any(axis=1)
    return Contacts(stations.reshape(-1, 2)[~at_ends], shared[~at_ends])


def _cross(one: FloatArray, other: FloatArray) -> FloatArray:
    return one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
