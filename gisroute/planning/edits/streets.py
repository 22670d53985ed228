"""Correcting the streets, and repairing the routes that a correction breaks."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.network import Network
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Route, Waypoint
from gisroute.model.project import Project, by_id, fresh_id, put, without
from gisroute.model.rules import require_between
from gisroute.model.scenario import Scenario
from gisroute.planning.draft import Draft
from gisroute.planning.findings.of_streets import broken_legs
from gisroute.planning.streets.legs import degrees_apart, drive, shortest_choice
from gisroute.planning.streets.lookups import can_stop_at
from gisroute.planning.streets.networks import network_of


def add_corrections(project: Project, corrections: Sequence[Correction]) -> Edit:
    """They are given new ids. Routes stay as they are, and raise findings where they no longer hold."""
    for correction in corrections:
        if correction.change is Change.SPEED:
            require_between(tr("Speed (km/h)"), correction.speed_kmh or 0.0, 1, 130)
    first = int(fresh_id(project.corrections))
    numbered = [replace(correction, id=str(first + at)) for at, correction in enumerate(corrections)]
    after = replace(project, corrections=put(project.corrections, *numbered))
    return Edit(tr("Correct street"), project, _in_step(after, numbered))


def remove_corrections(project: Project, corrections: Collection[str]) -> Edit:
    after = replace(project, corrections=without(project.corrections, *corrections))
    return Edit(tr("Remove correction"), project, _in_step(after, [project.corrections[key] for key in corrections]))


def allow_bus_lanes(project: Project, allowed: bool) -> Edit:
    return Edit(tr("Use of bus lanes"), project, replace(project, bus_lanes=allowed))


def repair_routes(project: Project, lines: Collection[str] | None = None) -> Edit:
    """Drive round whatever is no longer lawful, on some lines or on all. Sound legs are left alone.

    A stop where no bus can stop moves to the nearest kerb where one can; a via point there is dropped.
    """
    draft = Draft(project)
    network, chosen = draft.network, list(draft.lines if lines is None else lines)
    for line in chosen:
        for direction, route in draft.lines[line].routes():
            _rescue_stops(draft, route)
            draft.set_route(line, direction, [point for point in route.waypoints if _drivable(network, point)])
    for line in chosen:
        for direction, route in draft.lines[line].routes():
            if broken := broken_legs(network, route):
                kerbs = draft.kerbs(route.waypoints)
                sound = {(kerbs[at], kerbs[at + 1]): leg for at, leg in enumerate(route.legs) if at not in broken}
                mended = replace(route, legs=drive(network, kerbs, sound))
                draft.lines[line] = draft.lines[line].with_route(direction, mended)
    return draft.edit(tr("Repair routes"))


def _rescue_stops(draft: Draft, route: Route) -> None:
    for at, point in enumerate(route.waypoints):
        if not isinstance(point, Call) or can_stop_at(draft.network, [draft.stops[point.stop].kerb])[0]:
            continue
        if options := draft.network.kerbs_near(draft.stops[point.stop].kerb.point, for_stop=True):
            before, after = draft.kerbs(route.waypoints[:at][-1:]), draft.kerbs(route.waypoints[at + 1 :][:1])
            choices = [group for group in (before, options, after) if group]
            draft.move_stop(point.stop, shortest_choice(draft.network, choices)[len(before)])


def _drivable(network: Network, point: Waypoint) -> bool:
    if isinstance(point, Call):
        return True
    kerbs = network.kerbs_near(point.kerb.point, for_stop=False, within_m=2)
    return any(degrees_apart(kerb, point.kerb) < 90 for kerb in kerbs)


def _in_step(project: Project, changed: Sequence[Correction]) -> Project:
    """Legs hold their driving times, so a change of speed retimes every scenario."""
    if not any(correction.change is Change.SPEED for correction in changed):
        return project
    return replace(project, scenarios=by_id(retimed(network_of(project), one) for one in project.scenarios.values()))


def retimed(network: Network, scenario: Scenario) -> Scenario:
    """The same drives at a network's speeds."""
    lines = dict(scenario.lines)
    for line in scenario.lines.values():
        for direction, route in line.routes():
            pairs = zip(route.legs, network.all_retimed(route.legs), strict=True)
            legs = tuple(new if abs(new.seconds - old.seconds) > 0.1 else old for old, new in pairs)
            if legs != route.legs:
                lines[line.id] = lines[line.id].with_route(direction, replace(route, legs=legs))
    return replace(scenario, lines=lines)
