from dataclasses import replace
from datetime import date

import pytest

from gisroute.base.formatting import clock
from gisroute.model.contracts import Company, Contract
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id, put
from gisroute.model.rules import CityStopUse
from gisroute.model.scenario import Cause, Reason
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.edits import contracts, riders, routes, scenarios
from gisroute.planning.figures.comparison import Outcome, compare
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.times.timetable import timetable
from gisroute.planning.times.trips import trips_of
from gisroute.planning.unserved import unserved_of
from tests.towns import at, employee, seated, town_project, two_line_project

IN, OUT = Direction


def broken(project):
    return {finding.kind for finding in findings_of(project) if finding.broken}


def with_rules(project, **rules):
    return scenarios.set_rules(project, replace(project.scenario.rules, **rules)).after


def one_rider(shift=OFFICE_HOURS, **rules):
    return seated(town_project([employee(1, 900, 10, shift=shift)], **rules), "1")


def test_times_run_back_from_the_start_and_on_from_the_end_across_midnight():
    scenario = one_rider(Shift(5, 23 * 60 + 50), dwell_stop_s=600, dwell_rider_s=30).scenario
    times = [[clock(timed.arrival_s) for timed in timetable(scenario, scenario.lines["1"], way)] for way in Direction]
    assert times == [["23:48", "00:00"], ["23:55", "00:06"]]


def test_a_ride_counts_dwell_and_traffic():
    project = one_rider(speed_factors={OFFICE_HOURS: 0.5}, dwell_stop_s=20, dwell_rider_s=3)
    driving_s = project.scenario.lines["1"].inbound.legs[0].seconds
    assert trips_of(project)["1", IN].ride_s == pytest.approx(2 * driving_s + 23)


def test_totals_add_a_fixed_cost_for_each_route_to_the_km():
    totals = totals_of(one_rider())
    assert (totals.km, totals.cost, totals.mean_walk_m) == pytest.approx((1.6, 21.6, 10), abs=0.05)
    assert totals.cost_a_year == 250 * totals.cost


@pytest.mark.parametrize(
    ("rules", "kind"),
    [
        ({"spare_seats": 41}, "seats"),
        ({"min_load": 5}, "min_load"),
        ({"max_walk_m": 5}, "walk"),
        ({"max_ride_min": 1}, "ride"),
        ({"city_stops": CityStopUse.ONLY}, "city_stop"),
    ],
)
def test_each_tightened_rule_raises_its_own_finding(rules, kind):
    assert broken(with_rules(two_line_project(), **rules)) == {kind}


@pytest.mark.parametrize(
    ("change", "kind"),
    [
        ({"max_walk_m": 1}, "walk"),
        ({"fixed_stop": at(500, 600)}, "personal"),
        ({"only_direction": IN}, "personal"),
        ({"shift": Shift(0, 480)}, "shift"),
        ({"workplace": "nowhere"}, "workplace"),
    ],
)
def test_each_personal_rule_raises_its_own_finding(change, kind):
    project = two_line_project()
    assert broken(replace(project, employees=put(project.employees, replace(project.employees["1"], **change)))) == {
        kind
    }


def test_more_lines_than_vehicles_is_a_finding():
    assert broken(replace(two_line_project(), fleet=by_id([VehicleType("1", "Coach", count=1)]))) == {"fleet"}


def test_a_long_way_between_workplaces_breaks_the_margin():
    project = town_project([employee(1, 900, 10), employee(2, 900, 10, workplace="2")])
    project = seated(replace(project, workplaces=put(project.workplaces, Workplace("2", "Depot", at(100, 1000)))), "12")
    assert broken(project) == set()
    assert broken(with_rules(project, arrival_margin_min=6)) == {"margin"}


def test_a_contract_sets_the_price_and_bounds_the_km():
    project = contracts.save_company(one_rider(), Company("", "Buses")).after
    project = contracts.save_contract(
        project, Contract("", "A", "1", ends=date(2001, 1, 1), price_per_km=5), ["1"]
    ).after
    assert totals_of(project).cost == pytest.approx(28, abs=0.05)
    assert [(finding.kind, finding.broken) for finding in findings_of(project)] == [("contract", False)]
    assert broken(routes.drag_route(project, "1", IN, 0, at(500, 200)).after) == {"contract"}


def test_the_unserved_are_told_what_would_mend_it():
    project = two_line_project()
    project = project.with_scenario(replace(project.scenario, reasons={"9": Reason(Cause.WALK, 611)}))
    [person] = unserved_of(project)
    assert (person.employee.id, "620 m" in person.remedy) == ("9", True)


def test_a_comparison_says_who_gains_loses_and_rides_longer():
    before = two_line_project(speed_factors={OFFICE_HOURS: 0.2})
    after = riders.remove_riders(riders.move_riders(before, ["9"], "1").after, ["8"]).after
    after = routes.drag_route(after, "2", IN, 0, at(500, 1000)).after
    comparison = compare(before, after)
    outcomes = {effect.employee.id: effect.outcome for effect in comparison.effects}
    assert (outcomes["9"], outcomes["8"]) == (Outcome.GAINS_ROUTE, Outcome.LOSES_ROUTE)
    assert outcomes[after.scenario.lines["2"].inbound.riders[0]] is Outcome.WORSE
    assert {effect.outcome for effect in compare(before, before).effects} == {Outcome.SAME}
