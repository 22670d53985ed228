"""Reads tracks as routes: which way each one runs, where it reaches work, and where it may call."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from gisroute.geo.matching.course import Course, CourseKerb
from gisroute.geo.places import LonLat
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.streets.networks import WORKPLACE_REACH_M, workplace_kerbs
from gisroute.planning.todays_lines.seating import RouteStops
from gisroute.planning.todays_lines.tracks import LaidTrack, Track

WORK_REACH_M = 400.0  # a line calls at every workplace that it passes as near as this
SAME_PLACE_M = 40.0
AT_WORK_M = 200.0  # a track is back at work when it comes within this of its nearest approach
END_PIN_M = 100.0
JOINT_M = 30.0
SAME_ROAD_M = 250.0  # between the two ways of a trip out and back, which may be a pair of one-way streets
DOUBLED_SHARE = 0.7


@dataclass(frozen=True)
class TrackRoute:
    """A track, or one half of a trip out and back, as the route of a line."""

    laid: LaidTrack
    direction: Direction
    stops: RouteStops
    shifts: tuple[Shift, ...] = ()  # that its times fit, the best first; none if it has no times
    ring: bool = False  # it leaves work, and comes back by other roads

    @property
    def name(self) -> str:
        """The line's name in the file."""
        return self.laid.track.name

    @property
    def far_end(self) -> tuple[float, float]:
        """The point of the course's end that is away from work, in the frame's metres."""
        return tuple(self.laid.course.xy[0 if self.direction is Direction.INBOUND else -1])


def tidied(project: Project, tracks: Sequence[Track]) -> list[Track]:
    """Join the pieces of a track that a file holds apart, and forget pins that only mark where tracks end."""
    frame = project.streets.frame
    tracks = _joined(project, [track for track in tracks if len(track.points)])
    ends = shapely.multipoints(frame.to_xy([track.points[end] for track in tracks for end in (0, -1)]))

    def only_ends(track: Track) -> bool:
        pins = shapely.points(frame.to_xy([stop.place for stop in track.stops]))
        return not track.ordered and bool(shapely.dwithin(ends, pins, END_PIN_M).all())

    def own_ends(track: Track) -> Track:
        xy = frame.to_xy(track.points[[0, -1]])
        near = (stop for stop in track.stops if np.hypot(*(xy - frame.to_xy(stop.place)).T).min() <= END_PIN_M)
        return track._replace(stops=tuple(near))

    return [own_ends(track) if only_ends(track) else track for track in tracks]


def routes_of(project: Project, laid: LaidTrack) -> list[TrackRoute]:
    """Give the routes that a track stands for: none if it reaches no workplace.

    A track is inbound if most of its stops, or else of its length, come before work. One that leaves work and comes
    back by the same roads is an outbound and an inbound route. One that comes back by others is a ring, which the bus
    drives the same way round in both directions.
    """
    if (place := _main_workplace(project, laid.course)) is None:
        return []
    course, given = laid.course, laid.stops()
    (passes,) = course.passes([place], WORKPLACE_REACH_M + AT_WORK_M)
    nearest_m = min(one.off_m for one in passes)
    at_work = [one.along_m for one in passes if one.off_m <= nearest_m + AT_WORK_M]
    first_m, last_m = at_work[0], at_work[-1]
    if last_m - first_m > max(first_m, course.metres - last_m):
        if (turn_m := _turning_point(course, first_m, last_m)) is None:
            rings = (route_along(project, laid, way, given) for way in Direction)
            return [replace(route, ring=True) for route in rings if route]
        halves = {Direction.OUTBOUND: laid.part(0, turn_m), Direction.INBOUND: laid.part(turn_m, course.metres)}
        found = [route_along(project, half, way, half.stops()) for way, half in halves.items()]
    else:
        before = sum(stop.along_m < first_m - END_PIN_M for stop in given), first_m
        after = sum(stop.along_m > last_m + END_PIN_M for stop in given), course.metres - last_m
        found = [route_along(project, laid, Direction.INBOUND if before >= after else Direction.OUTBOUND, given)]
    return [route for route in found if route]


def route_along(project: Project, laid: LaidTrack, direction: Direction, given: list[CourseKerb]) -> TrackRoute | None:
    """Read a track as a route in one direction. Unless stops are `given` along the way, it may call anywhere."""
    course, sign = laid.course, direction.step
    if not (work := dict(_work_kerbs(project, course, direction))):
        return None

    def away_from_work(kerbs: list[CourseKerb]) -> list[CourseKerb]:
        limit_m = min(sign * kerb.along_m for kerb in work.values()) - SAME_PLACE_M
        return [kerb for kerb in kerbs if sign * kerb.along_m < limit_m][::sign]

    end_m, own = 0.0 if direction is Direction.INBOUND else course.metres, away_from_work(given)
    if own and laid.track.ordered:
        # A feed's shape is the trip in service, with no run from the yard, so all of it counts.
        terminus = [course.stop_near(end_m)] if abs(own[0].along_m - end_m) > END_PIN_M else []
        return TrackRoute(laid, direction, RouteStops(own, work, kept=[*terminus, *own]))
    if any(abs(kerb.along_m - end_m) > END_PIN_M for kerb in own):
        return TrackRoute(laid, direction, RouteStops(own, work, kept=own))
    far = own[:1] or away_from_work([course.stop_near(end_m)])
    if not far:
        return None
    between = [kerb for kerb in away_from_work(_sites(course)) if sign * (kerb.along_m - far[0].along_m) > 0]
    return TrackRoute(laid, direction, RouteStops([*far, *between], work, kept=far))


def _joined(project: Project, tracks: list[Track]) -> list[Track]:
    """Two tracks of one name that meet end to end are pieces of one, unless each reaches work by itself."""
    frame = project.streets.frame
    works = shapely.multipoints(frame.to_xy([workplace.place for workplace in project.workplaces.values()]))

    def ends_at_work(track: Track) -> bool:
        return bool(works.dwithin(shapely.multipoints(frame.to_xy(track.points[[0, -1]])), AT_WORK_M))

    def join(one: Track, other: Track) -> Track | None:
        if (one.name, one.called) != (other.name, other.called) or one.ordered or one.times or other.times:
            return None
        for first, second in ((one, other), (other, one), (one, other.backwards()), (other.backwards(), one)):
            if math.dist(*frame.to_xy([first.points[-1], second.points[0]])) < JOINT_M:
                stops = tuple(dict.fromkeys(first.stops + second.stops))
                joined = one._replace(points=np.vstack([first.points, second.points]), stops=stops)
                return None if ends_at_work(one) and ends_at_work(other) else joined
        return None

    whole: list[Track] = []
    for track in tracks:
        grown = track
        while found := next(((at, new) for at, one in enumerate(whole) if (new := join(one, grown))), None):
            del whole[found[0]]
            grown = found[1]
        whole.append(grown)
    return whole


def _gaps_m(project: Project, course: Course) -> dict[str, float]:
    """Give the distance from a course to each workplace that it serves: those that it passes, or else the nearest."""
    frame = project.streets.frame
    gaps_m = {
        key: course.line.distance(shapely.Point(frame.to_xy(one.place))) for key, one in project.workplaces.items()
    }
    reach_m = min(max(min(gaps_m.values()), WORK_REACH_M), WORKPLACE_REACH_M)
    return {key: gap_m for key, gap_m in gaps_m.items() if gap_m <= reach_m}


def _main_workplace(project: Project, course: Course) -> LonLat | None:
    if len(served := _gaps_m(project, course)) < 2:
        return next((project.workplaces[key].place for key in served), None)
    staff = Counter(project.workplace_of(employee) for employee in project.employees.values())
    return max((project.workplaces[key] for key in served), key=staff.__getitem__).place


def _work_kerbs(project: Project, course: Course, direction: Direction) -> Iterator[tuple[str, CourseKerb]]:
    """Find the calls at work. A workplace that the bus passes while it is still among the homes gets none."""
    found = {}
    for key, gap_m in _gaps_m(project, course).items():
        workplace = project.workplaces[key]
        (passes,) = course.passes([workplace.place], gap_m + AT_WORK_M)
        if passes[-1].along_m - passes[0].along_m < course.metres / 2:
            passes = [one for one in passes if one.off_m <= gap_m + SAME_PLACE_M]
        along_m = passes[-1 if direction is Direction.INBOUND else 0].along_m
        own = course.passing(workplace_kerbs(project, workplace))
        close = (kerb for kerb in own if abs(kerb.along_m - along_m) <= SAME_PLACE_M)
        found[key] = next(close, None) or course.stop_near(along_m)
    driven_m = {
        key: kerb.along_m if direction is Direction.INBOUND else course.metres - kerb.along_m
        for key, kerb in found.items()
    }
    return ((key, kerb) for key, kerb in found.items() if driven_m[key] >= max(driven_m.values()) / 2)


def _turning_point(course: Course, first_m: float, last_m: float) -> float | None:
    """Give the metres to the far end of a round trip, if the bus comes back the way it went."""
    along_m = np.linspace(first_m, last_m, max(5, round((last_m - first_m) / 10)))
    xy = course.xy_at(along_m)
    middle = slice(len(xy) * 2 // 5, len(xy) * 3 // 5 + 1)
    turn = middle.start + int(np.hypot(*(xy[middle] - xy[0]).T).argmax())
    beside_m = min(SAME_ROAD_M, 0.05 * (last_m - first_m))
    doubled = shapely.dwithin(shapely.LineString(xy[: turn + 1]), shapely.points(xy[turn:]), beside_m)
    return float(along_m[turn]) if doubled.mean() >= DOUBLED_SHARE else None


def _sites(course: Course) -> list[CourseKerb]:
    sites = course.network.candidate_kerbs()
    lonlat = course.network.frame.to_lonlat(course.xy)
    inside = ((sites[:, :2] >= lonlat.min(axis=0) - 1e-4) & (sites[:, :2] <= lonlat.max(axis=0) + 1e-4)).all(axis=1)
    return course.passing(sites[inside])
