from dataclasses import astuple, replace
from itertools import pairwise

import numpy as np
import pytest

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.problem import CmtppProblem, LineConstraints, Market, MatrixTravel, Past
from gisroute.optim.cmtpp.search import Solver, solve
from gisroute.optim.cmtpp.state import NONE
from gisroute.optim.control import Budget
from tests.optim.cmtpp.exact import RIDERS, ChangingTravel, cost_of, fleet, optimum, random_problem

BUDGET = Budget(iterations=1500)
BOTH = (False, True)
RULES = {
    "seats": {},
    "weights": {"weighted": True},
    "weights and a ride limit": {"weighted": True, "ride_limit_s": 520.0},
    "outbound": {"homeward": (True,)},
    "both trips": {"homeward": BOTH, "fleet": fleet((2, 9, 500, 1))},
    "one way only": {"homeward": BOTH, "one_way": True, "fleet": fleet((2, 9, 500, 1))},
    "ride limit": {"ride_limit_s": 520.0},
    "ride limit on the way home": {"ride_limit_s": 520.0, "homeward": (True,)},
    "workplaces": {"workplaces": 2},
    "workplaces and a ride limit": {"workplaces": 2, "ride_limit_s": 560.0},
    "margin": {"workplaces": 3, "campus_limit_s": (70.0,)},
    "mixed fleet": {"fleet": fleet((4, 9, 900, 1.3), (2, 9, 200, 0.8))},
    "vehicle counts": {"fleet": fleet((3, 1, 100, 0.7), (1, 1, 50, 0.5), (2, 9, 900, 1.5))},
    "too few seats": {"fleet": fleet((2, 2, 500, 1))},
    "least load": {"fleet": fleet((4, 9, 0, 1)), "terms": {"min_load": 2}},
    "least load that some cannot meet": {"terms": {"min_load": 3}},
    "prices of walks and vouchers": {"prices": 1500},
    "price of riding": {"terms": {"ride_cost_per_s": 4.0}},
}


def assert_optimal(problem, solution, bound=()):
    assert cost_of(problem, solution.tours) == pytest.approx(solution.cost, abs=0.01)
    assert solution.cost == pytest.approx(optimum(problem, bound), abs=0.01)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("rule", RULES)
def test_finds_the_optimum(rule, seed):
    problem = random_problem(seed, **RULES[rule])
    assert_optimal(problem, solve(problem, BUDGET))


@pytest.mark.parametrize("seed", range(3))
def test_finds_the_optimum_where_the_trips_meet_different_streets_and_speeds(seed):
    problem = random_problem(seed, weighted=True, homeward=BOTH, ride_limit_s=650.0, fleet=fleet((2, 9, 500, 1)))
    problem = replace(problem, travel=ChangingTravel(*astuple(problem.travel)))
    assert_optimal(problem, solve(problem, BUDGET))


def test_a_line_reports_its_true_metres_and_not_its_weight():
    problem = random_problem(0, weighted=True, homeward=BOTH)
    for tour in solve(problem, BUDGET).tours:
        there, back = tour.calls
        legs = [*pairwise(there), *pairwise(back[::-1])]
        assert tour.metres == sum(problem.travel.metres[leg] for leg in legs)


@pytest.mark.parametrize("seed", range(4))
def test_a_contract_bounds_the_true_metres_while_the_weight_is_priced(seed):
    problem = random_problem(seed, weighted=True)
    first, *others = solve(problem, Budget(iterations=0)).tours
    constraints = LineConstraints(0, least_m=0.9 * first.metres, most_m=1.1 * first.metres, cost_per_m=2.0, vehicle=0)
    solution = solve(problem, BUDGET, [replace(first, constraints=constraints), *others])
    (bound,) = (tour for tour in solution.tours if tour.constraints == constraints)
    assert constraints.least_m <= bound.metres <= constraints.most_m
    assert cost_of(problem, solution.tours) == pytest.approx(solution.cost, abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_finds_the_optimum_that_keeps_a_contracted_line_within_its_tolerance(seed):
    problem = random_problem(seed)
    first, *others = solve(problem, Budget(iterations=0)).tours
    constraints = LineConstraints(0, least_m=0.9 * first.metres, most_m=1.1 * first.metres, cost_per_m=2.0, vehicle=0)
    assert_optimal(problem, solve(problem, BUDGET, [replace(first, constraints=constraints), *others]), [constraints])


@pytest.mark.parametrize("waits", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_finds_the_optimum_where_changes_have_a_price(seed, waits):
    elsewhere = solve(random_problem(seed + 100), BUDGET).tours
    past = Past(np.full(RIDERS, NONE), np.full((RIDERS, 1), 200.0))
    for key, tour in enumerate(elsewhere):
        past.line[tour.riders] = key
    problem = random_problem(seed, terms={"change_cost": 700.0, "window_s": 120.0, "waits": waits}, past=past)
    start = [
        replace(tour, constraints=LineConstraints(key))
        for key, tour in enumerate(solve(problem, Budget(iterations=0)).tours)
    ]
    assert_optimal(problem, solve(problem, BUDGET, start), [tour.constraints for tour in start])


@pytest.fixture(scope="module")
def city():
    """Enough lines to be searched in parts, and enough offers to be sampled."""
    random = np.random.default_rng(1)
    xy, homes = random.uniform(0, 5000, (600, 2)), random.uniform(0, 5000, (96, 2))
    metres = np.linalg.norm(xy[None] - xy[:, None], axis=2)
    metres[0] = metres[:, 0] = 0
    rows = [row for home in homes for row in (2 + np.argsort(np.linalg.norm(xy[2:] - home, axis=1))[:30], [1])]
    stop = np.concatenate(rows).astype(np.int32)
    market = Market(np.cumsum([0, *map(len, rows)]), stop, np.zeros(len(stop), np.float32))
    return CmtppProblem(MatrixTravel(metres, metres / 8), market, fleet((6, 99, 10_000, 1)), work_stops=1)


def test_a_search_in_parts_fills_every_bus_and_betters_its_first_plan(city):
    heard = []
    solution = solve(city, Budget(iterations=3000), improved=heard.append)
    assert [len(tour.riders) for tour in solution.tours] == [6] * 16
    assert not len(city.left_out(solution.tours))
    assert [one.cost for one in heard] == sorted((one.cost for one in heard), reverse=True)
    assert heard[-1] is solution
    assert solution.cost < heard[0].cost - 1000


def test_lines_found_for_one_trip_are_mirrored_for_riders_of_either_trip_or_both(city):
    market, rows = city.market, []
    for rider in range(city.rider_count):
        home, work_stop = (market.stop[market.first[row] : market.first[row + 1]] for row in (2 * rider, 2 * rider + 1))
        for trip in range(2):
            rows += [home[:0], work_stop[:0]] if rider % 12 == trip else [home[3 * trip :], work_stop]
    stop = np.concatenate(rows)
    market = Market(np.cumsum([0, *map(len, rows)]), stop, np.zeros(len(stop), np.float32))
    problem = replace(city, market=market, homeward=BOTH, campus_limit_s=(np.inf, np.inf))
    solution = solve(problem, Budget(iterations=3000))
    assert not len(problem.left_out(solution.tours))
    assert all(((tour.stops[:, ::2] > 0) == problem.rides[tour.riders]).all() for tour in solution.tours)
    assert solution.cost < 2.02 * solve(city, Budget(iterations=3000)).cost


def test_a_seed_and_iterations_repeat_their_result(city):
    first, again, other = (solve(city, Budget(iterations=1200, seed=seed)) for seed in (1, 1, 2))
    assert [tour.calls[0].tolist() for tour in first.tours] == [tour.calls[0].tolist() for tour in again.tours]
    assert first.cost != other.cost


def test_a_short_hot_search_returns_nothing_worse_than_its_start(city):
    start = solve(city, Budget(iterations=3000))
    assert solve(city, Budget(iterations=200, seed=2), start.tours).cost <= start.cost + 1e-6


def test_a_cancel_keeps_the_best_so_far_or_says_that_there_is_none(city):
    progress = Progress()
    solver = Solver(city, 1, progress)
    solver.begin()
    progress.cancel()
    solver.improve(Budget(seconds=3600))
    assert not len(city.left_out(solver.best.tours))
    with pytest.raises(CancelledError):
        solve(city, Budget(seconds=3600), progress=progress)
