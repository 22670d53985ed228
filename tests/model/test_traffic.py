import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.errors import InputError
from gisroute.model.traffic import Traffic, TrafficPeriod

HOUR_S = 3600
minutes, factors = st.integers(0, 1440), st.floats(0.1, 3)
traffics = st.lists(st.builds(TrafficPeriod, minutes, minutes, factors, factors), max_size=4).map(tuple).map(Traffic)
times, drives = st.integers(-86_400, 2 * 86_400), st.floats(0, 1500)


def test_a_bus_slows_down_as_it_meets_the_peak():
    traffic = Traffic((TrafficPeriod(7 * 60, 9 * 60, 0.5, 1.0),))
    assert traffic.arrival_s(6.5 * HOUR_S, HOUR_S, 0) == 8 * HOUR_S
    assert traffic.arrival_s(6.5 * HOUR_S, 0, HOUR_S) == 7.5 * HOUR_S


def test_a_period_may_cross_midnight_and_the_last_of_two_counts():
    traffic = Traffic((TrafficPeriod(22 * 60, 120, 1.5, 1.2), TrafficPeriod(60, 180, 0.5, 0.5)))
    assert [traffic.factors_at(hour * HOUR_S)[0] for hour in (-3, -1, 24.5, 1.5, 3)] == [1, 1.5, 1.5, 0.5, 1]


@given(traffics, times, drives, drives)
def test_a_drive_takes_as_long_as_one_made_second_by_second(traffic, start_s, main_s, minor_s):
    clock_s, left = start_s, 1.0
    while True:
        main, minor = traffic.factors_at(clock_s)
        whole_s = main_s / main + minor_s / minor
        if left * whole_s <= 1:
            break
        clock_s, left = clock_s + 1, left - 1 / whole_s
    arrival_s = traffic.arrival_s(start_s, main_s, minor_s)
    assert arrival_s == pytest.approx(clock_s + left * whole_s, abs=1e-3)
    assert traffic.departure_s(arrival_s, main_s, minor_s) == pytest.approx(start_s, abs=1e-3)


def test_trips_that_vary_are_timed_for_the_punctual_share_of_days():
    days = (0.8, 0.9, 0.9, 1.0, 1.0, 1.0, 1.1, 1.1, 1.25, 2.0)
    assert Traffic(variation=days).arrival_s(0, 1000, 0) == 1250
    assert Traffic(variation=days, punctual_share=0.5).arrival_s(0, 1000, 0) == 1000


@pytest.mark.parametrize("fields", [{"periods": (TrafficPeriod(0, 60, 0, 1),)}, {"punctual_share": 1.0}])
def test_impossible_traffic_is_refused(fields):
    with pytest.raises(InputError, match="must be from"):
        Traffic(**fields)
