"""Brings a list of workplaces into a project, matching them by name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.staff import Employee, Workplace
from gisroute.planning.edits.staff import save_workplace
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
