"""Checks that each line has a yard near enough."""

import math
from collections.abc import Iterator

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.findings.finding import SLACK_M, Finding, FindingKind
from gisroute.planning.labels import line_label
from gisroute.planning.yards import nearest_yards


def yard_findings(project: Project) -> Iterator[Finding]:
    """Report each line whose km to and from its nearest yard pass the scenario's limit."""
    limit_km = project.scenario.max_empty_km
    if limit_km is None:
        return
    for line, yard, km in nearest_yards(project):
        if math.isinf(km):
            message = tr("No street leads from a yard to {line} and back.", line=line_label(line))
        elif km > limit_km + SLACK_M / 1000:
            message = tr(
                "{line} is {km} km a day from {yard}, there and back for each trip; the limit is {limit} km.",
                line=line_label(line),
                km=number(km, 1),
                yard=yard.name,
                limit=number(limit_km, 1),
            )
        else:
            continue
        remedy = tr("Choose the yards again, or allow more empty running.")
        yield Finding(FindingKind.EMPTY_RUNNING, message, remedy, place=yard.place, line=line.id)
