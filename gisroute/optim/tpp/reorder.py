"""Changes the order of a tour, and keeps its nodes.

Cutting edges i < j <= k leaves two loose stretches, B and C. Flipping B, flipping C and then flipping both as one, in
any combination, gives every 2-opt, or-opt, i-opt and 3-opt move. Each is priced in O(1), one-way costs included.
"""

import numpy as np

from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import RandomState, below, uniform
from gisroute.optim.tpp.tour import ABSENT, NEIGHBOURS, Legs, Tour, edge_cost, find_neighbours, flip, reindex, wake

FLIP_B, FLIP_C, FLIP_BOTH = 1, 2, 4
KICK_SPAN = 30  # the longest stretch of a kick along the tour
KICK_STEPS = 4  # of the random walk between the cuts of a kick across the tour
BORDER_KICKS = 0.15


@inner_kernel
def reconnection_delta(legs: Legs, tour: Tour, i: int, j: int, k: int, flips: int) -> float:
    """Give the change in cost from cutting edges i < j < k and flipping; infinite if it breaks the ranks' order."""
    swapped = flips & FLIP_BOTH != 0
    b_turned, c_turned = (flips & FLIP_B != 0) != swapped, (flips & FLIP_C != 0) != swapped
    delta = -edge_cost(legs, tour, i) - edge_cost(legs, tour, j) - edge_cost(legs, tour, k)
    if legs.directed:
        in_b, in_c = tour.ranked[j] - tour.ranked[i], tour.ranked[k] - tour.ranked[j]
        if in_b * b_turned > 1 or in_c * c_turned > 1 or in_b * in_c * swapped > 0:
            return np.inf
        delta += b_turned * (tour.turning[j] - tour.turning[i + 1]) + c_turned * (tour.turning[k] - tour.turning[j + 1])
    b_in, b_out = (j, i + 1) if b_turned else (i + 1, j)
    c_in, c_out = (k, j + 1) if c_turned else (j + 1, k)
    if swapped:
        b_in, b_out, c_in, c_out = c_in, c_out, b_in, b_out
    nodes, cost = tour.nodes, legs.cost
    return delta + cost[nodes[i], nodes[b_in]] + cost[nodes[b_out], nodes[c_in]] + cost[nodes[c_out], nodes[k + 1]]


@inner_kernel
def reconnect(legs: Legs, tour: Tour, i: int, j: int, k: int, flips: int) -> None:
    """Cut edges i < j < k, and join the tour again with the stretches flipped as the bits say."""
    wake(tour, i)
    wake(tour, j)
    wake(tour, k)
    if flips & FLIP_B:
        flip(tour, i + 1, j)
    if flips & FLIP_C:
        flip(tour, j + 1, k)
    if flips & FLIP_BOTH:
        flip(tour, i + 1, k)
    reindex(legs, tour, i + 1, k)


@inner_kernel
def _improve_at_cuts(legs: Legs, tour: Tour, first: int, second: int, third: int) -> bool:
    """Make the best reconnection of three edges, given in any order, if it saves anything."""
    i, k = min(first, min(second, third)), max(first, max(second, third))
    j = first + second + third - i - k
    if j in (i, k):  # two cuts only: any edge between them will do as the third
        j = i + 1
    best, least = 0, 0.0
    for flips in range(1, 8 if j < k else 0):
        delta = reconnection_delta(legs, tour, i, j, k, flips)
        if delta < least:
            best, least = flips, delta
    if best:
        reconnect(legs, tour, i, j, k, best)
    return best != 0


@inner_kernel
def _edge_beside(tour: Tour, node: int, side: int) -> tuple[int, int]:
    """The edge after (side 0) or before (side 1) a node, and the node at its other end."""
    edge = tour.position[node] - side
    if edge < 0:
        edge = tour.size[0] - 1
    return edge, tour.nodes[edge + 1 - side]


@inner_kernel
def _close_with_third_cut(legs: Legs, tour: Tour, first: int, second: int, start: int, loose: int, gain: float) -> bool:
    if tour.near_version[loose] != tour.version[0]:
        find_neighbours(legs, tour, loose)
    for slot in range(NEIGHBOURS):
        joined = tour.near[loose, slot]
        if joined == ABSENT:
            break
        left = gain - legs.lesser[loose, joined]
        if left <= 0 or abs(tour.position[joined] - tour.position[loose]) == 1:
            continue
        for side in range(2):
            third, last = _edge_beside(tour, joined, side)
            promising = left + edge_cost(legs, tour, third) > legs.lesser[start, last]
            if promising and third != first and third != second and _improve_at_cuts(legs, tour, first, second, third):
                return True
    return False


@inner_kernel
def _improve_edge(legs: Legs, tour: Tour, node: int, side: int) -> bool:
    """Lin and Kernighan's rule to a depth of three: join each loose end to a neighbour while that gains."""
    first, start = _edge_beside(tour, node, side)
    for slot in range(NEIGHBOURS):
        joined = tour.near[node, slot]
        if joined == ABSENT:
            break
        left = edge_cost(legs, tour, first) - legs.lesser[node, joined]
        if left <= 0:
            continue
        for other_side in range(2):
            second, loose = _edge_beside(tour, joined, other_side)
            if second == first:
                continue
            gain = left + edge_cost(legs, tour, second)
            closes = other_side == side and gain > legs.lesser[start, loose]
            if closes and _improve_at_cuts(legs, tour, first, second, second):
                return True
            if _close_with_third_cut(legs, tour, first, second, start, loose, gain):
                return True
    return False


@inner_kernel
def improve_order(legs: Legs, tour: Tour) -> bool:
    """Descend until no awake node has a better reconnection. True if anything changed."""
    changed = False
    while tour.awake_count[0]:
        tour.awake_count[0] -= 1
        node = tour.awake[tour.awake_count[0]]
        tour.is_awake[node] = False
        if tour.position[node] == ABSENT:
            continue
        if tour.near_version[node] != tour.version[0]:
            find_neighbours(legs, tour, node)
        for side in range(2):
            changed |= _improve_edge(legs, tour, node, side)
    return changed


@inner_kernel
def _next_border(legs: Legs, tour: Tour, edge: int) -> int:
    """The first edge after this one that joins two clusters; this one if there is none."""
    for _ in range(tour.size[0]):
        edge = edge + 1 if edge + 1 < tour.size[0] else 0
        if legs.cluster[tour.nodes[edge]] != legs.cluster[tour.nodes[edge + 1]]:
            break
    return edge


@inner_kernel
def _next_cut(legs: Legs, tour: Tour, random: RandomState, edge: int, style: float) -> int:
    """Another edge for a kick: between clusters, a little farther along the tour, or nearby on the map."""
    size = tour.size[0]
    if style < BORDER_KICKS:
        return _next_border(legs, tour, edge if uniform(random) < 0.5 else below(random, size))
    if style < 0.5:
        return (edge + 1 + below(random, min(KICK_SPAN, size))) % size
    node = tour.nodes[edge]
    for _ in range(KICK_STEPS):
        if tour.near_version[node] != tour.version[0]:
            find_neighbours(legs, tour, node)
        node = tour.near[node, below(random, min(NEIGHBOURS, size - 1))]
    return tour.position[node]


@inner_kernel
def kick(legs: Legs, tour: Tour, random: RandomState) -> None:
    """Make a double bridge, from A B C D to A D C B, which no single move of the descent undoes."""
    if tour.size[0] < 3:
        return
    style = uniform(random)
    a = _next_cut(legs, tour, random, below(random, tour.size[0]), style)
    b = _next_cut(legs, tour, random, a, style)
    c = _next_cut(legs, tour, random, b, style)
    d = _next_cut(legs, tour, random, c, style)
    a, b, c, d = min(a, b), max(a, b), min(c, d), max(c, d)
    a, c, b, d = min(a, c), max(a, c), min(b, d), max(b, d)
    b, c = min(b, c), max(b, c)
    ranked = tour.ranked
    if (ranked[b] > ranked[a]) + (ranked[c] > ranked[b]) + (ranked[d] > ranked[c]) > 1:
        return
    wake(tour, a)
    wake(tour, b)
    wake(tour, c)
    wake(tour, d)
    flip(tour, a + 1, b)
    flip(tour, b + 1, c)
    flip(tour, c + 1, d)
    flip(tour, a + 1, d)
    reindex(legs, tour, a + 1, d)
