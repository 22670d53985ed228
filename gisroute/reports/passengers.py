"""Each employee's line, stop, time and walk: a list for HR, or a slip for each rider."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gisroute.base.formatting import as_typed, clock, distance
from gisroute.base.language import tr
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.labels import direction_label, line_label, natural_order, side_label, voucher_label
from gisroute.planning.times.trips import Trip, shown_walk_m, trips_of
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walks_to_work
from gisroute.reports.maps import paint_walk_map
from gisroute.reports.parts import NOTHING, company_name, headline_figures, joined, time_window
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Cell, Flow, PrintedColumn
from gisroute.reports.typesetting.text import (
    BODY,
    FIGURE,
    GREY,
    INK,
    MUTED,
    SMALL,
    SMALL_STRONG,
    STRONG,
    Type,
    draw_lines,
    height_of,
    wrapped,
)

SLIP_HEIGHT, SLIP_MARGIN, SLIP_MAP_WIDTH = 280, 14, 340
LETTERS = {Direction.INBOUND: "A", Direction.OUTBOUND: "B"}
Words = list[tuple[str, Type]]


def passengers_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """List each employee with their line, stops and times, or print a slip for each rider."""
    lines = request.scope.required_lines(project)
    trips = trips_of(project, lines)
    staff = sorted(
        (one for one in request.scope.employees(project) if one.active), key=lambda one: natural_order(one.label)
    )
    own = {one.id: {way: trips[one.id, way] for way in Direction if (one.id, way) in trips} for one in staff}
    if request.slips:
        for employee in staff:
            if own[employee.id]:
                print_slip(flow, project, employee, list(own[employee.id].values()), request.standing)
        return
    headline_figures(flow, project, lines)
    flow.paragraph(
        tr("The bus may be early or late by the minutes after ±. Be at the stop that much before its time."), MUTED
    )
    if any(employee.approximate for employee in staff):
        flow.paragraph(tr("≈ marks a home whose place along its street is an estimate: the walk may be longer."), MUTED)
    flow.space(8)
    flow.table(
        [
            PrintedColumn(tr("Employee"), 22),
            PrintedColumn(tr("Line"), 14),
            PrintedColumn(tr("To work"), 32),
            PrintedColumn(tr("Back home"), 32),
        ],
        (_row(project, employee, own[employee.id]) for employee in staff),
    )


def _row(project: Project, employee: Employee, trips: dict[Direction, Trip]) -> list[Cell]:
    who = [(employee.label, STRONG), (joined(employee.id, employee.shift.label), SMALL)]
    lines = {trip.line.id: trip.line for trip in trips.values()}.values()
    where = [part for line in lines for part in ((line.name, STRONG), (company_name(project, line), SMALL))]
    cells: list[Cell] = [_trip_words(project, trips[way]) if way in trips else NOTHING for way in Direction]
    if walks_to_work(project, employee):
        cells[0] = tr("Lives within a walk of work.")
    elif not trips and (unserved := why_unserved(project, employee)):
        cells[0] = [(tr("No route."), BODY), (unserved.reason, SMALL)]
    return [who, where or NOTHING, *cells]


def _trip_words(project: Project, trip: Trip) -> Words:
    words = [
        (joined(time_window(project, trip.home_call), _walk(project, trip)), STRONG),
        (trip.home_call.stop.name, BODY),
    ]
    if trip.direction is Direction.OUTBOUND:
        words.append(
            (tr("Leaves {stop} at {time}", stop=trip.boards.stop.name, time=clock(trip.boards.arrival_s)), SMALL)
        )
    elif trip.alights:
        words.append(
            (tr("Reaches {stop} at {time}", stop=trip.alights.stop.name, time=clock(trip.alights.arrival_s)), SMALL)
        )
    if trip.voucher:
        words.append((voucher_label(project, trip.voucher, trip.direction), SMALL))
    return words


def _walk(project: Project, trip: Trip) -> str:
    if is_unsure(project, trip.employee) or trip.employee.home is None:
        return tr("walk unknown")
    metres = distance(round(shown_walk_m(project, trip), -1))
    return tr("walk {metres}", metres=f"≈ {metres}" if trip.employee.approximate else metres)


def print_slip(
    flow: Flow,
    project: Project,
    employee: Employee,
    trips: Sequence[Trip],
    validity: str = "",
    news: Mapping[Direction, str] | None = None,
) -> None:
    """Print one rider's trips beside a map of their walks, to be cut off.

    `validity` says from when they hold, and `news` what has changed in each.
    """
    words = [(employee.label, FIGURE), (joined(employee.id, tr("Shift {shift}", shift=employee.shift.label)), MUTED)]
    words += [(validity, SMALL_STRONG)] if validity else []
    if not trips:
        words += [(" ", BODY), (tr("You have no charter bus."), STRONG)]
    for trip in trips:
        heading = joined(
            LETTERS[trip.direction],
            direction_label(trip.direction),
            line_label(trip.line),
            company_name(project, trip.line),
        )
        details = _trip_words(project, trip)
        details.insert(2, (side_label(trip.home_call.stop.kerb), SMALL))
        words += [(" ", SMALL), (heading, SMALL_STRONG), *details]
        words += [(news[trip.direction], SMALL_STRONG._replace(colour=INK))] if news and trip.direction in news else []
    notes = []
    if trips and (minutes := project.scenario.rules.stop_window_min):
        notes.append(tr("Be at the stop {minutes} min before its time.", minutes=as_typed(minutes)))
    if trips and is_unsure(project, employee):
        notes.append(tr("We are not sure where your home is. Tell us if this stop is far from it."))
    elif trips and employee.approximate:
        notes.append(tr("Your home's place along its street is an estimate, and so is the walk."))
    words += [(" ", SMALL), (" ".join(notes), SMALL)] if notes else []
    width = flow.width - SLIP_MAP_WIDTH - SLIP_MARGIN
    lines = [line for text, style in words for line in wrapped(text, style, width)]
    height = max(SLIP_HEIGHT * bool(trips), height_of(lines) + 2 * SLIP_MARGIN)

    def paint(painter: QPainter) -> None:
        draw_lines(painter, lines, 0, SLIP_MARGIN)
        box = QRectF(flow.width - SLIP_MAP_WIDTH, SLIP_MARGIN, SLIP_MAP_WIDTH, SLIP_HEIGHT - 2 * SLIP_MARGIN)
        if trips:
            paint_walk_map(painter, box, project, trips, [LETTERS[trip.direction] for trip in trips])
        painter.setPen(QPen(QColor(GREY), 0.6, Qt.PenStyle.DashLine))
        painter.drawLine(QLineF(0, height, flow.width, height))

    flow.figure(height, paint)
