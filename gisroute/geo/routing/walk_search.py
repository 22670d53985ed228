"""Kernels that spread out on foot from a home, by Dijkstra's method over junctions."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.heap import EMPTY, Heap, drop_least, new_heap, push

KEYS_PER_M = 1e6
NO_GOAL = EMPTY - 1


class WalkGraph(NamedTuple):
    """The walkable arcs, grouped by the node that they leave."""

    starts: IntArray  # of the walkable arcs that leave each node
    arcs: IntArray
    head: IntArray  # by arc
    metres: FloatArray  # by arc
    blocked: BoolArray  # by node


class Places(NamedTuple):
    """Points on segments."""

    segment: IntArray  # -1: on none
    along_m: FloatArray
    side: IntArray  # 1 or -1 on a street that may not be crossed, else 0


class Doors(NamedTuple):
    """Where each home joins the streets."""

    starts: IntArray
    places: Places
    off_m: FloatArray


class WalkScratch(NamedTuple):
    """One thread's working memory. It holds the last home's search until the next begins."""

    metres: FloatArray  # by node
    came_by: IntArray  # by node: an arc, or `~(2 * door + 1)` from a door backwards and `~(2 * door)` forwards
    touched: IntArray  # the number of nodes reached, and then those nodes
    heap: Heap


class FoundWalks(NamedTuple):
    """Room for the kerbs that homes reach, home after home."""

    counts: IntArray  # for each home
    kerbs: IntArray
    metres: FloatArray


def new_scratch(graph: WalkGraph) -> WalkScratch:
    """Allocate one thread's working memory for a graph."""
    nodes = len(graph.blocked)
    heap = new_heap(2 * len(graph.arcs) + 2)
    return WalkScratch(np.full(nodes, np.inf), np.empty(nodes, np.int64), np.zeros(nodes + 1, np.int64), heap)


@kernel
def walk_pairs(graph: WalkGraph, scratch: WalkScratch, doors: Doors, kerbs: Places, metres: FloatArray) -> int:
    """Walk from each home to its kerb, no farther than `metres` holds at first. Return how the last walk ends."""
    ending = 0
    for home in range(len(metres)):
        limit_m, metres[home] = metres[home], math.inf
        if kerbs.segment[home] >= 0:
            _spread(graph, scratch, doors, home, limit_m, kerbs.segment[home])
            walk_m, ending = _to_kerb(graph, scratch, doors, home, kerbs, home)
            if walk_m <= limit_m:
                metres[home] = walk_m
    return ending


@kernel
def walk_around(
    graph: WalkGraph, scratch: WalkScratch, doors: Doors, limits_m: FloatArray, first: int, kerbs: Places,
    kerb_starts: IntArray, found: FoundWalks,
) -> int:  # fmt: skip
    """List the kerbs, sorted by segment, within each home's limit. Return the first home that `found` cannot hold."""
    count = EMPTY
    for home in range(first, len(limits_m)):
        if count + len(kerbs.segment) > len(found.kerbs):
            return home
        _spread(graph, scratch, doors, home, limits_m[home], NO_GOAL)
        before = count
        for at in range(1, scratch.touched[0] + 1):
            node = scratch.touched[at]
            for edge in range(graph.starts[node], graph.starts[node + 1]):
                arc = graph.arcs[edge]
                if arc & 1 == 0 or scratch.metres[graph.head[arc]] == math.inf:  # once for each segment
                    count = _collect(graph, scratch, doors, home, limits_m, arc >> 1, kerbs, kerb_starts, found, count)
        for door in range(doors.starts[home], doors.starts[home + 1]):
            segment = doors.places.segment[door]
            if min(scratch.metres[graph.head[2 * segment]], scratch.metres[graph.head[2 * segment + 1]]) == math.inf:
                count = _collect(graph, scratch, doors, home, limits_m, segment, kerbs, kerb_starts, found, count)
        found.counts[home] = count - before
    return len(limits_m)


@inner_kernel
def _collect(
    graph: WalkGraph, scratch: WalkScratch, doors: Doors, home: int, limits_m: FloatArray, segment: int, kerbs: Places,
    kerb_starts: IntArray, found: FoundWalks, count: int,
) -> int:  # fmt: skip
    for kerb in range(kerb_starts[segment], kerb_starts[segment + 1]):
        walk_m = _to_kerb(graph, scratch, doors, home, kerbs, kerb)[0]
        if walk_m <= limits_m[home]:
            found.kerbs[count], found.metres[count] = kerb, walk_m
            count += 1
    return count


@inner_kernel
def _spread(graph: WalkGraph, scratch: WalkScratch, doors: Doors, home: int, limit_m: float, goal: int) -> None:
    """Reach the nodes within the limit, or only as many as settle the way onto the goal segment."""
    for at in range(1, scratch.touched[0] + 1):
        scratch.metres[scratch.touched[at]] = math.inf
    scratch.touched[0], size = 0, EMPTY
    for door in range(doors.starts[home], doors.starts[home + 1]):
        arc, along_m = 2 * doors.places.segment[door], doors.places.along_m[door]
        for backward in range(2):
            metres = doors.off_m[door] + (along_m if backward else graph.metres[arc] - along_m)
            if metres <= limit_m:
                size = _reach(graph, scratch, size, graph.head[arc + backward], metres, ~(2 * door + backward))
    while size:
        key, node = scratch.heap.keys[0], scratch.heap.items[0]
        size = drop_least(scratch.heap, size)
        if key > scratch.metres[node] * KEYS_PER_M:
            continue
        for edge in range(graph.starts[node], graph.starts[node + 1]):
            arc = graph.arcs[edge]
            metres = scratch.metres[node] + graph.metres[arc]
            if arc >> 1 == goal:
                limit_m = min(limit_m, metres)
            if metres <= limit_m:
                size = _reach(graph, scratch, size, graph.head[arc], metres, arc)


@inner_kernel
def _reach(graph: WalkGraph, scratch: WalkScratch, size: int, node: int, metres: float, came_by: int) -> int:
    if metres >= scratch.metres[node] or graph.blocked[node] or size == len(scratch.heap.keys):
        return size
    if scratch.metres[node] == math.inf:
        scratch.touched[0] += 1
        scratch.touched[scratch.touched[0]] = node
    scratch.metres[node], scratch.came_by[node] = metres, came_by
    return push(scratch.heap, size, int(metres * KEYS_PER_M), node)


@inner_kernel
def _to_kerb(
    graph: WalkGraph, scratch: WalkScratch, doors: Doors, home: int, kerbs: Places, kerb: int
) -> tuple[float, int]:
    """The walk's length and its last step, in the code of `came_by`."""
    arc, along_m = 2 * kerbs.segment[kerb], kerbs.along_m[kerb]
    best_m, ending = scratch.metres[graph.head[arc + 1]] + along_m, arc
    from_far_end_m = scratch.metres[graph.head[arc]] + graph.metres[arc] - along_m
    if from_far_end_m < best_m:
        best_m, ending = from_far_end_m, arc + 1
    for door in range(doors.starts[home], doors.starts[home + 1]):
        if doors.places.segment[door] == kerbs.segment[kerb] and doors.places.side[door] == kerbs.side[kerb]:
            ahead_m = along_m - doors.places.along_m[door]
            if doors.off_m[door] + abs(ahead_m) <= best_m:
                best_m, ending = doors.off_m[door] + abs(ahead_m), ~(2 * door + (ahead_m < 0))
    return best_m, ending
