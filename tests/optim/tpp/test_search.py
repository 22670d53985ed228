from dataclasses import replace

import numpy as np
import pytest

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.tpp.search import solve
from tests.optim.tpp.exact import (
    cheapest_by_enumeration,
    cheapest_by_mip,
    keeps_order,
    naive_basket,
    one_pass,
    random_problem,
)

SHORT = Budget(iterations=1_000)


@pytest.mark.parametrize("stocked", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_asymmetric_cases_match_the_mip(seed, stocked):
    problem = random_problem(seed, 9, 6, stocked=stocked)
    trip = solve(problem, SHORT)
    assert trip.cost == pytest.approx(cheapest_by_mip(problem))
    assert naive_basket(problem, trip.route) == (trip.cost - problem.leg_costs(trip.route).sum(), 0)


@pytest.mark.parametrize("seed", range(6))
def test_required_markets_and_their_order_are_kept_at_the_least_cost(seed):
    problem = random_problem(seed, 7, 3, required=[2, 5], order=[5, 1, 2, 3])
    trip = solve(problem, SHORT, start=[3, 2, 1])
    assert {2, 5} <= set(trip.route)
    assert keeps_order(problem.order, trip.route)
    assert trip.cost == cheapest_by_enumeration(problem)


@pytest.mark.parametrize("seed", range(6))
def test_each_cluster_is_done_in_one_pass_at_the_least_cost(seed):
    random = np.random.default_rng(seed)
    travel = random.integers(1, 99, (8, 8)).astype(float)
    problem = TppProblem(travel + travel.T * (seed % 2), required=range(1, 8), cluster=random.integers(-1, 3, 8))
    trip = solve(problem, SHORT)
    assert one_pass(problem.cluster, trip.route)
    assert trip.cost == cheapest_by_enumeration(problem)


def test_open_route_starts_at_the_far_end():
    along = np.array([0.0, 3, 1, 2])
    travel = abs(along[:, None] - along)
    travel[0] = 0
    assert solve(TppProblem(travel, required=[1, 2, 3]), SHORT) == ([1, 3, 2], 3)


@pytest.mark.parametrize("nodes", [1, 2, 3])
def test_smallest_tours(nodes):
    assert len(solve(TppProblem(np.ones((nodes, nodes)), required=range(1, nodes)), SHORT).route) == nodes - 1


def test_legs_with_no_way_are_avoided_or_reported():
    travel = np.full((4, 4), np.inf)
    travel[[0, 2, 1, 3], [2, 1, 3, 0]] = 0.1
    assert solve(TppProblem(travel, required=[1, 2, 3]), SHORT).route == [2, 1, 3]
    travel[1, 3] = np.inf
    with pytest.raises(InfeasibleError, match="cannot be reached"):
        solve(TppProblem(travel, required=[1, 2, 3]), SHORT)


def test_a_seed_repeats_its_result():
    problem, budget = random_problem(1, 60, 30), Budget(iterations=200, seed=7)
    assert solve(problem, budget) == solve(problem, budget)


def test_result_is_never_worse_than_the_start():
    problem = random_problem(2, 40, 20)
    good = solve(problem, SHORT)
    assert solve(problem, Budget(iterations=0, seed=9), start=good.route).cost <= good.cost


def test_improvements_fall_to_the_result():
    seen = []
    trip = solve(random_problem(3, 40, 20), SHORT, improved=lambda better: seen.append(better.cost))
    assert seen == sorted(set(seen), reverse=True)
    assert seen[-1] == trip.cost


def test_cancel_gives_a_feasible_trip():
    problem, progress = random_problem(4, 40, 20), Progress()
    trip = solve(problem, Budget(seconds=3_600), progress, improved=lambda _: progress.cancel())
    assert naive_basket(problem, trip.route)[1] == 0


def test_too_little_stock_names_the_product():
    problem = random_problem(5, 6, 3)
    with pytest.raises(InfeasibleError, match="Product 2 has a demand of 999"):
        replace(problem, demand=np.array([1, 999, 1]))


@pytest.mark.parametrize(
    "wrong",
    [{"required": [9]}, {"order": [1, 1]}, {"travel": np.full((6, 6), np.nan)}, {"demand": np.ones(1, int)}],
)
def test_malformed_arrays_never_reach_a_kernel(wrong):
    with pytest.raises(InputError):
        replace(random_problem(5, 6, 3), **wrong)
