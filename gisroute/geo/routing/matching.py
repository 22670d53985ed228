"""Fits a recorded or drawn track to the streets.

Each point of the track has a few candidate kerbs. Viterbi's method picks the chain of them that stays near the
track and drives about as far between points as the track does (Newson and Krumm, 2009).
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.places import Kerb
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.drives import Drives
from gisroute.geo.routing.rows import starts_of
from gisroute.geo.routing.shapes import VERTEX_MARGIN_M, Spots

POINT_SPACING_M = 30.0
CANDIDATE_REACH_M = 50.0
CANDIDATES = 10
MOST_SKIPPED = 3  # points in a row that may be dropped as noise
SKIP_COST_M = 80.0
BLOCK_POINTS = 40  # that share one matrix


def match_track(
    xy: FloatArray,
    corrected: Corrected,
    connected: BoolArray,
    drives: Drives,
    metres_between: Callable[[Spots], FloatArray],
) -> list[Kerb]:
    """Few kerbs whose shortest paths follow the track; none if it never comes near a street."""
    xy = _thinned(xy[np.isfinite(xy).all(axis=1)])
    point_of, candidates = _candidates(xy, corrected, connected)
    if not len(point_of):
        return []
    near_a_street, counts = np.unique(point_of, return_counts=True)
    chain = candidates.take(_best_chain(xy[near_a_street], starts_of(counts), candidates, metres_between))
    needed = chain.take(_needed(chain, drives))
    return corrected.shapes.kerbs(needed.arc, needed.along_m)


def _thinned(xy: FloatArray) -> FloatArray:
    """Drop points that crowd the one before, such as those of a bus standing still; both ends stay."""
    kept = [0]
    for at in range(1, len(xy) - 1):
        if np.hypot(*(xy[at] - xy[kept[-1]])) >= POINT_SPACING_M:
            kept.append(at)
    if len(kept) > 1 and np.hypot(*(xy[-1] - xy[kept[-1]])) < POINT_SPACING_M / 2:
        kept.pop()
    return xy[[*kept, -1]] if len(xy) > 1 else xy


def _candidates(xy: FloatArray, corrected: Corrected, connected: BoolArray) -> tuple[IntArray, Spots]:
    """The nearest spots that a bus can reach, in order of their points, and the point of each."""
    streets, points = corrected.streets, shapely.points(xy)
    point, segment = np.repeat(streets.tree.query(points, "dwithin", CANDIDATE_REACH_M), 2, axis=1)
    arc = 2 * segment + np.arange(len(segment)) % 2
    usable = connected[arc] & (corrected.shapes.metres[arc] > 2 * VERTEX_MARGIN_M)
    point, arc = point[usable], arc[usable]
    lines, length_m = streets.lines[arc // 2], corrected.shapes.metres[arc]
    along_m = np.clip(shapely.line_locate_point(lines, points[point]), VERTEX_MARGIN_M, length_m - VERTEX_MARGIN_M)
    spots = Spots(arc, np.where(arc & 1, length_m - along_m, along_m), shapely.distance(lines, points[point]))
    order = np.lexsort((spots.off_m, point))
    order = order[np.arange(len(order)) - np.searchsorted(point[order], point[order]) < CANDIDATES]
    return point[order], spots.take(order)


def _best_chain(
    xy: FloatArray, starts: IntArray, candidates: Spots, metres_between: Callable[[Spots], FloatArray]
) -> IntArray:
    """The chosen candidates in order. Those of point p are `starts[p]` to `starts[p + 1]`."""
    point_of = np.repeat(np.arange(len(xy)), np.diff(starts))
    cost = np.where(point_of <= MOST_SKIPPED, point_of * SKIP_COST_M, np.inf) + candidates.off_m
    before = np.full(len(cost), -1)
    for block in range(1, len(xy), BLOCK_POINTS):
        past = min(block + BLOCK_POINTS, len(xy))
        base = starts[max(block - 1 - MOST_SKIPPED, 0)]
        metres = metres_between(candidates.take(slice(base, starts[past])))
        for point in range(block, past):
            earlier = np.arange(starts[max(point - 1 - MOST_SKIPPED, 0)], starts[point])
            here = np.arange(starts[point], starts[point + 1])
            expected_m = np.hypot(*(xy[point] - xy[point_of[earlier]]).T)
            so_far = cost[earlier] + (point - 1 - point_of[earlier]) * SKIP_COST_M
            detour_m = np.abs(metres[np.ix_(earlier - base, here - base)] - expected_m[:, None])
            options = so_far[:, None] + detour_m + candidates.off_m[here]
            better = options.min(axis=0) < cost[here]
            cost[here[better]], before[here[better]] = options.min(axis=0)[better], earlier[options.argmin(0)][better]
    left_over = len(xy) - 1 - point_of
    chain = [int(np.where(left_over <= MOST_SKIPPED, cost + left_over * SKIP_COST_M, np.inf).argmin())]
    while before[chain[-1]] >= 0:
        chain.append(before[chain[-1]])
    return np.array(chain[::-1])


def _needed(chain: Spots, drives: Drives) -> IntArray:
    """The fewest spots, near enough, between which the shortest drives are still the chain's."""

    def arcs_after(start: int, end: int) -> list[int]:
        drive = drives.between(chain, start, end)
        return drive.arcs[1:].tolist() if drive else []

    legs = [arcs_after(*pair) for pair in pairwise(range(len(chain.arc)))]
    kept = [0]
    while kept[-1] < len(legs):
        start, reached, too_far = kept[-1], kept[-1] + 1, len(legs) + 1
        while too_far - reached > 1:
            end = (reached + too_far) // 2
            if arcs_after(start, end) == [arc for leg in legs[start:end] for arc in leg]:
                reached = end
            else:
                too_far = end
        kept.append(reached)
    return np.array(kept)
