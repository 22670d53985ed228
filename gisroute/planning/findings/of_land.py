"""Checks on districts and yards."""

import math
from collections.abc import Iterator

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.districts import districts_of_stops, in_force, returns_of
from gisroute.planning.findings.finding import SLACK_M, Finding, Kind
from gisroute.planning.labels import line_label, route_label
from gisroute.planning.yards import empty_runs


def district_findings(project: Project) -> Iterator[Finding]:
    if not in_force(project):
        return
    yield from overlap_findings(project)
    for line, direction, district, stop in returns_of(project):
        message = tr(
            "{route} leaves {district} and comes back to it at {stop}.",
            route=route_label(line, direction),
            district=district.name,
            stop=stop.name,
        )
        remedy = tr("Put the routes in one pass, or move the stop to another line.")
        yield Finding(
            Kind.DISTRICT, message, remedy, place=stop.kerb.point, line=line.id, direction=direction, stop=stop.id
        )


def overlap_findings(project: Project) -> Iterator[Finding]:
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
            yield Finding(Kind.DISTRICT, message, remedy, broken=False, place=stops[key].kerb.point, stop=key)


def yard_findings(project: Project) -> Iterator[Finding]:
    limit_km = project.scenario.max_empty_km
    if limit_km is None:
        return
    for line, yard, km in empty_runs(project):
        if math.isinf(km):
            message = tr("No street leads from a yard to {line} and back.", line=line_label(line))
        elif km > limit_km + SLACK_M / 1000:
            message = tr(
                "{line} runs {km} km empty a day from {yard}; the limit is {limit} km.",
                line=line_label(line),
                km=number(km, 1),
                yard=yard.name,
                limit=number(limit_km, 1),
            )
        else:
            continue
        remedy = tr("Choose the yards again, or allow more empty running.")
        yield Finding(Kind.EMPTY_RUNNING, message, remedy, place=yard.place, line=line.id)
