"""Declares the tables of companies and contracts. Their lines are those of the current scenario."""

from dataclasses import replace
from datetime import date

from gisroute.base.formatting import day, money, number
from gisroute.base.language import tr, tr_later
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.edits.contracts import delete_company, delete_contract, save_company
from gisroute.ui.features.contracts.forms import company_form, contract_form
from gisroute.ui.features.contracts.release import release_form
from gisroute.ui.features.records.page import KM, Records, Takes, Verb, editing
from gisroute.ui.features.records.usage import USE, joined_names, showing_lines, usage_of
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.rows import Badge, Column, Row

ENDS = 3  # a column


def _of_contract(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if line.contract == key]


def _of_company(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if project.company_of(line) is project.companies[key]]


def _company_rows(project: Project) -> list[Row]:
    rows = []
    for key, company in project.companies.items():
        contracts = joined_names(one.name for one in project.contracts.values() if one.company == key)
        cells = (company.name, company.contact, contracts, *usage_of(project, _of_company(project, key)))
        badges = () if company.active else (Badge(0, "cancel", tip=tr("Inactive")),)
        rows.append(Row(key, cells, badges, muted=not company.active))
    return rows


def _contract_rows(project: Project) -> list[Row]:
    rows = []
    for key, one in project.contracts.items():
        lines = _of_contract(project, key)
        fixed = tr("The vehicle type's") if one.fixed_cost is None else money(one.fixed_cost)
        prices = (one.price_per_km, fixed, tr("yes") if one.pays_empty_km else tr("no"))
        terms = (*prices, 100 * one.tolerance, sum(line.contracted_km or 0 for line in lines))
        cells = (one.name, project.companies[one.company].name, one.starts, one.ends, *terms, *usage_of(project, lines))
        ended = one.ends is not None and one.ends < date.today()
        rows.append(Row(key, cells, (Badge(ENDS, "alert", "warning", tr("It has ended.")),) if ended else ()))
    return rows


def _switch_active(window: MainWindow, key: str) -> None:
    company = window.session.project.companies[key]
    window.session.do(save_company, replace(company, active=not company.active))


COMPANIES = Records(
    "companies",
    tr_later("Companies"),
    "domain",
    (Column(tr_later("Company")), Column(tr_later("Contact")), Column(tr_later("Contracts")), *USE),
    _company_rows,
    tr_later("No companies yet. Add those that run your buses, then their contracts."),
    (
        Verb(tr_later("Add"), "plus", company_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", company_form),
        showing_lines(_of_company),
        Verb(tr_later("Active or not"), "swap-horizontal", _switch_active),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_company)),
    ),
)
CONTRACTS = Records(
    "contracts",
    tr_later("Contracts"),
    "file-sign",
    (
        Column(tr_later("Contract")),
        Column(tr_later("Company")),
        Column(tr_later("Starts"), 96, day),
        Column(tr_later("Ends"), 116, day),
        Column(tr_later("Price per km"), 94, money, numeric=True),
        Column(tr_later("Price per trip"), 116, numeric=True),
        Column(tr_later("Paid empty km"), 108, spare=True),
        Column(tr_later("Tolerance (%)"), 100, number, numeric=True, spare=True),
        Column(tr_later("Contracted km"), 108, KM, numeric=True),
        *USE,
    ),
    _contract_rows,
    tr_later("No contracts yet. A contract sets its lines' price, and keeps their km within a tolerance."),
    (
        Verb(tr_later("Add"), "plus", contract_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", contract_form),
        showing_lines(_of_contract),
        Verb(tr_later("Release expiring lines"), "calendar-refresh-outline", release_form, Takes.NOTHING),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_contract)),
    ),
)
