"""Brings a project in step with a complete staff list, be it the first or a later one."""

from collections.abc import Sequence
from dataclasses import replace

from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project, by_id
from gisroute.model.staff import Employee, Placement
from gisroute.planning.staff.changes import StaffChanges, safeguarded, with_staff
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import address_of, in_other_towns, place_homes
from gisroute.planning.staff.listed_shifts import moved_shifts, with_known_shifts, with_shifts_moved
from gisroute.planning.staff.recognising import under_known_ids
from gisroute.planning.staff.workplaces import with_known_workplaces

_HOME_FIELDS = frozenset(("home", "listed_home", "placement"))


def import_staff(
    project: Project, listed: Sequence[StaffEntry | Employee], progress: Progress | None = None
) -> tuple[Edit, StaffChanges]:
    """Add, move, reactivate and deactivate people by id. No line is deleted, and no closed scenario's route changes.

    What the list does not state is kept, and so is a home that the engineer confirmed, until the list's own address
    or coordinates change. Someone known whose row has a problem keeps whatever could not be read, and their bus. A
    shift most of whose people have new hours moves with its lines. If many riders change, the open scenario is first
    kept as a copy.
    """
    given = [one if isinstance(one, StaffEntry) else StaffEntry.of(one) for one in listed]
    entries = under_known_ids(project, given)
    moves = moved_shifts(project, entries)
    retimed = with_shifts_moved(project, moves)
    merged = [_merged(retimed.employees.get(one.employee.id), one) for one in with_known_shifts(retimed, entries)]
    staff = by_id(with_known_workplaces(retimed, merged))
    homeless = [employee for employee in staff.values() if employee.address and employee.home is None]
    staff |= by_id(place_homes(retimed, homeless, progress))
    staff |= by_id(in_other_towns(retimed, list(staff.values()), progress))
    gone = [replace(employee, active=False) for employee in retimed.employees.values() if employee.id not in staff]
    label = tr("Update staff") if project.employees else tr("Import staff")
    edit, changes = safeguarded(Edit(label, retimed, with_staff(retimed, [*staff.values(), *gone])))
    people = [entry.employee for entry in entries]
    return replace(edit, before=project), replace(
        changes,
        unreadable=tuple(one.id for one in people if one.problem),
        held_inactive=tuple(one.id for one in people if one.active and staff[one.id].held_inactive),
        respelled=tuple(
            new.id for old, new in zip(given, people, strict=True) if old.has_id and old.employee.id != new.id
        ),
        shifts_moved=moves,
    )


def _merged(known: Employee | None, entry: StaffEntry) -> Employee:
    """Lay a list's entry over the known employee. The result has no home if its address has to be looked up."""
    new = entry.employee
    if new.home:
        new = replace(new, listed_home=new.home, placement=Placement.GIVEN)
    if known is None:
        return new
    employee = StaffEntry(new, entry.stated - _HOME_FIELDS | {"active"}).laid_over(known)
    active = employee.active and not known.held_inactive
    employee = replace(employee, active=active, problem=new.problem if known.problem else "")
    if new.home:
        if new.home == known.listed_home and known.home:
            return employee
        return StaffEntry(new, _HOME_FIELDS | {"suggestions"}).laid_over(employee)
    if "address" in entry.stated and _readdressed(known, new):
        return replace(employee, home=None, listed_home=None)
    return employee


def _readdressed(old: Employee, new: Employee) -> bool:
    """Tell whether the address changed. A district or a postcode that only one of the lists has is no change."""
    pairs = zip(address_of(old), address_of(new), strict=True)
    return not old.address or any(plain(before) != plain(after) for before, after in pairs if before and after)
