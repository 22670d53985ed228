"""Employees and workplaces. They belong to the project, so a change here reaches every scenario."""

from collections.abc import Callable, Collection
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import LonLat
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, put, without
from gisroute.model.rules import require_between
from gisroute.model.staff import Employee, Placement, Workplace
from gisroute.planning.draft import Draft
from gisroute.planning.seating import drop_stops, unseat
from gisroute.planning.streets.legs import most_alike
from gisroute.planning.streets.networks import workplace_kerbs


def in_every_scenario(project: Project, change: Callable[[Draft], None]) -> Project:
    current = project.current
    for scenario in project.scenarios:
        draft = Draft(project.viewing(scenario))
        change(draft)
        project = draft.finished()
    return project.viewing(current)


def off_their_lines(project: Project, riders: Collection[str]) -> Project:
    """In every scenario, forgetting too why they were unserved."""

    def take_off(draft: Draft) -> None:
        unseat(draft, riders)
        draft.reasons = without(draft.reasons, *riders)

    return in_every_scenario(project, take_off) if riders else project


def add_employee(project: Project, employee: Employee) -> Edit:
    if not employee.id.strip():
        raise InputError(tr("An employee needs an id."))
    if employee.id in project.employees:
        raise InputError(tr('There is already an employee with the id "{id}".', id=employee.id))
    return replace(update_employee(project, employee), label=tr("Add employee"))


def update_employee(project: Project, employee: Employee) -> Edit:
    """Someone whose shift, workplace or directions change, or who stops being active, leaves their line."""
    if employee.max_walk_m is not None:
        require_between(tr("Longest walk (m)"), employee.max_walk_m, 0, 5_000)
    old = project.employees.get(employee.id, employee)
    after = replace(project, employees=put(project.employees, employee))
    if trips_needed(project, old) != trips_needed(project, employee):
        after = off_their_lines(after, [employee.id])
    return Edit(tr("Edit employee"), project, after)


def move_home(project: Project, employee: str, to: LonLat) -> Edit:
    """They keep their stop; a walk that has grown too long raises a finding."""
    moved = replace(project.employees[employee], home=to, placement=Placement.CONFIRMED, suggestions=())
    after = replace(project, employees=put(project.employees, moved))
    if employee in project.scenario.reasons:
        after = after.with_scenario(replace(after.scenario, reasons=without(after.scenario.reasons, employee)))
    return Edit(tr("Move home"), project, after)


def set_active(project: Project, employees: Collection[str], active: bool) -> Edit:
    after = replace(
        project,
        employees=put(project.employees, *(replace(project.employees[key], active=active) for key in employees)),
    )
    if active:
        return Edit(tr("Activate employees"), project, after)
    return Edit(tr("Deactivate employees"), project, off_their_lines(after, employees))


def delete_employees(project: Project, employees: Collection[str]) -> Edit:
    after = off_their_lines(project, employees)
    return Edit(tr("Delete employees"), project, replace(after, employees=without(after.employees, *employees)))


def save_workplace(project: Project, workplace: Workplace) -> Edit:
    """Add one, with an empty id, or change one. Its stops follow when it moves."""
    if not workplace.name.strip():
        raise InputError(tr("A workplace needs a name."))
    workplace = replace(workplace, id=workplace.id or fresh_id(project.workplaces))
    old, kerbs = project.workplaces.get(workplace.id), workplace_kerbs(project, workplace)
    after = replace(project, workplaces=put(project.workplaces, workplace))
    if old is None:
        return Edit(tr("Add workplace"), project, after)

    def follow(draft: Draft) -> None:
        for stop in [stop for stop in draft.stops.values() if stop.workplace == workplace.id]:
            if stop.name == old.name:
                draft.stops[stop.id] = replace(stop, name=workplace.name)
            if workplace.place != old.place:
                draft.move_stop(stop.id, most_alike(kerbs, stop.kerb))

    return Edit(tr("Edit workplace"), project, in_every_scenario(after, follow))


def delete_workplace(project: Project, workplace: str) -> Edit:
    doomed = project.workplaces[workplace]
    if staff := sum(project.workplace_of(employee) is doomed for employee in project.employees.values()):
        raise InputError(
            tr_count(
                staff,
                '{count} employee works at "{name}". Give them another workplace first.',
                '{count} employees work at "{name}". Give them another workplace first.',
                name=doomed.name,
            )
        )

    def forget(draft: Draft) -> None:
        drop_stops(draft, [stop.id for stop in draft.stops.values() if stop.workplace == workplace])

    after = in_every_scenario(project, forget)
    return Edit(tr("Delete workplace"), project, replace(after, workplaces=without(after.workplaces, workplace)))


def trips_needed(project: Project, employee: Employee) -> tuple[object, ...]:
    return (
        employee.active,
        employee.shift,
        project.workplace_of(employee),
        employee.only_direction,
        employee.home is None,
    )
