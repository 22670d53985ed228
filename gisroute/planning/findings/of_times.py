"""Checks that routes reach and leave work within the shift's margins."""

from collections.abc import Iterator

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.findings.finding import SLACK_S, Finding, FindingKind
from gisroute.planning.shared_hours import line_suits, wait_s
from gisroute.planning.times.timetable import TimedCall, handover_start_s


def margin_findings(
    project: Project, line: Line, direction: Direction, timed_calls: list[TimedCall], name: str
) -> Iterator[Finding]:
    """Find where a route reaches or leaves work outside the margins of any of its riders."""
    rules = project.scenario.rules
    for timed in timed_calls:
        if line.handover and timed.stop.workplace is None:
            continue
        if line.handover and timed.call.alight:
            yield from _lateness(line, timed, name)
            continue
        if direction is Direction.INBOUND:
            limit_s = (
                line.shift.start_s + _longest_wait_s(project, line, direction, timed) - 60 * rules.arrival_margin_min
            )
            if not (timed.call.alight and timed.arrival_s < limit_s - SLACK_S):
                continue
            message = tr(
                "{route} reaches {stop} at {time}, before {limit}.",
                route=name,
                stop=timed.stop.name,
                time=clock(timed.arrival_s),
                limit=clock(limit_s),
            )
        else:
            limit_s = (
                line.shift_of(direction).end_s
                - _longest_wait_s(project, line, direction, timed)
                + 60 * rules.departure_margin_min
            )
            if not (timed.call.board and timed.arrival_s > limit_s + SLACK_S):
                continue
            message = tr(
                "{route} comes to {stop} at {time}, later than {limit}.",
                route=name,
                stop=timed.stop.name,
                time=clock(timed.arrival_s),
                limit=clock(limit_s),
            )
        remedy = tr("Call at fewer workplaces, or widen the margin.")
        yield Finding(FindingKind.MARGIN, message, remedy, place=timed.stop.kerb.point, stop=timed.stop.id)


def _lateness(line: Line, timed: TimedCall, name: str) -> Iterator[Finding]:
    """Only a shift-change run can be late, as it cannot leave earlier."""
    if timed.arrival_s > handover_start_s(line) + SLACK_S:
        message = tr(
            "{route} is back at {time}, after the shift starts at {start}.",
            route=name,
            time=clock(timed.arrival_s),
            start=clock(handover_start_s(line)),
        )
        remedy = tr("Take stops off the run, or delete it and plan its riders again.")
        yield Finding(FindingKind.MARGIN, message, remedy, place=timed.stop.kerb.point, stop=timed.stop.id)


def _longest_wait_s(project: Project, line: Line, direction: Direction, timed: TimedCall) -> int:
    """Of a call's riders whose own hours differ. One whom the route does not suit at all has a finding already."""
    shifts = {project.employees[rider].shift for rider in timed.call.riders}
    suited = (shift for shift in shifts if line_suits(project, line, shift, direction))
    return max((wait_s(shift, line.shift_of(direction), direction) for shift in suited), default=0)
