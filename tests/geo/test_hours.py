from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gisroute.geo.closures import InForce, in_force
from gisroute.geo.hours import WEEK_MIN, minutes_of, read_hours, standard_hours
from gisroute.geo.streets import AccessRule, Condition, Restriction, Size, TimedRestriction, Use
from tests.towns import TOWN


@given(st.sets(st.integers(0, 6)), st.integers(-1500, 3000), st.integers(1, 2000))
def test_minutes_of_a_trip_wrap_round_the_week(days, first, length):
    expected = {(1440 * day + minute) % WEEK_MIN for day in days for minute in range(first, first + length)}
    assert minutes_of(days, 60 * first, 60 * (first + length)) == sum(1 << minute for minute in expected)


@pytest.mark.parametrize(
    "text", ["Mo-Fr 07:00-09:30", "mon-fri 7.00 - 9.30", "seg a sex 7h-9h30", "Mo-Fr 07:00:00–09:30:00"]
)
def test_hours_are_read_as_people_write_them(text):
    assert set(read_hours(text)) == {minutes_of(range(5), 7 * 3600, 9.5 * 3600)}


def test_sunday_night_runs_on_into_monday():
    assert read_hours("Su 22:00-05:00").every_week == minutes_of([6], 22 * 3600, 29 * 3600)


@pytest.mark.parametrize("text", ["rush hour", '"when the school is open"', "Mo-Fr 07:00-", "Mo" * 200])
def test_words_are_no_hours(text):
    assert standard_hours(text) is None and read_hours(text) is None


def test_rules_in_force_depend_on_the_vehicle_the_hours_and_the_bus_lanes():
    peak, turn = Condition("07:00-09:00"), Restriction((0, 2), only=False)
    streets = replace(
        TOWN,
        limits={1: Size(3.0)},
        node_limits={4: Size(weight_t=10)},
        closures={
            2: (AccessRule(Use.DRIVE_BACKWARD, peak),),
            3: (AccessRule(Use.DRIVE_FORWARD, peak, destination=True),),
        },
        timed_restrictions=(TimedRestriction(turn, peak),),
    )
    coach, van, at_eight = Size(3.6, 2.5, 12, 16), Size(3.0, 2, 7, 4), minutes_of([0], 8 * 3600, 9 * 3600)
    assert in_force(streets, coach, at_eight) == InForce({2, 3, 5}, {4}, (turn,), {6})
    assert in_force(streets, van, at_eight, bus_lanes=True) == InForce(restrictions=(turn,))
    assert in_force(streets, van, minutes_of([0], 9 * 3600, 10 * 3600)) == in_force(streets, van, None) == InForce()
