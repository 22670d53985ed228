"""Tells which homes are placed so loosely that a walk from them is no fact."""

from gisroute.model.project import Project
from gisroute.model.staff import Employee

NEGLIGIBLE_M = 100.0  # even someone who may walk less than this is not unsure by so little


def is_unsure(project: Project, employee: Employee) -> bool:
    """Tell whether a home is on the map, but may be farther from there than its employee may walk."""
    return employee.radius_m > max(project.walk_limit_m(employee), NEGLIGIBLE_M)


def unsure_homes(project: Project) -> list[Employee]:
    """List the active employees whose homes are unsure by more than the walk, the worst first."""
    unsure = (one for one in project.employees.values() if one.active and is_unsure(project, one))
    return sorted(unsure, key=lambda employee: -employee.radius_m)
