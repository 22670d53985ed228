"""Composes the tender, which shows bidders the lines that are open for bidding, in lots, and no personal data."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import clock, distance, duration, number, weekdays
from gisroute.base.language import tr
from gisroute.model.lines import Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.figures.blocks import BusWeek, chained_week
from gisroute.planning.figures.costs import (
    cost_text,
    daily_cost,
    days_run_text,
    prices_warning,
    unpriced_lines,
    yearly_cost,
    yearly_km,
)
from gisroute.planning.figures.lots import lots_of, open_for_bidding
from gisroute.planning.labels import line_label, shifts_label, trip_label
from gisroute.planning.streets.directions import drives_between_calls
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.timetable import timetable
from gisroute.reports.cost_tables import cost_table
from gisroute.reports.parts import hours, joined, line_map, overview_map
from gisroute.reports.request import ReportRequest
from gisroute.reports.timeline import print_timeline
from gisroute.reports.typesetting.flow import Flow, PrintedColumn, PrintedRow
from gisroute.reports.typesetting.text import BODY, MUTED


class _Lot(NamedTuple):
    name: str
    lines: list[Line]
    week: BusWeek  # of these lines alone, from no yard, as a bidder has its own


def tender_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """Compose the tender: a summary of the lots, then each lot with its buses' day, and each line's itinerary."""
    scope = request.scope
    # No line keeps its contract: what its present company charges is not for rivals to read.
    lines = [
        replace(line, contract=None)
        for line in scope.required_lines(project)
        if scope.line_ids or open_for_bidding(project, line)
    ]
    if not lines:
        raise InputError(
            tr("Every line is under a contract that has over 90 days to run. Release or select some first.")
        )
    lots = [
        _Lot(tr("Lot {number}", number=count), some, chained_week(project, some))
        for count, some in enumerate(lots_of(project, lines, request.lot_size), 1)
    ]
    buses = number(sum(lot.week.vehicles_needed for lot in lots))
    counts = [(tr("Lots"), number(len(lots))), (tr("Lines"), number(len(lines))), (tr("Buses needed"), buses)]
    flow.facts([*counts, *_facts(project, lines)])
    overview_map(flow, project, lines)
    rows = [
        [name, _vehicle(project, some[0]), number(len(some)), number(week.vehicles_needed), *_figures(project, some)]
        for name, some, week in lots
    ]
    flow.table(
        [
            PrintedColumn(tr("Lot"), 12),
            PrintedColumn(tr("Vehicle"), 30),
            PrintedColumn(tr("Lines"), 10, True),
            PrintedColumn(tr("Buses needed"), 18, True),
            *_figure_columns(),
        ],
        [*rows, PrintedRow([tr("Total"), "", number(len(lines)), buses, *_figures(project, lines)], marked=True)],
    )
    _notes(flow, project, lines, len(lots))
    if request.estimate:
        _estimate(flow, project, tr("Lot"), [(lot.name, lot.lines) for lot in lots])
    for lot in lots:
        _lot(flow, project, lot, request.estimate)


def _notes(flow: Flow, project: Project, lines: Sequence[Line], lots: int) -> None:
    rules = project.scenario.rules
    flow.note(
        tr("Km run from the first boarding to the last alighting, and leave out empty running.")
        + f" {days_run_text(rules, lines)}"
    )
    words = tr(
        "Buses needed are the fewest that can make all of a lot's trips, with the empty drive and {rest} of rest "
        "between each two. They include no spare.",
        rest=duration(60 * rules.layover_min),
    )
    if lots > 1:
        together = chained_week(project, lines).vehicles_needed
        words += " " + tr("One company with every lot would need {count}.", count=number(together))
    flow.note(words)


def _estimate(flow: Flow, project: Project, heading: str, groups: Sequence[tuple[str, Sequence[Line]]]) -> None:
    lines = [line for _, some in groups for line in some]
    unpriced = len(unpriced_lines(project, lines))
    flow.subheading(tr("Estimated cost"))
    rows = [(name, daily_cost(project, some), yearly_cost(project, some)) for name, some in groups]
    cost_table(flow, heading, rows, not unpriced)
    for vehicle in (project.fleet[key] for key in dict.fromkeys(line.vehicle for line in lines)):
        prices = (cost_text(price, not unpriced) for price in (vehicle.fixed_cost, vehicle.cost_per_km))
        terms = tr("{fixed} a trip and {price} a km", fixed=next(prices), price=next(prices))
        flow.note(f"{vehicle.name}: {terms}.")
    if unpriced:
        flow.note(prices_warning(unpriced))


def _lot(flow: Flow, project: Project, lot: _Lot, estimate: bool) -> None:
    name, lines, week = lot
    flow.section(name, _vehicle(project, lines[0]))
    counts = [(tr("Lines"), number(len(lines))), (tr("Buses needed"), number(week.vehicles_needed))]
    flow.facts([*counts, *_facts(project, lines)])
    overview_map(flow, project, lines)
    flow.table(
        [
            PrintedColumn(tr("Line"), 14),
            PrintedColumn(tr("Days"), 16),
            PrintedColumn(tr("Inbound"), 16),
            PrintedColumn(tr("Outbound"), 16),
            *_figure_columns(),
        ],
        (
            [line.name, _days(line), *(hours(project, line, way) for way in Direction), *_figures(project, [line])]
            for line in lines
        ),
    )
    flow.subheading(tr("The buses' work on the busiest day"))
    print_timeline(flow, project, week.busiest_blocks)
    if estimate:
        _estimate(flow, project, tr("Line"), [(line.name, [line]) for line in lines])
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


def _days(line: Line) -> str:
    return " / ".join(dict.fromkeys(weekdays(line.shift_of(way).days) for way, _ in line.routes()))


def _figure_columns() -> list[PrintedColumn]:
    return [PrintedColumn(tr("Km a day"), 14, True), PrintedColumn(tr("Km a year"), 14, True)]


def _facts(project: Project, lines: Sequence[Line]) -> list[tuple[str, str]]:
    return [(column.title, value) for column, value in zip(_figure_columns(), _figures(project, lines), strict=True)]


def _figures(project: Project, lines: Sequence[Line]) -> list[str]:
    return [number(sum(line.km for line in lines), 1), number(yearly_km(project.scenario.rules, lines))]
