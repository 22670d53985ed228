"""Defines the travelling purchaser problem: the cheapest round trip from node 0 that buys every demand."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr

NO_CLUSTER = -1


def _nothing() -> IntArray:
    return np.zeros(0, np.int64)


@dataclass(frozen=True)
class TppProblem:
    """Markets are the nodes from 1 on. With no products and every market required, this is the travelling salesman.

    Zeros in row 0 of `travel` let the route start anywhere, and zeros in column 0 let it end anywhere.
    """

    travel: FloatArray  # [from, to]; infinite where there is no way
    demand: IntArray = field(default_factory=_nothing)  # by product
    market: IntArray = field(default_factory=_nothing)  # this and the next three: by offer
    product: IntArray = field(default_factory=_nothing)
    price: FloatArray = field(default_factory=lambda: np.zeros(0))
    stock: IntArray | None = None  # None: no limits
    required: Sequence[int] = ()  # markets to visit whether or not they sell anything
    order: Sequence[int] = ()  # those of these markets that are visited are visited in this order
    cluster: IntArray | None = None  # by node, or NO_CLUSTER; the route enters clusters as few times as it can

    def __post_init__(self) -> None:
        if self.travel.ndim != 2 or not 0 < len(self.travel) == self.travel.shape[1] or not (self.travel >= 0).all():
            raise InputError(tr("Travel costs must be a square table of numbers, none below zero."))
        if self.cluster is not None and len(self.cluster) != len(self.travel):
            raise InputError(tr("The list of clusters needs one entry for each node."))
        self.require_markets(self.required)
        self.require_markets(self.order)
        self._check_offers()

    def require_markets(self, markets: Sequence[int]) -> None:
        """Raise InputError unless each number is a market's, and none is repeated."""
        if len(set(markets)) < len(markets) or not all(0 < market < len(self.travel) for market in markets):
            raise InputError(tr("Markets are numbered from 1 to {last}, and listed once.", last=len(self.travel) - 1))

    def _check_offers(self) -> None:
        columns = [self.market, self.product, self.price, *([] if self.stock is None else [self.stock])]
        if any(column.shape != (len(self.market),) for column in columns):
            raise InputError(tr("Each offer needs a market, a product, a price and a stock."))
        if not all(np.isfinite(column).all() and (column >= 0).all() for column in [self.demand, *columns]):
            raise InputError(tr("Demands, prices and stocks must be numbers, none below zero."))
        self.require_markets(np.unique(self.market).tolist())
        pairs = self.product.astype(np.int64) * len(self.travel) + self.market
        if (self.product >= len(self.demand)).any() or (np.diff(np.sort(pairs)) == 0).any():
            raise InputError(tr("An offer is repeated, or is for a product that is not listed."))
        require_stock(self.demand, self.product, self.usable_stock)

    @cached_property
    def usable_stock(self) -> IntArray:
        """The stock of each offer, up to its product's demand."""
        wanted = self.demand[self.product]
        return (wanted if self.stock is None else np.minimum(self.stock, wanted)).astype(np.int64)

    @cached_property
    def cheapest_first(self) -> IntArray:
        """The usable offers, by product and then by price."""
        offers = np.lexsort((self.price, self.product))
        return offers[self.usable_stock[offers] > 0]

    def purchases(self, route: Sequence[int]) -> IntArray:
        """Give the units bought from each offer on a route."""
        offers = self.cheapest_first[np.isin(self.market[self.cheapest_first], route)]
        stock, product = self.usable_stock[offers], self.product[offers]
        before = np.cumsum(stock) - stock
        cheaper = before - before[np.searchsorted(product, product)]
        bought = np.zeros(len(self.market), np.int64)
        bought[offers] = np.clip(self.demand[product] - cheaper, 0, stock)
        return bought

    def leg_costs(self, route: Sequence[int]) -> FloatArray:
        """Give the cost of each leg of a route, from node 0 and back to it."""
        return self.travel[[0, *route], [*route, 0]] if len(route) else np.zeros(0)

    def cost(self, route: Sequence[int]) -> float:
        """Give the cost of a route's travel and of its cheapest purchases."""
        return float(self.leg_costs(route).sum() + (self.purchases(route) * self.price).sum())


def require_stock(demand: IntArray, product: IntArray, stock: IntArray) -> None:
    """Raise InfeasibleError unless the offers cover every demand."""
    supply = np.bincount(product, stock, len(demand))
    if (supply < demand).any():
        lacking = int((supply < demand).argmax())
        raise InfeasibleError(
            tr(
                "Product {product} has a demand of {demand}, but all markets together stock only {stock}.",
                product=lacking + 1,
                demand=demand[lacking],
                stock=int(supply[lacking]),
            )
        )
