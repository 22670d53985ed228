"""Every stop, with its side, times, lines and riders."""

from collections.abc import Iterator

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.planning.labels import natural_order, side_label, trip_label
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.timetable import LineCall, calls_by_stop
from gisroute.reports.parts import headline_figures, joined, rider_names
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Cell, Flow, PrintedColumn
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def stops_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    lines = request.scope.required_lines(project)
    line_calls = calls_by_stop(project.scenario, lines)
    headline_figures(flow, project, lines)
    stops = sorted(line_calls, key=lambda stop: (stop.workplace is not None, natural_order(stop.name)))
    flow.table(
        [
            PrintedColumn(tr("Stop"), 36),
            PrintedColumn(tr("Time"), 8),
            PrintedColumn(tr("Line"), 13),
            PrintedColumn(tr("Riders"), 10, True),
            PrintedColumn(tr("Names"), 38),
        ],
        (row for stop in stops for row in _rows(project, stop, line_calls[stop])),
    )


def _rows(project: Project, stop: Stop, line_calls: list[LineCall]) -> Iterator[list[Cell]]:
    crossing = network_of(project).describe(stop.kerb)
    where = joined(
        "" if crossing == stop.name else crossing, side_label(stop.kerb), f"({stop.kerb.lat:.5f}, {stop.kerb.lon:.5f})"
    )
    for at, (line, direction, timed) in enumerate(line_calls):
        names = "" if stop.workplace else rider_names(project, timed.call.riders)
        yield [
            [(stop.name, SMALL)] if at else [(stop.name, STRONG), (where, SMALL)],
            clock(timed.arrival_s),
            [(line.name, BODY), (trip_label(line, direction), SMALL)],
            str(len(timed.call.riders)),
            [(names, BODY._replace(size=10))],
        ]
