"""Checks that the fleet has the vehicles that the lines need."""

from collections.abc import Iterator

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.findings.finding import Finding, FindingKind


def fleet_findings(project: Project) -> Iterator[Finding]:
    """Report a shift that needs more of a type than the fleet has, and warn where shifts do so between them."""
    unchecked = {key: vehicle.count for key, vehicle in project.fleet.items() if vehicle.count is not None}
    remedy = tr("Give a line another vehicle type, or add to the fleet.")
    for (shift, key), needed in buses_needed(project.scenario.lines.values()).items():
        vehicle = project.fleet[key]
        if vehicle.count is not None and needed > vehicle.count:
            message = tr(
                'Shift {shift} needs {needed} of "{vehicle}"; the fleet has {count}.',
                shift=shift.label,
                needed=needed,
                vehicle=vehicle.name,
                count=vehicle.count,
            )
            unchecked.pop(key, None)
            yield Finding(FindingKind.FLEET, message, remedy)
    for key, count in unchecked.items():
        if (needed := bus_week(project).by_vehicle[key]) > count:
            message = tr(
                'The shifts together need {needed} of "{vehicle}", as a bus cannot be in time for both; '
                "the fleet has {count}.",
                needed=needed,
                vehicle=project.fleet[key].name,
                count=count,
            )
            yield Finding(FindingKind.FLEET, message, remedy, broken=False)
