"""Warns where a bus sets riders down far from the door, or carries them past it."""

from collections.abc import Iterator

import numpy as np

from gisroute.base.formatting import distance, duration
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import LonLat
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.findings.finding import SLACK_M, Finding, FindingKind
from gisroute.planning.labels import route_label
from gisroute.planning.streets.legs import route_points
from gisroute.planning.streets.networks import door_walk

LONG_DOOR_WALK_M = 250.0  # or the scenario's walk at work, if that is longer
PASSING_M = 100.0  # from the workplace's stop
LONG_LOOP_M = 2_500.0  # more than a turn round a few blocks, or on to the next gap in a divided road


def workplace_findings(project: Project) -> Iterator[Finding]:
    """Check the walk from each workplace stop that a route calls at, and each route's way to it."""
    scenario = project.scenario
    routes = [(line, way, route) for line in scenario.lines.values() for way, route in line.routes()]
    limit_m = max(LONG_DOOR_WALK_M, scenario.rules.workplace_walk_m + SLACK_M)
    called, warned = {stop for _, _, route in routes for stop in route.stops}, set()
    for stop in scenario.stops.values():
        workplace = project.workplaces.get(stop.workplace or "")
        if not workplace or stop.id not in called or (workplace.id, stop.kerb.point) in warned:
            continue
        if (walk := door_walk(project, workplace, stop.kerb)).metres > limit_m:
            warned.add((workplace.id, stop.kerb.point))
            message = tr(
                "The walk between the bus and {workplace} is {length}, or {time}.",
                workplace=workplace.name, length=distance(walk.metres), time=duration(walk.seconds),
            )  # fmt: skip
            remedy = tr("Put the workplace at its door, move its stop, or add the road that the map lacks.")
            yield Finding(FindingKind.DOOR_WALK, message, remedy, False, stop.kerb.point, stop=stop.id)
    for line, direction, route in routes:
        if line.handover or direction is Direction.INBOUND:
            yield from _passing(project, line, direction, route)


def _passing(project: Project, line: Line, direction: Direction, route: Route) -> Iterator[Finding]:
    frame, stops = project.streets.frame, project.scenario.stops
    at_m = np.cumsum([0.0, *(leg.metres for leg in route.legs)])
    if at_m[-1] <= LONG_LOOP_M:
        return
    for position, call in enumerate(route.waypoints):
        if not isinstance(call, Call) or not call.alight or not stops[call.stop].workplace:
            continue
        xy, door = frame.to_xy(route_points(route)), frame.to_xy(stops[call.stop].kerb.point)
        along_m = np.append(0.0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T)))
        step, to_door = np.diff(xy, axis=0), door - xy[:-1]
        share = np.clip((step * to_door).sum(axis=1) / np.maximum((step * step).sum(axis=1), 1e-9), 0, 1)
        near = np.hypot(*(to_door - share[:, None] * step).T) <= PASSING_M
        passes_m = (along_m[:-1] + share * np.diff(along_m))[near]
        boards_m = at_m[[route.spans[rider][0] for rider in call.alight if rider in route.spans]]
        passes_m = passes_m[(passes_m < at_m[position] - LONG_LOOP_M) & (passes_m > boards_m.min(initial=np.inf))]
        if len(passes_m):
            message = tr_count(
                int((boards_m < passes_m[0]).sum()),
                "{route} takes {count} rider past {workplace}, and on for {length}.",
                "{route} takes {count} riders past {workplace}, and on for {length}.",
                route=route_label(line, direction), workplace=stops[call.stop].name,
                length=distance(at_m[position] - passes_m[0]),
            )  # fmt: skip
            remedy = tr("Give the later stops to another line, or put a price on riding time in the rules.")
            place = LonLat(*stops[call.stop].kerb.point)
            yield Finding(FindingKind.PASSES_WORK, message, remedy, False, place, line.id, direction)
