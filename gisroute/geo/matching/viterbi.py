"""Finds the drive that best explains a track.

Each point has a few candidate places on roads, and one off the map. Viterbi's method picks the chain of them that stays
near the track and drives about as far between points as the track does (Newson and Krumm, 2009). The track is evidence:
a forbidden street, a U-turn and a stretch with no street under it are each possible, at a price. All costs are metres.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.matching.roads import U_TURN_M, Corridor, Feet, Roads, run_of

POINT_SPACING_M = 30.0
MOST_SKIPPED = 3  # points in a row that may be dropped as noise
LEAST_SKIP_COST_M = 100.0
LEAVING_COST_M = 60.0  # of leaving the roads, and again of coming back
OFF_MAP_RATE = 0.9  # for each metre driven off them
MID_BLOCK_TURN_M = U_TURN_M + 15
BLOCK_POINTS = 50  # that share one search of the graph
SAME_POINT_M = 1e-3


class Move(IntEnum):
    """The ways of getting from one candidate to the next."""

    DRIVE = 0
    TURN_ROUND = 1  # in the middle of a block
    STRAIGHT = 2  # off the roads


class Match(NamedTuple):
    """A match is the line that a bus drove, and where along it the bus was at the points that were believed."""

    xy: FloatArray
    points: IntArray  # positions in the track, ascending
    along_m: FloatArray  # for each of `points`
    off_map: FloatArray  # for each of `points`: the metres driven off the roads so far
    wrong_way_m: float


def match_points(roads: Roads, xy: FloatArray, progress: Progress) -> Match | None:
    """Match a track, in the metres of the map's frame. Gives None if it goes nowhere, or never meets a road."""
    kept = _thinned(xy)
    if len(kept) < 2 or not len((feet := roads.feet(xy[kept])).point):
        return None
    trellis = _Trellis(roads, xy[kept], feet)
    chain = trellis.best_chain(progress)
    if (trellis.feet.arc[chain] < 0).all():
        return None
    match = trellis.drawn(chain)
    return match._replace(points=kept[match.points]) if len(match.xy) > 1 else None


def _thinned(xy: FloatArray) -> IntArray:
    """Pick the points that do not crowd the one before, as those of a bus standing still do. Both ends stay."""
    places = (xy[:, 0] + 1j * xy[:, 1]).tolist()
    kept = [0] if places else []
    for at in range(1, len(places) - 1):
        if abs(places[at] - places[kept[-1]]) >= POINT_SPACING_M:
            kept.append(at)
    if len(kept) > 1 and abs(places[-1] - places[kept[-1]]) < POINT_SPACING_M / 2:
        kept.pop()
    return np.array(kept + [len(places) - 1] * (len(places) > 1), np.int64)


class _Trellis:
    """The candidates of point p are `starts[p]` to `starts[p + 1]`. The one off the map has arc -1."""

    def __init__(self, roads: Roads, xy: FloatArray, feet: Feet) -> None:
        count = len(xy)
        off_map = Feet(np.arange(count), np.full(count, -1), np.zeros(count), np.zeros(count), xy)
        order = np.argsort(np.concatenate([feet.point, off_map.point]), kind="stable")
        self.feet = Feet._make(np.concatenate(columns)[order] for columns in zip(feet, off_map, strict=True))
        self._roads, self._xy = roads, xy
        self._starts = np.searchsorted(self.feet.point, np.arange(count + 1))
        self._usual_step_m = max(POINT_SPACING_M, float(np.median(np.diff(run_of(xy)))))
        self._move = np.zeros(len(order), np.int8)
        self._corridors: list[Corridor] = []

    def best_chain(self, progress: Progress) -> IntArray:
        feet, starts, count = self.feet, self._starts, len(self._xy)
        cost = feet.off_m + np.where(feet.arc < 0, LEAVING_COST_M / 2, 0.0) * np.isin(feet.point, [0, count - 1])
        before = np.full(len(cost), -1)
        for block in range(1, count, BLOCK_POINTS):
            progress.check()
            first, past = max(block - 1 - MOST_SKIPPED, 0), min(block + BLOCK_POINTS, count)
            source, target = self._pairs(block, past)
            costs, moves = self._move_costs(source, target, first, past)
            bounds = np.searchsorted(target, starts[block : past + 1])
            for point, low, high in zip(range(block, past), bounds[:-1], bounds[1:], strict=True):
                here = slice(starts[point], starts[point + 1])
                options = (cost[source[low:high]] + costs[low:high]).reshape(here.stop - here.start, -1)
                best = low + options.argmin(axis=1) + options.shape[1] * np.arange(len(options))
                cost[here] += options.min(axis=1)
                before[here], self._move[here] = source[best], moves[best]
        chain = [int(starts[-2] + cost[starts[-2] :].argmin())]
        while before[chain[-1]] >= 0:
            chain.append(before[chain[-1]])
        return np.array(chain[::-1])

    def drawn(self, chain: IntArray) -> Match:
        pen, feet, roads = _Pen(self._roads, self.feet, chain[0]), self.feet, self._roads
        marks = [(0.0, 0.0)]
        for at in chain[1:].tolist():
            arc, along_m = int(feet.arc[at]), float(feet.along_m[at])
            if self._move[at] == Move.STRAIGHT:
                pen.jump(feet.xy[at], arc, along_m)
            elif self._move[at] == Move.TURN_ROUND:
                pen.drive_to(roads.metres[arc] - along_m)
                pen.enter(arc, roads.metres[arc] - pen.along_m)
            elif arc != pen.arc:
                corridor = self._corridors[(feet.point[at] - 1) // BLOCK_POINTS]
                next_to = roads.head[pen.arc] == roads.tail[arc]
                for onward in (*(() if next_to else corridor.arcs_between(pen.arc, arc)), arc):
                    pen.drive_to(roads.metres[pen.arc])
                    pen.enter(onward, 0.0)
            pen.drive_to(along_m)
            marks.append((pen.metres, pen.off_map_m))
        driven_m, off_map_m = np.array(marks).T
        return Match(pen.line(), feet.point[chain], driven_m, off_map_m, pen.wrong_way_m)

    def _pairs(self, block: int, past: int) -> tuple[IntArray, IntArray]:
        """List the moves into some points, by target. Points are skipped only where that leaves no long gap."""
        starts, sources, targets = self._starts, [], []
        for point in range(block, past):
            first = max(point - 1 - MOST_SKIPPED, 0)
            gaps_m = np.hypot(*(self._xy[first:point] - self._xy[point]).T)
            near = gaps_m <= 1.5 * self._usual_step_m * np.arange(point - first, 0, -1)
            near[-1] = True
            earlier = np.arange(starts[first], starts[point])
            earlier = earlier[near[self.feet.point[earlier] - first]]
            sources.append(np.tile(earlier, starts[point + 1] - starts[point]))
            targets.append(np.repeat(np.arange(starts[point], starts[point + 1]), len(earlier)))
        return np.concatenate(sources), np.concatenate(targets)

    def _move_costs(self, source: IntArray, target: IntArray, first: int, past: int) -> tuple[FloatArray, IntArray]:
        """Give the cost of the best way of making each move among the points from `first` to `past`, and that way."""
        roads, base = self._roads, self._starts[first]
        feet = Feet._make(column[base : self._starts[past]] for column in self.feet)
        source, target, xy = source - base, target - base, self._xy[first:past]
        places, foot = xy[:, 0] + 1j * xy[:, 1], feet.xy[:, 0] + 1j * feet.xy[:, 1]
        chord_m = np.abs(places[feet.point[target] - first] - places[feet.point[source] - first])
        on_road, rate = feet.arc >= 0, roads.rate[feet.arc]
        rest_m = (roads.metres[feet.arc] - feet.along_m) * rate

        self._corridors.append(roads.near(xy))
        arcs, row = np.unique(feet.arc[on_road], return_inverse=True)
        table = np.pad(
            self._corridors[-1].weights(arcs, 4 * chord_m.max() + 400 + rest_m.max()), (0, 1), constant_values=np.inf
        )
        rows = np.full(len(on_road), len(arcs))
        rows[on_road] = row
        driven = np.abs(rest_m[source] + table[rows[source], rows[target]] - rest_m[target] - chord_m)

        both, moves = on_road[source] & on_road[target], np.full(len(source), Move.DRIVE, np.int8)
        back = np.flatnonzero(both & (feet.arc[source] == feet.arc[target] ^ 1))
        apart_m = np.abs(rest_m[source[back]] / rate[source[back]] - feet.along_m[target[back]])
        turning = MID_BLOCK_TURN_M + np.abs(apart_m - chord_m[back])
        moves[back[turning < driven[back]]] = Move.TURN_ROUND
        driven[back] = np.minimum(driven[back], turning)

        straight = OFF_MAP_RATE * chord_m + np.abs(np.abs(foot[target] - foot[source]) - chord_m)
        straight += LEAVING_COST_M * (on_road[source].astype(np.int64) + on_road[target])
        moves[straight < driven] = Move.STRAIGHT
        skipped = feet.point[target] - feet.point[source] - 1
        return np.minimum(driven, straight) + skipped * max(LEAST_SKIP_COST_M, 2 * self._usual_step_m), moves


class _Pen:
    """Draws a chain of candidates as one line. It never goes backwards on an arc, where noise alone would take it."""

    def __init__(self, roads: Roads, feet: Feet, first: int) -> None:
        self._roads, self._pieces = roads, [feet.xy[[first]]]
        self.arc, self.along_m = int(feet.arc[first]), float(feet.along_m[first])
        self._entered_m = self.along_m
        self.metres = self.off_map_m = self.wrong_way_m = 0.0

    def drive_to(self, along_m: float) -> None:
        if (step_m := along_m - self.along_m) > 0:
            self.along_m, self.metres = along_m, self.metres + step_m
            self.wrong_way_m += step_m * self._roads.wrong_way[self.arc]

    def enter(self, arc: int, along_m: float) -> None:
        if self.arc >= 0:
            self._pieces.append(self._roads.points_along(self.arc, self._entered_m, self.along_m))
        self.arc, self.along_m, self._entered_m = arc, along_m, along_m

    def jump(self, xy: FloatArray, arc: int, along_m: float) -> None:
        self.enter(arc, along_m)
        step_m = float(np.hypot(*(xy - self._pieces[-1][-1])))
        self._pieces.append(xy[None])
        self.metres, self.off_map_m = self.metres + step_m, self.off_map_m + step_m

    def line(self) -> FloatArray:
        self.enter(-1, 0.0)
        xy = np.vstack(self._pieces)
        return xy[np.diff(run_of(xy), prepend=-1) > SAME_POINT_M]
