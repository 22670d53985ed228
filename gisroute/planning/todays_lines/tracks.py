"""Lays a recorded or drawn track on the streets, and finds its stops along it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.progress import Progress
from gisroute.geo.matching.course import Course, CourseKerb, Pass, follow
from gisroute.geo.matching.roads import run_of
from gisroute.geo.network import Network
from gisroute.geo.places import LonLat
from gisroute.model.shifts import EVERY_DAY
from gisroute.model.staff import Direction
from gisroute.planning.streets.legs import drive, shortest_choice

STOP_REACH_M = 60.0
OWN_STOP_REACH_M = 200.0  # of a stop that is known to be the track's own, such as a bay of a terminal
SKETCH_REACH_M = 200.0
DENSE_SKETCH_M = 100.0  # a sketch whose points are this close together shows the way as well as a track
SAME_STOP_M = 10.0
WRONG_SIDE_M = 20.0  # a stop that a bus passes twice is taken to be this much farther when it is across the street
FARTHEST_M = 300_000.0  # from the map's centre: a point past this is a receiver's mistake
BACKWARDS_SHARE = 0.15  # of a track against one-way streets, from which it may have been drawn backwards


class TrackStop(NamedTuple):
    """A named point of a file, which may be a stop."""

    name: str
    place: LonLat


class TrackTimes(NamedTuple):
    """When a bus leaves the start of a track and reaches its end, in seconds after midnight, and on which days."""

    leaves_s: float
    arrives_s: float
    days: tuple[int, ...] = EVERY_DAY


class Track(NamedTuple):
    """A track is one route of a line, as a file gives it."""

    name: str  # of its line
    points: FloatArray  # longitude and latitude
    stops: tuple[TrackStop, ...] = ()  # may include other lines'; only those beside the track count
    times: tuple[TrackTimes, ...] = ()  # of each trip along it
    sketched: bool = False  # the points are places to call at, and not the way between them
    ordered: bool = False  # the stops are all its own, and in the order of calling
    called: Direction | None = None  # what its name in the file says that it is

    def backwards(self) -> "Track":
        """Give the same track from its end to its start."""
        return self._replace(points=self.points[::-1], stops=self.stops[::-1])


@dataclass(frozen=True)
class LaidTrack:
    """A laid track is a track's course on the streets, which remembers how far the file went to each place of it."""

    track: Track
    course: Course
    marks: FloatArray  # rows of metres along the course, along the file's points, and driven off the map
    wrong_way_m: float = 0.0

    def file_m(self, start_m: float, end_m: float) -> float | None:
        """Give the file's own length between two places of the course; a sketch has none."""
        return None if self.track.sketched else self._measured(1, start_m, end_m)

    def off_map_m(self, start_m: float, end_m: float) -> float:
        """Give the metres between two places of the course that have no street under them."""
        return self._measured(2, start_m, end_m)

    def part(self, start_m: float, end_m: float) -> "LaidTrack":
        """Cut out a stretch. Its stops are then no longer all its own."""
        marks = self.marks - np.array([start_m, 0, 0])
        return LaidTrack(self.track._replace(ordered=False), self.course.part(start_m, end_m), marks)

    def stops(self) -> list[CourseKerb]:
        """Find where the bus stops for each of the file's stops that it passes."""
        found = stops_along(self.course, [stop.place for stop in self.track.stops], ordered=self.track.ordered)
        kerbs = sorted(self.course.stop_near(along_m, self.track.stops[at].name) for at, along_m in found.items())
        return kerbs[:1] + [kerb for before, kerb in pairwise(kerbs) if kerb.along_m - before.along_m > SAME_STOP_M]

    def _measured(self, column: int, start_m: float, end_m: float) -> float:
        return float(np.ptp(np.interp([start_m, end_m], self.marks[:, 0], self.marks[:, column])))


def lay(network: Network, track: Track, progress: Progress, *, either_way: bool = False) -> LaidTrack | None:
    """Lay a track on the streets, or give None if it is off the map.

    With `either_way`, one that only makes sense of the one-way streets when it is driven backwards is turned round.
    """
    xy = network.frame.to_xy(track.points)
    usable = np.hypot(*xy.T) < FARTHEST_M
    if usable.sum() < 2:
        return None
    file_m = run_of(xy[usable])
    sketched = track.sketched and bool(np.median(np.diff(file_m)) > DENSE_SKETCH_M or len(file_m) < 10)
    track = track._replace(points=track.points[usable], sketched=sketched)
    if sketched:
        return _through_points(network, track)
    if (followed := follow(network, track.points, progress)) is None:
        return None
    course, match = followed
    marks = np.column_stack([match.along_m, file_m[match.points], match.off_map])
    laid = LaidTrack(track, course, marks, match.wrong_way_m)
    if either_way and laid.wrong_way_m > BACKWARDS_SHARE * course.metres:
        backwards = lay(network, track.backwards(), progress)
        if backwards and backwards.wrong_way_m < laid.wrong_way_m / 3:
            return backwards
    return laid


def stops_along(course: Course, places: Sequence[LonLat], *, ordered: bool) -> dict[int, float]:
    """Give the metres along a course at which a bus serves each place near it, by the place's position.

    Where the bus passes a place more than once, it stops when the place is nearest and on its own side. If the places
    are `ordered`, as many as can be are served in that order.
    """

    def miss_m(one: Pass) -> float:
        return one.off_m + WRONG_SIDE_M * (not one.kerbside)

    reach_m = OWN_STOP_REACH_M if ordered else STOP_REACH_M
    passes = {at: some for at, some in enumerate(course.passes(places, reach_m)) if some}
    if not ordered:
        return {at: min(some, key=miss_m).along_m for at, some in passes.items()}
    chains: list[tuple[float, float, dict[int, float]]] = [(0.0, -1.0, {})]  # their cost, their reach, their places
    for at, some in passes.items():
        longer = []
        for one in some:
            cost, _, served = min((chain for chain in chains if chain[1] <= one.along_m), key=lambda chain: chain[0])
            longer.append((cost + miss_m(one) - 2 * reach_m, one.along_m, served | {at: one.along_m}))
        chains += longer
    return min(chains, key=lambda chain: chain[0])[2]


def _through_points(network: Network, track: Track) -> LaidTrack | None:
    points = [LonLat(*row) for row in track.points.tolist()]
    near = (network.kerbs_near(point, for_stop=False, within_m=SKETCH_REACH_M) for point in points)
    choices = [kerbs for kerbs in near if kerbs]
    kerbs = shortest_choice(network, choices) if choices else []
    if all(one.point == other.point for one, other in pairwise(kerbs)):
        return None
    return LaidTrack(track, Course.of_legs(network, drive(network, kerbs, {})), np.zeros((1, 3)))
