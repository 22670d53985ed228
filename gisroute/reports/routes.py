"""Route sheets for drivers. They name the riders at each stop, and show no home."""

from collections.abc import Collection, Iterator, Sequence

from gisroute.base.formatting import clock, distance, duration, number
from gisroute.base.language import tr
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import BOTH_WAYS, Direction
from gisroute.planning.figures.fuel import route_consumption
from gisroute.planning.figures.speed_advice import Advice, advised_speeds
from gisroute.planning.labels import route_label, shifts_label, side_label
from gisroute.planning.service.messages import route_links
from gisroute.planning.streets.directions import drives_between_calls, steps_of
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.street_use import street_use
from gisroute.planning.times.timetable import TimedCall, timetable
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
from gisroute.reports.qr_codes import print_qr_codes
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Cell, Flow, PrintedColumn, PrintedRow
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def routes_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """Print an overview of the lines, and then each route's sheet."""
    lines = request.scope.required_lines(project)
    headline_figures(flow, project, lines)
    overview_map(flow, project, lines)
    flow.table(
        [
            PrintedColumn(tr("Line"), 8),
            PrintedColumn(tr("Shift"), 13),
            PrintedColumn(tr("Vehicle"), 15),
            PrintedColumn(tr("Company"), 22),
            PrintedColumn(tr("Inbound"), 13),
            PrintedColumn(tr("Outbound"), 13),
            PrintedColumn(tr("Riders"), 11, True),
            PrintedColumn(tr("Km"), 8, True),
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


def route_sheets(
    flow: Flow,
    project: Project,
    line: Line,
    directions: Collection[Direction] = BOTH_WAYS,
    note: str = "",
    closed: Sequence[Kerb] = (),
) -> None:
    """Print a line's routes for its driver, and any closed blocks. Each starts a page, so it can be taken away."""
    vehicle = project.fleet[line.vehicle]
    for direction, route in line.routes():
        if direction not in directions:
            continue
        timed_calls = timetable(project.scenario, line, direction)
        used = route_consumption(project, line, direction)
        flow.section(
            route_label(line, direction),
            joined(
                note,
                tr("Shift {shift}", shift=shifts_label(line)),
                vehicle.name,
                line.plate,
                company_name(project, line),
                line.driver,
                line.driver_phone,
            ),
        )
        flow.facts(
            [
                (tr("First stop"), clock(timed_calls[0].arrival_s)),
                (tr("Last stop"), clock(timed_calls[-1].arrival_s)),
                (tr("Duration"), duration(60 * (timed_calls[-1].arrival_s // 60 - timed_calls[0].arrival_s // 60))),
                (tr("Distance"), distance(1000 * route.km)),
                (tr("Riders / seats"), f"{max(timed.aboard for timed in timed_calls)} / {vehicle.seats}"),
                (tr("Fuel / CO₂"), tr("{litres} l / {co2} kg", litres=number(used.litres, 1), co2=number(used.co2_kg))),
            ]
        )
        line_map(flow, project, line, [direction], closed)
        flow.subheading(tr("Timetable"))
        flow.table(
            [
                PrintedColumn(tr("No."), 5, True),
                PrintedColumn(tr("Time"), 8),
                PrintedColumn(tr("Stop"), 35),
                PrintedColumn(tr("Km"), 6, True),
                PrintedColumn(tr("On"), 7, True),
                PrintedColumn(tr("Off"), 8, True),
                PrintedColumn(tr("Boarding list"), 39),
            ],
            (_call_row(project, order, timed) for order, timed in enumerate(timed_calls, 1)),
        )
        _map_links(flow, route_links(project, line, direction))
        flow.subheading(tr("Directions"))
        flow.paragraph(street_use(project, route).label, SMALL, keeps_next=True)
        flow.table(
            [
                PrintedColumn(tr("No."), 5, True),
                PrintedColumn(tr("Instruction"), 26),
                PrintedColumn(tr("Street or stop"), 56),
                PrintedColumn(tr("Distance"), 10, True),
                PrintedColumn(tr("Advised"), 11, True),
            ],
            _direction_rows(project, route, timed_calls, advised_speeds(project, line, direction)),
            padding=1.5,
        )


def _map_links(flow: Flow, links: list[tuple[int, int, str]]) -> None:
    if links:
        flow.subheading(tr("Open the stops in a phone's map"))
        flow.paragraph(
            tr("The phone chooses its own streets between them. Follow the directions below."), SMALL, keeps_next=True
        )
        print_qr_codes(
            flow, [(tr("Stops {first} to {last}", first=first, last=last), link) for first, last, link in links]
        )


def _call_row(project: Project, order: int, timed: TimedCall) -> list[Cell]:
    board, alight = timed.call.board, timed.call.alight
    riders = (
        [tr("Workplace")] if timed.stop.workplace else [f"□ {rider_names(project, [key])}" for key in timed.call.riders]
    )
    return [
        [(str(order), STRONG)],
        [(clock(timed.arrival_s), STRONG)],
        [(timed.stop.name, BODY), (side_label(timed.stop.kerb), SMALL)],
        number(timed.metres / 1000, 1),
        *(str(len(group) or "") for group in (board, alight)),
        [(rider, SMALL._replace(size=10, colour=BODY.colour)) for rider in riders],
    ]


def _direction_rows(
    project: Project, route: Route, timed_calls: list[TimedCall], advice: list[Advice]
) -> Iterator[PrintedRow]:
    drives = drives_between_calls(route)
    for order, timed in enumerate(timed_calls, 1):
        onward = [
            tr("{speed} km/h", speed=number(leg.advised_kmh)) for leg in advice[order - 1 : order] if leg.advised_kmh
        ]
        when = tr("Stop at {time}", time=clock(timed.arrival_s))
        yield PrintedRow([str(order), when, timed.stop.name, "", "".join(onward)], marked=True)
        if drive := next(drives, None):
            for step in steps_of(network_of(project), drive):
                yield PrintedRow(["", step.instruction, step.street, distance(max(10, round(step.metres, -1))), ""])
