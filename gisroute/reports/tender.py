"""For bidders: the lines that are open for bidding, in lots. It holds no personal data."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from gisroute.base.errors import InputError
from gisroute.base.formatting import clock, distance, money, number
from gisroute.base.language import tr
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.figures.lots import lots_of, open_for_bidding
from gisroute.planning.figures.totals import line_cost
from gisroute.planning.labels import line_label, shifts_label, trip_label
from gisroute.planning.streets.directions import drives_between_calls
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.timetable import timetable
from gisroute.reports.parts import hours, joined, line_map, overview_map
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Flow, PrintedColumn, PrintedRow
from gisroute.reports.typesetting.text import BODY, MUTED


def tender_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    scope = request.scope
    lines = [line for line in scope.required_lines(project) if scope.line_ids or open_for_bidding(project, line)]
    if not lines:
        raise InputError(
            tr("Every line is under a contract that has over 90 days to run. Release or select some first.")
        )
    lots = lots_of(project, lines, request.lot_size)
    names = [tr("Lot {number}", number=count) for count in range(1, len(lots) + 1)]
    flow.facts([(tr("Lots"), number(len(lots))), (tr("Lines"), number(len(lines))), *_facts(project, lines)])
    overview_map(flow, project, lines)
    rows = [
        PrintedRow([name, _vehicle(project, lot[0]), number(len(lot)), *_figures(project, lot)])
        for name, lot in zip(names, lots, strict=True)
    ]
    flow.table(
        [
            PrintedColumn(tr("Lot"), 12),
            PrintedColumn(tr("Vehicle"), 30),
            PrintedColumn(tr("Lines"), 10, True),
            *_figure_columns(),
        ],
        [*rows, PrintedRow([tr("Total"), "", number(len(lines)), *_figures(project, lines)], marked=True)],
    )
    flow.note(
        tr(
            "Km run from the first boarding to the last alighting; empty running is not paid. "
            "A year has {days} working days.",
            days=project.scenario.rules.days_a_year,
        )
    )
    for name, lot in zip(names, lots, strict=True):
        _lot(flow, project, name, lot)


def _lot(flow: Flow, project: Project, name: str, lines: Sequence[Line]) -> None:
    flow.section(name, _vehicle(project, lines[0]))
    flow.facts([(tr("Lines"), number(len(lines))), *_facts(project, lines)])
    overview_map(flow, project, lines)
    flow.table(
        [
            PrintedColumn(tr("Line"), 14),
            PrintedColumn(tr("Inbound"), 16),
            PrintedColumn(tr("Outbound"), 16),
            *_figure_columns(),
        ],
        ([line.name, *(hours(project, line, way) for way in Direction), *_figures(project, [line])] for line in lines),
    )
    for line in lines:
        flow.section(
            joined(name, line_label(line)),
            joined(tr("Shift {shift}", shift=shifts_label(line)), _vehicle(project, line)),
        )
        flow.facts([(tr("Riders"), number(len(line.riders))), *_facts(project, [line])])
        line_map(flow, project, line, list(Direction))
        if line.inbound and line.outbound:
            flow.note(tr("Filled numbers are the inbound stops, hollow ones the outbound."))
        for direction, route in line.routes():
            _itinerary(flow, project, line, direction, route)


def _itinerary(flow: Flow, project: Project, line: Line, direction: Direction, route: Route) -> None:
    network, timed_calls = network_of(project), timetable(project.scenario, line, direction)
    names = (
        stretch.name for drive in drives_between_calls(route) for stretch in network.stretches(drive) if stretch.name
    )
    stops = (f"{order}. {timed.stop.name} ({clock(timed.arrival_s)})" for order, timed in enumerate(timed_calls, 1))
    flow.subheading(joined(trip_label(line, direction), hours(project, line, direction), distance(1000 * route.km)))
    flow.paragraph(
        tr("Itinerary: {streets}", streets=" › ".join(name for name, _ in groupby(names))), BODY._replace(size=10)
    )
    flow.space(4)
    flow.paragraph(tr("Stops: {stops}", stops="; ".join(stops)), MUTED._replace(size=10))


def _vehicle(project: Project, line: Line) -> str:
    vehicle = project.fleet[line.vehicle]
    return tr("{vehicle}, {seats} seats", vehicle=vehicle.name, seats=vehicle.seats)


def _figure_columns() -> list[PrintedColumn]:
    return [
        PrintedColumn(tr("Km a day"), 14, True),
        PrintedColumn(tr("Km a year"), 14, True),
        PrintedColumn(tr("Estimated cost a year"), 22, True),
    ]


def _facts(project: Project, lines: Sequence[Line]) -> list[tuple[str, str]]:
    return [(column.title, value) for column, value in zip(_figure_columns(), _figures(project, lines), strict=True)]


def _figures(project: Project, lines: Sequence[Line]) -> list[str]:
    """At the fleet's own prices: what a line's present company charges is not for its rivals to read."""
    km, days = sum(line.km for line in lines), project.scenario.rules.days_a_year
    cost = sum(line_cost(project, replace(line, contract=None)) for line in lines)
    return [number(km, 1), number(km * days), money(cost * days)]
