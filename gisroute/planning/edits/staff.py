"""Adds, changes and deletes employees and workplaces, which belong to the project and not to one scenario."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import LonLat
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id, put, without
from gisroute.model.rules import require_between
from gisroute.model.staff import Employee, Placement, Workplace
from gisroute.planning.draft import Draft
from gisroute.planning.seating import drop_stops
from gisroute.planning.staff.changes import with_staff
from gisroute.planning.staff.seats import without_seats
from gisroute.planning.streets.legs import most_alike
from gisroute.planning.streets.networks import workplace_kerbs


def in_every_scenario(project: Project, change: Callable[[Draft], None], *, published_too: bool = True) -> Project:
    """Apply a change to a draft of each scenario in turn."""
    current = project.current
    for scenario in list(project.scenarios.values()):
        if published_too or not scenario.published_from:
            draft = Draft(project.viewing(scenario.id))
            change(draft)
            project = draft.finished()
    return project.viewing(current)


def add_employee(project: Project, employee: Employee) -> Edit:
    """Add someone under an id that nobody has."""
    if not employee.id.strip():
        raise InputError(tr("An employee needs an id."))
    if employee.id in project.employees:
        raise InputError(tr('There is already an employee with the id "{id}".', id=employee.id))
    return replace(update_employee(project, employee), label=tr("Add employee"))


def update_employee(project: Project, employee: Employee) -> Edit:
    """Store one person's record. `staff.seats.following_staff` says what becomes of their seat."""
    return Edit(tr("Edit employee"), project, _by_hand(project, [employee]))


def update_employees(project: Project, employees: Collection[str], values: Mapping[str, Any]) -> Edit:
    """Give several people the same values, by the names of an employee's fields, and leave the rest as it is."""
    changed = [replace(project.employees[key], **values) for key in employees]
    return Edit(tr("Edit employees"), project, _by_hand(project, changed))


def move_home(project: Project, employee: str, to: LonLat) -> Edit:
    """Put someone's home at a place. They keep their stop, and a walk that has grown too long raises a finding."""
    moved = replace(project.employees[employee], home=to, placement=Placement.CONFIRMED, suggestions=())
    return Edit(tr("Move home"), project, with_staff(project, [moved]))


def set_active(project: Project, employees: Collection[str], active: bool) -> Edit:
    """Activate people, or deactivate them so that no staff list makes them active again."""
    changed = (replace(project.employees[key], active=active, held_inactive=not active) for key in employees)
    label = tr("Activate employees") if active else tr("Deactivate employees")
    return Edit(label, project, with_staff(project, changed))


def delete_employees(project: Project, employees: Collection[str]) -> Edit:
    """Remove people for good, from every scenario. Their lines stay."""
    after = without_seats(project, employees)
    return Edit(tr("Delete employees"), project, replace(after, employees=without(after.employees, *employees)))


def save_workplace(project: Project, workplace: Workplace) -> Edit:
    """Add a workplace, given with an empty id, or change one. Its stops follow it, except in published plans."""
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

    return Edit(tr("Edit workplace"), project, in_every_scenario(after, follow, published_too=False))


def delete_workplace(project: Project, workplace: str) -> Edit:
    """Delete a workplace where nobody works and no published plan calls, with its stops."""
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
    for scenario in project.scenarios.values():
        if scenario.published_from and any(stop.workplace == workplace for stop in scenario.stops.values()):
            raise InputError(
                tr(
                    'The published plan "{plan}" calls at "{name}". Delete that plan first.',
                    plan=scenario.name,
                    name=doomed.name,
                )
            )

    def forget(draft: Draft) -> None:
        drop_stops(draft, [stop.id for stop in draft.stops.values() if stop.workplace == workplace])

    after = in_every_scenario(project, forget, published_too=False)
    return Edit(tr("Delete workplace"), project, replace(after, workplaces=without(after.workplaces, workplace)))


def _by_hand(project: Project, employees: Iterable[Employee]) -> Project:
    """Check and store records that the engineer edited, remembering whom they deactivated."""
    checked = []
    for employee in employees:
        if employee.max_walk_m is not None:
            require_between(tr("Longest walk (m)"), employee.max_walk_m, 0, 5_000)
        old = project.employees.get(employee.id)
        switched = old is None or old.active != employee.active
        checked.append(replace(employee, held_inactive=not employee.active) if switched else employee)
    return with_staff(project, checked)
