"""Warns of employees without a route, and of homes whose place is unsure."""

from collections.abc import Iterator

from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project
from gisroute.model.scenario import Cause
from gisroute.model.staff import Employee
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.unserved import unserved_of

MOST_LISTED_AS_UNPLANNED = 50


def staff_findings(project: Project) -> Iterator[Finding]:
    """Yield warnings only: a plan that leaves someone out, and says why, breaks no rule."""
    unserved = unserved_of(project)
    unplanned = [person for person in unserved if person.cause is Cause.NOT_PLANNED]
    if len(unplanned) > MOST_LISTED_AS_UNPLANNED:
        unserved = [person for person in unserved if person.cause is not Cause.NOT_PLANNED]
        message = tr("{count} employees are not planned yet.", count=len(unplanned))
        yield Finding(FindingKind.NO_ROUTE, message, tr("Plan everyone without a route."), broken=False)
    for employee, _, _, reason, remedy in unserved:
        message = tr("{who} has no route. {reason}", who=employee.label, reason=reason)
        yield Finding(FindingKind.NO_ROUTE, message, remedy, broken=False, place=employee.home, employee=employee.id)
    if unsure := unsure_homes(project):
        remedy = tr("Review them, the worst first, or load address points.")
        yield Finding(FindingKind.APPROXIMATE, unsure_message(len(unsure)), remedy, broken=False, place=unsure[0].home)


def uncertainty_message(employee: Employee) -> str:
    """Say how far a home may be from where it is shown, or nothing if it was given or placed by hand."""
    return (
        tr("The home may be up to {radius} from here.", radius=distance(employee.radius_m)) if employee.radius_m else ""
    )


def unsure_message(count: int) -> str:
    """Say how many homes are unsure by more than the walk, and what follows from that."""
    return tr_count(
        count,
        "{count} home is unsure by more than the walk, so its stop may be too far.",
        "{count} homes are unsure by more than the walk, so their stops may be too far.",
    )
