"""Gathers the routes of today's tracks into lines: a line for each bus that their times show."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from gisroute.base.formatting import DAY_S
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.todays_lines.routes import WORK_REACH_M, TrackRoute
from gisroute.planning.todays_lines.tracks import TrackTimes

FOR_A_SHIFT_S = 90 * 60  # a trip farther than this from every shift's hours is for none of them
AS_GOOD_S = 15 * 60
MOST_CHARTER_TRIPS = 12  # a track with more in a day is a public service, of which each shift takes one trip


def by_trip(route: TrackRoute, shifts: Sequence[Shift]) -> tuple[list[TrackRoute], int]:
    """Give a route once for each of its trips that serves a shift, and count the trips that serve none.

    If none does, the nearest stands for all.
    """
    times = route.laid.track.times
    if not times or not shifts:
        return [route], 0

    def apart_s(trip: TrackTimes, shift: Shift) -> float:
        inbound = route.direction is Direction.INBOUND
        wait_s = shift.start_s - trip.arrives_s if inbound else trip.leaves_s - shift.end_s
        other_days = inbound and set(trip.days).isdisjoint(shift.days)
        return abs((wait_s + DAY_S / 2) % DAY_S - DAY_S / 2) + DAY_S * other_days

    def fitting(trip: TrackTimes) -> tuple[Shift, ...]:
        ranked = sorted(shifts, key=lambda shift: apart_s(trip, shift))
        return tuple(shift for shift in ranked if apart_s(trip, shift) <= apart_s(trip, ranked[0]) + AS_GOOD_S)

    ranked = sorted(times, key=lambda trip: apart_s(trip, fitting(trip)[0]))
    serving = [trip for trip in ranked if apart_s(trip, fitting(trip)[0]) <= FOR_A_SHIFT_S] or ranked[:1]
    kept: list[TrackTimes] = []
    for trip in serving:
        rivals = [other for other in kept if fitting(other)[0] == fitting(trip)[0]]
        another_bus = len(times) <= MOST_CHARTER_TRIPS and all(set(one.days) & set(trip.days) for one in rivals)
        if another_bus or not rivals:
            kept.append(trip)
    return [replace(route, shifts=fitting(trip)) for trip in sorted(kept)], len(times) - len(kept)


def paired(routes: Sequence[TrackRoute]) -> list[list[TrackRoute]]:
    """Pair opposite routes of one shift: first by name, then by their far ends if no number tells their names apart."""
    lines = [[route] for route in routes]
    tests: tuple[Callable[[TrackRoute, TrackRoute], bool], ...] = (
        lambda one, other: one.laid.track.points is other.laid.track.points,
        lambda one, other: one.name == other.name and _share_far_end(one, other),
        lambda one, other: one.name == other.name != "",
        lambda one, other: _share_far_end(one, other) and _numbers(one.name) == _numbers(other.name),
    )
    for are_partners in tests:
        for at, line in enumerate(lines):
            for other in lines[at + 1 :] if len(line) == 1 else ():
                if len(other) == 1 and _may_pair(line[0], other[0]) and are_partners(line[0], other[0]):
                    line.append(other.pop())
                    break
    return [line for line in lines if line]


def shift_of(line: Sequence[TrackRoute]) -> Shift | None:
    """Give the shift that the times of all a line's routes fit, or None if they have no times."""
    timed = [route.shifts for route in line if route.shifts]
    return next((shift for shift in timed[0] if all(shift in others for others in timed)), None) if timed else None


def _may_pair(one: TrackRoute, other: TrackRoute) -> bool:
    untimed = not (one.shifts and other.shifts)
    return one.direction is not other.direction and (untimed or not set(one.shifts).isdisjoint(other.shifts))


def _share_far_end(one: TrackRoute, other: TrackRoute) -> bool:
    return not (one.ring or other.ring) and math.dist(one.far_end, other.far_end) < WORK_REACH_M


def _numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"[0-9]{1,9}", name)]
