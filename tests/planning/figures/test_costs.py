from dataclasses import astuple, replace
from datetime import date, timedelta

import pytest

from gisroute.base.errors import InputError
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id, put
from gisroute.model.shifts import EVERY_DAY, OFFICE_HOURS, Shift
from gisroute.model.staff import Placement
from gisroute.planning.edits.contracts import save_contract
from gisroute.planning.edits.stops import delete_stops
from gisroute.planning.edits.yards import add_yard_sites, set_yards
from gisroute.planning.figures.costs import cost_text, days_run_text, line_cost_text, paid_empty_km, prices_warning
from gisroute.planning.figures.lots import open_for_bidding
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.of_contracts import keeps_to_contract
from tests.planning.figures.plans import contracted, one_line_each, with_line, with_voucher
from tests.towns import at, two_line_project

WEEKEND = Shift(6 * 60, 14 * 60, days=(5, 6))
ROTA = Shift(7 * 60, 19 * 60, days=EVERY_DAY, present=0.5)


def parts(cost):
    return pytest.approx(astuple(cost), rel=1e-3)


@pytest.mark.parametrize(
    ("terms", "expected"),
    [({}, (200, 16, 0, 0)), ({"fixed_cost": 0}, (0, 16, 0, 0)), ({"fixed_cost": 30}, (60, 16, 0, 0))],
)
def test_a_contract_has_its_own_fixed_price_or_else_the_vehicles(terms, expected):
    assert parts(totals_of(contracted(one_line_each(), price_per_km=10, **terms)).daily) == expected


def test_a_negative_fixed_price_is_refused():
    with pytest.raises(InputError, match="Fixed price"):
        contracted(one_line_each(), fixed_cost=-1)


def test_empty_km_are_paid_only_where_the_contract_says_so():
    project = set_yards(add_yard_sites(one_line_each(), [("Yard", at(1_010, 700))]).after, ["1"], None).after
    unpaid, paid = (totals_of(contracted(project, price_per_km=10, pays_empty_km=pays)) for pays in (False, True))
    assert unpaid.empty_km == paid.empty_km > 1.6
    assert (unpaid.daily.empty, paid.daily.empty) == pytest.approx((0, 10 * paid.empty_km))
    assert (paid.cost, paid.cost_a_year) == pytest.approx((unpaid.cost + paid.daily.empty, 250 * paid.cost))
    assert [name for name, _ in paid.daily.parts()] == ["Fixed prices", "Km with riders", "Paid empty km"]


def test_voucher_fares_count_for_each_trip_of_those_who_come():
    totals = totals_of(with_voucher(one_line_each()))
    assert (totals.vouchers, parts(totals.daily)) == (1, (200, 8, 0, 9))
    assert (totals.cost, totals.cost_a_year) == pytest.approx((217, 250 * 217), rel=1e-4)
    on_a_rota = totals_of(with_voucher(one_line_each(ROTA)))
    assert (on_a_rota.daily.vouchers, on_a_rota.yearly.vouchers) == (4.5, 365 * 4.5)


def test_a_year_follows_each_shifts_days():
    project = one_line_each(OFFICE_HOURS, WEEKEND, ROTA, days_a_year=240)
    totals, days = totals_of(project), 240 + 96 + 365
    assert (totals.km_a_year, totals.cost_a_year) == pytest.approx((1.6 * days, 208 * days), rel=1e-3)
    assert days_run_text(project.scenario.rules, project.scenario.lines.values()) == (
        "Days run in a year: Mon–Fri: 240; Mon–Sun: 365; Sat, Sun: 96."
    )


def test_each_route_runs_on_the_days_of_the_shift_that_it_is_timed_for():
    both = with_line(one_line_each(), "1", outbound_shift=WEEKEND)
    for project, days in [
        (both, 350),
        (with_line(both, "1", inbound=None), 100),
        (with_line(both, "1", inbound=None, outbound=None), 0),
    ]:
        totals = totals_of(project)
        assert (totals.km_a_year, totals.cost_a_year) == pytest.approx((0.8 * days, 104 * days), rel=1e-3)


def test_a_lines_cost_is_written_as_a_sum():
    project = contracted(one_line_each(), price_per_km=9.8)
    assert line_cost_text(project, project.scenario.lines["1"]) == "2 trips × 100.00 + 1.600 km × 9.80 = 215.68 a day"


def test_costs_are_money_only_once_prices_are_entered(portuguese):
    priced = one_line_each(OFFICE_HOURS, WEEKEND)
    unpriced = replace(priced, fleet=by_id([VehicleType("1", "Coach"), VehicleType("2", "Van", cost_per_km=0.7)]))
    projects = priced, unpriced, contracted(unpriced, price_per_km=9), contracted(unpriced, fixed_cost=0)
    assert [totals_of(one).unpriced_lines for one in projects] == [0, 2, 2, 1]
    assert (totals_of(priced).is_money, totals_of(unpriced).is_money, prices_warning(0)) == (True, False, "")
    assert ("R$" in cost_text(1, True), cost_text(1, False)) == (True, "1,00")


def test_someone_who_lacks_a_trip_does_not_count_as_riding():
    project = two_line_project()
    call = project.scenario.lines["1"].inbound.calls[0]
    totals = totals_of(delete_stops(project, [call.stop]).after)
    assert (totals.riders, totals.unserved) == (8 - len(call.board), 1 + len(call.board))


def test_the_inactive_and_the_unsure_are_kept_out_of_the_figures_that_they_would_spoil():
    project = one_line_each(OFFICE_HOURS, OFFICE_HOURS, OFFICE_HOURS)
    gone = replace(project.employees["2"], active=False)
    unsure = replace(project.employees["3"], home=at(900, 400), placement=Placement.STREET, uncertainty_m=900)
    totals = totals_of(replace(project, employees=put(project.employees, gone, unsure)))
    assert (totals.employees, totals.riders, totals.unsure, round(totals.longest_walk_m)) == (2, 2, 1, 10)


def test_each_line_answers_for_its_own_empty_km_on_each_day_that_it_runs():
    project = one_line_each(OFFICE_HOURS, OFFICE_HOURS._replace(days=(5, 6)))
    project = set_yards(add_yard_sites(project, [("Yard", at(1_010, 700))]).after, ["1"], None).after
    project = contracted(project, "12", pays_empty_km=True)
    half_km = totals_of(project).empty_km / 2
    for line in project.scenario.lines.values():
        assert (paid_empty_km(project, line), totals_of(project, [line]).empty_km) == pytest.approx((half_km, half_km))


@pytest.mark.parametrize(("contracted_km", "keeps"), [(1.45, False), (1.46, True), (1.77, True), (1.79, False)])
def test_a_line_may_be_neither_longer_nor_shorter_than_its_tolerance(contracted_km, keeps):
    project = with_line(contracted(one_line_each()), "1", contracted_km=contracted_km)
    assert keeps_to_contract(project, project.scenario.lines["1"]) is keeps


def test_editing_a_contract_leaves_its_lines_contracted_km_alone():
    project = with_line(contracted(one_line_each()), "1", contracted_km=9.0)
    edited = save_contract(project, replace(project.contracts["1"], price_per_km=3), ["1"]).after
    assert edited.scenario.lines["1"].contracted_km == 9.0


@pytest.mark.parametrize(("days", "is_open"), [(90, True), (91, False)])
def test_a_line_is_open_for_bidding_from_90_days_before_its_contract_ends(days, is_open):
    project = contracted(one_line_each(), ends=date.today() + timedelta(days))
    assert open_for_bidding(project, project.scenario.lines["1"]) is is_open
