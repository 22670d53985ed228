"""Keeps a round trip from node 0 through some of the nodes. Edge e joins positions e and e + 1."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel

ABSENT = -1
NEIGHBOURS = 10


class Legs(NamedTuple):
    """Holds what all threads share about travel."""

    cost: FloatArray  # [from, to]
    arriving: FloatArray  # [to, from]
    lesser: FloatArray  # the cheaper of the two ways
    nearest: IntArray  # for each node, all the others from near to far
    rank: IntArray  # nodes with a rank above 0 are visited in its order
    cluster: IntArray
    directed: bool  # whether direction matters, for the cost or for the ranks


class Tour(NamedTuple):
    """Holds the nodes in order, with the running sums and neighbour lists that price a move in constant time."""

    nodes: IntArray  # node 0 at positions 0 and size
    position: IntArray  # by node, or ABSENT
    size: IntArray  # one number
    turning: FloatArray  # what more it costs to drive each edge backwards, summed up to each position
    ranked: IntArray  # how many nodes have a rank, up to each position
    awake: IntArray  # a stack of the nodes whose edges changed since the descent looked at them
    is_awake: BoolArray
    awake_count: IntArray
    near: IntArray  # for each node, its nearest among those visited, ending early with ABSENT
    near_version: IntArray
    version: IntArray  # counts changes to the set of visited nodes


def empty_tour(count: int) -> Tour:
    """Allocate a tour of node 0 alone, for a problem with so many nodes."""
    position = np.full(count, ABSENT, np.int64)
    position[0] = 0
    return Tour(
        nodes=np.zeros(count + 1, np.int64),
        position=position,
        size=np.ones(1, np.int64),
        turning=np.zeros(count + 1),
        ranked=np.zeros(count + 1, np.int64),
        awake=np.zeros(count, np.int64),
        is_awake=np.zeros(count, np.bool_),
        awake_count=np.zeros(1, np.int64),
        near=np.zeros((count, NEIGHBOURS), np.int64),
        near_version=np.zeros(count, np.int64),
        version=np.ones(1, np.int64),
    )


@inner_kernel
def edge_cost(legs: Legs, tour: Tour, edge: int) -> float:
    """Give the cost of driving one edge of the tour."""
    return legs.cost[tour.nodes[edge], tour.nodes[edge + 1]]


@inner_kernel
def travel_cost(legs: Legs, tour: Tour) -> float:
    """Add up the costs of the tour's edges."""
    total = 0.0
    for edge in range(tour.size[0]):
        total += edge_cost(legs, tour, edge)
    return total


@inner_kernel
def wake(tour: Tour, edge: int) -> None:
    """Have the descent look at both ends of an edge again."""
    for at in range(edge, edge + 2):
        node = tour.nodes[at]
        if not tour.is_awake[node]:
            tour.is_awake[node] = True
            tour.awake[tour.awake_count[0]] = node
            tour.awake_count[0] += 1


@inner_kernel
def reindex(legs: Legs, tour: Tour, first: int, last: int) -> None:
    """Bring the rest up to date after the nodes at positions first..last changed."""
    for at in range(first, last + 1):
        tour.position[tour.nodes[at]] = at
    if legs.directed:
        for at in range(first, tour.size[0]):
            before, node = tour.nodes[at - 1], tour.nodes[at]
            tour.turning[at] = tour.turning[at - 1] + legs.arriving[before, node] - legs.cost[before, node]
            tour.ranked[at] = tour.ranked[at - 1] + (legs.rank[node] > 0)


@inner_kernel
def flip(tour: Tour, first: int, last: int) -> None:
    """Reverse the nodes at positions first..last. The caller reindexes."""
    while first < last:
        tour.nodes[first], tour.nodes[last] = tour.nodes[last], tour.nodes[first]
        first += 1
        last -= 1


@inner_kernel
def cheapest_edge(legs: Legs, tour: Tour, node: int) -> tuple[int, float]:
    """Give the edge where a node adds least without breaking the ranks' order, and how much it adds."""
    best, least = 0, np.inf
    for edge in range(tour.size[0]):
        before, after = tour.nodes[edge], tour.nodes[edge + 1]
        if legs.rank[before] > legs.rank[node] > 0:
            break
        added = legs.arriving[node, before] + legs.cost[node, after] - legs.cost[before, after]
        if added < least or 0 < legs.rank[before] < legs.rank[node]:
            best, least = edge, added
    return best, least


@inner_kernel
def measure_detours(legs: Legs, tour: Tour, detours: FloatArray) -> None:
    """Work out what each node would add at its cheapest edge. The inner loop runs along rows, so it is vectorised."""
    for node in range(len(detours)):
        detours[node] = np.inf
    for edge in range(tour.size[0]):
        leaving, arriving = legs.cost[tour.nodes[edge]], legs.arriving[tour.nodes[edge + 1]]
        direct = edge_cost(legs, tour, edge)
        for node in range(len(detours)):
            added, least = leaving[node] + arriving[node] - direct, detours[node]
            detours[node] = added if added < least else least
    if legs.directed:
        for node in range(len(detours)):
            if legs.rank[node] > 0:
                detours[node] = cheapest_edge(legs, tour, node)[1]


@inner_kernel
def shortcut_saving(legs: Legs, tour: Tour, at: int) -> float:
    """Give what is saved by skipping the node at a position."""
    direct = legs.cost[tour.nodes[at - 1], tour.nodes[at + 1]]
    return edge_cost(legs, tour, at - 1) + edge_cost(legs, tour, at) - direct


@inner_kernel
def insert(legs: Legs, tour: Tour, node: int, edge: int) -> None:
    """Put a node into an edge of the tour."""
    for at in range(tour.size[0], edge, -1):
        tour.nodes[at + 1] = tour.nodes[at]
    tour.nodes[edge + 1] = node
    tour.size[0] += 1
    tour.version[0] += 1
    reindex(legs, tour, edge + 1, tour.size[0] - 1)
    wake(tour, edge)
    wake(tour, edge + 1)


@inner_kernel
def remove(legs: Legs, tour: Tour, node: int) -> None:
    """Take a node out of the tour, and join its neighbours."""
    gap = tour.position[node]
    for at in range(gap, tour.size[0]):
        tour.nodes[at] = tour.nodes[at + 1]
    tour.position[node] = ABSENT
    tour.size[0] -= 1
    tour.version[0] += 1
    reindex(legs, tour, gap, tour.size[0] - 1)
    wake(tour, gap - 1)


@inner_kernel
def find_neighbours(legs: Legs, tour: Tour, node: int) -> None:
    """Bring the node's row of `tour.near` up to date."""
    tour.near_version[node] = tour.version[0]
    found, wanted = 0, min(NEIGHBOURS, tour.size[0] - 1)
    for other in legs.nearest[node]:
        if found == wanted:
            break
        if tour.position[other] != ABSENT:
            tour.near[node, found] = other
            found += 1
    if found < NEIGHBOURS:
        tour.near[node, found] = ABSENT
