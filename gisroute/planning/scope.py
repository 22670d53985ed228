"""The part of a scenario that a report or an export covers."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.lines import Line
from gisroute.model.project import Project, by_id
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee
from gisroute.planning.labels import natural_order


@dataclass(frozen=True)
class Scope:
    """A part of a scenario: all of it, narrowed by whichever of these fields are given."""

    shift: Shift | None = None
    company: str | None = None
    line_ids: Collection[str] = ()
    employee_ids: Collection[str] = ()

    def lines(self, project: Project) -> list[Line]:
        """Give the lines that have a route, by shift and name. Chosen employees bring their lines."""
        scenario = project.scenario
        chosen = {*self.line_ids, *(seat.line for key in self.employee_ids for seat in scenario.seats_of(key))}
        lines = [
            line
            for line in scenario.lines.values()
            if any(line.routes())
            and self.shift in (None, *map(line.shift_of, Direction))
            and (self.company is None or getattr(project.company_of(line), "id", None) == self.company)
            and (line.id in chosen or not (self.line_ids or self.employee_ids))
        ]
        return sorted(lines, key=lambda line: (line.shift, natural_order(line.name)))

    def required_lines(self, project: Project) -> list[Line]:
        """Give the lines, or refuse with the reason why there are none."""
        if lines := self.lines(project):
            return lines
        if self == Scope():
            raise InputError(tr('Scenario "{name}" has no lines yet. Plan it first.', name=project.scenario.name))
        raise InputError(tr("No line falls within this choice ({scope}).", scope=self.label(project)))

    def employees(self, project: Project) -> list[Employee]:
        """Give the employees in the order of the staff list, the inactive too."""
        staff = [employee for employee in project.employees.values() if self.shift in (None, employee.shift)]
        if self.employee_ids:
            chosen = set(self.employee_ids)
        elif self.line_ids or self.company:
            chosen = {rider for line in self.lines(project) for rider in line.riders}
        else:
            return staff
        return [employee for employee in staff if employee.id in chosen]

    def label(self, project: Project) -> str:
        parts = [
            tr("Shift {shift}", shift=self.shift.label) if self.shift else "",
            project.companies[self.company].name if self.company else "",
            tr("Selection") if self.line_ids or self.employee_ids else "",
        ]
        return " · ".join(filter(None, parts)) or tr("All shifts")


def narrowed(project: Project, employees: Collection[str]) -> Project:
    """Cut the current scenario down to the lines that carry some of these people, and those lines' riders."""
    if len(employees) == len(project.employees):
        return project
    lines = by_id(Scope(employee_ids=employees).lines(project)) if employees else {}
    kept = {*employees, *(rider for line in lines.values() for rider in line.riders)}
    staff = {key: employee for key, employee in project.employees.items() if key in kept}
    return replace(project.with_scenario(replace(project.scenario, lines=lines)), employees=staff)
