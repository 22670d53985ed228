"""Solves the problem in the purchaser's form: closed routes that buy quantities of products from markets with stock."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import CancelledError, InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.first_plan import first_plan
from gisroute.optim.cmtpp.problem import CmtppProblem, CmtppSolution, LinePlan, Market, MatrixTravel
from gisroute.optim.cmtpp.search import solve
from gisroute.optim.cmtpp.splitting import split
from gisroute.optim.cmtpp.state import NONE, Fleet, Terms
from gisroute.optim.control import Budget, Clock
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.tpp.search import solve as solve_one_route

HEAT = (0.12, 0.008)  # a leg is a larger part of these routes than of a bus line
ONE_ROUTE_SHARE = 0.4  # of the budget
MOST_UNITS = 10_000
MOST_UNIT_OFFERS = 2_000_000


@dataclass(frozen=True, eq=False)
class Purchases:
    """Poses a purchaser's problem with many routes. Node 0 is the depot, and no market is visited twice."""

    travel: FloatArray
    demand: IntArray  # by product
    market: IntArray  # this and the next three: by offer, at most one for a market and a product
    product: IntArray
    price: FloatArray
    stock: IntArray
    vehicles: int | None  # exactly so many routes, none empty; None: any number
    capacity: int  # units bought on one route


class PurchasePlan(NamedTuple):
    """Holds the routes of a solution, what they buy, and the cost of travel and purchases together."""

    routes: list[list[int]]  # without the depot
    bought: IntArray  # by offer
    cost: float


def solve_purchases(
    purchases: Purchases,
    budget: Budget,
    start: Sequence[Sequence[int]] = (),
    progress: Progress | None = None,
    improved: Callable[[float], None] | None = None,
) -> PurchasePlan:
    """Give the cheapest plan found. Each unit of a product is a rider, whose stops are the markets that sell it.

    With scarce stock that search starts from one long route, cut up. With very many units it is skipped.
    Where seats are so tight that a greedy start leaves units out, it starts from a flow.
    """
    clock, demand, routes = Clock(budget), purchases.demand, [list(route) for route in start]
    if not demand.any():
        raise InputError(tr("No product is in demand."))
    by_units = demand.sum() <= MOST_UNITS and demand[purchases.product].sum() <= MOST_UNIT_OFFERS
    if not routes and (not by_units or (purchases.stock < demand[purchases.product]).any()):
        routes = _one_route_cut_up(purchases, budget.share(ONE_ROUTE_SHARE if by_units else 1), progress)
    tours = _tours(purchases, routes) if routes and (by_units or start) else []
    if by_units:
        budget = replace(budget, seconds=max(0.0, budget.seconds - clock.elapsed))
        routes = _search(purchases, budget, tours, progress, improved)
    bought = cheapest_allocation(purchases, routes)
    if bought is None or purchases.vehicles not in (None, len(routes)):
        raise InfeasibleError(
            tr("No routes were found that buy everything within the capacity. A market can be on one route only.")
        )
    return PurchasePlan(routes, bought, _cost(purchases, routes, bought))


def _cost(purchases: Purchases, routes: list[list[int]], bought: IntArray) -> float:
    driven = sum(float(purchases.travel[[0, *route], [*route, 0]].sum()) for route in routes)
    return driven + float(bought @ purchases.price)


def _search(
    purchases: Purchases,
    budget: Budget,
    start: list[LinePlan],
    progress: Progress | None,
    improved: Callable[[float], None] | None,
) -> list[list[int]]:
    problem = _problem(purchases)

    def report(solution: CmtppSolution) -> None:
        if improved and purchases.vehicles in (None, len(solution.tours)) and not len(problem.left_out(solution.tours)):
            improved(solution.cost)

    try:
        if not start and purchases.vehicles is None and _greed_fails(problem, budget.seed, progress):
            start = _tours(purchases, routes) if (routes := _a_route_for_each_market(purchases)) else []
        tours = solve(problem, budget, start, progress, report).tours
    except CancelledError:
        if not start:
            raise
        tours = start
    return [tour.calls[0].tolist() for tour in tours]


def _greed_fails(problem: CmtppProblem, seed: int, progress: Progress | None) -> bool:
    """Tell whether the search's own first plan leaves some demand unmet."""
    return bool(len(problem.left_out(first_plan(problem, [], seed, progress or Progress()))))


def _a_route_for_each_market(purchases: Purchases) -> list[list[int]]:
    """Give one route to each market that a min-cost flow buys from, which meets the demand if any routes can."""
    round_trip = purchases.travel[0] + purchases.travel[:, 0]
    priced = replace(purchases, price=purchases.price + round_trip[purchases.market] / purchases.capacity)
    bought = cheapest_allocation(priced, [[market] for market in range(1, len(purchases.travel))])
    return [] if bought is None else [[market] for market in np.unique(purchases.market[bought > 0]).tolist()]


def _one_route_cut_up(purchases: Purchases, budget: Budget, progress: Progress | None) -> list[list[int]]:
    """Cut the best single route into stretches; none if no way to cut it keeps within the capacity."""
    offers = {name: getattr(purchases, name) for name in ("demand", "market", "product", "price", "stock")}
    route = list(solve_one_route(TppProblem(purchases.travel, **offers), budget, progress).route)
    units = int(purchases.demand.sum())
    bought = cheapest_allocation(replace(purchases, capacity=units), [route])
    assert bought is not None
    loads = np.bincount(purchases.market, bought, len(purchases.travel))[route].astype(np.int64)
    fewest, found = math.ceil(units / purchases.capacity), []
    for count in [purchases.vehicles] if purchases.vehicles else range(fewest, fewest + 3):
        routes = split(purchases.travel, route, loads, purchases.capacity, count) if count <= len(route) else []
        if (bought := cheapest_allocation(purchases, routes)) is not None:
            found.append((_cost(purchases, routes, bought), routes))
    return min(found)[1] if found else []


def cheapest_allocation(purchases: Purchases, routes: list[list[int]]) -> IntArray | None:
    """Give how much to buy of each offer on given routes, by min-cost flow; None if they cannot meet the demand."""
    route_of = np.full(len(purchases.travel), NONE)
    for number, route in enumerate(routes):
        route_of[route] = number
    usable = np.flatnonzero(route_of[purchases.market] != NONE)
    bought = np.zeros(len(purchases.market), np.int64)
    if not len(usable):
        return None if purchases.demand.any() else bought

    def sums(rows: IntArray, count: int) -> sparse.coo_array:
        return sparse.coo_array((np.ones(len(rows)), (rows, np.arange(len(rows)))), (count, len(rows)))

    flow = linprog(
        purchases.price[usable],
        sums(route_of[purchases.market[usable]], len(routes)),
        np.full(len(routes), purchases.capacity),
        sums(purchases.product[usable], len(purchases.demand)),
        purchases.demand,
        np.column_stack([np.zeros(len(usable)), purchases.stock[usable]]),
        method="highs-ds",  # the simplex method ends on a vertex, which is whole in a flow problem
    )
    if not flow.success:
        return None
    bought[usable] = np.rint(flow.x)
    return bought


def _problem(purchases: Purchases) -> CmtppProblem:
    demand, product = purchases.demand, purchases.product
    copies, units = demand[product], int(demand.sum())
    offer = np.repeat(np.arange(len(product)), copies)
    unit = (np.cumsum(demand) - demand)[product[offer]] + np.arange(len(offer)) - (np.cumsum(copies) - copies)[offer]
    order = np.argsort(unit, kind="stable")
    offer, unit = offer[order], unit[order]
    if len(np.unique(unit)) < units:
        raise InfeasibleError(tr("A product is in demand, but no market sells it."))
    scarce = purchases.stock < copies
    pools = (np.where(scarce[offer], offer, NONE), purchases.stock) if scarce.any() else (None, None)
    first = np.searchsorted(2 * unit, np.arange(2 * units + 1))
    vehicles = purchases.vehicles or len(purchases.travel)
    return CmtppProblem(
        MatrixTravel(purchases.travel, purchases.travel),
        Market(
            first, purchases.market[offer].astype(np.int32), purchases.price[offer].astype(np.float32), None, *pools
        ),
        Fleet(np.array([min(purchases.capacity, units)]), np.array([vehicles]), np.zeros(1), np.ones(1)),
        Terms(exclusive=True, every_bus=purchases.vehicles is not None),
        heat=HEAT,
    )


def _tours(purchases: Purchases, routes: list[list[int]]) -> list[LinePlan]:
    visited = [market for route in routes for market in route]
    fits = len(set(visited)) == len(visited) and all(0 < market < len(purchases.travel) for market in visited)
    bought = cheapest_allocation(purchases, routes) if fits and all(routes) else None
    if bought is None or purchases.vehicles not in (None, len(routes)):
        raise InputError(tr("The starting routes are not a solution of this problem."))
    by_product = np.argsort(purchases.product, kind="stable")
    market_of = np.repeat(purchases.market[by_product], bought[by_product])
    tours = []
    for route in routes:
        units = np.flatnonzero(np.isin(market_of, route))
        stops = np.column_stack([market_of[units], np.zeros(len(units), np.int64)])
        tours.append(LinePlan(0, (np.array(route),), (np.zeros(len(route), np.int64),), units, stops))
    return tours
