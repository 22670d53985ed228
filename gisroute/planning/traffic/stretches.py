"""Cuts recorded and timetabled trips into the stretches that speeds are fitted to."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.progress import Progress
from gisroute.geo.matching.course import Course
from gisroute.geo.network import Network
from gisroute.planning.todays_lines.tracks import lay, stops_along
from gisroute.planning.traffic.driven import CALL_REACH_M, RouteDriven
from gisroute.planning.traffic.trips import DrivenTrip, Schedule

STRETCH_M = 400.0  # long enough that a fix's error hardly matters
MOST_OFF_MAP = 0.1
SLOWEST_TRIP, FASTEST_TRIP = 0.08, 3.5  # as factors of the map's speeds: beyond them, it was no bus in traffic


class Stretches(NamedTuple):
    """The stretches of one trip, each with the time that it took and the time that the map gives it."""

    start_s: FloatArray
    end_s: FloatArray
    main_s: FloatArray  # at the map's speeds
    minor_s: FloatArray
    calls: FloatArray  # at which the bus stood
    riders: FloatArray  # who got on or off at them
    weight: FloatArray

    @property
    def plausible(self) -> bool:
        """Whether there are any, and their speed is one that a bus could have."""
        taken_s, mapped_s = (self.end_s - self.start_s).sum(), (self.main_s + self.minor_s).sum()
        return bool(taken_s > 0 and SLOWEST_TRIP <= mapped_s / taken_s <= FASTEST_TRIP)


def recorded_stretches(trip: DrivenTrip, drives: Sequence[RouteDriven]) -> Stretches:
    """Cut a recorded trip at fixes that are clear of its stops.

    Stretches are left out if they are off the map, have a gap, or hold an end of a route, where a bus may wait.
    """
    calls_m, riders = np.reshape([call for drive in drives for call in drive.calls], (-1, 2)).T
    ends_m = np.array([end for drive in drives for end in (drive.start_m, drive.end_m)])
    stops_m = np.concatenate([calls_m, ends_m])
    clear = (np.abs(trip.along_m[:, None] - stops_m) > CALL_REACH_M).all(axis=1)
    cuts = [0]
    for at in np.flatnonzero(clear).tolist():
        if trip.along_m[at] - trip.along_m[cuts[-1]] >= STRETCH_M:
            cuts.append(at)
    cuts = [*(cuts[:-1] or cuts), len(clear) - 1]
    along_m, times_s = trip.along_m[cuts], trip.times_s[cuts]
    calls, aboard = (np.histogram(calls_m, along_m, weights=weights)[0] for weights in (None, riders))
    inner_ends_m = ends_m[(ends_m > CALL_REACH_M) & (ends_m < trip.course.metres - CALL_REACH_M)]
    sound = (
        ~np.logical_or.reduceat(trip.gaps, cuts[:-1])
        & (np.diff(trip.off_map_m[cuts]) <= MOST_OFF_MAP * np.diff(along_m))
        & (np.histogram(inner_ends_m, along_m)[0] == 0)
    )
    columns = (times_s[:-1], times_s[1:], *_map_seconds(trip.course, along_m), calls, aboard, np.ones(len(calls)))
    return Stretches._make(column[sound] for column in columns)


def timetabled_stretches(
    network: Network, schedule: Schedule, days: Collection[int], progress: Progress
) -> list[Stretches]:
    """Cut each of a schedule's trips on some days of the week at its timed stops.

    A timetable repeats one estimate for every trip, so the trips of one hour share the weight of one.
    """
    wanted = [times_s for times_s, own in zip(schedule.times_s, schedule.days, strict=True) if own.intersection(days)]
    if not wanted or (laid := lay(network, schedule.track, progress)) is None:
        return []
    served = stops_along(laid.course, [stop.place for stop in schedule.track.stops], ordered=True)
    if len(served) < 2:
        return []
    stops, along_m = np.array(list(served)), np.array(list(served.values()))
    main_s, minor_s = (np.append(0, np.cumsum(seconds)) for seconds in _map_seconds(laid.course, along_m))
    off_map_m = np.array([laid.off_map_m(0, metres) for metres in along_m])
    trips = []
    for times_s in (row[stops] for row in wanted):
        timed = np.flatnonzero(np.isfinite(times_s))
        clock_s, metres = times_s[timed], np.diff(along_m[timed])
        calls = np.diff(np.maximum(stops[timed], 1))  # a trip's first time is its departure
        columns = (clock_s[:-1], clock_s[1:], np.diff(main_s[timed]), np.diff(minor_s[timed]), calls)
        sound = (np.diff(clock_s) >= 0) & (metres > 0) & (np.diff(off_map_m[timed]) <= MOST_OFF_MAP * metres)
        trips.append(Stretches._make(column[sound] for column in (*columns, 0 * metres, np.ones(len(metres)))))
    trips = [trip for trip in trips if trip.plausible]
    by_hour = Counter(trip.start_s[0] // 3600 for trip in trips)
    return [trip._replace(weight=trip.weight / by_hour[trip.start_s[0] // 3600]) for trip in trips]


def _map_seconds(course: Course, along_m: FloatArray) -> tuple[FloatArray, FloatArray]:
    seconds, minor_s = np.array([(drive.seconds, drive.minor_s) for drive in course.drives(along_m.tolist())]).T
    return seconds - minor_s, minor_s
