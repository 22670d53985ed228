"""Brings lists of workplaces and of vehicle types into a project. Both are matched by name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project, without
from gisroute.model.staff import Employee, Workplace
from gisroute.model.supply import VehicleType
from gisroute.planning.edits.staff import save_workplace
from gisroute.planning.edits.supply import save_vehicle_type
from gisroute.planning.staff.changes import with_staff


def import_workplaces(project: Project, workplaces: Iterable[Workplace]) -> Edit:
    """Add or move workplaces. Employees who were waiting for one of these names are given it."""
    after = project
    ids = {plain(known.name): known.id for known in project.workplaces.values()}
    for workplace in workplaces:
        key = ids.get(plain(workplace.name)) or ("" if workplace.id in after.workplaces else workplace.id)
        after = save_workplace(after, replace(workplace, id=key)).after
    waiting = [one for one in after.employees.values() if one.workplace and one.workplace not in after.workplaces]
    return Edit(tr("Load workplaces"), project, with_staff(after, _by_name(after, waiting)))


def import_fleet(project: Project, fleet: Sequence[VehicleType]) -> Edit:
    """Replace the fleet, but for types that are missing from the list and that lines still use."""
    ids = {plain(known.name): known.id for known in project.fleet.values()}
    needed = {line.vehicle for scenario in project.scenarios.values() for line in scenario.lines.values()}
    needed |= {ids.get(plain(vehicle.name), "") for vehicle in fleet}
    after = replace(project, fleet=without(project.fleet, *(project.fleet.keys() - needed)))
    for vehicle in fleet:
        after = save_vehicle_type(after, replace(vehicle, id=ids.get(plain(vehicle.name), ""))).after
    return Edit(tr("Load fleet"), project, after)


def with_known_workplaces(project: Project, employees: Sequence[Employee]) -> list[Employee]:
    """Turn the workplaces' names of a staff list into ids. An unknown name is kept, so its people get a reason.

    But where there is only one workplace and the list never names it, that column is about something else.
    """
    found = _by_name(project, employees)
    if len(project.workplaces) == 1 and not any(employee.workplace in project.workplaces for employee in found):
        return [replace(employee, workplace=None) if employee.workplace else employee for employee in found]
    return found


def _by_name(project: Project, employees: Sequence[Employee]) -> list[Employee]:
    ids = {plain(workplace.name): workplace.id for workplace in project.workplaces.values()}
    return [
        replace(one, workplace=ids.get(plain(one.workplace), one.workplace)) if one.workplace else one
        for one in employees
    ]
