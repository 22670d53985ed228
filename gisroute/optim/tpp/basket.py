"""Keeps the cheapest purchases at the visited markets, and what adding or dropping each market would change.

A unit that no visited market can supply is *short*, and is priced as the product's dearest offer. Only the products
that a change touches are priced again, and only when the figures are next needed.
"""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel
from gisroute.optim.tpp.tour import ABSENT

ENDLESS = 2**62


class Offers(NamedTuple):
    """Lists the offers by product, then price. Each product has a demand and an offer; no stock is above it."""

    demand: IntArray
    first: IntArray  # where each product's offers start
    market: IntArray
    product: IntArray
    price: FloatArray
    stock: IntArray
    of_market: IntArray  # the offers, sorted by market
    first_of_market: IntArray


class Shelf(NamedTuple):
    """Lists one product's offers at visited markets, cheapest first."""

    price: FloatArray
    units_before: IntArray
    cost_before: FloatArray


class Basket(NamedTuple):
    """Holds the cost of each product on the present tour, and the worth of each market to it."""

    worth: FloatArray  # by market: how much less the purchases cost with it than without it
    covers: IntArray  # by market: how many fewer units are short with it than without it
    offer_worth: FloatArray  # each offer's share of those two
    offer_covers: IntArray
    cost: FloatArray  # by product
    short: IntArray
    bought_to: IntArray  # by product: the offers from here on have no share
    read_to: IntArray  # by product: the offers from here on change nothing, visited or not
    stale: BoolArray
    shelf: Shelf


def empty_basket(offers: Offers) -> Basket:
    """Allocate the basket of a tour that visits no market, with every product still to be priced."""
    markets, products, count = len(offers.first_of_market) - 1, len(offers.demand), len(offers.price)
    return Basket(
        worth=np.zeros(markets),
        covers=np.zeros(markets, np.int64),
        offer_worth=np.zeros(count),
        offer_covers=np.zeros(count, np.int64),
        cost=np.zeros(products),
        short=np.zeros(products, np.int64),
        bought_to=offers.first[:-1].copy(),
        read_to=offers.first[:-1].copy(),
        stale=np.ones(products, np.bool_),
        shelf=Shelf(np.zeros(markets + 2), np.zeros(markets + 2, np.int64), np.zeros(markets + 2)),
    )


@inner_kernel
def note_change(offers: Offers, basket: Basket, market: int) -> None:
    """Mark the products to be priced again after a market has joined or left the tour."""
    for slot in range(offers.first_of_market[market], offers.first_of_market[market + 1]):
        offer = offers.of_market[slot]
        product = offers.product[offer]
        basket.stale[product] |= offer < basket.read_to[product]


@inner_kernel
def _cost_of(shelf: Shelf, units: int, slot: int) -> float:
    """Give the cost of the cheapest so many units. The search for the last of them starts at `slot`."""
    while shelf.units_before[slot] > units:
        slot -= 1
    while shelf.units_before[slot + 1] < units:
        slot += 1
    return shelf.cost_before[slot] + (units - shelf.units_before[slot]) * shelf.price[slot]


@inner_kernel
def _fill_shelf(offers: Offers, basket: Basket, position: IntArray, product: int) -> tuple[int, int]:
    """Shelve enough to do without any one market. Returns the units, and the slot where the demand is met."""
    shelf, demand, end = basket.shelf, offers.demand[product], offers.first[product + 1]
    offer, slot, last_bought, held, largest, cost = offers.first[product], 0, 0, 0, 0, 0.0
    while offer < end and held < demand + largest:
        if position[offers.market[offer]] != ABSENT:
            if held < demand:
                last_bought, largest = slot, max(largest, offers.stock[offer])
            held += offers.stock[offer]
            cost += offers.stock[offer] * offers.price[offer]
            shelf.price[slot] = offers.price[offer]
            slot += 1
            shelf.units_before[slot], shelf.cost_before[slot] = held, cost
        offer += 1
    shelf.price[slot], shelf.units_before[slot + 1] = offers.price[end - 1], ENDLESS
    basket.read_to[product] = offer
    return held, last_bought


@inner_kernel
def _price_product(offers: Offers, basket: Basket, position: IntArray, product: int) -> None:
    held, slot = _fill_shelf(offers, basket, position, product)
    shelf, demand = basket.shelf, offers.demand[product]
    cost, short = _cost_of(shelf, demand, slot), max(0, demand - held)
    basket.cost[product], basket.short[product] = cost, short
    offer, wanted = offers.first[product], demand
    while wanted > 0 and offer < offers.first[product + 1]:
        market, price, stock = offers.market[offer], offers.price[offer], offers.stock[offer]
        if position[market] != ABSENT:
            worth = _cost_of(shelf, demand + stock, slot) - price * stock - cost
            covers = max(0, demand + stock - held) - short
            wanted -= stock
        else:
            taken = min(stock, wanted)
            worth = cost - _cost_of(shelf, demand - taken, slot) - price * taken
            covers = min(stock, short)
        _set_share(basket, offer, market, worth, covers)
        offer += 1
    for unused in range(offer, basket.bought_to[product]):
        _set_share(basket, unused, offers.market[unused], 0.0, 0)
    basket.bought_to[product] = offer


@inner_kernel
def _set_share(basket: Basket, offer: int, market: int, worth: float, covers: int) -> None:
    basket.worth[market] += worth - basket.offer_worth[offer]
    basket.covers[market] += covers - basket.offer_covers[offer]
    basket.offer_worth[offer], basket.offer_covers[offer] = worth, covers


@inner_kernel
def reprice(offers: Offers, basket: Basket, position: IntArray) -> tuple[float, int]:
    """Bring the basket up to date. Returns its cost and the units that are short."""
    cost, short = 0.0, 0
    for product in range(len(offers.demand)):
        if basket.stale[product]:
            basket.stale[product] = False
            _price_product(offers, basket, position, product)
        cost += basket.cost[product]
        short += basket.short[product]
    return cost, short
