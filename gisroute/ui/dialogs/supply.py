"""The forms of vehicle types, companies and contracts."""

from dataclasses import replace
from datetime import date, timedelta

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, number
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.supply import Company, Contract, VehicleType
from gisroute.planning.edits.supply import save_company, save_contract, save_vehicle_type
from gisroute.ui.widgets.fields import Choice, Day, Flag, Notes, Number, Price, Text, Ticks, Unless
from gisroute.ui.widgets.form import Field, Values, edit_in_form
from gisroute.ui.window import MainWindow


def vehicle_fields(vehicle: VehicleType) -> list[Field]:
    count = Number(10 if vehicle.count is None else vehicle.count, 0, 100_000)
    return [
        Field("seats", tr("Seats on a bus"), Number(vehicle.seats, 1, 500)),
        Field("count", tr("Buses in each shift"), Unless(count, tr("As many as needed"), vehicle.count is None)),
        Field("fixed_cost", tr("Fixed cost of a trip"), Price(vehicle.fixed_cost)),
        Field("cost_per_km", tr("Cost per km"), Price(vehicle.cost_per_km, step=0.1)),
    ]


def vehicle_form(window: MainWindow, key: str | None = None) -> None:
    old = window.session.project.fleet[key] if key else VehicleType("", "")
    edit_in_form(
        window,
        tr("Edit vehicle type") if key else tr("Add vehicle type"),
        [Field("name", tr("Name"), Text(old.name)), *vehicle_fields(old)],
        lambda project, values: save_vehicle_type(project, replace(old, **values)),
    )


def company_form(window: MainWindow, key: str | None = None) -> None:
    old = window.session.project.companies[key] if key else Company("", "")
    edit_in_form(
        window,
        tr("Edit company") if key else tr("Add company"),
        [
            Field("name", tr("Name"), Text(old.name)),
            Field("contact", tr("Contact"), Text(old.contact)),
            Field("note", tr("Note"), Notes(old.note)),
            Field("active", "", Flag(old.active, tr("Active"))),
        ],
        lambda project, values: save_company(project, replace(old, **values)),
    )


def contract_form(window: MainWindow, key: str | None = None) -> None:
    """A new one starts with the selected lines."""
    project, today = window.session.project, date.today()
    old = project.contracts[key] if key else Contract("", "", "", today, today + timedelta(days=364))
    companies = [(one.id, one.name) for one in project.companies.values() if one.active or one.id == old.company]
    if not companies:
        raise InputError(tr("A contract needs an active company. Add one under Plan > Companies first."))
    lines = project.scenario.lines.values()
    bound = [line.id for line in lines if line.contract == key] if key else window.session.selection.lines
    fields = [
        Field("name", tr("Name"), Text(old.name)),
        Field("company", tr("Company"), Choice(old.company, companies)),
        Field("starts", tr("Starts"), Unless(Day(old.starts or today), tr("No date"), old.starts is None)),
        Field("ends", tr("Ends"), Unless(Day(old.ends or today), tr("No date"), old.ends is None)),
        Field("price_per_km", tr("Price per km"), Price(old.price_per_km, step=0.1)),
        Field("tolerance", tr("Tolerance (%)"), Number(100 * old.tolerance, 0, 100, 1)),
        Field(
            "lines",
            tr("Lines"),
            Ticks(bound, [(line.id, line_with_contract(project, line)) for line in lines]),
            tr("A line comes in at the km that it drives now."),
        ),
    ]

    def make(project: Project, values: Values) -> Edit:
        chosen, tolerance = values.pop("lines"), round(values.pop("tolerance") / 100, 6)
        return save_contract(project, replace(old, **values, tolerance=tolerance), chosen)

    edit_in_form(window, tr("Edit contract") if key else tr("Add contract"), fields, make)


def line_with_contract(project: Project, line: Line) -> str:
    parts = [line.name, line.shift.label, tr("{km} km", km=number(line.km, 1))]
    if contract := project.contracts.get(line.contract or ""):
        parts.append(
            tr("{contract}, until {day}", contract=contract.name, day=day(contract.ends))
            if contract.ends
            else contract.name
        )
    return " · ".join(parts)
