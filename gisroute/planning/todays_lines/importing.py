"""Brings in the lines that run today as a scenario, so that a new plan can be compared with them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import InputError
from gisroute.base.formatting import DAY_S, distance
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Via, Waypoint
from gisroute.model.project import Project
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.edits.lines import mirror_inbound
from gisroute.planning.edits.scenarios import create_scenario
from gisroute.planning.streets.networks import WORKPLACE_REACH_M, network_of, workplace_kerbs
from gisroute.planning.todays_lines.seating import TodaysLine, TrackStops, seat_staff
from gisroute.planning.todays_lines.tracks import Course, Track, TrackKerb, course_of

WORK_REACH_M = 400.0  # a line calls at every workplace that it passes as near as this
SAME_PLACE_M = 40.0
SAME_TRACK_KERB_M = 2.0
LENGTH_TOLERANCE = 0.15


class TodaysLines(NamedTuple):
    edit: Edit
    notes: list[str]  # what was left out, or deserves a look

    @property
    def summary(self) -> str:
        project = self.edit.after
        return tr_count(
            len(project.scenario.lines),
            'Scenario "{name}" has {count} line, which seats {riders} of {staff} employees.',
            'Scenario "{name}" has {count} lines, which seat {riders} of {staff} employees.',
            name=project.scenario.name,
            riders=len({rider for rider, _ in project.scenario.seats}),
            staff=sum(employee.active for employee in project.employees.values()),
        )


@dataclass(frozen=True)
class _Laid:
    """A track on the streets."""

    track: Track
    course: Course
    direction: Direction
    run: TrackStops


def import_todays_lines(
    project: Project,
    tracks: Sequence[Track],
    *,
    name: str = "",
    shift: Shift | None = None,
    progress: Progress | None = None,
) -> TodaysLines:
    """Without `shift`, a line serves the one that its times fit, or else the one with most staff along it.

    A line with no outbound track gets the inbound trip's mirror, so that both plans count the same trips.
    """
    progress = progress or Progress()
    if not project.workplaces:
        raise InputError(tr("The project has no workplace. Add one first."))
    draft = Draft(create_scenario(project, name or tr("Today's lines")).after)
    notes: list[str] = []
    lines = _paired(_lay_all(draft.project, tracks, notes, progress))
    if not lines:
        raise InputError(tr("None of the lines reaches a workplace on this map. Check that it is the right file."))
    offers = [
        TodaysLine({trip.direction: trip.run for trip in trips}, shift or _shift_by_times(project, trips[0]))
        for trips in lines
    ]
    for trips, seating in zip(lines, seat_staff(draft.project, offers, progress), strict=True):
        progress.check()
        line = draft.new_line(seating.shift, seating.vehicle)
        draft.lines[line] = replace(draft.lines[line], name=_own_name(draft, line, trips[0].track.name))
        for trip in trips:
            draft.set_route(line, trip.direction, _waypoints(draft, trip, seating.track_kerbs[trip.direction]))
    after = draft.finished()
    for made in after.scenario.lines.values():
        progress.check()
        if made.outbound is None and made.riders and Direction.OUTBOUND in after.scenario.rules.directions:
            after = mirror_inbound(after, made.id).after
    return TodaysLines(Edit(tr("Import today's lines"), project, after), notes)


def _lay_all(project: Project, tracks: Sequence[Track], notes: list[str], progress: Progress) -> list[_Laid]:
    network, laid = network_of(project), []
    sites = network.candidate_kerbs()
    site_tree = shapely.STRtree(shapely.points(network.frame.to_xy(sites)))
    for at, track in enumerate(tracks):
        progress.report(tr("Matching lines to the streets"), at / len(tracks))
        progress.check()
        label = track.name or str(at + 1)
        course = course_of(network, track)
        trip = None
        if course is not None:
            trip = _lay(project, track, course, sites[site_tree.query(course.line.buffer(1), "contains")])
        if course is None or trip is None:
            notes.append(tr("Line {name} is left out: it is off the map, or reaches no workplace.", name=label))
        elif trip.direction in project.scenario.rules.directions:
            laid.append(trip)
            drawn_m = shapely.LineString(network.frame.to_xy(track.points)).length
            if not track.sketched and abs(course.line.length - drawn_m) > LENGTH_TOLERANCE * drawn_m:
                notes.append(
                    tr(
                        "Line {name} is {drawn} long in the file and {driven} on lawful streets. Check its course.",
                        name=label,
                        drawn=distance(drawn_m),
                        driven=distance(course.line.length),
                    )
                )
    return laid


def _lay(project: Project, track: Track, course: Course, sites: FloatArray) -> _Laid | None:
    """A trip is inbound unless it starts nearer to work than it ends."""
    network = network_of(project)
    works = network.frame.to_xy([workplace.place for workplace in project.workplaces.values()])
    start_m, end_m = (np.hypot(*(works - course.line.coords[end]).T).min() for end in (0, -1))
    direction = Direction.OUTBOUND if start_m + SAME_PLACE_M < end_m else Direction.INBOUND
    given = course.beside(track.stops)
    ends = [track_kerb for track_kerb in (course.vias[0], course.vias[-1]) if network.can_stop(track_kerb.kerb)]
    anywhere = sorted([*course.passing(sites), *ends])
    work = _work_track_kerbs(project, course, [*given, *anywhere], direction)
    if not work:
        return None

    def before_work(track_kerbs: list[TrackKerb]) -> list[TrackKerb]:
        sign = direction.step
        limit_m = min(sign * track_kerb.along_m for track_kerb in work.values()) - SAME_PLACE_M
        return [track_kerb for track_kerb in track_kerbs if sign * track_kerb.along_m < limit_m][::sign]

    if track_kerbs := before_work(given):
        return _Laid(track, course, direction, TrackStops(track_kerbs, work, kept=track_kerbs))
    track_kerbs = before_work(anywhere)
    return _Laid(track, course, direction, TrackStops(track_kerbs, work, kept=track_kerbs[:1])) if track_kerbs else None


def _work_track_kerbs(
    project: Project, course: Course, track_kerbs: list[TrackKerb], direction: Direction
) -> dict[str, TrackKerb]:
    """By workplace: those that the course passes, or else the nearest."""
    frame, found = project.streets.frame, {}
    for workplace in project.workplaces.values():
        own = course.passing(workplace_kerbs(project, workplace))
        if options := own or track_kerbs:
            gaps_m = np.hypot(
                *(frame.to_xy([track_kerb.kerb for track_kerb in options]) - frame.to_xy(workplace.place)).T
            )
            near = [
                track_kerb
                for track_kerb, gap_m in zip(options, gaps_m, strict=True)
                if gap_m <= gaps_m.min() + SAME_PLACE_M
            ]
            track_kerb = max(near) if direction is Direction.INBOUND else min(near)
            found[workplace.id] = (0.0 if own else gaps_m.min(), track_kerb._replace(name=""))
    nearest_m = min((gap_m for gap_m, _ in found.values()), default=math.inf)
    reach_m = min(max(nearest_m, WORK_REACH_M), WORKPLACE_REACH_M)
    return {key: track_kerb for key, (gap_m, track_kerb) in found.items() if gap_m <= reach_m}


def _paired(trips: list[_Laid]) -> list[list[_Laid]]:
    """Opposite trips of one name are one line. Nameless ones are if their far ends are close."""
    lines: list[list[_Laid]] = []
    for trip in trips:
        partner = next((line for line in lines if len(line) == 1 and _are_partners(line[0], trip)), None)
        if partner is None:
            lines.append([trip])
        else:
            partner.append(trip)
    return lines


def _are_partners(one: _Laid, other: _Laid) -> bool:
    if one.direction is other.direction or one.track.name != other.track.name:
        return False
    far_ends = (trip.course.line.coords[0 if trip.direction is Direction.INBOUND else -1] for trip in (one, other))
    return bool(one.track.name) or math.dist(*far_ends) < WORK_REACH_M


def _shift_by_times(project: Project, trip: _Laid) -> Shift | None:
    if trip.track.times_s is None:
        return None
    leaves_s, arrives_s = trip.track.times_s

    def apart_s(shift: Shift) -> float:
        wait_s = shift.start_s - arrives_s if trip.direction is Direction.INBOUND else leaves_s - shift.end_s
        return abs((wait_s + DAY_S / 2) % DAY_S - DAY_S / 2)

    return min(project.shifts, key=apart_s, default=OFFICE_HOURS)


def _own_name(draft: Draft, line: str, name: str) -> str:
    taken = {other.name for other in draft.lines.values() if other.id != line}
    name = name or draft.lines[line].name
    return next(
        free for free in (name, *(f"{name} ({copy})" for copy in range(2, len(taken) + 2))) if free not in taken
    )


def _waypoints(draft: Draft, trip: _Laid, riders_at: dict[TrackKerb, list[str]]) -> list[Waypoint]:
    """The calls, with the via points that hold the route to its track."""

    def call(track_kerb: TrackKerb, riders: Sequence[str], workplace: str | None = None) -> tuple[float, Waypoint]:
        stop = draft.stop_at(track_kerb.kerb, workplace=workplace, name=track_kerb.name)
        boarding = (workplace is None) == (trip.direction is Direction.INBOUND)
        return track_kerb.along_m, Call(stop, board=tuple(riders)) if boarding else Call(stop, alight=tuple(riders))

    project = draft.project
    aboard = [project.employees[rider] for riders in riders_at.values() for rider in riders]
    points = [call(track_kerb, riders) for track_kerb, riders in riders_at.items()]
    for key, track_kerb in trip.run.work.items():
        workers = [rider.id for rider in aboard if project.workplace_of(rider) is project.workplaces[key]]
        points.append(call(track_kerb, workers, key))
    called_m = np.array([along_m for along_m, _ in points])
    points += [
        (via.along_m, Via(via.kerb))
        for via in trip.course.vias
        if np.abs(called_m - via.along_m).min() > SAME_TRACK_KERB_M
    ]
    return [point for _, point in sorted(points, key=lambda pair: pair[0])]
