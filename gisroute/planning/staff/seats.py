"""Decides what a change to people does to their seats. It never deletes a line, and changes only the open scenario."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace

from gisroute.model.lines import Line
from gisroute.model.project import Project, by_id, put, without
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.draft import Draft
from gisroute.planning.edits.shifts import with_shift_changed
from gisroute.planning.seating import unseat
from gisroute.planning.shared_hours import suits


def following_staff(before: Project, after: Project, changed: Collection[str]) -> Project:
    """Bring the scenarios of `after` in step with some changed employees.

    1. Every scenario but the published ones forgets why those whose needs changed had no route.
    2. In the open scenario, people come off the trips that they no longer make: they left, work elsewhere or ride one
       way only. Those who moved or have other hours keep their seats until a repair.
    3. In the open scenario, a line most of whose riders have the same new hours is retimed for them.
    """
    pairs = [(before.employees[key], after.employees[key]) for key in changed if key in before.employees]
    after = _without_reasons(after, {new.id for old, new in pairs if _needs(before, old) != _needs(after, new)})
    if after.scenario.published_from:
        return after
    ended = {way: {new.id for old, new in pairs if _trip_ends(after, old, new, way)} for way in Direction}
    after = _off_their_routes(after, ended)
    return _retimed_lines(after, {new.id: new.shift for old, new in pairs if old.shift != new.shift})


def without_seats(project: Project, riders: Collection[str]) -> Project:
    """Take people off the calls of every scenario, to delete them for good. Only the open one's routes get shorter."""
    current, leaving = project.current, set(riders)
    for scenario in list(project.scenarios.values()):
        if scenario.id == current and not scenario.published_from:
            project = _off_their_routes(project.viewing(current), dict.fromkeys(Direction, leaving))
        elif any(rider in leaving for rider, _ in scenario.seats):
            draft = Draft(project.viewing(scenario.id))
            unseat(draft, leaving, tidy=False)
            project = draft.finished()
    return _without_reasons(project.viewing(current), leaving, published_too=True)


def suited_trips(rules: Rules, line: Line, shifts: Mapping[str, Shift]) -> int:
    """Count the trips on a line that run at their rider's hours, for the riders whose shifts are given by id."""
    trips = ((rider, line.direction_of(rider, way)) for way, route in line.routes() for rider in route.riders)
    return sum(suits(rules, shifts[rider], line.shift_of(way), way) for rider, way in trips if rider in shifts)


def retimed(project: Project, line: Line, old: Shift, new: Shift) -> Line:
    """Give one line of the current scenario as it would be if a shift had other hours."""
    alone = replace(project.scenario, lines=by_id([line]))
    cut_down = replace(project, employees={}, scenarios=by_id([alone]))
    return with_shift_changed(cut_down, old, new).scenario.lines[line.id]


def _needs(project: Project, employee: Employee) -> tuple[object, ...]:
    rules = employee.only_direction, employee.max_walk_m, employee.door_stop, employee.fixed_stop
    return employee.active, employee.shift, project.workplace_of(employee), employee.home, rules


def _trip_ends(project: Project, old: Employee, new: Employee, direction: Direction) -> bool:
    return (
        (old.active and not new.active)
        or project.workplace_of(old) != project.workplace_of(new)
        or (old.only_direction != new.only_direction and new.only_direction not in (None, direction))
    )


def _without_reasons(project: Project, people: set[str], *, published_too: bool = False) -> Project:
    for scenario in list(project.scenarios.values()):
        if (published_too or not scenario.published_from) and not people.isdisjoint(scenario.reasons):
            project = project.with_scenario(replace(scenario, reasons=without(scenario.reasons, *people)))
    return project


def _off_their_routes(project: Project, leaving: Mapping[Direction, set[str]]) -> Project:
    """Unseat people by direction. A route that loses all its riders keeps its stops, for the engineer to decide."""
    scenario = project.scenario
    seated = {way: {rider for rider in riders if (rider, way) in scenario.seats} for way, riders in leaving.items()}
    if not any(seated.values()):
        return project
    last_aboard = {
        (rider, line.direction_of(rider, way))
        for line in scenario.lines.values()
        for way, route in line.routes()
        if all(rider in seated[line.direction_of(rider, way)] for rider in route.riders)
        for rider in route.riders
    }
    draft = Draft(project)
    for way, riders in seated.items():
        last = {rider for rider in riders if (rider, way) in last_aboard}
        unseat(draft, last, [way], tidy=False)
        unseat(draft, riders - last, [way], keep_lines=True)
    return draft.finished()


def _retimed_lines(project: Project, new_shifts: Mapping[str, Shift]) -> Project:
    scenario = project.scenario
    lines = [
        _following_its_riders(project, line, new_shifts)
        for line in scenario.lines.values()
        if new_shifts and not line.handover
    ]
    changed = [line for line in lines if line is not scenario.lines[line.id]]
    return project.with_scenario(replace(scenario, lines=put(scenario.lines, *changed))) if changed else project


def _following_its_riders(project: Project, line: Line, new_shifts: Mapping[str, Shift]) -> Line:
    rules, shifts = project.scenario.rules, {rider: project.employees[rider].shift for rider in line.riders}
    for way, route in list(line.routes()):
        for new, count in Counter(new_shifts[rider] for rider in route.riders if rider in new_shifts).most_common(1):
            if 2 * count > len(route.riders):
                moved = retimed(project, line, line.shift_of(way), new)
                line = moved if suited_trips(rules, moved, shifts) > suited_trips(rules, line, shifts) else line
    return line
