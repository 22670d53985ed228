"""Cuts what a tracker recorded into trips, and lays them on the streets."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.matching.course import Course, follow
from gisroute.geo.matching.roads import run_of
from gisroute.geo.network import Network
from gisroute.planning.todays_lines.tracks import Track

STANDING_M = 60.0  # a bus whose fixes stay this close together is not moving
LAYOVER_S = 600.0  # standing for this long ends a trip
LONGEST_GAP_S = 1_800.0  # and so does a silence longer than this
FASTEST_M_S = 45.0
THERE_AND_BACK_M_S = 14.0  # no bus goes somewhere, turns and comes back at a higher mean speed
GAP_S, GAP_M = 60.0, 150.0  # a bus that is silent for longer, and moves farther, leaves a gap
MOST_STRAYS = 5  # fixes in a row that may be too far away to be believed
SHORTEST_TRIP_M = 500.0


class Recording(NamedTuple):
    """A recording is one vehicle's fixes in order of time, for a trip or for weeks."""

    name: str
    points: FloatArray  # longitude and latitude
    times_s: FloatArray  # by the local clock, after any midnight


class Schedule(NamedTuple):
    """A schedule is a timetable's trips along one track."""

    track: Track
    times_s: FloatArray  # by trip and stop; NaN where the timetable gives none
    days: list[frozenset[int]]  # by trip


class DrivenTrip(NamedTuple):
    """A driven trip is a course with the times at which a bus was at places along it."""

    course: Course
    along_m: FloatArray
    times_s: FloatArray
    off_map_m: FloatArray  # driven so far with no street under the bus
    gaps: BoolArray  # for each step from one place to the next: whether the tracker lost the bus on it


def driven_trips(network: Network, recording: Recording, progress: Progress) -> Iterator[DrivenTrip]:
    """Give a recording's trips on this map, without the standing before and after each."""
    xy = network.frame.to_xy(recording.points)
    places, times_s = (xy[:, 0] + 1j * xy[:, 1]).tolist(), recording.times_s.tolist()
    believed = _believed(places, times_s)
    believed = believed[~_spikes(xy[believed], recording.times_s[believed])]
    for first, last in _moving([places[at] for at in believed], [times_s[at] for at in believed]):
        fixes = believed[first : last + 1]
        if (followed := follow(network, recording.points[fixes], progress)) is None:
            continue
        course, match = followed
        if course.metres - match.off_map[-1] >= SHORTEST_TRIP_M:
            steps_s, steps_m = np.diff(recording.times_s[fixes]), np.diff(run_of(xy[fixes]))
            lost = np.append(0, np.cumsum((steps_s > max(GAP_S, 3 * float(np.median(steps_s)))) & (steps_m > GAP_M)))
            gaps = np.diff(lost[match.points]) > 0
            yield DrivenTrip(course, match.along_m, recording.times_s[fixes[match.points]], match.off_map, gaps)


def _believed(places: list[complex], times_s: list[float]) -> IntArray:
    """Pick the fixes that a bus could have reached from the one before. A lasting jump is believed in the end."""

    def reachable(one: int, other: int) -> bool:
        return abs(places[other] - places[one]) <= 2 * STANDING_M + FASTEST_M_S * (times_s[other] - times_s[one])

    kept: list[int] = []
    for at in range(len(places)):
        if not kept or reachable(kept[-1], at):
            kept.append(at)
        elif at - kept[-1] > MOST_STRAYS:
            kept = [*kept, at] if len(kept) > MOST_STRAYS else [at]
    return np.array(kept, np.int64)


def _spikes(xy: FloatArray, times_s: FloatArray) -> BoolArray:
    """Mark the fixes that lie far out of the way between their neighbours, with too little time to go there."""
    spikes, run_m = np.zeros(len(xy), np.bool_), run_of(xy)
    by_m, past_m = run_m[2:] - run_m[:-2], np.hypot(*(xy[2:] - xy[:-2]).T)
    spikes[1:-1] = (by_m > 1.5 * past_m + STANDING_M) & (by_m > THERE_AND_BACK_M_S * (times_s[2:] - times_s[:-2]))
    return spikes


def _moving(places: list[complex], times_s: list[float]) -> Iterator[tuple[int, int]]:
    """Give the first and the last fix of each trip."""
    first = here = 0
    while here < len(places):
        past = here + 1
        while past < len(places) and abs(places[past] - places[here]) <= STANDING_M:
            past += 1
        lost = past == len(places) or _is_break(abs(places[past] - places[past - 1]), times_s[past] - times_s[past - 1])
        if here == first or lost or times_s[past - 1] - times_s[here] >= LAYOVER_S:
            if here > first:
                yield first, here
            first = past if lost else past - 1
        here = past


def _is_break(metres: float, seconds: float) -> bool:
    too_slow = seconds >= LAYOVER_S and metres < 2 * seconds
    return seconds > LONGEST_GAP_S or too_slow or metres > 2 * STANDING_M + (MOST_STRAYS + 1) * FASTEST_M_S * seconds
