"""Reduces a street, with its gaps, branches and two carriageways, to one line from end to end."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array
from scipy.spatial.distance import cdist

ACROSS_M = 60.0  # pieces this near each other are two carriageways, or the two sides of a square
OFF_STREET = 1.3  # what a metre across a gap counts for, so that the axis keeps to the street where it can
MOST_PIECES = 400


def axis_of(shape: shapely.Geometry) -> shapely.LineString:
    """Give the shortest way between a street's two farthest ends, straight across whatever the map leaves out."""
    pieces = shapely.get_parts(shape)
    if len(pieces) == 1 and not pieces[0].is_closed:
        return pieces[0]
    pieces = pieces[np.argsort(-shapely.length(pieces), kind="stable")[:MOST_PIECES]]
    nodes, metres, drawn = _graph(_in_steps(pieces))
    metres = csr_array(metres)
    one = int(csgraph.dijkstra(metres, directed=False, indices=0).argmax())
    apart, before = csgraph.dijkstra(metres, directed=False, indices=one, return_predecessors=True)
    path = [int(apart.argmax())]
    while path[-1] != one:
        path.append(int(before[path[-1]]))
    steps = [drawn.get(pair, nodes[list(pair)]) for pair in pairwise(path)]
    return shapely.LineString(np.concatenate(steps) if steps else nodes[[0, 0]])


def _in_steps(pieces: NDArray[Any]) -> list[NDArray[Any]]:
    """Cut lines into short runs of points, so that carriageways can be joined along their whole length."""
    step_m = max(ACROSS_M, float(shapely.length(pieces).sum()) / MOST_PIECES)
    runs = []
    for piece in shapely.segmentize(pieces, step_m):
        points = shapely.get_coordinates(piece)
        along = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
        cuts = np.unique([0, *np.flatnonzero(np.diff(along // step_m)) + 1, len(points) - 1])
        runs += [points[first : last + 1] for first, last in pairwise(cuts)]
    return runs


def _graph(runs: list[NDArray[Any]]) -> tuple[NDArray[Any], NDArray[Any], dict[tuple[int, int], NDArray[Any]]]:
    """Give the runs' ends, the metres between those that are joined (else 0), and the points between them."""
    nodes, ends = np.unique(np.concatenate([run[[0, -1]] for run in runs]), axis=0, return_inverse=True)
    apart = cdist(nodes, nodes)
    metres = np.where(apart <= ACROSS_M, OFF_STREET * apart, 0.0)
    drawn = {}
    for run, (first, last) in zip(runs, ends.reshape(-1, 2).tolist(), strict=True):
        metres[first, last] = metres[last, first] = np.hypot(*np.diff(run, axis=0).T).sum()
        drawn[first, last], drawn[last, first] = run, run[::-1]
    count, parts = csgraph.connected_components(csr_array(metres), directed=False)
    for _ in range(count - 1):
        joined = parts == parts[0]
        gaps = np.where(joined[:, None] & ~joined, apart, np.inf)
        first, last = divmod(int(gaps.argmin()), len(nodes))
        metres[first, last] = metres[last, first] = apart[first, last]
        parts[parts == parts[last]] = parts[0]
    return nodes, metres, drawn
