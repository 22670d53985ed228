"""Checks that routes pass through each district once."""

from collections.abc import Iterator

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.districts import districts_of_stops, in_force, reentries_of
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.labels import route_label


def district_findings(project: Project) -> Iterator[Finding]:
    """Find each route that comes back to a district, if that rule is in force."""
    if not in_force(project):
        return
    yield from overlap_findings(project)
    for line, direction, district, stop in reentries_of(project):
        message = tr(
            "{route} leaves {district} and comes back to it at {stop}.",
            route=route_label(line, direction),
            district=district.name,
            stop=stop.name,
        )
        remedy = tr("Put the routes in one pass, or move the stop to another line.")
        yield Finding(
            FindingKind.DISTRICT,
            message,
            remedy,
            place=stop.kerb.point,
            line=line.id,
            direction=direction,
            stop=stop.id,
        )


def overlap_findings(project: Project) -> Iterator[Finding]:
    """Warn of each stop that lies in two districts."""
    stops = project.scenario.stops
    for key, districts in districts_of_stops(project, stops.values()).items():
        if len(districts) > 1:
            message = tr(
                "{stop} is in two districts, {one} and {other}.",
                stop=stops[key].name,
                one=districts[0].name,
                other=districts[1].name,
            )
            remedy = tr("Delete one of them and draw it again, or move the stop.")
            yield Finding(FindingKind.DISTRICT, message, remedy, broken=False, place=stops[key].kerb.point, stop=key)
