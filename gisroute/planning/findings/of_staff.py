"""Warns of employees without a route, and of homes whose place is unsure."""

from collections.abc import Iterator

from gisroute.base.language import tr, tr_count
from gisroute.model.project import Project
from gisroute.model.scenario import Cause
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.unserved import unserved_of

MOST_LISTED_AS_UNPLANNED = 50


def staff_findings(project: Project) -> Iterator[Finding]:
    """Warnings only: a plan that leaves someone out, and says why, breaks no rule."""
    unserved = unserved_of(project)
    unplanned = [person for person in unserved if person.cause is Cause.NOT_PLANNED]
    if len(unplanned) > MOST_LISTED_AS_UNPLANNED:
        unserved = [person for person in unserved if person.cause is not Cause.NOT_PLANNED]
        message = tr("{count} employees are not planned yet.", count=len(unplanned))
        yield Finding(FindingKind.NO_ROUTE, message, tr("Plan everyone without a route."), broken=False)
    for employee, _, _, reason, remedy in unserved:
        message = tr("{who} has no route. {reason}", who=employee.label, reason=reason)
        yield Finding(FindingKind.NO_ROUTE, message, remedy, broken=False, place=employee.home, employee=employee.id)
    if count := sum(employee.active and employee.approximate for employee in project.employees.values()):
        message = tr_count(
            count,
            "{count} home is placed by its street alone, so its walk is approximate.",
            "{count} homes are placed by their street alone, so their walks are approximate.",
        )
        yield Finding(
            FindingKind.APPROXIMATE, message, tr("Load address points, or drag each home to its place."), broken=False
        )
