"""Route sheets for drivers. They name the riders at each stop, and show no home."""

from collections.abc import Iterator

from gisroute.base.formatting import clock, distance, duration, number
from gisroute.base.language import tr
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.directions import drives_between_calls, steps_of
from gisroute.planning.fuel import route_consumption
from gisroute.planning.labels import route_label, shifts_label, side_label
from gisroute.planning.networks import network_of
from gisroute.planning.speed_advice import Advice, advised_speeds
from gisroute.planning.timetable import Halt, timetable
from gisroute.reports.parts import (
    NOTHING,
    company_name,
    headline_figures,
    hours,
    joined,
    line_map,
    overview_map,
    rider_names,
)
from gisroute.reports.request import Request
from gisroute.reports.typesetting.flow import Cell, Column, Flow, Row
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def routes_report(flow: Flow, project: Project, request: Request) -> None:
    lines = request.scope.required_lines(project)
    headline_figures(flow, project, lines)
    overview_map(flow, project, lines)
    flow.table(
        [
            Column(tr("Line"), 8),
            Column(tr("Shift"), 13),
            Column(tr("Vehicle"), 15),
            Column(tr("Company"), 22),
            Column(tr("Inbound"), 13),
            Column(tr("Outbound"), 13),
            Column(tr("Riders"), 11, True),
            Column(tr("Km"), 8, True),
        ],
        (
            (
                line.name,
                shifts_label(line),
                project.fleet[line.vehicle].name,
                company_name(project, line) or NOTHING,
                *(hours(project, line, way) for way in Direction),
                number(len(line.riders)),
                number(line.km, 1),
            )
            for line in lines
        ),
    )
    for line in lines:
        route_sheets(flow, project, line)


def route_sheets(flow: Flow, project: Project, line: Line) -> None:
    """Each route starts a page, so that its driver can take it away."""
    vehicle = project.fleet[line.vehicle]
    for direction, route in line.routes():
        halts = timetable(project.scenario, line, direction)
        used = route_consumption(project, line, direction)
        flow.section(
            route_label(line, direction),
            joined(tr("Shift {shift}", shift=shifts_label(line)), vehicle.name, company_name(project, line)),
        )
        flow.facts(
            [
                (tr("First stop"), clock(halts[0].arrival_s)),
                (tr("Last stop"), clock(halts[-1].arrival_s)),
                (tr("Duration"), duration(halts[-1].arrival_s - halts[0].arrival_s)),
                (tr("Distance"), distance(1000 * route.km)),
                (tr("Riders / seats"), f"{max(halt.aboard for halt in halts)} / {vehicle.seats}"),
                (tr("Fuel / CO₂"), tr("{litres} l / {co2} kg", litres=number(used.litres, 1), co2=number(used.co2_kg))),
            ]
        )
        line_map(flow, project, line, [direction])
        flow.subheading(tr("Timetable"))
        flow.table(
            [
                Column(tr("No."), 5, True),
                Column(tr("Time"), 8),
                Column(tr("Stop"), 33),
                Column(tr("Km"), 6, True),
                Column(tr("On"), 7, True),
                Column(tr("Off"), 8, True),
                Column(tr("Riders"), 41),
            ],
            (_halt_row(project, order, halt) for order, halt in enumerate(halts, 1)),
        )
        flow.subheading(tr("Directions"))
        flow.table(
            [
                Column(tr("No."), 5, True),
                Column(tr("Instruction"), 26),
                Column(tr("Street or stop"), 56),
                Column(tr("Distance"), 10, True),
                Column(tr("Advised"), 11, True),
            ],
            _direction_rows(project, route, halts, advised_speeds(project, line, direction)),
            padding=1.5,
        )


def _halt_row(project: Project, order: int, halt: Halt) -> list[Cell]:
    board, alight = halt.call.board, halt.call.alight
    riders = tr("Workplace") if halt.stop.workplace else rider_names(project, halt.call.riders)
    return [
        [(str(order), STRONG)],
        [(clock(halt.arrival_s), STRONG)],
        [(halt.stop.name, BODY), (side_label(halt.stop.kerb), SMALL)],
        number(halt.metres / 1000, 1),
        *(str(len(group) or "") for group in (board, alight)),
        [(riders, SMALL._replace(size=10, colour=BODY.colour))],
    ]


def _direction_rows(project: Project, route: Route, halts: list[Halt], advice: list[Advice]) -> Iterator[Row]:
    drives = drives_between_calls(route)
    for order, halt in enumerate(halts, 1):
        onward = [
            tr("{speed} km/h", speed=number(leg.advised_kmh)) for leg in advice[order - 1 : order] if leg.advised_kmh
        ]
        when = tr("Stop at {time}", time=clock(halt.arrival_s))
        yield Row([str(order), when, halt.stop.name, "", "".join(onward)], marked=True)
        if drive := next(drives, None):
            for step in steps_of(network_of(project), drive):
                yield Row(["", step.instruction, step.street, distance(max(10, round(step.metres, -1))), ""])
