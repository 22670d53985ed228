"""Corrects the streets, closes areas, and repairs the routes that those break."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.geo.corrections import Change, ClosedArea, Correction
from gisroute.geo.hours import standard_hours
from gisroute.geo.network import Network
from gisroute.geo.routing.traces.survey import HazardKind
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Route, Waypoint
from gisroute.model.project import Project, by_id, fresh_id, put, without
from gisroute.model.rules import require_between
from gisroute.model.scenario import Cause, Scenario
from gisroute.model.staff import Direction
from gisroute.planning.draft import Draft
from gisroute.planning.findings.of_streets import is_as_recorded, route_faults
from gisroute.planning.streets.dead_ends import turning_places_wanted
from gisroute.planning.streets.legs import degrees_apart, drive, shortest_choice
from gisroute.planning.streets.lookups import can_stop_at, surveys_of
from gisroute.planning.streets.networks import network_of

OUTLINE_DECIMALS = 7


def add_corrections(project: Project, corrections: Sequence[Correction]) -> Edit:
    """Add corrections under new ids. Routes stay as they are, and raise findings where they no longer hold."""
    for correction in corrections:
        if correction.change is Change.SPEED:
            require_between(tr("Speed (km/h)"), correction.speed_kmh or 0.0, 1, 130)
    first = int(fresh_id(project.corrections))
    numbered = [replace(correction, id=str(first + at)) for at, correction in enumerate(corrections)]
    after = replace(project, corrections=put(project.corrections, *numbered))
    return Edit(tr("Correct street"), project, _in_step(after, numbered))


def remove_corrections(project: Project, corrections: Collection[str]) -> Edit:
    """Take corrections back, leaving the routes as they are."""
    after = replace(project, corrections=without(project.corrections, *corrections))
    return Edit(tr("Remove correction"), project, _in_step(after, [project.corrections[key] for key in corrections]))


def allow_bus_lanes(project: Project, allowed: bool) -> Edit:
    """Say whether the buses count as public transport, and so may use its lanes and exemptions."""
    return Edit(tr("Use of bus lanes"), project, replace(project, bus_lanes=allowed))


def set_driving_side(project: Project, left: bool | None) -> Edit:
    """Say which side traffic keeps to; with None, the map's roundabouts tell."""
    return Edit(tr("Side of the road"), project, replace(project, drives_on_left=left))


def save_closed_area(project: Project, area: ClosedArea) -> Edit:
    """Add an area with no id, or change the one with its id. Routes through it stay, and raise findings."""
    shape = shapely.from_wkt(area.outline, on_invalid="ignore") or shapely.Polygon()
    shape = shapely.make_valid(shapely.force_2d(shape), method="structure", keep_collapsed=False)
    if not shape.area > 0:
        raise InputError(tr("An area needs three corners that are not in one line."))
    hours = standard_hours(area.hours) if area.hours.strip() else ""
    if hours is None:
        raise InputError(
            tr('"{hours}" cannot be read as days and hours. Write them like Mo-Fr 07:00-10:00.', hours=area.hours)
        )
    key = area.id or fresh_id(project.closed_areas)
    name = area.name.strip() or tr("Closed area {number}", number=key)
    areas = put(project.closed_areas, ClosedArea(key, name, shapely.to_wkt(shape, OUTLINE_DECIMALS), hours))
    return Edit(tr("Close an area to buses"), project, replace(project, closed_areas=areas))


def delete_closed_areas(project: Project, areas: Collection[str]) -> Edit:
    """Open areas to buses again."""
    label = tr_count(len(areas), "Delete closed area", "Delete {count} closed areas")
    return Edit(label, project, replace(project, closed_areas=without(project.closed_areas, *areas)))


def allow_turning_near(project: Project, employee: str) -> Edit:
    """Let buses turn round at the dead end that keeps them from an employee's home.

    Everyone who was left out for want of a turning place, and now has a stop within reach, is ready to be planned.
    """
    person, reasons = project.employees[employee], project.scenario.reasons
    (kerb,) = turning_places_wanted(project, [person.home], [project.walk_limit_m(person)]) if person.home else [None]
    if kerb is None:
        raise InputError(tr("No dead end keeps the buses from {who}.", who=person.label))
    after = add_corrections(project, [Correction("", Change.ALLOW_TURNING_ROUND, kerb)]).after
    waiting = [project.employees[key] for key, reason in reasons.items() if reason.cause is Cause.DEAD_END]
    homes = {one.id: one.home for one in waiting if one.home}
    limits_m = [project.walk_limit_m(project.employees[key]) for key in homes]
    network = network_of(after)
    reached = np.diff(network.walks_within(list(homes.values()), network.candidate_kerbs(), limits_m).starts) > 0
    scenario = replace(after.scenario, reasons=without(reasons, *compress(homes, reached)))
    return Edit(tr("Allow turning round"), project, after.with_scenario(scenario))


def repair_routes(project: Project, lines: Collection[str] | None = None) -> Edit:
    """Drive round whatever a line's bus may no longer use, or should avoid, on some lines or on all.

    Sound legs are left alone. A stop that the bus cannot reach moves to the nearest kerb that it can; a via point there
    is dropped. A recorded track is left only where the engineer's own corrections and closed areas are in its way.
    """
    draft = Draft(project)
    chosen = [
        (line, way) for line in (draft.lines if lines is None else lines) for way, _ in draft.lines[line].routes()
    ]
    for line, direction in chosen:
        if _legs_to_repair(draft, line, direction) or not _all_stops_allowed(draft, line, direction):
            network, waypoints = draft.network_for(line, direction), draft.waypoints(line, direction)
            _rescue_stops(draft, network, waypoints)
            draft.set_route(line, direction, [point for point in waypoints if _drivable(network, point)])
    for line, direction in chosen:
        if (route := draft.lines[line].route(direction)) and (broken := _legs_to_repair(draft, line, direction)):
            kerbs = draft.kerbs(route.waypoints)
            sound = {(kerbs[at], kerbs[at + 1]): leg for at, leg in enumerate(route.legs) if at not in broken}
            mended = replace(route, legs=drive(draft.network_for(line, direction), kerbs, sound))
            draft.lines[line] = draft.lines[line].with_route(direction, mended)
    return draft.edit(tr("Repair routes"))


def _legs_to_repair(draft: Draft, line: str, direction: Direction) -> set[int]:
    network, route = draft.network, draft.lines[line].route(direction) or Route()
    project = draft.project.with_scenario(replace(draft.project.scenario, stops=draft.stops))
    faults = [
        at
        for at, found in route_faults(project, draft.lines[line], direction).items()
        if not all(is_as_recorded(network, route, fault) for fault in found)
    ]
    surveys = enumerate(surveys_of(network, route.legs))
    return {*faults, *(at for at, leg in surveys if any(one.kind is HazardKind.AVOIDED for one in leg.hazards))}


def _all_stops_allowed(draft: Draft, line: str, direction: Direction) -> bool:
    calls = [point for point in draft.waypoints(line, direction) if isinstance(point, Call)]
    return all(can_stop_at(draft.network.base, draft.kerbs(calls)))


def _rescue_stops(draft: Draft, network: Network, waypoints: Sequence[Waypoint]) -> None:
    for at, point in enumerate(waypoints):
        if not isinstance(point, Call) or can_stop_at(network, [draft.stops[point.stop].kerb])[0]:
            continue
        if options := network.kerbs_near(draft.stops[point.stop].kerb.point, for_stop=True):
            before, after = draft.kerbs(waypoints[:at][-1:]), draft.kerbs(waypoints[at + 1 :][:1])
            choices = [group for group in (before, options, after) if group]
            draft.move_stop(point.stop, shortest_choice(network, choices)[len(before)])


def _drivable(network: Network, point: Waypoint) -> bool:
    if isinstance(point, Call):
        return True
    kerbs = network.kerbs_near(point.kerb.point, for_stop=False, within_m=2)
    return any(degrees_apart(kerb, point.kerb) < 90 for kerb in kerbs)


def _in_step(project: Project, changed: Sequence[Correction]) -> Project:
    """Legs hold their driving times, so a change of speed retimes every scenario that is not published."""
    if not any(correction.change is Change.SPEED for correction in changed):
        return project
    scenarios = (one if one.published_from else retimed(network_of(project), one) for one in project.scenarios.values())
    return replace(project, scenarios=by_id(scenarios))


def retimed(network: Network, scenario: Scenario) -> Scenario:
    """Give a scenario with the same drives, at a network's speeds."""
    lines = dict(scenario.lines)
    for line in scenario.lines.values():
        for direction, route in line.routes():
            legs = tuple(network.all_retimed(route.legs))
            if legs != route.legs:
                lines[line.id] = lines[line.id].with_route(direction, replace(route, legs=legs))
    return replace(scenario, lines=lines)
