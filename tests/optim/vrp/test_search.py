import math
from dataclasses import replace

import numpy as np
import pytest

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget
from gisroute.optim.vrp.problem import Vehicle, VrpProblem, VrpRoute
from gisroute.optim.vrp.search import LARGE, solve_vrp
from tests.optim.vrp.exact import optimum, plan_cost, random_problem

SHORT = Budget(iterations=3000)


def along_a_street(*places, **rules):
    """The depot is at 0."""
    places = np.array([0, *places], float)
    return VrpProblem(np.abs(places[:, None] - places), **rules)


def town(stops, vehicles):
    problem = random_problem(1, stops)
    return VrpProblem(problem.distances, vehicles, problem.deliveries, np.roll(problem.deliveries, 1))


@pytest.mark.parametrize("seed", [*range(50), 302, 14328])  # the last two turn on the choice of vehicles
def test_small_problems_with_any_mix_of_rules_are_solved_exactly(seed):
    problem = random_problem(seed)
    if (least := optimum(problem)) == math.inf:
        with pytest.raises(InfeasibleError):
            solve_vrp(problem, SHORT)
    else:
        found = solve_vrp(problem, SHORT)
        assert found.cost == pytest.approx(least) == plan_cost(problem, found.routes)


@pytest.mark.parametrize("stops", [40, LARGE + 20])
def test_a_seed_repeats_its_plan_and_each_improvement_is_feasible(stops):
    problem, heard = town(stops, [Vehicle(30, stops // 8, 20), Vehicle(50, stops // 20, 25, 1.2)]), []
    found = solve_vrp(problem, SHORT, improved=heard.append)
    assert found == solve_vrp(problem, SHORT)
    costs = [plan_cost(problem, solution.routes) for solution in heard]
    assert costs == pytest.approx([solution.cost for solution in heard])
    assert costs[0] > costs[-1] == pytest.approx(found.cost)


def test_a_feasible_start_is_never_made_worse_and_a_broken_one_is_mended():
    problem = town(40, [Vehicle(30)])
    good = solve_vrp(problem, SHORT)
    assert solve_vrp(problem, Budget(iterations=0), start=good.routes).cost == pytest.approx(good.cost)
    mended = solve_vrp(problem, Budget(iterations=0), start=[VrpRoute(tuple(range(1, 30)))])
    assert plan_cost(problem, mended.routes) == pytest.approx(mended.cost)


def test_anchored_stops_keep_their_route_and_their_order():
    problem = along_a_street(1, 2, 3, 4, 5, anchored=np.array([0, 1, 1, 1, 1, 0], bool))
    found = solve_vrp(problem, SHORT, start=[VrpRoute((3, 1, 2)), VrpRoute((4,)), VrpRoute((5,))])
    assert sorted(tuple(stop for stop in route.stops if stop != 5) for route in found.routes) == [(3, 1, 2), (4,)]
    assert found.cost == 8 + 10


def test_a_leg_with_no_way_is_never_driven():
    problem = along_a_street(1, 2, 3)
    problem.distances[1, 2:] = problem.distances[2:, 1] = math.inf
    assert sorted(sorted(route.stops) for route in solve_vrp(problem, SHORT).routes) == [[1], [2, 3]]


def test_a_cancel_returns_the_best_so_far():
    problem, progress = town(LARGE + 20, [Vehicle(30)]), Progress()
    found = solve_vrp(problem, Budget(seconds=3600), progress=progress, improved=lambda _: progress.cancel())
    assert plan_cost(problem, found.routes) == pytest.approx(found.cost)


@pytest.mark.parametrize(("places", "cost"), [((), 0), ((4,), 8), ((0, 0, 0), 0)])
def test_trivial_problems_end_long_before_their_budget(places, cost):
    assert solve_vrp(along_a_street(*places), Budget(seconds=3600)).cost == cost


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"vehicles": []}, "no vehicles"),
        ({"vehicles": [Vehicle(5)], "deliveries": [0, 1, 6, 1]}, "Stop 2 has a load of 6"),
        ({"vehicles": [Vehicle(5, 1)], "pickups": [0, 2, 2, 2]}, "hold only 5"),
        ({"vehicles": [Vehicle(5, 2)], "deliveries": [0, 3, 3, 3]}, "No way was found"),
        ({"windows": [(0, 99), (0, 99), (0, 19), (0, 99)]}, "reaches stop 2 before"),
        ({"windows": [(0, 59), (0, 99), (0, 99), (0, 99)]}, "serve stop 3 and be back"),
        ({"max_duration": 39}, "stop 2 alone takes longer"),
    ],
)
def test_an_impossible_problem_says_why(rules, message):
    with pytest.raises(InfeasibleError, match=message):
        solve_vrp(along_a_street(10, 20, 30, **rules), SHORT)


@pytest.mark.parametrize(
    ("change", "start"),
    [
        ({"deliveries": [0, 1]}, []),
        ({"deliveries": [0, 1, math.nan]}, []),
        ({"distances": -np.ones((3, 3))}, []),
        ({"vehicles": [Vehicle(per_distance=-1)]}, []),
        ({"anchored": [False, True, False]}, []),
        ({}, [VrpRoute((1, 1))]),
        ({}, [VrpRoute((3,))]),
        ({}, [VrpRoute((1,), vehicle=1)]),
    ],
)
def test_malformed_arrays_never_reach_a_kernel(change, start):
    with pytest.raises(InputError):
        solve_vrp(replace(along_a_street(1, 2), **change), SHORT, start=start)
