"""One person in a staff list, and how what the list says of them is laid over what is known."""

from dataclasses import fields, replace
from typing import NamedTuple

from gisroute.model.shifts import WEEKDAYS
from gisroute.model.staff import Employee


class StaffEntry(NamedTuple):
    """An employee as a list gives them, with which of their fields the list really states."""

    employee: Employee
    stated: frozenset[str]  # the fields that the list gives; a known employee keeps the others
    has_id: bool = True  # False where the id is only the person's name or the number of their row
    has_days: bool = False  # whether the list gives their days of the week or their rota
    has_hours: bool = True  # False where it gives those days, but no hours to go with them

    @classmethod
    def of(cls, employee: Employee) -> "StaffEntry":
        """Make an entry that states whatever is not at its default."""
        stated = (field.name for field in fields(Employee) if getattr(employee, field.name) != field.default)
        has_days = (employee.shift.days, employee.shift.present) != (WEEKDAYS, 1)
        return cls(employee, frozenset(stated) - {"id", "problem"}, has_days=has_days)

    def laid_over(self, known: Employee) -> Employee:
        """Give the known employee with the stated fields replaced."""
        values = {name: getattr(self.employee, name) for name in self.stated}
        if "shift" in values and not self.has_hours:
            values["shift"] = known.shift._replace(days=self.employee.shift.days, present=self.employee.shift.present)
        return replace(known, **values)
