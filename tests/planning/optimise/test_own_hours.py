from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.model.project import put
from gisroute.model.rules import Rules
from gisroute.model.shifts import EVERY_DAY, OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.edits.riders import pin_riders
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything, plan_unserved, repair_plan
from gisroute.planning.shared_hours import suits
from gisroute.planning.times.trips import trips_of
from tests.towns import employee, town_project, two_line_project

IN, OUT = Direction
BUDGET = Budget(iterations=200)


def hours(start, end, **fields):
    return Shift(*(60 * int(time[:2]) + int(time[3:]) for time in (start, end)), **fields)


def planned(*shifts, **rules):
    staff = [employee(key, 900, 990, shift=shift) for key, shift in enumerate(shifts, 1)]
    return plan_everything(town_project(staff, **rules), BUDGET).after


def routes(project):
    return sorted((way, len(route.riders)) for line in project.scenario.lines.values() for way, route in line.routes())


def assert_everyone_is_in_time(project):
    trips = trips_of(project)
    for key, person in project.employees.items():
        early_s = person.shift.start_s - trips[key, IN].alights.arrival_s
        late_s = trips[key, OUT].boards.arrival_s - person.shift.end_s
        assert 299 <= early_s % 86_400 <= 1_801 and 299 <= late_s % 86_400 <= 1_801
    assert [finding.message for finding in findings_of(project) if finding.broken] == []


@pytest.mark.parametrize(
    ("own", "timed", "inbound", "outbound"),
    [
        (hours("08:25", "16:35"), OFFICE_HOURS, True, True),
        (hours("08:26", "16:34"), OFFICE_HOURS, False, False),
        (hours("07:59", "17:01"), OFFICE_HOURS, False, False),
        (hours("08:00", "17:00", days=(5, 6)), OFFICE_HOURS, False, False),
        (hours("08:00", "17:00", days=(0, 2)), OFFICE_HOURS, True, True),
        (OFFICE_HOURS, hours("08:00", "17:00", days=EVERY_DAY, present=0.5), False, False),
        (hours("00:00", "06:00", days=(1, 2)), hours("23:45", "06:00", days=(0, 1)), True, True),
        (hours("00:00", "06:00", days=(0, 1)), hours("23:45", "06:00", days=(0, 1)), False, False),
    ],
)
def test_a_route_suits_those_within_its_margin_on_its_days(own, timed, inbound, outbound):
    assert [suits(Rules(), own, timed, way) for way in Direction] == [inbound, outbound]


def test_those_who_start_together_ride_in_together_and_home_apart():
    project = planned(*[OFFICE_HOURS] * 5, *[hours("08:00", "14:00")] * 3)
    assert routes(project) == [(IN, 8), (OUT, 3), (OUT, 5)]
    assert_everyone_is_in_time(project)


def test_hours_a_few_minutes_apart_share_one_line():
    project = planned(OFFICE_HOURS, hours("08:10", "17:00"), hours("08:00", "17:12"), hours("08:05", "17:06"))
    assert routes(project) == [(IN, 4), (OUT, 4)]
    assert_everyone_is_in_time(project)


def test_only_the_bus_of_an_early_starter_comes_early():
    staff = [employee(key, 100, 990) for key in "123"] + [employee(key, 990, 100) for key in "45"]
    staff.append(employee(6, 990, 100, shift=hours("07:45", "17:00")))
    project = plan_everything(town_project(staff, seats=3), BUDGET).after
    assert {line.riders[0]: line.shift.start_min for line in project.scenario.lines.values()} == {"1": 480, "4": 465}


def test_a_rota_with_half_present_fills_a_bus_twice_over():
    staff = [employee(key, 900, 990, shift=hours("07:00", "19:00", days=EVERY_DAY, present=0.5)) for key in range(8)]
    project = plan_everything(town_project(staff, seats=4), BUDGET).after
    assert routes(project) == [(IN, 8), (OUT, 8)]
    assert not any(finding.broken for finding in findings_of(project))


@pytest.mark.parametrize("upkeep", [repair_plan, plan_unserved])
def test_upkeep_never_makes_a_running_line_earlier_for_a_newcomer(upkeep):
    project = planned(OFFICE_HOURS, OFFICE_HOURS)
    early, late = (employee(key, 900, 990, shift=hours(start, "17:00")) for key, start in ((3, "07:50"), (4, "08:10")))
    project = upkeep(replace(project, employees=put(project.employees, early, late)), BUDGET).after
    assert routes(project) == [(IN, 1), (IN, 3), (OUT, 4)]
    assert project.scenario.lines["1"].shift == OFFICE_HOURS
    assert_everyone_is_in_time(project)


def test_a_repair_keeps_a_line_that_lost_its_riders_and_gives_it_to_the_next_who_need_one():
    project = two_line_project()
    project = replace(project, fleet={"1": replace(project.fleet["1"], seats=4)})
    gone = [replace(one, active=False) for one in project.employees.values() if one.id in "56789"]
    emptied = repair_plan(replace(project, employees=put(project.employees, *gone)), BUDGET).after
    assert [(line.name, len(line.riders)) for line in emptied.scenario.lines.values()] == [("01", 4), ("02", 0)]
    again = repair_plan(replace(emptied, employees=put(emptied.employees, employee(20, 990, 100))), BUDGET).after
    assert [(line.name, len(line.riders)) for line in again.scenario.lines.values()] == [("01", 4), ("02", 1)]


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), min_size=1, max_size=8), st.booleans())
def test_any_mixture_of_hours_is_served_in_time_and_planning_again_breaks_nothing(steps, pinned):
    project = planned(*(Shift(450 + 10 * start, 1_000 + 10 * end) for start, end in steps))
    assert_everyone_is_in_time(project)
    again = plan_everything(pin_riders(project, ["1"], pinned).after, BUDGET).after
    assert_everyone_is_in_time(again)
    assert len(routes(again)) <= len(routes(project))
