import pytest

from gisroute.base.errors import InputError
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget
from gisroute.planning.optimise.sweep import Limit, keep_point, sweep
from tests.towns import scattered, town_project

PROJECT = town_project(scattered(25), seats=10)
BUDGET = Budget(iterations=200)


def test_each_plan_keeps_its_limit_and_a_looser_one_costs_no_more():
    strict, loose = sweep(PROJECT, Limit.WALK, [600, 220, 600], BUDGET)
    assert strict.totals.longest_walk_m <= 221 < loose.totals.longest_walk_m <= 601
    assert (strict.totals.unserved, loose.totals.unserved) == (0, 0)
    assert loose.totals.cost <= strict.totals.cost


def test_a_cancel_gives_the_points_finished_so_far():
    progress = Progress()
    points = sweep(PROJECT, Limit.RIDE, [10, 20, 30], BUDGET, progress, lambda _: progress.cancel())
    assert [point.scenario.name for point in points] == ["Ride up to 10 min"]


def test_a_kept_point_leaves_the_current_scenario_alone():
    (point,) = sweep(PROJECT, Limit.WALK, [300], BUDGET)
    after = keep_point(PROJECT, point).after
    assert (after.scenario, after.scenarios["2"].lines) == (PROJECT.scenario, point.scenario.lines)


@pytest.mark.parametrize("values", [[], [300, 9_000], [0], [float("nan")], range(100, 200)])
def test_unsound_limits_are_refused_before_any_search(values):
    with pytest.raises(InputError):
        sweep(PROJECT, Limit.WALK, values, BUDGET, found=lambda _: pytest.fail("It searched."))
