"""Splits a large plan into groups of neighbouring routes, for threads to improve side by side."""

from collections.abc import Sequence

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.vrp.problem import VrpRoute


def split_routes(
    routes: Sequence[VrpRoute], distances: FloatArray, parts: int, random: np.random.Generator
) -> list[list[VrpRoute]]:
    """Halve the routes again and again, by how far each leans towards a random stop. No part is empty."""
    if parts == 1 or len(routes) == 1:
        return [list(routes)]
    stops = np.concatenate([route.stops for route in routes])
    sizes = np.array([len(route.stops) for route in routes])
    lean = distances[random.choice(stops), stops] - random.random() * distances[0, stops]
    order = np.argsort(np.add.reduceat(lean, np.cumsum(sizes) - sizes) / sizes, kind="stable")
    cut = np.clip(np.searchsorted(np.cumsum(sizes[order]), len(stops) * (parts // 2) / parts), 1, len(routes) - 1)
    near, far = [routes[index] for index in order[:cut]], [routes[index] for index in order[cut:]]
    return split_routes(near, distances, parts // 2, random) + split_routes(far, distances, parts - parts // 2, random)


def share_fleet(parts: Sequence[Sequence[VrpRoute]], fleet: IntArray, random: np.random.Generator) -> IntArray:
    """Give each part the vehicles that it uses, and a random share of the spare ones."""
    used = np.array([np.bincount([route.vehicle for route in part], minlength=len(fleet)) for part in parts])
    return used + random.multinomial(fleet - used.sum(axis=0), np.full(len(parts), 1 / len(parts))).T
