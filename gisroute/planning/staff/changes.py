"""Stores changed employees, and says how the staff differs from before."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from gisroute.base.language import tr_count
from gisroute.model.project import Project, put
from gisroute.model.staff import Employee
from gisroute.planning.edits.staff import off_their_lines, trips_needed

SAME_HOME_M = 25.0  # a home that shifts less has been corrected, not moved


@dataclass(frozen=True)
class StaffChanges:
    """Ids, in the order of the list."""

    joined: tuple[str, ...] = ()  # those who came back too
    left: tuple[str, ...] = ()
    moved: tuple[str, ...] = ()
    rescheduled: tuple[str, ...] = ()  # another shift, workplace or direction
    unreadable: tuple[str, ...] = ()  # their rows have problems

    @property
    def affect_plan(self) -> bool:
        return bool(self.joined or self.left or self.moved or self.rescheduled)

    def headings(self) -> list[tuple[str, tuple[str, ...]]]:
        """Each kind of change that happened, in words and with its ids."""
        joined, left, moved, other, bad = self.joined, self.left, self.moved, self.rescheduled, self.unreadable
        kinds = [
            (tr_count(len(joined), "{count} person joined", "{count} people joined"), joined),
            (tr_count(len(left), "{count} person left", "{count} people left"), left),
            (tr_count(len(moved), "{count} person moved", "{count} people moved"), moved),
            (
                tr_count(
                    len(other), "{count} person changed shift or workplace", "{count} people changed shift or workplace"
                ),
                other,
            ),
            (tr_count(len(bad), "{count} row has a problem", "{count} rows have problems"), bad),
        ]
        return [kind for kind in kinds if kind[1]]


def with_staff(project: Project, employees: Iterable[Employee]) -> Project:
    """Store people, taking off their lines those who now need other trips or live elsewhere."""
    changed = [employee for employee in employees if project.employees.get(employee.id) != employee]
    if not changed:
        return project
    displaced = [
        new.id
        for new in changed
        if (old := project.employees.get(new.id))
        and (trips_needed(project, old) != trips_needed(project, new) or lives_elsewhere(project, old, new))
    ]
    return off_their_lines(replace(project, employees=put(project.employees, *changed)), displaced)


def lives_elsewhere(project: Project, old: Employee, new: Employee) -> bool:
    if old.home is None or new.home is None or old.home == new.home:
        return old.home != new.home
    return math.dist(*project.streets.frame.to_xy([old.home, new.home])) > SAME_HOME_M
