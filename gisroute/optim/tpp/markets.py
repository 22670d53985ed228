"""Changes which markets are visited: by ruin, recreate, add, drop and exchange."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import RandomState, below, uniform
from gisroute.optim.tpp.basket import Basket, Offers, note_change, reprice
from gisroute.optim.tpp.tour import ABSENT, Legs, Tour, cheapest_edge, insert, measure_detours, remove, shortcut_saving

MOST_RUINED = 8.0
MOST_FORCED = 4.0
NOISE = 0.5


class Model(NamedTuple):
    """Holds a problem as the kernels read it."""

    legs: Legs
    offers: Offers
    required: BoolArray  # node 0 too
    has_choice: bool  # whether any market is not required


class WorkingTour(NamedTuple):
    """Holds the solution that one thread is changing, with its working arrays."""

    tour: Tour
    basket: Basket
    held: BoolArray  # markets just forced in or out, which the descent leaves so for a while
    detours: FloatArray
    scratch: IntArray
    random: RandomState


@inner_kernel
def add_market(model: Model, working: WorkingTour, market: int) -> None:
    """Insert a market where it lengthens the tour least."""
    insert(model.legs, working.tour, market, cheapest_edge(model.legs, working.tour, market)[0])
    note_change(model.offers, working.basket, market)


@inner_kernel
def drop_market(model: Model, working: WorkingTour, market: int) -> None:
    """Remove a market from the tour."""
    remove(model.legs, working.tour, market)
    note_change(model.offers, working.basket, market)


@inner_kernel
def _few(random: RandomState, most: float) -> int:
    """Draw a count from 1 to `most`, more often a small one."""
    return 1 + int(uniform(random) ** 2 * most)


@inner_kernel
def ruin(model: Model, working: WorkingTour) -> None:
    """Drop a string of markets, or some scattered ones."""
    tour, random = working.tour, working.random
    scattered, hold = uniform(random) < 0.3, uniform(random)
    at = below(random, tour.size[0])
    for _ in range(_few(random, MOST_RUINED)):
        at = below(random, tour.size[0]) if scattered else at % tour.size[0]
        market = tour.nodes[at]
        if model.required[market]:
            at += 1
        else:
            drop_market(model, working, market)
            working.held[market] = uniform(random) < hold


@inner_kernel
def force_in(model: Model, working: WorkingTour) -> None:
    """Add a few markets that lie together, which may pay for a detour that none pays for alone."""
    random = working.random
    wanted = _few(random, MOST_FORCED)
    for market in model.legs.nearest[below(random, len(working.held))]:
        if working.tour.position[market] == ABSENT and not working.held[market] and uniform(random) < 0.7:
            add_market(model, working, market)
            working.held[market] = True
            wanted -= 1
            if wanted == 0:
                break


@inner_kernel
def _short_product(working: WorkingTour) -> int:
    count = 0
    for product in range(len(working.basket.short)):
        if working.basket.short[product]:
            working.scratch[count] = product
            count += 1
    return working.scratch[below(working.random, count)]


@inner_kernel
def recreate(model: Model, working: WorkingTour) -> None:
    """Add markets while a product is short, each the one that supplies it best, judged with noise."""
    offers, basket, position = model.offers, working.basket, working.tour.position
    breadth, noise = uniform(working.random), NOISE * uniform(working.random)
    while reprice(offers, basket, position)[1]:
        measure_detours(model.legs, working.tour, working.detours)
        product = _short_product(working)
        best, least = int(ABSENT), np.inf
        for offer in range(offers.first[product], offers.first[product + 1]):
            market = offers.market[offer]
            if position[market] != ABSENT:
                continue
            score = working.detours[market] * (1 + noise * uniform(working.random)) - basket.worth[market]
            if score > 0:
                score /= 1 + breadth * (basket.covers[market] - 1)
            if working.held[market]:
                score = np.inf
            if score < least or best == ABSENT:
                best, least = market, score
        add_market(model, working, best)


@inner_kernel
def _best_addition(model: Model, working: WorkingTour, short: int) -> tuple[int, float]:
    """Give the market that saves most among those that cover all that is short, and the saving."""
    measure_detours(model.legs, working.tour, working.detours)
    best, most = ABSENT, -np.inf
    for market in range(len(working.detours)):
        saving = working.basket.worth[market] - working.detours[market]
        free = working.tour.position[market] == ABSENT and not working.held[market]
        if saving > most and free and working.basket.covers[market] == short:
            best, most = market, saving
    return best, most


@inner_kernel
def add_or_drop(model: Model, working: WorkingTour) -> bool:
    """Make the one addition or drop that saves most, if any does. Nothing may be short."""
    tour, basket = working.tour, working.basket
    best, most = _best_addition(model, working, reprice(model.offers, basket, tour.position)[1])
    for at in range(1, tour.size[0]):
        market = tour.nodes[at]
        if not (basket.covers[market] or model.required[market] or working.held[market]):
            saving = shortcut_saving(model.legs, tour, at) - basket.worth[market]
            if saving > most:
                best, most = market, saving
    if most <= 0:
        return False
    if tour.position[best] == ABSENT:
        add_market(model, working, best)
    else:
        drop_market(model, working, best)
    return True


@inner_kernel
def exchange(model: Model, working: WorkingTour) -> bool:
    """Replace each visited market with the best other one, where that saves anything."""
    tour, basket = working.tour, working.basket
    changed = False
    cost = reprice(model.offers, basket, tour.position)[0]
    for at in range(1, tour.size[0]):
        market = tour.nodes[at]
        if model.required[market]:
            continue
        shortcut = shortcut_saving(model.legs, tour, at)
        drop_market(model, working, market)
        cost_without, short = reprice(model.offers, basket, tour.position)
        other, saving = _best_addition(model, working, short)
        if shortcut + saving > cost_without - cost:
            cost, changed = cost_without - basket.worth[other], True
            add_market(model, working, other)
        else:
            insert(model.legs, tour, market, at - 1)
            note_change(model.offers, basket, market)
    return changed
