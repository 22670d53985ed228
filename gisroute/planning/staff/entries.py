"""One person in a staff list."""

from dataclasses import fields, replace
from typing import NamedTuple

from gisroute.model.staff import Employee


class StaffEntry(NamedTuple):
    employee: Employee
    stated: frozenset[str]  # the fields that the list gives; a known employee keeps the others

    @classmethod
    def of(cls, employee: Employee) -> "StaffEntry":
        """An entry that states whatever is not at its default."""
        stated = (field.name for field in fields(Employee) if getattr(employee, field.name) != field.default)
        return cls(employee, frozenset(stated) - {"id", "problem"})

    def laid_over(self, known: Employee) -> Employee:
        return replace(known, **{name: getattr(self.employee, name) for name in self.stated})
