"""Random small problems, and slow, obvious ways to solve them."""

from itertools import groupby, permutations

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from gisroute.optim.tpp.problem import NO_CLUSTER, TppProblem


def random_problem(seed, nodes, products, *, stocked=True, **more):
    """Asymmetric, and with no triangle inequality."""
    random = np.random.default_rng(seed)
    offered = random.random((nodes - 1, products)) < 0.4
    offered[random.integers(nodes - 1, size=products), range(products)] = True
    market, product = np.nonzero(offered)
    stock = random.integers(1, 9, len(market))
    demand = random.integers(1, np.bincount(product, stock).astype(int) + 1)
    travel = random.integers(1, 60, (nodes, nodes)).astype(float)
    price = random.integers(0, 20, len(market)).astype(float)
    return TppProblem(travel, demand, market + 1, product, price, stock if stocked else None, **more)


def naive_basket(problem, route):
    """The cost of the purchases, with short units at the dearest price, and the units that are short."""
    cost = short = 0
    for product, wanted in enumerate(problem.demand):
        offers = sorted(np.flatnonzero(problem.product == product), key=lambda offer: problem.price[offer])
        for offer in offers:
            if problem.market[offer] in route:
                units = wanted if problem.stock is None else min(wanted, problem.stock[offer])
                cost, wanted = cost + units * problem.price[offer], wanted - units
        cost, short = cost + wanted * problem.price[offers[-1]], short + wanted
    return cost, short


def keeps_order(order, route):
    return [node for node in route if node in order] == [node for node in order if node in route]


def one_pass(cluster, route):
    runs = [name for name, _ in groupby(cluster[[0, *route]])]
    if len(runs) > 1 and runs[0] == runs[-1]:
        runs.pop()
    named = [name for name in runs if name != NO_CLUSTER]
    return len(named) == len(set(named))


def cheapest_by_enumeration(problem):
    markets = range(1, len(problem.travel))
    routes = (route for size in range(len(problem.required), len(markets) + 1) for route in permutations(markets, size))
    return min(
        problem.leg_costs(route).sum() + basket[0]
        for route in routes
        if set(problem.required) <= set(route) and keeps_order(problem.order, route)
        if problem.cluster is None or one_pass(problem.cluster, route)
        if not (basket := naive_basket(problem, route))[1]
    )


def cheapest_by_mip(problem):
    """Arcs, a flow from node 0 that leaves one unit at each visited market, and purchases."""
    size, offers = len(problem.travel), len(problem.market)
    tail, head = np.nonzero(~np.eye(size, dtype=bool))
    leaving, entering = np.eye(size)[:, tail], np.eye(size)[:, head]
    stock = problem.demand[problem.product] if problem.stock is None else problem.stock

    def rule(low, high, arcs=None, flow=None, bought=None):
        height = len(next(part for part in (arcs, flow, bought) if part is not None))
        parts = zip((arcs, flow, bought), (len(tail), len(tail), offers), strict=True)
        blocks = [np.zeros((height, width)) if part is None else part for part, width in parts]
        return LinearConstraint(np.hstack(blocks), low, high)

    rules = [
        rule(0, 0, arcs=leaving - entering),
        rule(0, 1, arcs=entering),
        rule(0, 0, arcs=-entering[1:], flow=(entering - leaving)[1:]),
        rule(-np.inf, 0, arcs=-size * np.eye(len(tail)), flow=np.eye(len(tail))),
        rule(-np.inf, 0, arcs=-stock[:, None] * entering[problem.market], bought=np.eye(offers)),
        rule(problem.demand, problem.demand, bought=np.eye(len(problem.demand))[:, problem.product]),
    ]
    cost = np.concatenate([problem.travel[tail, head], np.zeros(len(tail)), problem.price])
    whole = np.arange(len(cost)) < len(tail)
    return milp(cost, constraints=rules, integrality=whole, bounds=Bounds(0), options={"mip_rel_gap": 0}).fun
