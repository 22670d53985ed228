"""Checks on a running service: times that cannot be met, closures that are near, and a plan that has grown dear."""

from collections.abc import Iterator
from datetime import date

from gisroute.base.formatting import clock, day, number
from gisroute.base.language import tr, tr_count
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.model.service import Decision
from gisroute.model.staff import Direction
from gisroute.planning.findings.finding import SLACK_S, Finding, FindingKind
from gisroute.planning.service.held_times import usual_timetable
from gisroute.planning.times.timetable import TimedCall, grace_s

DEARER_BY = 0.05  # in km a rider, over the best that was ever published


def held_time_findings(
    project: Project, line: Line, direction: Direction, timed_calls: list[TimedCall], name: str
) -> Iterator[Finding]:
    """Find the first published or typed time that a route cannot meet, or that makes it late for work."""
    if all(timed.call.held_s is None for timed in timed_calls):
        return
    remedy = tr("Repair the plan, which moves as few published times as it can, or change a typed time.")
    due = [(timed, timed.call.held_s) for timed in timed_calls if timed.call.held_s is not None]
    if direction is Direction.INBOUND and not line.handover:
        last, scenario = timed_calls[-1], project.scenario
        usual_s = usual_timetable(scenario, line, direction)[-1].arrival_s
        if last.arrival_s > usual_s + grace_s(scenario, last.call):
            due.append((last, usual_s))
    for timed, due_s in due:
        if timed.arrival_s > due_s + SLACK_S:
            message = tr(
                "{route} is due at {stop} at {due}, but cannot be there before {time}.",
                route=name,
                stop=timed.stop.name,
                due=clock(due_s),
                time=clock(timed.arrival_s),
            )
            yield Finding(FindingKind.TIME, message, remedy, place=timed.stop.kerb.point, stop=timed.stop.id)
            return


def service_findings(project: Project) -> Iterator[Finding]:
    """Warn of open requests, of closures that have not ended, and of km that have crept up since publishing."""
    if project.scenario.published_from:
        return
    if waiting := sum(request.decision is Decision.OPEN for request in project.requests.values()):
        message = tr_count(waiting, "{count} request awaits an answer.", "{count} requests await an answer.")
        yield Finding(FindingKind.REQUEST, message, tr("Answer them in the table of requests."), broken=False)
    for closure in project.closures.values():
        if closure.kerbs and closure.ends >= date.today():
            first, last = day(closure.starts), day(closure.ends)
            message = tr("{name} closes streets from {first} to {last}.", name=closure.name, first=first, last=last)
            remedy = tr("Print its diversions and notices from the table of closures.")
            yield Finding(FindingKind.CLOSURE, message, remedy, broken=False, place=closure.kerbs[0].point)
    best = min(filter(None, map(_km_a_trip, project.published)), default=0.0)
    if best and (growth := _km_a_trip(project.scenario) / best - 1) > DEARER_BY:
        message = tr("The km for each rider have grown by {percent}% since publishing.", percent=number(100 * growth))
        remedy = tr('"Would a fresh plan pay?" shows what one would save, and how many it would disturb.')
        yield Finding(FindingKind.DRIFT, message, remedy, broken=False)


def _km_a_trip(scenario: Scenario) -> float:
    return sum(line.km for line in scenario.lines.values()) / len(scenario.seats) if scenario.seats else 0.0
