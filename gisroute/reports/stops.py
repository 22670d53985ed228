"""Every stop, with its side, times, lines and riders."""

from collections.abc import Iterator

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.planning.labels import natural_order, side_label, trip_label
from gisroute.planning.networks import network_of
from gisroute.planning.timetable import Visit, halts_by_stop
from gisroute.reports.parts import headline_figures, joined, rider_names
from gisroute.reports.request import Request
from gisroute.reports.typesetting.flow import Cell, Column, Flow
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def stops_report(flow: Flow, project: Project, request: Request) -> None:
    lines = request.scope.required_lines(project)
    visits = halts_by_stop(project.scenario, lines)
    headline_figures(flow, project, lines)
    stops = sorted(visits, key=lambda stop: (stop.workplace is not None, natural_order(stop.name)))
    flow.table(
        [
            Column(tr("Stop"), 36),
            Column(tr("Time"), 8),
            Column(tr("Line"), 13),
            Column(tr("Riders"), 10, True),
            Column(tr("Names"), 38),
        ],
        (row for stop in stops for row in _rows(project, stop, visits[stop])),
    )


def _rows(project: Project, stop: Stop, visits: list[Visit]) -> Iterator[list[Cell]]:
    crossing = network_of(project).describe(stop.kerb)
    where = joined(
        "" if crossing == stop.name else crossing, side_label(stop.kerb), f"({stop.kerb.lat:.5f}, {stop.kerb.lon:.5f})"
    )
    for at, (line, direction, halt) in enumerate(visits):
        names = "" if stop.workplace else rider_names(project, halt.call.riders)
        yield [
            [(stop.name, SMALL)] if at else [(stop.name, STRONG), (where, SMALL)],
            clock(halt.arrival_s),
            [(line.name, BODY), (trip_label(line, direction), SMALL)],
            str(len(halt.call.riders)),
            [(names, BODY._replace(size=10))],
        ]
