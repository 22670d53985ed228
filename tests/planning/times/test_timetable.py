from dataclasses import replace

import pytest

from gisroute.model.lines import Call
from gisroute.model.rules import Rules
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.times.hours import trip_factor, trip_hours
from gisroute.planning.times.timetable import timetable
from tests.towns import two_line_project

IN, OUT = Direction
PEAK = Traffic((TrafficPeriod(6 * 60, 9 * 60, 0.5, 0.5),))


def arrivals(direction, held=None, **rules):
    scenario = two_line_project(**{"dwell_stop_s": 0, "dwell_rider_s": 0, **rules}).scenario
    line = scenario.lines["1"]
    route = line.route(direction)
    assert all(isinstance(point, Call) for point in route.waypoints)
    calls = tuple(replace(call, held_s=(held or {}).get(at)) for at, call in enumerate(route.calls))
    line = line.with_route(direction, replace(route, waypoints=calls))
    return [timed.arrival_s for timed in timetable(scenario, line, direction)]


def span(times):
    return times[-1] - times[0]


def test_the_morning_peak_slows_only_the_morning_and_a_shifts_factor_counts_too():
    assert span(arrivals(IN, traffic=PEAK)) == pytest.approx(2 * span(arrivals(IN)))
    assert arrivals(IN, traffic=PEAK)[-1] == arrivals(IN)[-1]
    assert arrivals(OUT, traffic=PEAK) == pytest.approx(arrivals(OUT))
    both = arrivals(IN, traffic=PEAK, speed_factors={OFFICE_HOURS: 0.5})
    assert span(both) == pytest.approx(4 * span(arrivals(IN)))


def test_an_inbound_route_is_timed_both_ways_from_its_first_held_call():
    usual = arrivals(IN)
    assert arrivals(IN, {1: usual[1] + 600}) == pytest.approx([time + 600 for time in usual])


def test_a_bus_waits_for_a_held_time_and_is_late_for_one_that_it_cannot_meet():
    usual = arrivals(IN)
    waiting = arrivals(IN, {0: usual[0] - 300, 2: usual[2]})
    assert waiting == pytest.approx([usual[0] - 300, usual[1] - 300, *usual[2:]])
    assert arrivals(IN, {0: usual[0], 2: usual[2] - 300}) == pytest.approx(usual)


def test_an_outbound_bus_never_leaves_work_early():
    usual = arrivals(OUT)
    assert arrivals(OUT, {0: usual[0] - 600}) == usual
    assert arrivals(OUT, {1: usual[1] + 60}) == pytest.approx([usual[0], *(time + 60 for time in usual[1:])])


def test_a_search_assumes_the_mean_speed_of_a_trip_at_the_ride_limit():
    rules = Rules(max_ride_min=60, lead_min=0, traffic=Traffic((TrafficPeriod(450, 540, 0.5, 0.5),)))
    assert trip_hours(rules, OFFICE_HOURS, IN) == (7 * 3600, 8 * 3600)
    assert [trip_factor(rules, OFFICE_HOURS, way) for way in Direction] == pytest.approx([0.75, 1])


def test_the_bus_leaves_time_for_a_long_walk_to_the_door():
    scenario = two_line_project(lead_min=5).scenario
    far = {key: replace(stop, door_walk_s=480.0 * bool(stop.workplace)) for key, stop in scenario.stops.items()}
    there, back = (timetable(replace(scenario, stops=far), scenario.lines["1"], way) for way in Direction)
    assert (there[-1].arrival_s, back[0].arrival_s) == (OFFICE_HOURS.start_s - 480, OFFICE_HOURS.end_s + 480)
