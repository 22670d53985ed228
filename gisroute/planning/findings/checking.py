"""Runs every check on the current scenario."""

from gisroute.model.project import Project
from gisroute.planning.findings.finding import Finding
from gisroute.planning.findings.of_contracts import contract_findings
from gisroute.planning.findings.of_districts import district_findings
from gisroute.planning.findings.of_fleet import fleet_findings
from gisroute.planning.findings.of_riders import rider_findings
from gisroute.planning.findings.of_routes import route_findings
from gisroute.planning.findings.of_service import service_findings
from gisroute.planning.findings.of_staff import staff_findings
from gisroute.planning.findings.of_stops import stop_findings
from gisroute.planning.findings.of_streets import street_findings
from gisroute.planning.findings.of_yards import yard_findings
from gisroute.planning.staff.inactive import without_inactive

CHECKS = (
    route_findings,
    street_findings,
    stop_findings,
    fleet_findings,
    contract_findings,
    district_findings,
    yard_findings,
    rider_findings,
    staff_findings,
    service_findings,
)


def findings_of(project: Project) -> list[Finding]:
    """Give all that is wrong with the current scenario or deserves a look: broken rules first, then warnings."""
    project = without_inactive(project)
    return sorted((finding for check in CHECKS for finding in check(project)), key=lambda finding: not finding.broken)
