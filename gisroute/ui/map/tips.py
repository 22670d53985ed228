"""Words what the map says about the thing under the pointer."""

from gisroute.base.formatting import clock, distance
from gisroute.base.language import tr, tr_count
from gisroute.model.project import Project
from gisroute.planning.findings.of_staff import uncertainty_message
from gisroute.planning.labels import route_label, shifts_label
from gisroute.planning.times.timetable import timetable
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walks_to_work
from gisroute.ui.map.corrections import correction_tip
from gisroute.ui.map.hits import Hit
from gisroute.ui.selection import Kind

MOST_CALLS = 6


def tip_for(project: Project, hit: Hit) -> str:
    """Give the lines of text that describe what the pointer is on."""
    if hit.via is not None:
        return tr("Via point. Drag to move it; double-click to remove it.")
    return "\n".join(filter(None, ROWS[hit.kind](project, hit)))


def _employee(project: Project, hit: Hit) -> list[str]:
    employee, scenario = project.employees[hit.id], project.scenario
    rows = [employee.label, employee.address, employee.shift.label, uncertainty_message(employee)]
    if walks_to_work(project, employee):
        rows.append(tr("Walks to work"))
    for seat in scenario.seats_of(hit.id):
        line = scenario.lines[seat.line]
        for timed in timetable(scenario, line, seat.direction):
            if timed.position == seat.home_end:
                rows.append(f"{route_label(line, seat.direction)} · {clock(timed.arrival_s)} · {timed.stop.name}")
    unserved = why_unserved(project, employee)
    return [*rows, unserved.reason] if unserved else rows


def _stop(project: Project, hit: Hit) -> list[str]:
    scenario = project.scenario
    calls = [
        f"{route_label(line, direction)} · {clock(timed.arrival_s)} · {_riders(len(timed.call.riders))}"
        for line in scenario.lines.values()
        for direction, route in line.routes()
        if any(call.stop == hit.id for call in route.calls)
        for timed in timetable(scenario, line, direction)
        if timed.stop.id == hit.id
    ]
    more = "…" if len(calls) > MOST_CALLS else ""
    return [scenario.stops[hit.id].name, *(calls[:MOST_CALLS] or [tr("No line calls here")]), more]


def _line(project: Project, hit: Hit) -> list[str]:
    line = project.scenario.lines[hit.id]
    return [
        f"{route_label(line, direction)} · {distance(1000 * route.km)} · {_riders(len(route.riders))}"
        for direction, route in line.routes()
    ] + [shifts_label(line)]


def _riders(count: int) -> str:
    return tr_count(count, "{count} rider", "{count} riders")


ROWS = {
    Kind.EMPLOYEES: _employee,
    Kind.STOPS: _stop,
    Kind.LINES: _line,
    Kind.CORRECTIONS: lambda project, hit: correction_tip(project, hit.id),
    Kind.WORKPLACES: lambda project, hit: [project.workplaces[hit.id].name, tr("Workplace")],
    Kind.CITY_STOPS: lambda project, hit: [project.city_stops[hit.id].name, tr("City bus stop")],
}
