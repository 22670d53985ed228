"""Hides inactive people who still hold a seat, as they do in scenarios that were not open when they left."""

from dataclasses import replace

from gisroute.base.remembering import by_identity
from gisroute.model.lines import Call, Line
from gisroute.model.project import Project


@by_identity(4)
def without_inactive(project: Project) -> Project:
    """Give the project with no inactive rider on the current scenario's calls, to count, print or export.

    Stops, legs and km stay as they are. The result is not for storing, and is the project itself if all riders are
    active.
    """
    scenario = project.scenario
    gone = {rider for rider, _ in scenario.seats if not project.employees[rider].active}
    if not gone:
        return project
    lines = {key: _without(line, gone) for key, line in scenario.lines.items()}
    vouchers = {trip: voucher for trip, voucher in scenario.vouchers.items() if trip[0] not in gone}
    return project.with_scenario(replace(scenario, lines=lines, vouchers=vouchers))


def _without(line: Line, gone: set[str]) -> Line:
    def stays(rider: str) -> bool:
        return rider not in gone

    if gone.isdisjoint(line.riders):
        return line
    for direction, route in line.routes():
        waypoints = tuple(point.keeping(stays) if isinstance(point, Call) else point for point in route.waypoints)
        line = line.with_route(direction, replace(route, waypoints=waypoints))
    if line.handover:
        return replace(line, handover=replace(line.handover, riders=tuple(filter(stays, line.handover.riders))))
    return line
