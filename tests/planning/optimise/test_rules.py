from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.model.contracts import Company, Contract
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id
from gisroute.model.rules import CityStopUse
from gisroute.model.scenario import Cause
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import BOTH_WAYS, Direction, Workplace
from gisroute.optim.control import Budget
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.optimise.requests import plan_unserved, reoptimise_lines, repair_plan
from tests.planning.optimise.plans import (
    broken,
    causes,
    planned,
    trips,
    with_city_bus,
    with_line,
    with_rules,
    with_staff,
)
from tests.towns import at, employee, scattered, town_project, two_line_project

NIGHT = Shift(22 * 60, 6 * 60)
CAMPUS = by_id(
    [Workplace("1", "Works", at(100, -10)), Workplace("2", "Lab", at(300, -10)), Workplace("3", "Yard", at(990, 500))]
)
COACH, VAN = VehicleType("1", "Coach", 12, None, 3.0, 1.0), VehicleType("2", "Van", 4, None, 1.0, 0.5)
CITY_BUS = [(900, 990), (900, 590), (500, 590), (300, 190)]
QUICK = Budget(iterations=100)

any_rules = st.fixed_dictionaries(
    {
        "max_walk_m": st.sampled_from([60, 200, 500]),
        "max_ride_min": st.sampled_from([0, 3, 5]),
        "directions": st.sampled_from([BOTH_WAYS, (Direction.INBOUND,), (Direction.OUTBOUND,)]),
        "workplace_walk_m": st.sampled_from([0, 150]),
        "arrival_margin_min": st.sampled_from([30, 6]),
        "departure_margin_min": st.sampled_from([30, 2]),
        "speed_factors": st.sampled_from([{}, {OFFICE_HOURS: 0.7}]),
        "spare_seats": st.integers(0, 2),
        "min_load": st.sampled_from([0, 3, 6]),
        "walk_cost_per_km": st.sampled_from([0, 2]),
        "ride_cost_per_hour": st.sampled_from([0, 20]),
        "voucher_price": st.sampled_from([None, 0.1]),
        "city_stops": st.sampled_from(CityStopUse),
    }
)
PERSONAL = [
    {"workplace": "2"},
    {"workplace": "3"},
    {"shift": NIGHT},
    {"door_stop": True},
    {"max_walk_m": 80},
    {"only_direction": Direction.OUTBOUND},
    {"fixed_stop": at(500, 410)},
    {"takes_voucher": False},
    *[{}] * 8,
]


@given(any_rules, any_rules, st.lists(st.sampled_from(PERSONAL), min_size=22, max_size=22), st.sampled_from([None, 1]))
def test_no_optimised_plan_breaks_a_rule_and_everyone_left_out_has_a_reason(rules, later_rules, personal, count):
    staff = [replace(one, **fields) for one, fields in zip(scattered(22), personal, strict=True)]
    fleet = by_id([replace(COACH, count=count), replace(VAN, count=count and 2)])
    project = with_city_bus(replace(town_project(staff[:18], **rules), workplaces=CAMPUS, fleet=fleet), *CITY_BUS)
    first = planned(project, QUICK)
    grown = with_staff(first, *staff[18:])
    for plan in (
        first,
        plan_unserved(grown, QUICK).after,
        repair_plan(with_rules(grown, **later_rules), QUICK).after,
        planned(with_rules(grown, **later_rules), QUICK),
    ):
        assert broken(plan) == []
        assert Cause.NOT_PLANNED not in causes(plan).values()


def test_a_walk_that_is_too_long_is_reported_with_the_limit_that_mends_it():
    project = planned(town_project([employee(1, 500, 500), employee(2, 90_000, 0)], max_walk_m=50))
    assert causes(project) == {"1": Cause.WALK, "2": Cause.OFF_MAP}
    assert causes(planned(with_rules(project, max_walk_m=project.scenario.reasons["1"].needed + 0.01))) == {
        "2": Cause.OFF_MAP
    }


def test_a_ride_that_is_too_long_is_reported_with_the_limit_that_mends_it():
    project = planned(town_project([employee(1, 990, 990), employee(2, 300, 10)], max_walk_m=100, max_ride_min=2))
    assert causes(project) == {"1": Cause.RIDE}
    needed_min = project.scenario.reasons["1"].needed
    assert causes(planned(with_rules(project, max_ride_min=needed_min + 0.01))) == {}
    assert causes(planned(with_rules(project, max_ride_min=needed_min - 0.05))) == {"1": Cause.RIDE}


@pytest.mark.parametrize(
    ("count", "rules", "left_out", "cause"),
    [(1, {}, 2, Cause.SEATS), (0, {}, 14, Cause.SEATS), (None, {"min_load": 10}, 2, Cause.MIN_LOAD)],
)
def test_serves_as_many_as_the_fleet_allows_and_names_the_rule(count, rules, left_out, cause):
    project = replace(town_project(scattered(14, needs_seat=True), **rules), fleet=by_id([replace(COACH, count=count)]))
    assert list(causes(planned(project)).values()) == [cause] * left_out


def test_a_mixed_fleet_costs_no_more_than_the_best_single_type():
    def cost(*types):
        project = replace(town_project(scattered(27), max_walk_m=200), fleet=by_id(types))
        return totals_of(planned(project, Budget(iterations=2000))).cost

    assert cost(COACH, VAN) <= min(cost(COACH), cost(VAN))


def test_one_call_serves_two_workplaces_within_the_walk_at_work():
    staff = [employee(1, 500, 990), employee(2, 510, 990, workplace="2")]
    project = replace(town_project(staff, max_walk_m=100), workplaces=CAMPUS)
    for walk_m, calls in ((0, 3), (150, 2)):
        [line] = planned(with_rules(project, workplace_walk_m=walk_m)).scenario.lines.values()
        assert len(line.inbound.calls) == calls


def test_a_voucher_is_chosen_only_when_it_is_cheaper_than_the_detour():
    project = with_city_bus(town_project([employee(1, 900, 980), employee(2, 290, 190)], max_walk_m=100), *CITY_BUS)
    assert planned(with_rules(project, voucher_price=5.0)).scenario.vouchers == {}
    cheap = planned(with_rules(project, voucher_price=0.5))
    assert set(cheap.scenario.vouchers) == {("1", way) for way in Direction}
    assert {(one.home_stop, one.change_stop, one.route) for one in cheap.scenario.vouchers.values()} == {
        ("c0", "c3", "T1")
    }
    assert broken(cheap) == []


def test_a_city_stop_is_preferred_to_a_kerb_a_little_nearer_to_work():
    project = with_city_bus(town_project([employee(1, 480, 590)], max_walk_m=100), *CITY_BUS)
    project = with_rules(project, directions=(Direction.INBOUND,))
    for use, at_city_stop in ((CityStopUse.IGNORE, False), (CityStopUse.PREFER, True), (CityStopUse.ONLY, True)):
        plan = planned(with_city_bus(with_rules(project, city_stops=use), (500, 610)))
        kerb = plan.scenario.stops[trips(plan)["1", Direction.INBOUND][1]].kerb
        assert (kerb == plan.city_stops["c0"].kerb) == at_city_stop


def test_prices_on_walking_and_riding_buy_comfort_with_km():
    project = town_project(scattered(16), seats=16)
    plain, walk, ride = (
        totals_of(planned(with_rules(project, **rules)))
        for rules in ({}, {"walk_cost_per_km": 5}, {"ride_cost_per_hour": 2000, "max_walk_m": 500})
    )
    assert walk.mean_walk_m < 0.6 * plain.mean_walk_m
    assert ride.mean_ride_s < 0.8 * plain.mean_ride_s
    assert plain.cost < min(walk.cost, ride.cost)


def contracted(project, key, tolerance=0.1):
    contracts = by_id([Contract("1", "North", "1", tolerance=tolerance)])
    project = replace(project, companies=by_id([Company("1", "Buses Ltd")]), contracts=contracts)
    return with_line(project, key, contract="1", contracted_km=project.scenario.lines[key].km)


def test_a_contracted_line_keeps_its_contract_and_its_km_where_a_free_one_would_be_merged():
    project = two_line_project()
    assert len(reoptimise_lines(project, ["1", "2"], QUICK).after.scenario.lines) == 1
    after = reoptimise_lines(contracted(project, "1"), ["1", "2"], Budget(iterations=1000)).after
    assert after.scenario.lines["1"].contract == "1"
    assert after.scenario.lines["1"].km == pytest.approx(project.scenario.lines["1"].km, rel=0.1)
    assert broken(after) == []


def test_someone_who_would_take_the_only_bus_past_its_contract_is_told_so():
    project = planned(
        replace(town_project([employee(1, 300, 190)], max_walk_m=50), fleet=by_id([replace(COACH, count=1)]))
    )
    grown = with_staff(contracted(project, "1"), employee(2, 990, 990))
    assert causes(repair_plan(grown, QUICK).after) == {"2": Cause.CONTRACT}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("count", "min_load"), [(15, 0), (None, 12), (15, 12)])
def test_everyone_is_seated_where_each_bus_must_be_exactly_full(count, min_load, seed):
    project = town_project(scattered(180, seed, needs_seat=True), max_walk_m=150, min_load=min_load)
    project = planned(replace(project, fleet=by_id([replace(COACH, seats=12, count=count)])))
    assert (causes(project), broken(project)) == ({}, [])


def test_no_voucher_is_given_whose_whole_journey_passes_the_ride_limit():
    """The change of buses alone takes ten minutes."""
    project = town_project([employee(1, 900, 980), employee(2, 290, 190)], max_walk_m=100, voucher_price=0.5)
    project = with_city_bus(project, *CITY_BUS)
    for rules, vouchers in (({"max_ride_min": 20}, 2), ({"max_ride_min": 12}, 0), ({"ride_cost_per_hour": 20}, 0)):
        assert len(planned(with_rules(project, **rules)).scenario.vouchers) == vouchers
