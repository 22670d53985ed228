from itertools import combinations, product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.kernels import kernel
from gisroute.optim.tpp.basket import empty_basket, note_change, reprice
from gisroute.optim.tpp.preparation import prepare
from gisroute.optim.tpp.reorder import FLIP_B, FLIP_BOTH, FLIP_C, reconnection_delta
from gisroute.optim.tpp.tour import ABSENT, empty_tour, reindex
from tests.optim.tpp.exact import keeps_order, naive_basket, random_problem


@kernel
def delta_of(legs, tour, i, j, k, flips):
    reindex(legs, tour, 1, tour.size[0] - 1)
    return reconnection_delta(legs, tour, i, j, k, flips)


@kernel
def toggle(offers, basket, position, market):
    position[market] = 1 if position[market] == ABSENT else ABSENT
    note_change(offers, basket, market)
    return reprice(offers, basket, position)


@given(st.integers(0, 999), st.sets(st.integers(1, 6), max_size=3))
def test_every_reconnection_is_priced_as_if_driven(seed, ranked):
    problem, route = random_problem(seed, 7, 1, order=sorted(ranked)), list(range(1, 7))
    legs, tour = prepare(problem).legs, empty_tour(7)
    tour.nodes[1:7], tour.size[0] = route, 7
    for (i, j, k), flips in product(combinations(range(7), 3), range(1, 8)):
        both = route[i:j][:: -1 if flips & FLIP_B else 1] + route[j:k][:: -1 if flips & FLIP_C else 1]
        changed = route[:i] + both[:: -1 if flips & FLIP_BOTH else 1] + route[k:]
        driven = problem.leg_costs(changed).sum() - problem.leg_costs(route).sum()
        assert delta_of(legs, tour, i, j, k, flips) == (driven if keeps_order(problem.order, changed) else np.inf)


@given(st.integers(0, 999), st.booleans(), st.lists(st.integers(1, 8), min_size=1, max_size=15))
def test_basket_follows_any_changes_of_markets(seed, stocked, changes):
    problem = random_problem(seed, 9, 5, stocked=stocked)
    offers, position, visited = prepare(problem).offers, np.full(9, ABSENT), set()
    basket = empty_basket(offers)
    for changed in changes:
        visited ^= {changed}
        assert toggle(offers, basket, position, changed) == naive_basket(problem, visited)
    for market in range(1, 9):
        difference = np.subtract(naive_basket(problem, visited - {market}), naive_basket(problem, visited | {market}))
        assert [basket.worth[market], basket.covers[market]] == difference.tolist()
