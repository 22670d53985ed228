"""Says when a shift's trips are on the road and what speeds they meet, before any route is known."""

from typing import NamedTuple

from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction

USUAL_TRIP_MIN = 90.0  # where the ride limit is lifted
USUAL_DRIVE_S = 1_200.0  # at the map's speeds
USUAL_MINOR_SHARE = 0.2  # of a route's time at the map's speeds


class TripHours(NamedTuple):
    """The hours are seconds after the midnight before the shift starts: they may be negative, or past a day."""

    from_s: float
    to_s: float


def work_time_s(rules: Rules, shift: Shift, direction: Direction, door_walk_s: float = 0.0) -> float:
    """Give the time at which an inbound bus is due at work, or an outbound one opens its doors there.

    It leaves the usual time between bus and desk, or that of the walk to the door if it is longer, within the margin.
    """
    lead_s = max(60 * rules.lead_min, door_walk_s)
    if direction is Direction.INBOUND:
        return shift.start_s - min(lead_s, 60 * rules.arrival_margin_min)
    return shift.end_s + min(lead_s, 60 * rules.departure_margin_min)


def trip_hours(rules: Rules, shift: Shift, direction: Direction) -> TripHours:
    """Give the hours that a shift's trip spans if it is as long as the ride limit allows."""
    work_s, longest_s = work_time_s(rules, shift, direction), 60 * (rules.max_ride_min or USUAL_TRIP_MIN)
    if direction is Direction.INBOUND:
        return TripHours(work_s - longest_s, work_s)
    return TripHours(work_s, work_s + longest_s)


def trip_factor(rules: Rules, shift: Shift, direction: Direction, *, minor_share: float = USUAL_MINOR_SHARE) -> float:
    """Give the one speed factor that a search should divide the map's seconds by, for a shift's trip.

    It is the mean over `trip_hours`, with the shift's own factor and the allowance for punctuality. So it is right
    for a trip at the ride limit, which is where an error would matter. `minor_share` is the part of the map's seconds
    that is driven on minor streets.
    """
    traffic, factor = rules.traffic, rules.speed_factor(shift) / rules.traffic.allowance
    if not traffic.periods:
        return factor
    from_s, to_s = trip_hours(rules, shift, direction)
    count = max(1, round((to_s - from_s) / 60))
    speeds = (traffic.factors_at(from_s + (to_s - from_s) * (at + 0.5) / count) for at in range(count))
    return factor * sum(1 / ((1 - minor_share) / main + minor_share / minor) for main, minor in speeds) / count


def slowdown(rules: Rules, shift: Shift, at_s: float) -> float:
    """Give the timetabled seconds for each of the map's, on a drive of usual length that starts at a time."""
    seconds = USUAL_DRIVE_S / rules.speed_factor(shift)
    arrival_s = rules.traffic.arrival_s(at_s, (1 - USUAL_MINOR_SHARE) * seconds, USUAL_MINOR_SHARE * seconds)
    return (arrival_s - at_s) / USUAL_DRIVE_S
