"""Finds places along the line that a bus drives, and cuts that line into legs."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.matching.roads import roads_of, run_of
from gisroute.geo.matching.viterbi import Match, match_points
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat, Path

ON_COURSE_M = 0.5
ALIGNED_COSINE = 0.85
VERTEX_MARGIN_M = 0.5  # a kerb keeps off bends and junctions, where its street would be in doubt
SET_BACK_M = 5.0  # of a stop from a junction
STOP_SEARCH_M = 40.0  # along the course, for a place where a bus may stop
NEW_PASS_M = 15.0  # how far a course must draw away from a point for its return to be another pass
OFF_MAP_SPEED_M_S = 7.0
SHORTEST_PIECE_M = 2.0
SAME_LENGTH_M = 1.0


class CourseKerb(NamedTuple):
    """A kerb on a course. They sort in the order of driving."""

    along_m: float
    kerb: Kerb
    name: str = ""


class Pass(NamedTuple):
    """A pass is a place where a course comes nearest to a point, before it draws away again."""

    along_m: float
    off_m: float
    kerbside: bool  # the point is on the side of the bus's doors


class Course:
    """A course is any line in the metres of a network's frame. It need not be lawful, nor keep to the streets."""

    def __init__(self, network: Network, xy: FloatArray) -> None:
        self.network = network
        self.xy = xy[np.diff(run_of(xy), prepend=-1) > 1e-6]
        self._run_m, self._steps = run_of(self.xy), np.diff(self.xy, axis=0)
        self.metres = float(self._run_m[-1])

    @classmethod
    def of_legs(cls, network: Network, legs: Sequence[Path]) -> "Course":
        """Join legs that follow each other."""
        return cls(network, network.frame.to_xy(np.concatenate([leg.points for leg in legs])))

    @cached_property
    def line(self) -> shapely.LineString:
        """The whole course as one geometry."""
        return shapely.LineString(self.xy)

    def xy_at(self, along_m: ArrayLike) -> FloatArray:
        """Give the points that lie so many metres along."""
        return np.column_stack([np.interp(np.atleast_1d(along_m), self._run_m, column) for column in self.xy.T])

    def part(self, start_m: float, end_m: float) -> "Course":
        """Cut out the stretch between two places."""
        return Course(self.network, self._between(start_m, end_m))

    def kerbs_at(self, along_m: ArrayLike) -> list[CourseKerb]:
        """Give the kerbs so many metres along, facing as the bus does, and moved a little off any vertex."""
        along = np.atleast_1d(np.asarray(along_m, np.float64))
        piece = np.clip(np.searchsorted(self._run_m, along, "right") - 1, 0, len(self._steps) - 1)
        start_m, end_m = self._run_m[piece], self._run_m[piece + 1]
        margin_m = np.minimum(VERTEX_MARGIN_M, (end_m - start_m) / 2)
        along = np.clip(along, start_m + margin_m, end_m - margin_m)
        # Rounded, so that two courses past one stop give the very same kerb.
        headings = np.degrees(np.arctan2(*self._steps[piece].T)).round(2) % 360
        rows = np.column_stack([along, self.network.frame.to_lonlat(self.xy_at(along)).round(9), headings])
        return [CourseKerb(metres, Kerb(*kerb)) for metres, *kerb in rows.tolist()]

    def stop_near(self, along_m: float, name: str = "") -> CourseKerb:
        """Give the nearest kerb of the course where a bus may stop, or that very place if none is close."""
        steps = np.arange(0, STOP_SEARCH_M + 1, 2.5)
        options = self.kerbs_at(np.clip(along_m + np.column_stack([-steps, steps]).ravel(), 0, self.metres))
        kerbs = [option.kerb for option in options]
        spots = self.network.locate(kerbs)
        length_m = self.network.streets.metres[spots.arc // 2]
        clear = np.minimum(spots.along_m, length_m - spots.along_m) >= np.minimum(SET_BACK_M, length_m / 3)
        good = self.network.can_stop_at(kerbs) & clear & (spots.off_m < ON_COURSE_M)
        return options[int(good.argmax())]._replace(name=name)

    def passing(self, kerbs: Sequence[Kerb] | FloatArray) -> list[CourseKerb]:
        """List each time that the course goes through one of some kerbs, facing its way."""
        rows = np.reshape(kerbs, (-1, 3))
        kerb, piece, along_m, _ = self._feet(self.network.frame.to_xy(rows), ON_COURSE_M)
        headings, steps = np.radians(rows[kerb, 2]), self._steps[piece]
        aligned = np.sin(headings) * steps[:, 0] + np.cos(headings) * steps[:, 1] > ALIGNED_COSINE * np.hypot(*steps.T)
        found = zip(along_m[aligned].tolist(), rows[kerb[aligned]].tolist(), strict=True)
        return sorted(CourseKerb(metres, Kerb(*row)) for metres, row in found)

    def passes(self, places: Sequence[LonLat], within_m: float) -> list[list[Pass]]:
        """List for each of some places the times that the course comes near it, in the order of driving."""
        xy = self.network.frame.to_xy(places)
        place, piece, along_m, offset = self._feet(xy, within_m)
        on_left = self._steps[piece, 0] * offset[:, 1] > self._steps[piece, 1] * offset[:, 0]
        kerbside, off_m = on_left == self.network.drives_on_left, np.hypot(*offset.T)
        entry_m = np.hypot(*(self.xy[piece] - xy[place]).T)
        found: list[list[Pass]] = [[] for _ in xy]
        farthest_m = 0.0
        for at in np.lexsort((piece, place)).tolist():
            own, this = found[place[at]], Pass(float(along_m[at]), float(off_m[at]), bool(kerbside[at]))
            farthest_m = max(farthest_m, entry_m[at])
            if not own or farthest_m > max(own[-1].off_m, this.off_m) + NEW_PASS_M:
                own.append(this)
            elif this.off_m < own[-1].off_m:
                own[-1] = this
            else:
                continue
            farthest_m = 0.0
        return found

    def legs(self, ends: Sequence[CourseKerb]) -> list[Path]:
        """Cut the course between each of some kerbs and the next, and time the pieces at the map's speeds."""
        paths = self._paths([end.along_m for end in ends])
        for path, (start, end) in zip(paths, pairwise(ends), strict=True):
            path.points[[0, -1]] = start.kerb.point, end.kerb.point
        return self.network.all_retimed(paths)

    def drives(self, along_m: Sequence[float]) -> list[Path]:
        """Cut the course between each of some places and the next, and time the pieces at the map's speeds."""
        return self.network.all_retimed(self._paths(along_m))

    def vias(self, start: CourseKerb, end: CourseKerb, network: Network) -> list[CourseKerb]:
        """Pick few kerbs between two, such that a network's own drives through them follow the course.

        A stretch that the network would not drive gets a kerb on either side of it.
        """
        middles = (self._run_m[:-1] + self._run_m[1:]) / 2
        inside = (middles > start.along_m + SHORTEST_PIECE_M) & (middles < end.along_m - SHORTEST_PIECE_M)
        options = self.kerbs_at(middles[inside & (np.diff(self._run_m) > SHORTEST_PIECE_M)])
        spots = network.locate([option.kerb for option in options])
        lawful = (spots.arc >= 0) & (spots.off_m < ON_COURSE_M) & network.connected_arcs[spots.arc]
        anchors = [start, *(option for option, good in zip(options, lawful, strict=True) if good), end]
        kept = [0]
        while kept[-1] < len(anchors) - 1:
            reached, too_far, stride = kept[-1] + 1, len(anchors), 16
            while too_far - reached > 1:
                trial = min(reached + stride, (reached + too_far) // 2)
                if self._is_drive(network, anchors[kept[-1]], anchors[trial]):
                    reached, stride = trial, 2 * stride
                else:
                    too_far = trial
            kept.append(reached)
        return [anchors[at] for at in kept[1:-1]]

    def _is_drive(self, network: Network, start: CourseKerb, end: CourseKerb) -> bool:
        """Equal lengths are not enough: the two ways round a block are as long."""
        path = network.path(start.kerb, end.kerb)
        if path is None or abs(path.metres - (end.along_m - start.along_m)) > SAME_LENGTH_M:
            return False
        xy = network.frame.to_xy(path.points)
        return bool(np.abs(self.xy_at(start.along_m + run_of(xy)) - xy).max() < 2 * SAME_LENGTH_M)

    def _between(self, start_m: float, end_m: float) -> FloatArray:
        first, past = np.searchsorted(self._run_m, [start_m + 1e-4, end_m - 1e-4])
        ends = self.xy_at([start_m, end_m])
        return np.vstack([ends[:1], self.xy[first:past], ends[1:]])

    def _paths(self, along_m: Sequence[float]) -> list[Path]:
        to_lonlat = self.network.frame.to_lonlat
        return [
            Path(to_lonlat(self._between(start_m, end_m)), end_m - start_m, (end_m - start_m) / OFF_MAP_SPEED_M_S)
            for start_m, end_m in pairwise(along_m)
        ]

    @cached_property
    def _pieces(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(np.stack([self.xy[:-1], self.xy[1:]], axis=1)))

    def _feet(self, xy: FloatArray, within_m: float) -> tuple[IntArray, IntArray, FloatArray, FloatArray]:
        """Give the pairs of a point and a piece near it, with the metres along and the step from there to the point."""
        point, piece = self._pieces.query(shapely.points(xy), "dwithin", within_m)
        steps, offset = self._steps[piece], xy[point] - self.xy[piece]
        share = np.clip((steps * offset).sum(axis=1) / (steps**2).sum(axis=1), 0, 1)
        return point, piece, self._run_m[piece] + share * np.hypot(*steps.T), offset - share[:, None] * steps


def follow(network: Network, points: FloatArray, progress: Progress | None = None) -> tuple[Course, Match] | None:
    """Lay a track of longitudes and latitudes on the streets. Gives None if it never runs along one."""
    match = match_points(roads_of(network), network.frame.to_xy(points), progress or Progress())
    return match and (Course(network, match.xy), match)


def vias_along(network: Network, path: Path) -> list[Kerb]:
    """Pick few kerbs through which a network's drives follow a path, which may be drawn on another map."""
    if (followed := follow(network, path.points)) is None:
        return []
    course = followed[0]
    start, end = course.kerbs_at([0, course.metres])
    return [via.kerb for via in course.vias(start, end, network)]
