"""Adds, changes and deletes shifts. A change of hours keeps every line, stop, lock and contract, and retimes them."""

from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.model.editing import Edit
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project, by_id
from gisroute.model.rules import require_between
from gisroute.model.scenario import Scenario
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction


def save_shift(project: Project, old: Shift | None, new: Shift) -> Edit:
    """Add a shift, or change one for its people and its lines. Giving it all that another has merges the two."""
    if not new.days:
        raise InputError(tr("A shift needs at least one day of the week."))
    require_between(tr("Present on a day (%)"), 100 * new.present, 10, 100)
    after = project if old is None else with_shift_changed(project, old, new)
    after = replace(after, kept_shifts=tuple(sorted({*after.kept_shifts, new})))
    return Edit(tr("Add shift") if old is None else tr("Change shift"), project, after)


def delete_shift(project: Project, shift: Shift) -> Edit:
    """Forget a shift that nobody works and that no line of the current scenario is timed for."""
    if people := sum(one.active and one.shift == shift for one in project.employees.values()):
        raise InputError(
            tr_count(
                people,
                "{count} employee works {shift}. Give them another shift first.",
                "{count} employees work {shift}. Give them another shift first.",
                shift=shift.label,
            )
        )
    after = replace(project, kept_shifts=tuple(one for one in project.kept_shifts if one != shift))
    if shift in after.shifts:
        raise InputError(tr("Lines are timed for {shift}. Change or delete them first.", shift=shift.label))
    return Edit(tr("Delete shift"), project, after)


def with_shift_changed(project: Project, old: Shift, new: Shift) -> Project:
    """Put one shift in the place of another for its people, and in every scenario but the published ones."""
    if old == new:
        return project
    return replace(
        project,
        employees=by_id(replace(one, shift=new) if one.shift == old else one for one in project.employees.values()),
        scenarios=by_id(one if one.published_from else _following(one, old, new) for one in project.scenarios.values()),
        kept_shifts=tuple(sorted({new if one == old else one for one in project.kept_shifts})),
    )


def _following(scenario: Scenario, old: Shift, new: Shift) -> Scenario:
    factors = {new if shift == old else shift: factor for shift, factor in scenario.rules.speed_factors.items()}
    lines = by_id(_retimed(line, old, new) for line in scenario.lines.values())
    changed = replace(scenario, lines=lines, rules=replace(scenario.rules, speed_factors=factors))
    return scenario if changed == scenario else changed


def _retimed(line: Line, old: Shift, new: Shift) -> Line:
    if old not in map(line.shift_of, Direction):
        return line
    for way, route in line.routes():
        if line.shift_of(way) == old:
            moved_s = new.start_s - old.start_s if way is Direction.INBOUND else new.end_s - old.end_s
            line = line.with_route(way, _later(route, moved_s))
    shift, outbound = (new if one == old else one for one in (line.shift, line.shift_of(Direction.OUTBOUND)))
    handover = replace(line.handover, shift=new) if line.handover and line.handover.shift == old else line.handover
    return replace(line, shift=shift, outbound_shift=None if outbound == shift else outbound, handover=handover)


def _later(route: Route, seconds: int) -> Route:
    """Published and typed times move with the shift."""
    if not seconds or all(call.held_s is None for call in route.calls):
        return route
    points = (
        replace(point, held_s=point.held_s + seconds) if isinstance(point, Call) and point.held_s is not None else point
        for point in route.waypoints
    )
    return replace(route, waypoints=tuple(points))
