"""The three searches, on plain arrays. Node 0 is the depot."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.optim.cmtpp.purchases import Purchases, solve_purchases
from gisroute.optim.control import Budget
from gisroute.optim.tpp import search as tpp
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.vrp import search as vrp
from gisroute.optim.vrp.problem import Vehicle, VrpProblem


@dataclass(frozen=True)
class Solution:
    cost: float
    routes: list[list[int]]  # the nodes of each, without the depot


def solve_tpp(
    distances: ArrayLike,
    prices: ArrayLike,
    *,
    demands: ArrayLike | None = None,
    stocks: ArrayLike | None = None,
    seconds: float = 10,
    iterations: int | None = None,
    seed: int = 1,
) -> Solution:
    """Find one round trip that buys every product, at the least cost of travel and purchases.

    `prices` and `stocks` have a row for each node and a column for each product; a price is infinite or NaN where
    the product is not sold. By default one of each product is wanted, and stocks have no limit.
    """
    trip = tpp.solve(_purchaser(distances, prices, demands, stocks), Budget(seconds, iterations, seed))
    return Solution(float(trip.cost), [[int(node) for node in trip.route]])


def solve_cmtpp(
    distances: ArrayLike,
    prices: ArrayLike,
    *,
    capacity: int,
    vehicles: int | None = None,
    demands: ArrayLike | None = None,
    stocks: ArrayLike | None = None,
    seconds: float = 10,
    iterations: int | None = None,
    seed: int = 1,
) -> Solution:
    """Buy every product on routes of at most `capacity` units each: exactly `vehicles` of them, or any number."""
    if capacity < 1 or (vehicles is not None and vehicles < 1):
        raise InputError(tr("The capacity and the number of vehicles must be at least 1."))
    one = _purchaser(distances, prices, demands, stocks)
    many = Purchases(one.travel, one.demand, one.market, one.product, one.price, one.usable_stock, vehicles, capacity)
    found = solve_purchases(many, Budget(seconds, iterations, seed))
    return Solution(found.cost, found.routes)


def solve_vrp(
    distances: ArrayLike,
    *,
    demands: ArrayLike | None = None,
    capacity: float = math.inf,
    vehicles: int | None = None,
    windows: ArrayLike | None = None,
    service_times: ArrayLike | None = None,
    times: ArrayLike | None = None,
    open_routes: bool = False,
    seconds: float = 10,
    iterations: int | None = None,
    seed: int = 1,
) -> Solution:
    """Find the shortest routes, at most `vehicles`, that visit every node once. Open ones end at their last stop.

    `windows` has the earliest and the latest start of service at each node. `times` default to the distances.
    """
    problem = VrpProblem(
        _numbers(distances),
        (Vehicle(capacity, vehicles),),
        deliveries=None if demands is None else _numbers(demands),
        times=None if times is None else _numbers(times),
        windows=None if windows is None else _numbers(windows),
        service_times=None if service_times is None else _numbers(service_times),
        open_end=open_routes,
    )
    found = vrp.solve_vrp(problem, Budget(seconds, iterations, seed))
    return Solution(float(found.cost), [[int(node) for node in route.stops] for route in found.routes])


def _purchaser(
    distances: ArrayLike, prices: ArrayLike, demands: ArrayLike | None, stocks: ArrayLike | None
) -> TppProblem:
    travel, table = _numbers(distances), _numbers(prices)
    demand = np.ones(table.shape[1:], np.int64) if demands is None else _counts(demands)
    stock = None if stocks is None else _counts(stocks)
    if (
        table.shape != (*travel.shape[:1], *demand.shape)
        or table.ndim != 2
        or (stock is not None and stock.shape != table.shape)
    ):
        raise InputError(tr("Prices and stocks need a row for each node, and a column for each demand."))
    sold = np.isfinite(table)
    market, product = np.nonzero(sold)
    return TppProblem(travel, demand, market, product, table[sold], None if stock is None else stock[sold])


def _numbers(values: ArrayLike) -> FloatArray:
    try:
        return np.array(values, np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(tr("Tables must hold only numbers, in rows of one length.")) from error


def _counts(values: ArrayLike) -> IntArray:
    numbers = _numbers(values)
    if not ((numbers >= 0) & (numbers == np.floor(numbers))).all():
        raise InputError(tr("Demands and stocks must be whole numbers, none below zero."))
    return np.minimum(numbers, 2**31).astype(np.int64)
