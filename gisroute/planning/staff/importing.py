"""Brings a project in step with a complete staff list, be it the first or a later one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project, by_id
from gisroute.model.staff import Employee, Placement
from gisroute.planning.staff.changes import StaffChanges, lives_elsewhere, with_staff
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import address_of, place_homes
from gisroute.planning.staff.workplaces import with_known_workplaces

_HOME_FIELDS = frozenset(("home", "listed_home", "placement"))


def import_staff(
    project: Project, listed: Sequence[StaffEntry | Employee], progress: Progress | None = None
) -> tuple[Edit, StaffChanges]:
    """Add, move, reactivate and deactivate people by id. Those whose trips change are taken off their lines.

    What the list does not state is kept, and so is a home that the engineer confirmed, until the list's own address
    or coordinates change. Someone known whose row has a problem keeps whatever could not be read, and their bus.
    """
    entries = _under_known_ids(project, [one if isinstance(one, StaffEntry) else StaffEntry.of(one) for one in listed])
    merged = [_merged(project.employees.get(entry.employee.id), entry) for entry in entries]
    staff = by_id(with_known_workplaces(project, merged))
    homeless = [employee for employee in staff.values() if employee.address and employee.home is None]
    staff |= by_id(place_homes(project, homeless, progress))
    gone = [replace(employee, active=False) for employee in project.employees.values() if employee.id not in staff]
    after = with_staff(project, [*staff.values(), *gone])
    label = tr("Update staff") if project.employees else tr("Import staff")
    unreadable = tuple(entry.employee.id for entry in entries if entry.employee.problem)
    return Edit(label, project, after), replace(_changes(project, after), unreadable=unreadable)


def _under_known_ids(project: Project, entries: list[StaffEntry]) -> list[StaffEntry]:
    """A list that has been through a spreadsheet may have lost its ids' leading zeros."""
    ids = Counter(entry.employee.id for entry in entries)
    for key, count in ids.most_common(1):
        if count > 1:
            raise InputError(tr('There is already an employee with the id "{id}".', id=key))
    missing = [key for key in project.employees if key not in ids]
    new = [key for key in ids if key not in project.employees]
    uses = Counter(key.lstrip("0") for key in (*missing, *new))
    padded = {key.lstrip("0"): key for key in missing}
    known = {key: padded[key.lstrip("0")] for key in new if key.lstrip("0") in padded and uses[key.lstrip("0")] == 2}
    return [
        entry._replace(employee=replace(entry.employee, id=known[entry.employee.id]))
        if entry.employee.id in known
        else entry
        for entry in entries
    ]


def _merged(known: Employee | None, entry: StaffEntry) -> Employee:
    """With no home if its address has to be looked up."""
    new = entry.employee
    if new.home:
        new = replace(new, listed_home=new.home, placement=Placement.GIVEN)
    if known is None:
        return new
    employee = StaffEntry(new, entry.stated - _HOME_FIELDS | {"active"}).laid_over(known)
    employee = replace(employee, problem=new.problem if known.problem else "")
    if new.home:
        if new.home == known.listed_home and known.home:
            return employee
        return StaffEntry(new, _HOME_FIELDS | {"suggestions"}).laid_over(employee)
    if "address" in entry.stated and _readdressed(known, new):
        return replace(employee, home=None, listed_home=None)
    return employee


def _readdressed(old: Employee, new: Employee) -> bool:
    """A district or a postcode that only one of the lists has is no change."""
    pairs = zip(address_of(old), address_of(new), strict=True)
    return not old.address or any(plain(before) != plain(after) for before, after in pairs if before and after)


def _changes(before: Project, after: Project) -> StaffChanges:
    def working(project: Project) -> dict[str, Employee]:
        return by_id(employee for employee in project.employees.values() if employee.active)

    def duties(employee: Employee) -> tuple[object, ...]:
        return employee.shift, after.workplace_of(employee), employee.only_direction

    old, new = working(before), working(after)
    stayed = [(old[key], new[key]) for key in new if key in old]
    return StaffChanges(
        joined=tuple(key for key in new if key not in old),
        left=tuple(key for key in old if key not in new),
        moved=tuple(now.id for then, now in stayed if lives_elsewhere(after, then, now)),
        rescheduled=tuple(now.id for then, now in stayed if duties(then) != duties(now)),
    )
