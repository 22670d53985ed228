"""Brings in the lines that run today as a scenario, so that a new plan can be compared with them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.geo.matching.course import CourseKerb
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route, Via, Waypoint
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.edits.mirroring import mirror_route
from gisroute.planning.edits.scenarios import create_scenario
from gisroute.planning.labels import route_label
from gisroute.planning.streets.lookups import faults_of
from gisroute.planning.streets.networks import line_network, network_of
from gisroute.planning.todays_lines.distances import ImportedKm
from gisroute.planning.todays_lines.pairing import by_trip, paired, shift_of
from gisroute.planning.todays_lines.routes import END_PIN_M, TrackRoute, routes_of, tidied
from gisroute.planning.todays_lines.seating import TodaysLine, seat_staff
from gisroute.planning.todays_lines.tracks import Track, lay

SAME_KERB_M = 2.0
LENGTH_TOLERANCE = 0.05


class TodaysLines(NamedTuple):
    """The outcome of an import: the edit that adds its scenario, and what the engineer should know of it."""

    edit: Edit
    notes: list[str]  # what was left out, or deserves a look
    distances: list[ImportedKm]

    @property
    def summary(self) -> str:
        """One sentence on the lines and on whom they seat."""
        project = self.edit.after
        return tr_count(
            len(project.scenario.lines),
            'Scenario "{name}" has {count} line, which seats {riders} of {staff} employees.',
            'Scenario "{name}" has {count} lines, which seat {riders} of {staff} employees.',
            name=project.scenario.name,
            riders=len({rider for rider, _ in project.scenario.seats}),
            staff=sum(employee.active for employee in project.employees.values()),
        )


def import_todays_lines(
    project: Project,
    tracks: Sequence[Track],
    *,
    name: str = "",
    shift: Shift | None = None,
    progress: Progress | None = None,
) -> TodaysLines:
    """Make a scenario of lines that follow tracks, wherever those go, and seat the staff on them.

    Without `shift`, a line serves the one that its times fit, or else the one with most staff along it. A line with a
    track in one direction only gets that route's mirror for the other, so that both plans count the same trips.
    """
    progress = progress or Progress()
    if not project.workplaces:
        raise InputError(tr("The project has no workplace. Add one first."))
    draft = Draft(create_scenario(project, name or tr("Today's lines")).after)
    notes: list[str] = []
    routes = _all_routes(draft.project, tidied(project, tracks), notes, progress)
    lines = paired(list(_by_trip(routes, [shift] if shift else project.shifts, notes)))
    lines = [wanted for line in lines if (wanted := _in_planned_directions(draft.project, line, progress))]
    if not lines:
        raise InputError(tr("None of the lines reaches a workplace on this map. Check that it is the right file."))
    offers = [TodaysLine({route.direction: route.stops for route in line}, shift or shift_of(line)) for line in lines]
    sources: dict[tuple[str, Direction], TrackRoute] = {}
    for at, (line, seating) in enumerate(zip(lines, seat_staff(draft.project, offers, progress), strict=True)):
        progress.report(tr("Drawing the lines"), at / len(lines))
        progress.check()
        key = draft.new_line(seating.shift, seating.vehicle)
        draft.lines[key] = replace(draft.lines[key], name=_own_name(draft, key, line[0].name))
        for route in line:
            drawn = _drawn(draft, draft.lines[key], route, seating.riders_at[route.direction])
            draft.lines[key] = draft.lines[key].with_route(route.direction, drawn)
            sources[key, route.direction] = route
        if (missing := _missing_direction(draft.project, line, routes)) is not None:
            mirror_route(draft, key, missing)
    after = draft.finished()
    distances = list(_distances(after, sources))
    return TodaysLines(
        Edit(tr("Import today's lines"), project, after), [*notes, *_doubts(after, distances)], distances
    )


def _all_routes(project: Project, tracks: Sequence[Track], notes: list[str], progress: Progress) -> list[TrackRoute]:
    routes: list[TrackRoute] = []
    for at, track in enumerate(tracks):
        progress.report(tr("Matching lines to the streets"), at / len(tracks))
        laid = lay(network_of(project), track, progress, either_way=not track.ordered)
        found, label = routes_of(project, laid) if laid else [], track.name or str(at + 1)
        routes += found
        if not found:
            notes.append(tr("Line {name} is left out: it is off the map, or reaches no workplace.", name=label))
        elif found[0].ring:
            notes.append(
                tr("Line {name} is a ring from work and back. Both its routes go the same way round.", name=label)
            )
    for at, route in enumerate(routes):
        called = route.laid.track.called
        namesakes = (other for other in routes if other.name == route.name and other.direction is route.direction)
        if called not in (None, route.direction) and any(one.laid.track.called is one.direction for one in namesakes):
            routes[at] = _turned_round(project, route, progress) or route
    notes += dict.fromkeys(_twins(routes))
    return routes


def _twins(routes: Sequence[TrackRoute]) -> Iterator[str]:
    for one, other in combinations((route for route in routes if not route.laid.track.times), 2):
        alike = one.direction is other.direction and math.dist(one.far_end, other.far_end) < END_PIN_M
        if alike and one.laid.course.line.hausdorff_distance(other.laid.course.line) < END_PIN_M:
            yield tr(
                'Tracks "{one}" and "{other}" are alike, and count as two buses. Delete one line if they are the same.',
                one=one.name,
                other=other.name,
            )


def _turned_round(project: Project, route: TrackRoute, progress: Progress) -> TrackRoute | None:
    laid = lay(network_of(project), route.laid.track.backwards()._replace(times=()), progress)
    found = routes_of(project, laid) if laid else []
    return next((one for one in found if one.direction is not route.direction), None)


def _by_trip(routes: Sequence[TrackRoute], shifts: Sequence[Shift], notes: list[str]) -> Iterator[TrackRoute]:
    for route in routes:
        trips, unused = by_trip(route, shifts)
        yield from trips
        if unused:
            notes.append(
                tr_count(
                    unused,
                    "{count} trip of line {name} is left out, as no shift needs it.",
                    "{count} trips of line {name} are left out, as no shift needs them.",
                    name=route.name,
                )
            )


def _in_planned_directions(project: Project, line: list[TrackRoute], progress: Progress) -> list[TrackRoute]:
    """Where the scenario plans only the direction that a line has no track of, its track is driven backwards."""
    if wanted := [route for route in line if route.direction in project.scenario.rules.directions]:
        return wanted
    turned = _turned_round(project, line[0], progress)
    return [replace(turned, shifts=line[0].shifts)] if turned else []


def _missing_direction(project: Project, line: list[TrackRoute], routes: Sequence[TrackRoute]) -> Direction | None:
    """A timetable that has trips both ways under a line's name is taken to be complete."""
    own = line[0]
    others = (route for route in routes if route.name == own.name and route.direction is not own.direction)
    if len(line) > 1 or (own.shifts and any(route.laid.track.times for route in others)):
        return None
    return next((way for way in project.scenario.rules.directions if way is not own.direction), None)


def _own_name(draft: Draft, line: str, name: str) -> str:
    taken = {other.name for other in draft.lines.values() if other.id != line}
    name = name or draft.lines[line].name
    return next(
        free for free in (name, *(f"{name} ({copy})" for copy in range(2, len(taken) + 2))) if free not in taken
    )


def _drawn(draft: Draft, line: Line, route: TrackRoute, riders_at: dict[CourseKerb, list[str]]) -> Route:
    """Cut a route from its course, with the via points that keep later edits near the track."""

    def call(kerb: CourseKerb, riders: Sequence[str], workplace: str | None = None) -> tuple[CourseKerb, Waypoint]:
        stop = draft.stop_at(kerb.kerb, workplace=workplace, name=kerb.name)
        boarding = (workplace is None) == (route.direction is Direction.INBOUND)
        return kerb, Call(stop, board=tuple(riders)) if boarding else Call(stop, alight=tuple(riders))

    project, course = draft.project, route.laid.course
    aboard = [project.employees[rider] for riders in riders_at.values() for rider in riders]
    points = [call(kerb, riders) for kerb, riders in riders_at.items()]
    for key, kerb in route.stops.work.items():
        workers = [rider.id for rider in aboard if project.workplace_of(rider) is project.workplaces[key]]
        points.append(call(kerb, workers, key))
    called = sorted(kerb for kerb, _ in points)
    vias = course.vias(called[0], called[-1], line_network(project, line, route.direction))
    points += [
        (via, Via(via.kerb)) for via in vias if all(abs(kerb.along_m - via.along_m) > SAME_KERB_M for kerb in called)
    ]
    kerbs, waypoints = zip(*sorted(points, key=lambda pair: pair[0]), strict=True)
    file_m = route.laid.file_m(called[0].along_m, called[-1].along_m)
    return Route(waypoints, tuple(course.legs(kerbs)), recorded_km=file_m and file_m / 1000)


def _distances(project: Project, sources: dict[tuple[str, Direction], TrackRoute]) -> Iterator[ImportedKm]:
    for line in project.scenario.lines.values():
        for direction, route in line.routes():
            names = route_label(line, direction), line.id, direction
            if (source := sources.get((line.id, direction))) is None:
                yield ImportedKm(*names, None, None, None, route.km)
                continue
            metres = source.laid.course.metres
            file_m, off_map_m = source.laid.file_m(0, metres), source.laid.off_map_m(0, metres)
            yield ImportedKm(*names, file_m and file_m / 1000, metres / 1000, off_map_m / 1000, route.km)


def _doubts(project: Project, distances: Sequence[ImportedKm]) -> Iterator[str]:
    unlawful = 0
    for row in distances:
        line = project.scenario.lines[row.line]
        legs = (line.route(row.direction) or Route()).legs
        unlawful += any(faults_of(line_network(project, line, row.direction), legs))
        if row.file_km and row.matched_km and abs(row.matched_km / row.file_km - 1) > LENGTH_TOLERANCE:
            yield tr(
                "{route} is {drawn} long in the file and {driven} on the streets. Check its course.",
                route=row.label,
                drawn=distance(1000 * row.file_km),
                driven=distance(1000 * row.matched_km),
            )
    if unlawful:
        yield tr_count(
            unlawful,
            "{count} route follows its track where the map has no street or forbids it. The findings show where.",
            "{count} routes follow their tracks where the map has no street or forbids it. The findings show where.",
        )
