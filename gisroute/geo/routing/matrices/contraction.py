"""Kernels that build a customisable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016).

Vertices are numbered in the order of their contraction. A link joins a vertex to a higher one, and has a weight
each way.
"""

from typing import NamedTuple

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import kernel
from gisroute.geo.routing.weights import UNREACHED


class Links(NamedTuple):
    """The links of the hierarchy, listed at their lower vertex, with their weights upwards and downwards."""

    starts: IntArray  # of each vertex's links
    higher: IntArray  # ascending for each vertex
    up: IntArray
    down: IntArray


@kernel
def complete(
    starts: IntArray, lower: IntArray, parent: IntArray, seen: IntArray, ends: IntArray, higher: IntArray
) -> None:
    """Find every link that contraction leaves, given each vertex's lower neighbours.

    Each is counted in `ends`, and written there to `higher` unless that is empty. `parent` starts as -1.
    """
    for vertex in range(len(parent)):
        seen[vertex] = vertex
        for at in range(starts[vertex], starts[vertex + 1]):
            below = lower[at]
            while seen[below] != vertex:
                seen[below] = vertex
                if len(higher):
                    higher[ends[below]] = vertex
                ends[below] += 1
                if parent[below] < 0:
                    parent[below] = vertex
                below = parent[below]


@kernel
def customise(links: Links, up_measures: IntArray, down_measures: IntArray) -> None:
    """Give each link the weight and the measure of the best way through lower vertices."""
    starts, higher, up, down = links
    for vertex in range(len(starts) - 1):
        for near in range(starts[vertex], starts[vertex + 1]):
            near_up, near_down = up[near], down[near]
            if near_up >= UNREACHED and near_down >= UNREACHED:
                continue
            across = starts[higher[near]]
            for far in range(near + 1, starts[vertex + 1]):
                while higher[across] != higher[far]:
                    across += 1
                if near_down + up[far] < up[across]:
                    up[across], up_measures[across] = near_down + up[far], down_measures[near] + up_measures[far]
                if down[far] + near_up < down[across]:
                    down[across], down_measures[across] = down[far] + near_up, down_measures[far] + up_measures[near]


@kernel
def perfect(links: Links, basic: Links) -> None:
    """Lower each weight to that of the best way of all. No shortest drive needs a link that this lowers."""
    starts, higher, up, down = links
    for vertex in range(len(starts) - 2, -1, -1):
        for near in range(starts[vertex], starts[vertex + 1]):
            across = starts[higher[near]]
            near_up, near_down = up[near], down[near]
            first_up, first_down = basic.up[near], basic.down[near]
            for far in range(near + 1, starts[vertex + 1]):
                while higher[across] != higher[far]:
                    across += 1
                near_up = min(near_up, up[far] + down[across])
                near_down = min(near_down, up[across] + down[far])
                up[far] = min(up[far], first_up + up[across])
                down[far] = min(down[far], down[across] + first_down)
            up[near], down[near] = near_up, near_down
