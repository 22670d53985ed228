"""The searches on streets that differ in class, speed and headroom, and at hours that differ in traffic."""

from dataclasses import replace

import numpy as np
import pytest

from gisroute.geo.streets import RoadClass, Size
from gisroute.model.fleet import VehicleType
from gisroute.model.project import by_id
from gisroute.model.rules import SHORTEST_ROADS
from gisroute.model.scenario import Cause
from gisroute.model.staff import Direction, Workplace
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.optimise.requests import (
    plan_everything,
    plan_unserved,
    redo_lines_keeping_stops,
    reoptimise_route,
    repair_plan,
    route_for,
)
from gisroute.planning.optimise.sweep import Limit, sweep
from gisroute.planning.times.trips import trips_of
from gisroute.planning.unserved import why_unserved
from tests.geo.sketches import ring, segment, sketch
from tests.planning.optimise.plans import BUDGET, broken, causes, planned, with_rules, with_staff
from tests.towns import TOWN, at, employee, scattered, town_project

COACH, VAN = VehicleType("1", "Coach", 44, fixed_cost=20), VehicleType("2", "Van", 15, count=1, fixed_cost=5)
SHORT, LONG = 0, 1  # the segments that join the two blocks
LOW_BRIDGE = Size(height_m=3.0)


def block(x, y):
    return ring((x, y), (x + 200, y), (x + 200, y + 200), (x, y + 200))


def two_roads(length_m=2000, *, short=RoadClass.SECONDARY, long_kmh=36.0, limits=None, homes=3, **rules):
    """Homes on a block in the west, work on one in the east, a straight road between, and one 30% longer."""
    bend = (length_m / 2, 200 + 0.415 * length_m)
    streets = sketch(
        segment((0, 0), (length_m, 0)),
        segment((0, 200), bend, (length_m, 200), speed_kmh=long_kmh),
        *block(-200, 0),
        *block(length_m, 0),
        *ring((length_m + 200, 0), (length_m + 1500, -1300), (length_m + 1500, 0)),
        limits=limits or {},
    )
    classes = np.array([short, *[RoadClass.SECONDARY] * 12], np.uint8)
    staff = [employee(key, -100 + key / 10, -10) for key in range(1, homes + 1)]
    project = town_project(staff, streets=streets.changed(road_class=classes), max_walk_m=50, **rules)
    return replace(project, workplaces=by_id([Workplace("1", "Works", at(length_m + 100, -10))]))


def routes(project):
    return [route for line in project.scenario.lines.values() for _, route in line.routes()]


def test_suitable_roads_go_round_a_service_lane_and_report_the_true_km():
    seen = []
    project = plan_everything(two_roads(short=RoadClass.SERVICE), BUDGET, watch=seen.append).after
    shortest = planned(two_roads(short=RoadClass.SERVICE, road_preference=SHORTEST_ROADS))
    assert totals_of(shortest).km < 4.5 < 5.2 < totals_of(project).km < 6.6
    assert (seen[-1].km, seen[-1].cost) == pytest.approx((totals_of(project).km, totals_of(project).cost), abs=0.01)


def test_stops_are_chosen_on_the_main_road_within_the_walk():
    classes = np.array([RoadClass.PRIMARY if name == "Alder Street" else RoadClass.SERVICE for name in TOWN.names])
    streets = TOWN.changed(road_class=classes.astype(np.uint8))
    project = planned(town_project([employee(1, 1010, 390)], streets=streets, max_walk_m=450))
    assert all(stop.name.startswith("Alder Street") for stop in project.scenario.stops.values() if not stop.workplace)


def test_a_sweep_prices_the_road_preference():
    points = sweep(two_roads(short=RoadClass.SERVICE), Limit.ROADS, [1, 0], BUDGET)
    assert [point.scenario.name for point in points] == ["Shortest roads", "Suitable roads"]
    assert points[0].totals.km < points[1].totals.km


@pytest.fixture(scope="module")
def far():
    """The straight road takes 33 minutes, and the highway 16."""
    return two_roads(20_000, long_kmh=100, max_ride_min=25)


def test_nobody_is_refused_while_a_faster_road_would_serve(far):
    for project in (planned(far), route_for(far, far.employees, BUDGET).after):
        assert not causes(project)
        assert not broken(project)
        assert [route.hurried for route in routes(project)] == [True, True]


def test_the_ride_that_would_do_is_that_of_the_fastest_road(far):
    project = planned(with_rules(far, max_ride_min=10))
    assert why_unserved(project, project.employees["1"]).remedy == "Allow a ride of 17 min."


def test_every_request_keeps_a_hurried_route_in_time(far):
    project = planned(far)
    joined, line = with_staff(project, employee(9, -150, 210)), next(iter(project.scenario.lines))
    for edit in (
        plan_unserved(joined, BUDGET),
        repair_plan(joined, BUDGET),
        reoptimise_route(project, line, Direction.INBOUND, BUDGET),
        redo_lines_keeping_stops(project, [line], BUDGET),
    ):
        assert (causes(edit.after), broken(edit.after), len(edit.after.scenario.lines)) == ({}, [], 1)


def test_a_route_hurries_no_longer_once_there_is_time(far):
    project = planned(with_rules(planned(far), max_ride_min=60))
    assert not any(route.hurried for route in routes(project))
    assert totals_of(project).km < 42


def test_the_only_bus_takes_the_fast_road_to_have_time_for_everyone():
    """Boarding takes twelve minutes, so the straight road's 33 would pass the limit."""
    project = two_roads(20_000, long_kmh=100, max_ride_min=42, homes=24, dwell_rider_s=30)
    project = planned(replace(project, fleet=by_id([replace(COACH, count=1)])))
    assert (causes(project), broken(project)) == ({}, [])


@pytest.mark.parametrize(("homes", "under_the_bridge"), [(3, True), (40, False)])
def test_each_line_is_drawn_for_its_own_vehicle(homes, under_the_bridge):
    project = planned(replace(two_roads(limits={SHORT: LOW_BRIDGE}, homes=homes), fleet=by_id([COACH, VAN])))
    assert (totals_of(project).km < 5.2) == under_the_bridge
    assert (causes(project), broken(project)) == ({}, [])


def test_a_van_gets_the_stops_that_suit_its_own_streets():
    """For a coach the best stop is a long walk up the other road, from which the low bridge is no short cut."""
    project = with_rules(two_roads(limits={SHORT: LOW_BRIDGE}), max_walk_m=700)
    assert totals_of(planned(replace(project, fleet=by_id([COACH, VAN])))).km < 3.6


@pytest.fixture(scope="module")
def behind_low_bridges():
    """Three live where no coach can go. Ten more east of work would rather have the one van."""
    project = replace(two_roads(limits={SHORT: LOW_BRIDGE, LONG: LOW_BRIDGE}), fleet=by_id([COACH, VAN]))
    return with_staff(project, *(employee(key, 3000, 10) for key in range(10, 20)))


def test_those_whom_only_a_van_can_reach_get_the_van(behind_low_bridges):
    first = planned(behind_low_bridges)
    joined = plan_unserved(with_staff(first, employee(4, -150, 210)), BUDGET).after
    for project in (first, planned(first), joined):
        scenario = project.scenario
        assert (causes(project), broken(project)) == ({}, [])
        assert scenario.lines[scenario.seats["1", Direction.INBOUND].line].vehicle == VAN.id


def test_too_few_vans_is_the_reason_for_the_rest(behind_low_bridges):
    project = planned(replace(behind_low_bridges, fleet=by_id([COACH, replace(VAN, seats=2)])))
    assert list(causes(project).values()) == [Cause.SEATS]


def test_a_village_with_no_place_to_turn_gets_that_reason():
    streets = sketch(*block(0, 0), segment((200, 200), (200, 3000)))
    project = planned(town_project([employee(1, 210, 2900), employee(2, 9000, 9000)], streets=streets))
    assert causes(project) == {"1": Cause.DEAD_END, "2": Cause.OFF_MAP}


def test_each_trip_meets_the_traffic_of_its_own_hours():
    """The road takes 4 minutes, and twice that in the morning."""
    slow_morning = Traffic((TrafficPeriod(6 * 60, 9 * 60, 0.5, 0.5),))
    project = two_roads(traffic=slow_morning, max_ride_min=6)
    assert set(causes(planned(project)).values()) == {Cause.RIDE}
    assert not causes(planned(with_rules(project, directions=(Direction.OUTBOUND,))))


@pytest.mark.parametrize("seed", range(4))
def test_no_ride_passes_the_limit_where_traffic_changes_during_the_trip(seed):
    """Boarding fills the fast minutes at work in the evening, so driving is slower than the trip's mean."""
    traffic = Traffic((TrafficPeriod(17 * 60 + 9, 20 * 60, 0.3, 0.3),))
    project = town_project(scattered(40, seed), max_walk_m=100, max_ride_min=14, dwell_rider_s=10, traffic=traffic)
    project = planned(project)
    assert (causes(project), broken(project)) == ({}, [])
    assert max(trip.ride_s for trip in trips_of(project).values()) > 11 * 60
