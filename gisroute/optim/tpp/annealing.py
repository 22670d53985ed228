"""Runs one thread's search: perturb, repair, descend, and accept by the rule of simulated annealing."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.randomness import shuffle, tolerated_worsening, uniform
from gisroute.optim.tpp.basket import note_change, reprice
from gisroute.optim.tpp.markets import Model, WorkingTour, add_market, add_or_drop, exchange, force_in, recreate, ruin
from gisroute.optim.tpp.reorder import improve_order, kick
from gisroute.optim.tpp.tour import ABSENT, reindex, travel_cost, wake


class Kept(NamedTuple):
    """Holds a solution that was put aside. An infinite cost marks a start that is still to be completed."""

    nodes: IntArray  # from node 0 to node 0
    cost: FloatArray  # one number


@inner_kernel
def _keep(working: WorkingTour, kept: Kept, cost: float) -> None:
    for at in range(working.tour.size[0] + 1):
        kept.nodes[at] = working.tour.nodes[at]
    kept.cost[0] = cost


@inner_kernel
def _restore(model: Model, working: WorkingTour, kept: Kept) -> None:
    tour, size = working.tour, 1
    while kept.nodes[size]:
        if tour.position[kept.nodes[size]] == ABSENT:
            note_change(model.offers, working.basket, kept.nodes[size])
            tour.version[0] += 1
        tour.position[kept.nodes[size]] = 0  # marks the nodes that stay
        size += 1
    for at in range(1, tour.size[0]):
        if tour.position[tour.nodes[at]]:
            note_change(model.offers, working.basket, tour.nodes[at])
            tour.version[0] += 1
            tour.position[tour.nodes[at]] = ABSENT
    for at in range(size + 1):
        tour.nodes[at] = kept.nodes[at]
    tour.size[0] = size
    reindex(model.legs, tour, 1, size - 1)


@inner_kernel
def _add_required(model: Model, working: WorkingTour) -> None:
    count = len(model.required)
    for market in range(count):
        working.scratch[market] = market
    shuffle(working.random, working.scratch, count)
    for market in working.scratch[:count]:
        if model.required[market] and working.tour.position[market] == ABSENT:
            add_market(model, working, market)
    for edge in range(working.tour.size[0]):
        wake(working.tour, edge)


@inner_kernel
def _perturb(model: Model, working: WorkingTour) -> None:
    """Kick the order or change the markets. The more of the markets a tour visits, the more its order matters."""
    visited = working.tour.size[0] / len(model.required)
    if not model.has_choice or uniform(working.random) < 0.05 + 0.7 * visited:
        kick(model.legs, working.tour, working.random)
        return
    draw = uniform(working.random)
    if draw < 0.8:
        ruin(model, working)
    if draw > 0.6:
        force_in(model, working)


@inner_kernel
def _descend(model: Model, working: WorkingTour) -> float:
    """Improve the tour until no move saves anything, and give its cost."""
    improve_order(model.legs, working.tour)
    for _ in range(2 if model.has_choice else 0):  # first with the perturbation held, then freely
        while add_or_drop(model, working):
            improve_order(model.legs, working.tour)
        for market in range(len(working.held)):
            working.held[market] = False
    return travel_cost(model.legs, working.tour) + reprice(model.offers, working.basket, working.tour.position)[0]


@kernel
def anneal(model: Model, working: WorkingTour, current: Kept, best: Kept, temperature: float, iterations: int) -> None:
    """Run so many iterations at one temperature, and keep `current` and `best` up to date."""
    for _ in range(iterations):
        _restore(model, working, current)
        if current.cost[0] == np.inf:
            _add_required(model, working)
        else:
            _perturb(model, working)
        recreate(model, working)
        cost = _descend(model, working)
        if cost < best.cost[0]:
            # Exchanges cost a repricing for each market, so only a record is worth them.
            while model.has_choice and exchange(model, working):
                cost = _descend(model, working)
            cost = _descend(model, working)
            _keep(working, best, cost)
        if cost <= current.cost[0] + tolerated_worsening(working.random, temperature):
            _keep(working, current, cost)
