"""One thread's search: perturb, repair, descend, and accept by the rule of simulated annealing."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.randomness import shuffle, tolerated_worsening, uniform
from gisroute.optim.tpp.basket import note_change, reprice
from gisroute.optim.tpp.markets import Model, TourChange, add_market, add_or_drop, exchange, force_in, recreate, ruin
from gisroute.optim.tpp.reorder import improve_order, kick
from gisroute.optim.tpp.tour import ABSENT, reindex, travel_cost, wake


class Kept(NamedTuple):
    """A solution put aside. An infinite cost marks a start that is still to be completed."""

    nodes: IntArray  # from node 0 to node 0
    cost: FloatArray  # one number


@inner_kernel
def _keep(draft: TourChange, kept: Kept, cost: float) -> None:
    for at in range(draft.tour.size[0] + 1):
        kept.nodes[at] = draft.tour.nodes[at]
    kept.cost[0] = cost


@inner_kernel
def _restore(model: Model, draft: TourChange, kept: Kept) -> None:
    tour, size = draft.tour, 1
    while kept.nodes[size]:
        if tour.position[kept.nodes[size]] == ABSENT:
            note_change(model.offers, draft.basket, kept.nodes[size])
            tour.version[0] += 1
        tour.position[kept.nodes[size]] = 0  # marks the nodes that stay
        size += 1
    for at in range(1, tour.size[0]):
        if tour.position[tour.nodes[at]]:
            note_change(model.offers, draft.basket, tour.nodes[at])
            tour.version[0] += 1
            tour.position[tour.nodes[at]] = ABSENT
    for at in range(size + 1):
        tour.nodes[at] = kept.nodes[at]
    tour.size[0] = size
    reindex(model.legs, tour, 1, size - 1)


@inner_kernel
def _add_required(model: Model, draft: TourChange) -> None:
    count = len(model.required)
    for market in range(count):
        draft.scratch[market] = market
    shuffle(draft.random, draft.scratch, count)
    for market in draft.scratch[:count]:
        if model.required[market] and draft.tour.position[market] == ABSENT:
            add_market(model, draft, market)
    for edge in range(draft.tour.size[0]):
        wake(draft.tour, edge)


@inner_kernel
def _perturb(model: Model, draft: TourChange) -> None:
    """The more of the markets a tour visits, the more its order matters and the less its choice of them."""
    visited = draft.tour.size[0] / len(model.required)
    if not model.has_choice or uniform(draft.random) < 0.05 + 0.7 * visited:
        kick(model.legs, draft.tour, draft.random)
        return
    draw = uniform(draft.random)
    if draw < 0.8:
        ruin(model, draft)
    if draw > 0.6:
        force_in(model, draft)


@inner_kernel
def _descend(model: Model, draft: TourChange) -> float:
    """Returns the cost at the local optimum."""
    improve_order(model.legs, draft.tour)
    for _ in range(2 if model.has_choice else 0):  # first with the perturbation held, then freely
        while add_or_drop(model, draft):
            improve_order(model.legs, draft.tour)
        for market in range(len(draft.held)):
            draft.held[market] = False
    return travel_cost(model.legs, draft.tour) + reprice(model.offers, draft.basket, draft.tour.position)[0]


@kernel
def anneal(model: Model, draft: TourChange, current: Kept, best: Kept, temperature: float, iterations: int) -> None:
    for _ in range(iterations):
        _restore(model, draft, current)
        if current.cost[0] == np.inf:
            _add_required(model, draft)
        else:
            _perturb(model, draft)
        recreate(model, draft)
        cost = _descend(model, draft)
        if cost < best.cost[0]:
            # Exchanges cost a repricing for each market, so only a record is worth them.
            while model.has_choice and exchange(model, draft):
                cost = _descend(model, draft)
            cost = _descend(model, draft)
            _keep(draft, best, cost)
        if cost <= current.cost[0] + tolerated_worsening(draft.random, temperature):
            _keep(draft, current, cost)
