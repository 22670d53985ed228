from dataclasses import replace

import pytest

from gisroute.model.fleet import VehicleType
from gisroute.model.project import put
from gisroute.model.scenario import Voucher
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.edits import riders
from gisroute.planning.edits.stops import move_stop
from gisroute.planning.figures.comparison import Outcome, compare
from gisroute.planning.figures.comparison_table import caveats_of, changes_text, compared_figures
from gisroute.planning.figures.journeys import voucher_s, wait_at_work_s
from gisroute.planning.times.trips import trips_of
from tests.planning.figures.plans import contracted, one_line_each, with_line, with_rules, with_voucher
from tests.towns import at, employee, seated, town_project, two_line_project


def effect(first, second):
    [only] = compare(first, second).effects
    return only


def rows(first, second):
    return {figure.label: figure[1:] for figure in compared_figures(compare(first, second))}


def living_at(project, x, y):
    return replace(project, employees=put(project.employees, replace(project.employees["1"], home=at(x, y))))


def test_losing_the_trip_home_is_a_loss_and_winning_it_a_gain():
    both = one_line_each()
    one_way = with_line(both, "1", outbound=None)
    assert (effect(both, one_way).outcome, effect(one_way, both).outcome) == (Outcome.LOSES_ROUTE, Outcome.GAINS_ROUTE)


def test_a_new_trip_does_not_hide_that_the_other_got_worse():
    both = one_line_each()
    assert effect(with_line(both, "1", outbound=None), with_rules(both, lead_min=15)).outcome is Outcome.WORSE


def test_more_walking_is_a_loss_at_twice_its_minutes():
    near = one_line_each()
    farther, little_farther = living_at(near, 1_000, 40), living_at(near, 1_000, 5)  # 130 m and 95 m more
    assert (effect(near, farther).outcome, effect(farther, near).outcome) == (Outcome.WORSE, Outcome.BETTER)
    assert effect(near, little_farther).outcome is Outcome.SAME


def test_a_longer_wait_at_work_in_one_direction_is_not_made_good_by_the_other():
    project = one_line_each()
    comes_early, leaves_late = (
        with_line(project, "1", shift=shift) for shift in (Shift(7 * 60 + 50, 17 * 60), Shift(8 * 60, 17 * 60 + 20))
    )
    assert [effect(project, one).outcome for one in (comes_early, leaves_late)] == [Outcome.WORSE] * 2
    assert effect(leaves_late, comes_early).outcome is Outcome.WORSE


def test_a_vouchers_city_bus_takes_time():
    direct = one_line_each()
    comparison = compare(direct, with_voucher(direct))
    assert (comparison.effects[0].outcome, comparison.effects[0].gets_voucher) == (Outcome.WORSE, True)
    added_s = comparison.second.totals.longest_ride_s - comparison.first.totals.longest_ride_s
    assert added_s == pytest.approx(600 + 2_200 / 5, abs=1)
    assert changes_text(comparison).endswith("Now also on a city bus: 1.")
    assert not effect(with_voucher(direct), with_voucher(direct)).gets_voucher


def test_a_city_ride_follows_its_route_in_its_own_direction_or_else_the_crow():
    project = with_voucher(one_line_each())
    project = replace(project, city_routes={"1": project.city_routes["1"]})
    there, back = (voucher_s(project, Voucher("home", "far", "T1"), way) for way in Direction)
    assert (there, back) == pytest.approx((600 + 1_100 / 5, 600 + 1_400 / 5), abs=1)
    assert voucher_s(project, Voucher("home", "gone"), Direction.INBOUND) == 600


def test_renaming_a_line_changes_nobody_but_moving_to_another_does():
    project = two_line_project()
    renamed = with_line(project, "1", name="North")
    assert not any(one.line_changed or one.stop_changed for one in compare(project, renamed).effects)
    moved = riders.move_riders(renamed, ["1"], "2").after
    assert [one.employee.id for one in compare(project, moved).effects if one.line_changed] == ["1"]


def test_a_changed_vehicle_is_shown():
    project = one_line_each()
    van = with_line(replace(project, fleet=put(project.fleet, VehicleType("2", "Van", 15))), "1", vehicle="2")
    assert changes_text(compare(project, van)).endswith("In another type of bus: 1.")
    assert [rows(project, van)[name][:3] for name in ("· Coach", "· Van")] == [("1", "0", "−1"), ("0", "1", "+1")]


def test_someone_who_can_walk_to_work_is_judged_by_that_walk():
    walking = town_project([employee(1, 500, 10)], max_walk_m=600)
    assert effect(seated(town_project([employee(1, 500, 10)], max_walk_m=50), "1"), walking).outcome is Outcome.WORSE


def test_the_table_gives_the_costs_parts_and_says_which_way_is_better():
    project = one_line_each()
    table = rows(project, contracted(project, price_per_km=10, fixed_cost=0))
    assert table["Cost a day"] == ("208", "16", "−192", Outcome.BETTER)
    assert table["· Km with riders"] == ("8", "16", "+8", Outcome.WORSE)
    assert (table["Km a day"][2:], "· Voucher fares" in table) == (("", Outcome.SAME), False)
    assert rows(project, with_line(project, "1", outbound=None))["Riders"] == ("1", "0", "−1", Outcome.WORSE)


def test_a_saving_against_a_plan_with_no_prices_is_not_called_money():
    unpriced = two_line_project()
    today = contracted(unpriced, "12", price_per_km=9.8, fixed_cost=0)
    assert caveats_of(compare(today, today)) == []
    assert "2 lines have no real prices" in caveats_of(compare(today, unpriced))[0]


def test_plans_with_different_staff_can_be_compared():
    project = two_line_project()
    fewer = riders.remove_riders(project, ["8"]).after
    fewer = replace(fewer, employees={key: one for key, one in fewer.employees.items() if key != "8"})
    assert (compare(project, fewer).count(Outcome.LOSES_ROUTE), compare(fewer, project).count(Outcome.GAINS_ROUTE)) == (
        1,
        1,
    )


def test_a_gain_too_small_to_notice_is_about_the_same():
    near = one_line_each()
    assert effect(living_at(near, 1_000, 5), near).outcome is Outcome.SAME


def test_the_wait_at_work_is_measured_across_midnight():
    project = one_line_each(Shift(0, 8 * 60))
    earlier = with_line(project, "1", shift=Shift(23 * 60 + 50, 8 * 60))
    assert [wait_at_work_s(trip) for trip in trips_of(earlier).values()] == pytest.approx([900, 300])


def test_the_riders_of_a_line_that_is_merged_into_a_larger_one_have_changed_line():
    project = seated(town_project([employee(key, 900, 10) for key in "123"]), "12", "3")
    merged = riders.move_riders(project, ["3"], "1").after
    assert [one.line_changed for one in compare(project, merged).effects] == [False, False, True]


@pytest.mark.parametrize(("metres", "changed"), [(20, False), (45, True)])
def test_a_stop_has_changed_once_it_is_30_m_away(metres, changed):
    project = moved = one_line_each()
    for stop in [key for key, stop in project.scenario.stops.items() if not stop.workplace]:
        moved = move_stop(moved, stop, at(900 + metres, 0)).after
    assert effect(project, moved).stop_changed is changed


def test_figures_that_read_the_same_show_no_change():
    project = one_line_each()
    assert rows(project, contracted(project, price_per_km=5.1))["Cost a day"] == ("208", "208", "", Outcome.SAME)


def test_someone_who_has_left_does_not_lose_a_trip():
    project = two_line_project()
    after = replace(project, employees=put(project.employees, replace(project.employees["8"], active=False)))
    assert compare(project, after).count(Outcome.LOSES_ROUTE) == 0
