"""Asks for the details of a company or a contract."""

from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from PySide6.QtCore import QTimer

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, number
from gisroute.base.language import tr
from gisroute.model.contracts import Company, Contract
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.edits.contracts import save_company, save_contract
from gisroute.planning.labels import shifts_label
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice, Day, Flag, Notes, Number, Price, Text, Ticks, Unless
from gisroute.ui.widgets.form import Field, Values


def company_form(window: MainWindow, key: str | None = None, *, for_contract: bool = False) -> None:
    """Open the form of a company, or of a new one. One that is asked for a contract goes on to that contract."""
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
        tr("A contract is with a company, so add the company first.") if for_contract else "",
        (lambda: QTimer.singleShot(0, window, partial(contract_form, window))) if for_contract else None,
    )


def contract_form(window: MainWindow, key: str | None = None) -> None:
    """Open the form of a contract, or of a new one, which starts with the selected lines."""
    project, today = window.session.project, date.today()
    old = project.contracts[key] if key else Contract("", "", "", today, today + timedelta(days=364), 0, fixed_cost=0)
    companies = [(one.id, one.name) for one in project.companies.values() if one.active or one.id == old.company]
    if not companies:
        company_form(window, for_contract=True)
        return
    lines = project.scenario.lines.values()
    bound = [line.id for line in lines if line.contract == key] if key else window.session.selection.lines
    frozen = project.scenario.published_from is not None
    ticks = Ticks(() if frozen and not key else bound, [(line.id, line_with_contract(project, line)) for line in lines])
    ticks.setEnabled(not frozen)
    fields = [
        Field("name", tr("Name"), Text(old.name)),
        Field("company", tr("Company"), Choice(old.company, companies)),
        Field("starts", tr("Starts"), Unless(Day(old.starts or today), tr("No date"), old.starts is None)),
        Field("ends", tr("Ends"), Unless(Day(old.ends or today), tr("No date"), old.ends is None)),
        Field("price_per_km", tr("Price per km"), Price(old.price_per_km, step=0.1)),
        Field(
            "fixed_cost",
            tr("Fixed price of a trip"),
            Unless(Price(old.fixed_cost or 0), tr("The vehicle type's"), old.fixed_cost is None),
        ),
        Field("pays_empty_km", "", Flag(old.pays_empty_km, tr("Empty km are paid too, at the same price"))),
        Field(
            "tolerance",
            tr("Tolerance (%)"),
            Number(100 * old.tolerance, 0, 100, 1),
            tr("How far a line's km may stray from those contracted."),
        ),
        Field(
            "lines",
            tr("Lines"),
            ticks,
            tr("This is a published plan, so it stays as it is. To make changes, open another scenario.")
            if frozen
            else tr("A line comes in at the km that it drives now."),
        ),
    ]

    def make(project: Project, values: Values) -> Edit:
        chosen, tolerance = values.pop("lines"), round(values.pop("tolerance") / 100, 6)
        if not key and not values["price_per_km"] and values["fixed_cost"] == 0:
            raise InputError(tr("Enter the contract's price per km, its fixed price, or both."))
        return save_contract(project, replace(old, **values, tolerance=tolerance), None if frozen else chosen)

    edit_in_form(window, tr("Edit contract") if key else tr("Add contract"), fields, make)


def line_with_contract(project: Project, line: Line) -> str:
    """Describe a line in a list: its name, shift, km and any contract."""
    parts = [line.name, shifts_label(line), tr("{km} km", km=number(line.km, 1))]
    if contract := project.contracts.get(line.contract or ""):
        parts.append(
            tr("{contract}, until {day}", contract=contract.name, day=day(contract.ends))
            if contract.ends
            else contract.name
        )
    return " · ".join(parts)
