from dataclasses import replace

import pytest

from gisroute.model.staff import Direction, Placement
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_unserved, repair_plan
from gisroute.planning.unserved import unserved_of
from gisroute.planning.walkers import walk_to_work_m, walkers_of
from tests.planning.optimise.plans import BUDGET, planned
from tests.towns import at, employee, seated, town_project

NEIGHBOUR, FAR = employee(1, 300, -10), employee(2, 900, 810)


def test_the_walk_to_work_follows_the_streets():
    """The second home is 425 m from work as the crow flies, and 620 m on foot."""
    round_the_corner = employee(3, 410, 290)
    project = town_project([NEIGHBOUR, round_the_corner])
    assert walk_to_work_m(project, NEIGHBOUR) == pytest.approx(220, abs=1)
    assert walk_to_work_m(project, round_the_corner) is None


def test_a_neighbour_gets_no_seat_and_is_not_unserved():
    project = planned(town_project([NEIGHBOUR, FAR], seats=1))
    assert [line.riders for line in project.scenario.lines.values()] == [("2",)]
    assert walkers_of(project) == [NEIGHBOUR]
    assert not unserved_of(project)
    assert not [finding for finding in findings_of(project) if finding.employee == "1"]


@pytest.mark.parametrize(
    "rule",
    [
        {"needs_seat": True},
        {"door_stop": True},
        {"fixed_stop": at(500, 10)},
        {"max_walk_m": 100},
        {"placement": Placement.STREET, "uncertainty_m": 900},
    ],
)
def test_a_personal_rule_or_an_unsure_home_gets_a_neighbour_a_seat(rule):
    project = planned(town_project([replace(NEIGHBOUR, **rule)]))
    assert ("1", Direction.INBOUND) in project.scenario.seats
    assert not walkers_of(project)


def test_a_seated_neighbour_keeps_the_seat_until_the_line_is_planned_afresh():
    project = seated(town_project([NEIGHBOUR, FAR, employee(3, 700, 810)]), "12")
    for kept in (project, repair_plan(project, BUDGET).after, plan_unserved(project, BUDGET).after):
        assert len(kept.scenario.seats_of("1")) == 2
        assert not walkers_of(kept)
    assert walkers_of(planned(project)) == [NEIGHBOUR]


def test_a_line_of_neighbours_alone_is_dropped():
    assert not planned(seated(town_project([NEIGHBOUR]), "1")).scenario.lines
