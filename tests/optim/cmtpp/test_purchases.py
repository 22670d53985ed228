import math
from dataclasses import replace
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.optim.cmtpp.purchases import Purchases, cheapest_allocation, solve_purchases
from gisroute.optim.cmtpp.splitting import split
from gisroute.optim.control import Budget

BUDGET = Budget(iterations=2000)
MARKETS = 4


def random_purchases(seed, vehicles):
    """Three products that every market sells, with too little stock for one market to meet a demand."""
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 100, (1 + MARKETS, 2))
    market, item = np.repeat(np.arange(1, MARKETS + 1), 3), np.tile(np.arange(3), MARKETS)
    travel = np.floor(np.linalg.norm(xy[None] - xy[:, None], axis=2))
    price, stock = random.integers(0, 40, len(market)).astype(float), random.integers(1, 3, len(market))
    return Purchases(travel, np.array([3, 2, 3]), market, item, price, stock, vehicles, 5)


def length(purchases, route):
    return sum(purchases.travel[leg] for leg in pairwise([0, *route, 0]))


def optimum(purchases):
    costs = []
    for route_of in product(range(4), repeat=MARKETS):
        routes = [[at + 1 for at, one in enumerate(route_of) if one == number] for number in (1, 2, 3)]
        routes = [route for route in routes if route]
        in_order = routes == sorted(routes) and set(route_of) - {0} == set(range(1, len(routes) + 1))
        if in_order and purchases.vehicles in (None, len(routes)):
            bought = cheapest_allocation(purchases, routes)
            driven = sum(min(length(purchases, order) for order in permutations(route)) for route in routes)
            costs.append(math.inf if bought is None else driven + bought @ purchases.price)
    return min(costs)


@pytest.mark.parametrize("vehicles", [None, 2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_finds_the_optimum_with_prices_quantities_and_stock(seed, vehicles):
    purchases = random_purchases(seed, vehicles)
    found = solve_purchases(purchases, BUDGET)
    assert found.cost == optimum(purchases)
    assert np.bincount(purchases.product, found.bought).tolist() == purchases.demand.tolist()
    assert (found.bought <= purchases.stock).all()
    assert all(found.bought[np.isin(purchases.market, route)].sum() <= 5 for route in found.routes)


def one_product(travel, vehicles, capacity=9):
    """Two units, sold only at market 1."""
    one = np.ones(1, int)
    return Purchases(np.array(travel, float), 2 * one, one, 0 * one, np.zeros(1), 2 * one, vehicles, capacity)


def test_a_vehicle_with_nothing_to_buy_still_visits_the_nearest_market():
    travel = [[0, 9, 5, 2], [9, 0, 9, 9], [5, 9, 0, 5], [2, 9, 5, 0]]
    assert sorted(solve_purchases(one_product(travel, 2), BUDGET).routes) == [[1], [3]]


def test_passes_through_a_market_where_that_is_shorter():
    found = solve_purchases(one_product([[0, 9, 4], [9, 0, 4], [4, 4, 0]], 1), BUDGET)
    assert (sorted(found.routes[0]), found.cost) == ([1, 2], 17)


def test_says_so_when_one_market_holds_more_than_a_vehicle_can_carry():
    with pytest.raises(InfeasibleError, match="one route only"):
        solve_purchases(one_product([[0, 1, 1], [1, 0, 1], [1, 1, 0]], 2, capacity=1), BUDGET)


def test_starts_from_given_routes_and_refuses_wrong_ones():
    purchases = random_purchases(0, 2)
    best = solve_purchases(purchases, BUDGET)
    assert solve_purchases(purchases, Budget(iterations=0), best.routes).cost == best.cost
    with pytest.raises(InputError, match="starting routes"):
        solve_purchases(purchases, BUDGET, [[1, 2], [2, 3]])


def test_solves_a_demand_too_large_to_count_in_units():
    small = random_purchases(0, 2)
    large = replace(small, demand=small.demand * 10**6, stock=small.stock * 10**6, capacity=5 * 10**6)
    found = solve_purchases(large, Budget(iterations=200))
    assert np.bincount(large.product, found.bought).tolist() == large.demand.tolist()
    assert found.cost == pytest.approx(optimum(large), rel=1e-5)


@pytest.mark.parametrize("count", [1, 2, 3, 6])
def test_a_route_is_cut_where_that_costs_least_within_the_capacity(count):
    random = np.random.default_rng(count)
    travel, loads, route = random.uniform(1, 50, (7, 7)), random.integers(1, 5, 6), [3, 1, 6, 2, 5, 4]
    capacity = int(loads.sum()) // count + 3

    def merit(routes):
        over = sum(max(0, sum(loads[route.index(node)] for node in part) - capacity) for part in routes)
        return over, sum(travel[leg] for part in routes for leg in pairwise([0, *part, 0]))

    ways = ([route[a:b] for a, b in pairwise([0, *cuts, 6])] for cuts in combinations(range(1, 6), count - 1))
    assert split(travel, route, loads, capacity, count) == min(ways, key=merit)


def tight_school_buses(seed, stops=30, seats=25):
    """Nearly every stop must fill its bus. A pupil can use the stop of a plan that fits, and perhaps another."""
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 100, (1 + stops, 2))
    own = 1 + random.permutation(np.repeat(np.arange(stops), seats))[2:]
    other = 1 + (own + random.integers(0, 2, len(own))) % stops
    pupils, choosy = np.arange(len(own)), random.random(len(own)) < 0.15
    market, pupil = np.concatenate([own, other[choosy]]), np.concatenate([pupils, pupils[choosy]])
    travel, ones = np.linalg.norm(xy[None] - xy[:, None], axis=2), np.ones(len(market), np.int64)
    return Purchases(travel, ones[: len(own)], market, pupil, np.zeros(len(market)), ones, None, seats)


@pytest.mark.parametrize("seed", range(5))
def test_finds_a_plan_at_once_where_nearly_every_stop_must_fill_a_bus(seed):
    purchases = tight_school_buses(seed)
    plan = solve_purchases(purchases, Budget(iterations=0))
    assert (np.bincount(purchases.product, plan.bought) == 1).all()
    assert all(plan.bought[np.isin(purchases.market, route)].sum() <= purchases.capacity for route in plan.routes)
