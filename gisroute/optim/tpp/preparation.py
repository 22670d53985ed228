"""Turns a problem into the arrays that the kernels read."""

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.exact import exactly_summable
from gisroute.optim.tpp.basket import Offers
from gisroute.optim.tpp.markets import Model
from gisroute.optim.tpp.problem import NO_CLUSTER, TppProblem
from gisroute.optim.tpp.tour import NEIGHBOURS, Legs

FOREIGN_NEIGHBOURS = 4


def prepare(problem: TppProblem) -> Model:
    """Give a problem's arrays, with costs that add up exactly and penalties for clusters and missing legs."""
    count = len(problem.travel)
    dearest_basket = float(problem.price.max(initial=0) * problem.demand.sum())
    cluster = np.full(count, NO_CLUSTER, np.int64) if problem.cluster is None else problem.cluster.astype(np.int64)
    cost = _penalised(problem.travel, cluster, dearest_basket)
    greatest_total = count * float(cost.max()) + dearest_basket
    cost = exactly_summable(cost, greatest_total)

    symmetric = np.array_equal(cost, cost.T)
    arriving = cost if symmetric else np.ascontiguousarray(cost.T)
    lesser = cost if symmetric else np.minimum(cost, arriving)
    rank = np.zeros(count, np.int64)
    rank[list(problem.order)] = np.arange(1, len(problem.order) + 1)
    legs = Legs(cost, arriving, lesser, _nearest(lesser, cluster), rank, cluster, not symmetric or bool(rank.any()))
    required = np.isin(np.arange(count), [0, *problem.required])
    return Model(legs, _offers(problem, greatest_total), required, not required.all())


def _penalised(travel: FloatArray, cluster: IntArray, dearest_basket: float) -> FloatArray:
    """Give costs in which entering a cluster is dearer than any route, and a leg with no way than all such entries."""
    cost = travel.astype(np.float64)
    np.fill_diagonal(cost, 0)
    passable = np.isfinite(cost)
    dearest_route = 1 + float(cost.max(axis=1, where=passable, initial=0).sum()) + dearest_basket
    clusters = len(np.unique(cluster[cluster != NO_CLUSTER]))
    if clusters:
        # Half on the way in and half on the way out, which keeps symmetric costs symmetric.
        half = np.where(cluster != NO_CLUSTER, np.ceil(dearest_route / 2), 0)
        cost += np.add.outer(half, half) * np.not_equal.outer(cluster, cluster)
    cost[~passable] = dearest_route * (2 * clusters + 1)
    return cost


def _nearest(lesser: FloatArray, cluster: IntArray) -> IntArray:
    """Sort each node's others by distance, with a few of other clusters near the front to move the borders with."""
    nearest = np.empty((len(lesser), len(lesser) - 1), np.int64)
    clustered = (cluster != cluster[0]).any()
    for node, row in enumerate(lesser):
        others = np.argsort(row, kind="stable")
        others = others[others != node]
        if clustered:
            foreign = cluster[others] != cluster[node]
            own_first, foreign_first = NEIGHBOURS - FOREIGN_NEIGHBOURS, FOREIGN_NEIGHBOURS
            front = np.where(foreign, np.cumsum(foreign) <= foreign_first, np.cumsum(~foreign) <= own_first)
            others = np.concatenate([others[front], others[~front]])
        nearest[node] = others
    return nearest


def _offers(problem: TppProblem, greatest_total: float) -> Offers:
    usable = problem.cheapest_first
    wanted, product = np.unique(problem.product[usable], return_inverse=True)
    market = problem.market[usable].astype(np.int64)
    of_market = np.argsort(market, kind="stable")
    return Offers(
        demand=problem.demand[wanted].astype(np.int64),
        first=np.searchsorted(product, np.arange(len(wanted) + 1)),
        market=market,
        product=product,
        price=exactly_summable(problem.price[usable], greatest_total),
        stock=problem.usable_stock[usable],
        of_market=of_market,
        first_of_market=np.searchsorted(market[of_market], np.arange(len(problem.travel) + 1)),
    )
