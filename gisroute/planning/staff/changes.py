"""Stores changed employees, says how the staff differs from before, and keeps a copy of a plan that changes much."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_count
from gisroute.model.editing import Edit
from gisroute.model.project import Project, by_id, put
from gisroute.model.shifts import Shift
from gisroute.model.staff import Employee
from gisroute.planning.edits.scenarios import add_scenario
from gisroute.planning.staff.seats import following_staff

SAME_HOME_M = 25.0  # a home that shifts less has been corrected, not moved
MOST_CHANGED_WITHOUT_A_COPY = 0.2  # of the open scenario's riders


class ShiftMove(NamedTuple):
    """A shift that got other hours or days as a whole, with its people and its lines."""

    old: Shift
    new: Shift


@dataclass(frozen=True)
class StaffChanges:
    """What a bulk change does to the staff. People are given by id, in the order of the project."""

    joined: tuple[str, ...] = ()  # those who came back too
    left: tuple[str, ...] = ()
    moved: tuple[str, ...] = ()
    rescheduled: tuple[str, ...] = ()  # another shift, workplace or direction, unless their whole shift moved
    unreadable: tuple[str, ...] = ()  # their rows have problems
    held_inactive: tuple[str, ...] = ()  # in the list, but deactivated by the engineer
    respelled: tuple[str, ...] = ()  # recognised although the list writes their ids in another way
    shifts_moved: tuple[ShiftMove, ...] = ()
    kept_as: str | None = None  # the name of the copy that was kept of the open scenario

    @property
    def affect_plan(self) -> bool:
        """Whether the plan may need a repair."""
        return bool(self.joined or self.left or self.moved or self.rescheduled)

    def headings(self) -> list[tuple[str, tuple[str, ...]]]:
        """List each kind of change that happened to people, in words and with their ids."""
        joined, left, moved, other, bad = self.joined, self.left, self.moved, self.rescheduled, self.unreadable
        held, respelled = self.held_inactive, self.respelled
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
            (
                tr_count(
                    len(held),
                    "{count} person whom you deactivated stays inactive",
                    "{count} people whom you deactivated stay inactive",
                ),
                held,
            ),
            (
                tr_count(
                    len(respelled),
                    "{count} id is written differently, and was recognised",
                    "{count} ids are written differently, and were recognised",
                ),
                respelled,
            ),
        ]
        return [kind for kind in kinds if kind[1]]

    def notes(self) -> list[str]:
        """Say in sentences which shifts moved, and under what name the plan was kept."""
        notes = [
            tr(
                "The shift {old} becomes {new}. Its lines keep their stops and riders, and only their times change.",
                old=old.label,
                new=new.label,
            )
            for old, new in self.shifts_moved
        ]
        if self.kept_as:
            notes.append(
                tr(
                    'More than a fifth of the riders change, so the plan as it was is kept as the scenario "{name}".',
                    name=self.kept_as,
                )
            )
        return notes


def with_staff(project: Project, employees: Iterable[Employee]) -> Project:
    """Store new and changed people. `seats.following_staff` says what becomes of their seats."""
    changed = by_id(employee for employee in employees if project.employees.get(employee.id) != employee)
    if not changed:
        return project
    return following_staff(project, replace(project, employees=put(project.employees, *changed.values())), changed)


def changes_between(before: Project, after: Project) -> StaffChanges:
    """Find who joined, left, moved or was rescheduled between two states of a project."""

    def working(project: Project) -> dict[str, Employee]:
        return by_id(employee for employee in project.employees.values() if employee.active)

    def duties(employee: Employee) -> tuple[object, ...]:
        return employee.shift._replace(name=""), after.workplace_of(employee), employee.only_direction

    old, new = working(before), working(after)
    stayed = [(old[key], new[key]) for key in new if key in old]
    return StaffChanges(
        joined=tuple(key for key in new if key not in old),
        left=tuple(key for key in old if key not in new),
        moved=tuple(now.id for then, now in stayed if _lives_elsewhere(after, then, now)),
        rescheduled=tuple(now.id for then, now in stayed if duties(then) != duties(now)),
    )


def safeguarded(edit: Edit) -> tuple[Edit, StaffChanges]:
    """Give an edit of many people with its changes, and with a copy of the open scenario if many riders change."""
    return keeping_a_copy(edit, changes_between(edit.before, edit.after))


def keeping_a_copy(edit: Edit, changes: StaffChanges, others: Collection[str] = ()) -> tuple[Edit, StaffChanges]:
    """Add to an edit a copy of the open scenario as it was, if more than a fifth of its riders change.

    `others` are riders whose own records stay, but whose trips change. No second copy is made.
    """
    scenario = edit.before.scenario
    riders = {rider for rider, _ in scenario.seats if edit.before.employees[rider].active}
    changed = riders & {*changes.left, *changes.moved, *changes.rescheduled, *others}
    if changes.kept_as or scenario.published_from or len(changed) <= MOST_CHANGED_WITHOUT_A_COPY * len(riders):
        return edit, changes
    name = tr("{name}, before {day}", name=scenario.name, day=day(date.today()))
    why = tr("Kept because {changed} of its {riders} riders changed.", changed=len(changed), riders=len(riders))
    added = add_scenario(edit.after, replace(scenario, name=name, description=why), edit.label).after
    return replace(edit, after=added.viewing(edit.after.current)), replace(changes, kept_as=added.scenario.name)


def _lives_elsewhere(project: Project, old: Employee, new: Employee) -> bool:
    if old.home is None or new.home is None or old.home == new.home:
        return old.home != new.home
    return math.dist(*project.streets.frame.to_xy([old.home, new.home])) > SAME_HOME_M
