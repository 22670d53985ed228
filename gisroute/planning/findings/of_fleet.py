"""Checks that the fleet has the vehicles that the lines need."""

from collections.abc import Iterator

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.findings.finding import Finding, FindingKind


def fleet_findings(project: Project) -> Iterator[Finding]:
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
            yield Finding(FindingKind.FLEET, message, tr("Give a line another vehicle type, or add to the fleet."))
