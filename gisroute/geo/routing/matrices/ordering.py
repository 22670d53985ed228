"""Orders the vertices for contraction so that each adds about the fewest links (approximate minimum fill).

Contracting a vertex joins all its neighbours to each other. They are kept as one list, a clique, in place of those
edges, as sparse solvers do. SciPy's has such an ordering, but holds the interpreter lock, which freezes the window.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel, kernel

LIVE, CLIQUE, ABSORBED = range(3)  # a contracted vertex stands for its clique, until a later one contains that


class Elimination(NamedTuple):
    """The graph that is left, and the order so far. Arrays are by vertex, or by rank where that is said."""

    starts: IntArray  # in `near`
    ends: IntArray
    near: IntArray  # the live neighbours of each live vertex, and the cliques that it is in
    state: IntArray
    rank: IntArray
    clique_starts: IntArray  # by rank, in the list of all members
    seen: IntArray  # the last rank whose contraction met it
    outside: IntArray  # how many of a clique's members are not in the newest one
    after: IntArray  # a ring of the live vertices of each fill, which the entry at count + fill heads
    before: IntArray


def contraction_ranks(sources: IntArray, targets: IntArray, count: int) -> IntArray:
    """Give each vertex its place in an order that adds few links. The edges may repeat, but none is a loop."""
    both_ways = np.append(sources, targets), np.append(targets, sources)
    edges = coo_array((np.ones(2 * len(sources), np.bool_), both_ways), shape=(count, count)).tocsr()
    starts, near = edges.indptr.astype(np.int64), edges.indices.astype(np.int64)
    state, rank, clique_starts, outside = np.zeros((4, count + 1), np.int64)
    after, before = np.arange(2 * count + 1), np.arange(2 * count + 1)
    graph = Elimination(
        starts, starts[1:].copy(), near, state, rank, clique_starts, np.full(count, -1), outside, after, before
    )
    members, done = np.empty(0, np.int32), 0
    while done < count:
        members = np.append(members, np.empty(len(members) + len(near) + count, np.int32))
        done = contract(graph, members, done)
    return rank[:count]


@kernel
def contract(graph: Elimination, members: IntArray, done: int) -> int:
    """Contract vertices after the first `done`, while `members` has room for their cliques. Give how many are done."""
    count, least = len(graph.ends), 0
    for vertex in range(0 if done else count):
        _enqueue(graph, vertex, _fill(graph, graph.ends[vertex] - graph.starts[vertex], 0))
    while done < count and graph.clique_starts[done] + count - done <= len(members):
        while graph.after[count + least] == count + least:
            least += 1
        pivot = graph.after[count + least]
        _dequeue(graph, pivot)
        _gather(graph, members, pivot, done)
        clique = members[graph.clique_starts[done] : graph.clique_starts[done + 1]]
        _count_outside(graph, clique, done)
        for vertex in clique:
            fill = _fill(graph, _renew(graph, vertex, pivot), len(clique) - 1)
            _dequeue(graph, vertex)
            _enqueue(graph, vertex, fill)
            least = min(least, fill)
        graph.state[pivot] = CLIQUE
        done += 1
    return done


@inner_kernel
def _gather(graph: Elimination, members: IntArray, pivot: int, rank: int) -> None:
    """Make the pivot's clique of its neighbours and of the members of its cliques, which it absorbs."""
    end = graph.clique_starts[rank]
    graph.rank[pivot], graph.seen[pivot] = rank, rank
    for at in range(graph.starts[pivot], graph.ends[pivot]):
        other = graph.near[at]
        if graph.state[other] == LIVE and graph.seen[other] != rank:
            graph.seen[other], members[end] = rank, other
            end += 1
        elif graph.state[other] == CLIQUE:
            graph.state[other] = ABSORBED
            for member in members[graph.clique_starts[graph.rank[other]] : graph.clique_starts[graph.rank[other] + 1]]:
                if graph.seen[member] != rank:
                    graph.seen[member], members[end] = rank, member
                    end += 1
    graph.state[pivot], graph.clique_starts[rank + 1] = ABSORBED, end  # so that `_renew` drops the old edges to it


@inner_kernel
def _count_outside(graph: Elimination, clique: IntArray, rank: int) -> None:
    for vertex in clique:
        for at in range(graph.starts[vertex], graph.ends[vertex]):
            other = graph.near[at]
            if graph.state[other] == CLIQUE:
                if graph.seen[other] != rank:
                    size = graph.clique_starts[graph.rank[other] + 1] - graph.clique_starts[graph.rank[other]]
                    graph.seen[other], graph.outside[other] = rank, size
                graph.outside[other] -= 1


@inner_kernel
def _renew(graph: Elimination, vertex: int, pivot: int) -> int:
    """Put the pivot's clique in place of all that it covers in a member's list, and bound the member's other links."""
    end, degree = graph.starts[vertex], 0
    for at in range(graph.starts[vertex], graph.ends[vertex]):
        other, links = graph.near[at], 0
        if graph.state[other] == CLIQUE:
            links = graph.outside[other]
        elif graph.state[other] == LIVE and graph.seen[other] != graph.rank[pivot]:
            links = 1
        if links:
            graph.near[end] = other
            end, degree = end + 1, degree + links
    graph.near[end], graph.ends[vertex] = pivot, end + 1  # the pivot, or a clique of its, has left room
    return degree


@inner_kernel
def _fill(graph: Elimination, apart: int, joined: int) -> int:
    """Bound the links that contracting a vertex would add, if `joined` more of its neighbours are in one clique."""
    return min(apart * (apart - 1) // 2 + apart * joined, len(graph.ends))


@inner_kernel
def _enqueue(graph: Elimination, vertex: int, fill: int) -> None:
    """Of equals the longest unchanged goes first, which spreads the work over the map and keeps the hierarchy low."""
    head = len(graph.ends) + fill
    graph.after[vertex], graph.before[vertex] = head, graph.before[head]
    graph.after[graph.before[head]] = vertex
    graph.before[head] = vertex


@inner_kernel
def _dequeue(graph: Elimination, vertex: int) -> None:
    graph.after[graph.before[vertex]], graph.before[graph.after[vertex]] = graph.after[vertex], graph.before[vertex]
