"""Finds the lightest drive between two arcs by A*, which needs no preparation and so obeys a correction at once."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.heap import EMPTY, Heap, drop_least, new_heap, push
from gisroute.geo.routing.weights import CENTIMETRE, ENTRY, UNREACHED


class SearchGraph(NamedTuple):
    """The turn graph with one view's weights, as the kernel reads it."""

    starts: IntArray
    targets: IntArray
    weights: IntArray
    xy: FloatArray  # where each vertex's arc starts
    on_grounds: BoolArray
    least_cm_per_m: float  # no metre as the crow flies costs less


class Scratch(NamedTuple):
    """One thread's working memory. Between searches every weight is UNREACHED."""

    weight: IntArray
    before: IntArray
    touched: IntArray
    trail: IntArray
    heap: Heap


def new_scratch(graph: SearchGraph) -> Scratch:
    """Allocate the working memory for searches on a graph."""
    count = len(graph.xy)
    before, touched, trail = np.empty((3, count), np.int64)
    return Scratch(np.full(count, UNREACHED), before, touched, trail, new_heap(2 * len(graph.targets) + 1))


@kernel
def shortest_drive(graph: SearchGraph, scratch: Scratch, source: int, target: int) -> tuple[int, int]:
    """Drive at least one turn, from the start of one vertex's arc to the start of another's.

    Return the weight and the number of vertices after the source, which `scratch.trail` holds last first.
    """
    heap, size, touched = scratch.heap, EMPTY, 0
    vertex, weight, before = source, 0, -1
    while True:
        for edge in range(graph.starts[vertex], graph.starts[vertex + 1]):
            onto, reached = graph.targets[edge], weight + graph.weights[edge]
            if reached < scratch.weight[onto] and size < len(heap.keys):
                if scratch.weight[onto] == UNREACHED:
                    scratch.touched[touched] = onto
                    touched += 1
                scratch.weight[onto], scratch.before[onto] = reached, before
                size = push(heap, size, reached + _at_least(graph, onto, target), onto)
        while size and heap.keys[0] > scratch.weight[heap.items[0]] + _at_least(graph, heap.items[0], target):
            size = drop_least(heap, size)
        if size == 0 or heap.items[0] == target:
            break
        vertex = before = heap.items[0]
        weight = scratch.weight[vertex]
        size = drop_least(heap, size)

    weight, length, vertex = scratch.weight[target], 0, target
    while weight < UNREACHED and vertex >= 0:
        scratch.trail[length] = vertex
        length += 1
        vertex = scratch.before[vertex]
    for at in range(touched):
        scratch.weight[scratch.touched[at]] = UNREACHED
    return weight, length


@inner_kernel
def _at_least(graph: SearchGraph, vertex: int, target: int) -> int:
    dx, dy = graph.xy[vertex, 0] - graph.xy[target, 0], graph.xy[vertex, 1] - graph.xy[target, 1]
    must_enter = graph.on_grounds[target] and not graph.on_grounds[vertex]
    return int(graph.least_cm_per_m * math.sqrt(dx * dx + dy * dy)) * CENTIMETRE + ENTRY * must_enter
