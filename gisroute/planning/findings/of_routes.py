"""Checks each route's load, and gathers the other checks on it."""

from collections.abc import Iterator
from dataclasses import replace

from gisroute.base.language import tr
from gisroute.base.remembering import by_identity
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.findings.of_service import held_time_findings
from gisroute.planning.findings.of_times import margin_findings
from gisroute.planning.labels import line_label, route_label
from gisroute.planning.streets.reuse import all_but_traffic_rules
from gisroute.planning.times.timetable import TimedCall, timetable


@by_identity(2, all_but_traffic_rules)
def route_findings(project: Project) -> tuple[Finding, ...]:
    """Check each route's load and times, and warn of those that carry nobody."""
    return tuple(_findings(project))


def _findings(project: Project) -> Iterator[Finding]:
    lines = project.scenario.lines.values()
    for line in lines:
        if not line.riders:
            message = tr("{line} has no riders.", line=line_label(line))
            yield Finding(
                FindingKind.EMPTY, message, tr("Move riders to it, or delete it."), broken=False, line=line.id
            )
        for direction, route in line.routes():
            if line.riders and not route.riders:
                message = tr("{route} has no riders.", route=route_label(line, direction))
                remedy = tr("Repair the plan, or move riders to it.")
                yield Finding(FindingKind.EMPTY, message, remedy, broken=False, line=line.id, direction=direction)
            timed_calls, name = timetable(project.scenario, line, direction), route_label(line, direction)
            for finding in (
                *_load(project, line, timed_calls, name),
                *margin_findings(project, line, direction, timed_calls, name),
                *held_time_findings(project, line, direction, timed_calls, name),
            ):
                yield replace(finding, line=line.id, direction=direction)


def _load(project: Project, line: Line, timed_calls: list[TimedCall], name: str) -> Iterator[Finding]:
    rules, fullest = project.scenario.rules, max(timed_calls, key=lambda timed: timed.aboard)
    seats, place = project.seats_on(line), fullest.stop.kerb.point
    if fullest.aboard > seats:
        message = tr(
            "{route} carries {riders}, with seats for {seats}.", route=name, riders=fullest.aboard, seats=seats
        )
        yield Finding(
            FindingKind.SEATS, message, tr("Move riders to another line, or use a larger vehicle."), place=place
        )
    if fullest.aboard > 0 and len(line.riders) < rules.min_load:
        message = tr(
            "{route} carries {riders}; the least is {least}.", route=name, riders=fullest.aboard, least=rules.min_load
        )
        yield Finding(FindingKind.MIN_LOAD, message, tr("Merge it with another line."), place=place)
