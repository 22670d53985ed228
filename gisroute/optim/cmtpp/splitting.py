"""Cuts one long route into several."""

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray


def split(travel: FloatArray, route: list[int], loads: IntArray, capacity: int, count: int) -> list[list[int]]:
    """Cut a route into `count` stretches with the least overload, then the least length. `loads` are by position."""
    nodes = np.array(route)
    driven = np.concatenate([[0], np.cumsum(travel[nodes[:-1], nodes[1:]])])
    carried = np.concatenate([[0], np.cumsum(loads)])
    # [first, last] positions of a stretch
    cost = (travel[0, nodes] - driven)[:, None] + (driven + travel[nodes, 0])[None, :]
    over = np.maximum(carried[None, 1:] - carried[:-1, None] - capacity, 0)
    cost = np.where(np.tri(len(nodes), k=-1, dtype=bool), np.inf, cost + over * (1 + count * np.abs(cost).max()))
    least, firsts = np.array([0, *[np.inf] * len(nodes)]), []  # by how many positions are served
    for _ in range(count):
        through = least[:-1, None] + cost
        firsts.append(through.argmin(axis=0))
        least = np.array([np.inf, *through.min(axis=0)])
    routes, end = [], len(nodes)
    for first in reversed(firsts):
        routes.append(route[first[end - 1] : end])
        end = first[end - 1]
    return routes[::-1]
