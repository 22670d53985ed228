from dataclasses import replace
from itertools import pairwise

import pytest

from gisroute.model.fleet import VehicleType
from gisroute.model.project import put
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.edits.yards import add_yard_sites, set_yards
from gisroute.planning.figures.block_labels import days_alike
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from tests.planning.figures.plans import contracted, one_line_each, with_line, with_rules
from tests.towns import EARLY, at, employee, seated, town_project, two_shift_project

IN, OUT = Direction
NIGHT = Shift(22 * 60, 6 * 60)
SOON_AFTER = Shift(8 * 60 + 12, 20 * 60)  # with 5 min of rest, a bus of the office hours has 5 min to drive back


def needed(project):
    return totals_of(project).vehicles_needed


def with_yard(project):
    return set_yards(add_yard_sites(project, [("Yard", at(1_010, 700))]).after, ["1"], None).after


def test_one_bus_serves_shifts_whose_trips_do_not_meet():
    totals = totals_of(one_line_each(EARLY, OFFICE_HOURS, NIGHT._replace(end_min=5 * 60)))
    assert (totals.buses, totals.vehicles_needed) == (3, 1)
    assert (needed(one_line_each(EARLY, EARLY, OFFICE_HOURS)), needed(town_project())) == (2, 0)


@pytest.mark.parametrize(
    ("rules", "buses"),
    [
        ({}, 1),
        ({"layover_min": 9}, 2),
        ({"dwell_stop_s": 130}, 2),
        ({"traffic": Traffic(variation=(2.0,))}, 2),
        ({"speed_factors": {SOON_AFTER: 0.4}}, 2),
        ({"traffic": Traffic((TrafficPeriod(7 * 60 + 56, 8 * 60 + 5, 0.1, 0.1),))}, 2),
        ({"traffic": Traffic((TrafficPeriod(12 * 60, 13 * 60, 0.1, 0.1),))}, 1),
    ],
)
def test_a_bus_needs_its_rest_and_its_empty_drive_in_that_hours_traffic(rules, buses):
    assert needed(with_rules(one_line_each(OFFICE_HOURS, SOON_AFTER), **rules)) == buses


def test_a_bus_keeps_to_its_type_and_its_company():
    project = one_line_each(EARLY, OFFICE_HOURS)
    vans = with_line(replace(project, fleet=put(project.fleet, VehicleType("2", "Van"))), "2", vehicle="2")
    assert bus_week(vans).by_vehicle == {"1": 1, "2": 1}
    assert (needed(contracted(project, "12")), needed(contracted(contracted(project, "1"), "2"))) == (1, 2)


def test_the_same_hours_on_other_days_take_the_same_bus():
    week = bus_week(one_line_each(OFFICE_HOURS, *2 * [OFFICE_HOURS._replace(days=(5, 6))]))
    assert (week.vehicles_needed, week.busiest_day, days_alike(week)) == (2, 5, {0: "Mon–Fri", 5: "Sat, Sun"})


def test_friday_nights_trip_home_meets_saturdays_first():
    saturday = Shift(6 * 60 + 12, 14 * 60, days=(5,))
    assert needed(one_line_each(NIGHT, saturday)) == 2
    assert needed(one_line_each(NIGHT, saturday._replace(days=(0,)))) == 1


@pytest.mark.parametrize("shift", [OFFICE_HOURS, NIGHT, Shift(5 * 60, 23 * 60)])
def test_a_bus_waits_at_work_through_a_shift_and_goes_to_its_yard_after_it(shift):
    week = bus_week(with_yard(one_line_each(shift)))
    [block] = week.busiest_blocks
    assert (len(week.days), [trip.direction for trip in block.trips]) == (5, ["inbound", "outbound"])
    assert (block.drives[0].origin.name, block.drives[-1].destination.name) == ("Yard", "Yard")


def test_no_bus_is_in_two_places_and_all_its_empty_km_count_for_some_line():
    project = with_yard(two_shift_project())
    blocks = bus_week(project).busiest_blocks
    assert sum(len(block.trips) for block in blocks) == 8
    assert all(one.end_s <= other.start_s + 0.01 for block in blocks for one, other in pairwise(block.spells()))
    for drive in (drive for block in blocks for drive in block.drives):
        assert drive.end_s - drive.start_s >= drive.metres / 10 - 0.1  # the town's speed is 10 m/s
    assert totals_of(project).empty_km == pytest.approx(sum(block.empty_km for block in blocks))


def test_shifts_that_each_fit_the_fleet_but_not_together_are_a_warning():
    def fleet_findings(project):
        one_bus = replace(project, fleet=put(project.fleet, VehicleType("1", "Coach", count=1)))
        return [finding.broken for finding in findings_of(one_bus) if finding.kind == "fleet"]

    project = one_line_each(OFFICE_HOURS, SOON_AFTER)
    assert (fleet_findings(project), fleet_findings(with_rules(project, layover_min=20))) == ([], [False])


def test_a_bus_takes_home_the_line_that_it_brought_where_that_costs_nothing():
    project = one_line_each(*6 * [OFFICE_HOURS])
    for key in "123456":
        project = with_line(project, key, outbound_shift=Shift(8 * 60, 17 * 60 + 7 - int(key)))
    assert [len({trip.line.id for trip in block.trips}) for block in bus_week(project).busiest_blocks] == 6 * [1]


def test_a_bus_sleeps_near_both_its_last_trip_and_its_next_days_first():
    staff = [employee(1, -10, 900), employee(2, 900, -10), employee(3, -10, 900), employee(4, 900, -10)]
    one_way = [replace(one, only_direction=way) for one, way in zip(staff, (IN, IN, OUT, OUT), strict=True)]
    project = seated(town_project(one_way, max_walk_m=60), "1", "2", "4", "3")
    project = add_yard_sites(project, [("North", at(-10, 990)), ("East", at(990, -10))]).after
    blocks = bus_week(set_yards(project, ["1", "2"], None).after).busiest_blocks
    yard_drives = [drive for block in blocks for drive in block.drives if drive.yard]
    assert (len(yard_drives), max(drive.metres for drive in yard_drives) < 1_000) == (4, True)
