"""Writes the plan as a workbook with a sheet for each table."""

from collections.abc import Sequence
from pathlib import Path

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.files.exports.spreadsheet import ExportSheet, Value, write_sheets
from gisroute.model.homes import is_unsure
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Employee
from gisroute.planning.figures.block_labels import days_alike
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.figures.costs import daily_cost, prices_warning, tariff_of, yearly_cost, yearly_km
from gisroute.planning.figures.fuel import consumption_of
from gisroute.planning.figures.journeys import whole_ride_s
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.labels import direction_label, shifts_label, side_label, trip_label, voucher_label
from gisroute.planning.scope import Scope
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.timetable import calls_by_stop, timetable
from gisroute.planning.times.trips import shown_walk_m, trips_of
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walks_to_work


def write_workbook(project: Project, path: Path, scope: Scope) -> None:
    """Write the lines and the people within a scope, the project's records, the costs and the buses' work."""
    project = without_inactive(project)
    lines, staff = scope.required_lines(project), scope.employees(project)
    plan = [table(project, lines) for table in (_summary, _lines, _timetables, _stops)]
    write_sheets(
        path,
        [
            *plan,
            _trips(project, lines, staff),
            _employees(project, staff),
            *_records(project),
            _costs(project, lines),
            _buses(project, lines),
        ],
    )


def _summary(project: Project, lines: Sequence[Line]) -> ExportSheet:
    totals = totals_of(project, lines)
    rows: list[tuple[Value, Value]] = [
        (tr("Project"), project.name),
        (tr("Scenario"), project.scenario.name),
        (tr("Lines"), totals.lines),
        (tr("Buses needed"), totals.vehicles_needed),
        (tr("Riders"), totals.riders),
        (tr("Walk to work"), totals.walking),
        (tr("Homes unsure by more than the walk"), totals.unsure),
        (tr("Stops"), totals.stops),
        (tr("Km a day"), round(totals.km, 3)),
        (tr("Km a year"), round(totals.km_a_year)),
        (tr("Empty km a day"), round(totals.empty_km, 3)),
        (tr("Fuel a day (l)"), round(totals.litres, 2)),
        (tr("CO₂ a day (kg)"), round(totals.co2_kg, 2)),
        (tr("Cost a day"), round(totals.cost, 2)),
        *((f"· {name}", round(amount, 2)) for name, amount in totals.daily.parts()),
        (tr("Cost a year"), round(totals.cost_a_year, 2)),
        *((f"· {name}", round(amount, 2)) for name, amount in totals.yearly.parts()),
    ]
    notes = ((tr("Warning"), prices_warning(totals.unpriced_lines)), (tr("Map"), project.streets.credit))
    rows += [note for note in notes if note[1]]
    return ExportSheet(tr("Summary"), (tr("Figure"), tr("Value")), rows)


def _lines(project: Project, lines: Sequence[Line]) -> ExportSheet:
    columns = (
        tr("Line"),
        tr("Shift"),
        tr("Vehicle"),
        tr("Seats"),
        tr("Riders"),
        tr("Inbound km"),
        tr("Outbound km"),
        tr("Km a day"),
        tr("Fuel a day (l)"),
        tr("Cost a day"),
        tr("Company"),
        tr("Contract"),
        tr("Contracted km"),
    )
    rows = [
        (
            line.name,
            shifts_label(line),
            project.fleet[line.vehicle].name,
            project.fleet[line.vehicle].seats,
            len(line.riders),
            *(round(route.km, 3) if route else None for route in (line.inbound, line.outbound)),
            round(line.km, 3),
            round(consumption_of(project, [line]).litres, 2),
            round(daily_cost(project, [line]).total, 2),
            _name(project.company_of(line)),
            _name(project.contracts.get(line.contract or "")),
            line.contracted_km,
        )
        for line in lines
    ]
    return ExportSheet(tr("Lines"), columns, rows)


def _costs(project: Project, lines: Sequence[Line]) -> ExportSheet:
    columns = (
        tr("Line"),
        tr("Trips a day"),
        tr("Price per trip"),
        tr("Km a day"),
        tr("Empty km a day"),
        tr("Price per km"),
        tr("Fixed prices"),
        tr("Km with riders"),
        tr("Paid empty km"),
        tr("Cost a day"),
        tr("Km a year"),
        tr("Cost a year"),
    )
    rows: list[Sequence[Value]] = []
    for line in lines:
        tariff, cost = tariff_of(project, line), daily_cost(project, [line])
        rows.append(
            (
                line.name,
                len(list(line.routes())),
                tariff.fixed,
                round(line.km, 3),
                round(bus_week(project).daily_empty_km([line]), 3),
                tariff.per_km,
                *(round(amount, 2) for amount in (cost.fixed, cost.distance, cost.empty, cost.total)),
                round(yearly_km(project.scenario.rules, [line])),
                round(yearly_cost(project, [line]).total, 2),
            )
        )
    return ExportSheet(tr("Costs"), columns, rows)


def _buses(project: Project, lines: Sequence[Line]) -> ExportSheet:
    columns = tr("Days"), tr("Bus"), tr("Vehicle"), tr("Line"), tr("Trip"), tr("Starts"), tr("Ends"), tr("Empty km")
    week, covered = bus_week(project), {line.id for line in lines}
    rows = [
        (
            name,
            number,
            project.fleet[block.vehicle].name,
            trip.line.name,
            trip_label(trip.line, trip.direction),
            clock(trip.start_s),
            clock(trip.end_s),
            round(sum(drive.metres for drive in block.drives if drive.trip is trip) / 1000, 3),
        )
        for day, name in days_alike(week).items()
        for number, block in enumerate(week.days[day], 1)
        for trip in block.trips
        if trip.line.id in covered
    ]
    return ExportSheet(tr("Buses"), columns, rows)


def _timetables(project: Project, lines: Sequence[Line]) -> ExportSheet:
    columns = tr("Line"), tr("Trip"), tr("Order"), tr("Stop"), tr("Time"), tr("Km"), tr("On"), tr("Off"), tr("Aboard")
    rows = [
        (
            line.name,
            trip_label(line, direction),
            order,
            timed.stop.name,
            clock(timed.arrival_s),
            round(timed.metres / 1000, 3),
            len(timed.call.board),
            len(timed.call.alight),
            timed.aboard,
        )
        for line in lines
        for direction, _ in line.routes()
        for order, timed in enumerate(timetable(project.scenario, line, direction), 1)
    ]
    return ExportSheet(tr("Timetables"), columns, rows)


def _stops(project: Project, lines: Sequence[Line]) -> ExportSheet:
    rows = []
    for stop, line_calls in calls_by_stop(project.scenario, lines).items():
        names = ", ".join(dict.fromkeys(line_call.line.name for line_call in line_calls))
        riders = {rider for line_call in line_calls for rider in line_call.timed.call.riders}
        rows.append(
            (stop.name, side_label(stop.kerb), round(stop.kerb.lat, 7), round(stop.kerb.lon, 7), names, len(riders))
        )
    return ExportSheet(
        tr("Stops"), (tr("Stop"), tr("Side"), tr("Latitude"), tr("Longitude"), tr("Lines"), tr("Riders")), rows
    )


def _trips(project: Project, lines: Sequence[Line], staff: Sequence[Employee]) -> ExportSheet:
    columns = (
        tr("Id"),
        tr("Name"),
        tr("Trip"),
        tr("Line"),
        tr("Company"),
        tr("Stop"),
        tr("Time"),
        tr("Walk (m)"),
        tr("Approximate home"),
        tr("Ride (min)"),
        tr("Voucher"),
    )
    trips = trips_of(project, lines)
    rows = [
        (
            employee.id,
            employee.name,
            direction_label(trip.direction),
            trip.line.name,
            _name(project.company_of(trip.line)),
            trip.home_call.stop.name,
            clock(trip.home_call.arrival_s),
            None if is_unsure(project, employee) else round(shown_walk_m(project, trip)),
            employee.approximate,
            round(whole_ride_s(project, trip) / 60, 1),
            voucher_label(project, trip.voucher, trip.direction) if trip.voucher else None,
        )
        for employee in staff
        for seat in project.scenario.seats_of(employee.id)
        if (trip := trips.get((employee.id, seat.direction)))
    ]
    return ExportSheet(tr("Passengers"), columns, rows)


def _employees(project: Project, staff: Sequence[Employee]) -> ExportSheet:
    columns = (
        tr("Id"),
        tr("Name"),
        tr("Address"),
        tr("District"),
        tr("Latitude"),
        tr("Longitude"),
        tr("Approximate home"),
        tr("Shift"),
        tr("Workplace"),
        tr("Active"),
        tr("Why no route"),
        tr("Remedy"),
        tr("Uncertainty (m)"),
    )
    rows = []
    for employee in staff:
        lon, lat = (round(value, 7) for value in employee.home) if employee.home else (None, None)
        unserved = why_unserved(project, employee)
        walking = tr("Lives within a walk of work.") if walks_to_work(project, employee) else None
        rows.append(
            (
                employee.id,
                employee.name,
                employee.address,
                employee.district,
                lat,
                lon,
                employee.approximate,
                employee.shift.label,
                _name(project.workplace_of(employee)),
                employee.active,
                *((unserved.reason, unserved.remedy) if unserved else (walking, None)),
                round(employee.radius_m) if employee.home else None,
            )
        )
    return ExportSheet(tr("Employees"), columns, rows)


def _records(project: Project) -> list[ExportSheet]:
    return [
        ExportSheet(
            tr("Workplaces"),
            (tr("Name"), tr("Latitude"), tr("Longitude")),
            [(one.name, round(one.place.lat, 7), round(one.place.lon, 7)) for one in project.workplaces.values()],
        ),
        ExportSheet(
            tr("Fleet"),
            (tr("Name"), tr("Seats"), tr("Number available"), tr("Fixed cost"), tr("Cost per km")),
            [(one.name, one.seats, one.count, one.fixed_cost, one.cost_per_km) for one in project.fleet.values()],
        ),
        ExportSheet(
            tr("Companies"),
            (tr("Name"), tr("Contact"), tr("Active")),
            [(one.name, one.contact, one.active) for one in project.companies.values()],
        ),
        ExportSheet(
            tr("Contracts"),
            (
                tr("Name"),
                tr("Company"),
                tr("Starts"),
                tr("Ends"),
                tr("Price per km"),
                tr("Tolerance (%)"),
                tr("Price per trip"),
                tr("Paid empty km"),
            ),
            [
                (
                    one.name,
                    project.companies[one.company].name,
                    one.starts,
                    one.ends,
                    one.price_per_km,
                    100 * one.tolerance,
                    one.fixed_cost,
                    one.pays_empty_km,
                )
                for one in project.contracts.values()
            ],
        ),
    ]


def _name(record: object) -> str | None:
    return getattr(record, "name", None)
