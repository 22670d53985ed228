import pytest

from gisroute.base.progress import Progress
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.optimise.lines import settling
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.optimise.lines.settling import RecentGain, rounds
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.optimise.tasks import Freedom, tasks_of
from tests.planning.optimise.plans import broken, planned
from tests.towns import scattered, town_project


def spent(budget, costs):
    """The seconds of each round, where the rounds end with these costs."""
    found = []
    for one in rounds(budget, lambda: costs[len(found) - 1], lambda: 1000.0):
        found.append(one.seconds)
    return found


def test_a_plain_budget_is_spent_once():
    assert spent(Budget(10), [1000, 900]) == [10]


def test_rounds_double_after_a_fruitless_one_and_end_after_two_in_a_row():
    assert spent(Budget(10, until_settled=True), [1000, 990, 989.9, 980, 980, 979.9, 900]) == [10, 10, 10, 20, 20, 40]


def test_the_gain_is_that_of_the_last_minute():
    gain = RecentGain()
    for seconds, cost in [(0, 2000), (15, 1000), (30, 995), (45, 995)]:
        gain.note(seconds, cost)
    assert gain.share() is None
    gain.note(75, 990)
    assert gain.share() == pytest.approx(0.01)


def test_searching_until_it_stops_improving_betters_a_hasty_plan_and_tells_the_gain(monkeypatch):
    monkeypatch.setattr(settling, "MINUTE_S", 1e-9)
    monkeypatch.setattr(settling, "TOLD_EVERY_S", 0.0)
    project, heard = town_project(scattered(120), seats=10, max_walk_m=200), []
    progress = Progress(lambda activity, fraction: heard.append(activity))
    settled = plan_everything(project, Budget(iterations=100, until_settled=True), progress).after
    assert totals_of(settled).cost < totals_of(planned(project, Budget(iterations=100))).cost
    assert broken(settled) == []
    assert any("The last minute saved" in activity for activity in heard)


def test_on_two_way_streets_a_stops_opposite_is_the_other_kerb():
    project = town_project(scattered(10), max_walk_m=200)
    assert project.scenario.rules.directions == tuple(Direction)
    (task,) = tasks_of(project, set(), project.employees, Freedom.FULL)
    posed = ShiftProblem(project, task)
    kerbs, facing = posed.candidates.kerbs[1:], posed.candidates.kerbs[posed.travel.opposite][1:]
    assert facing[:, :2] == pytest.approx(kerbs[:, :2], abs=1e-6)
    assert (facing[:, 2] - kerbs[:, 2]) % 360 == pytest.approx(180, abs=0.1)
