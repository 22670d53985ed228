"""The tables of the fleet, companies and contracts. Their lines are those of the current scenario."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date

from gisroute.base.formatting import day, money, number
from gisroute.base.language import tr, tr_later
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.edits.supply import delete_company, delete_contract, delete_vehicle_type, save_company
from gisroute.planning.totals import line_cost
from gisroute.ui.dialogs.release import release_form
from gisroute.ui.dialogs.supply import company_form, contract_form, vehicle_form
from gisroute.ui.panels.records.page import KM, Records, Takes, Verb, editing
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.window import MainWindow

LinesOf = Callable[[Project, str], list[Line]]
ENDS = 3  # a column


def _of_vehicle(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if line.vehicle == key]


def _of_contract(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if line.contract == key]


def _of_company(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if project.company_of(line) is project.companies[key]]


def _showing(lines_of: LinesOf) -> Verb:
    def show(window: MainWindow, ids: list[str]) -> None:
        lines = [line.id for key in ids for line in lines_of(window.session.shown, key)]
        window.session.select(Selection.of(Kind.LINES, lines))
        window.map.zoom_to_selection()
        if not lines:
            window.status.announce(tr("It has no lines in this scenario."))

    return Verb(tr_later("Show its lines"), "routes", show, Takes.SOME, edits=False)


def _names(names: Iterable[str]) -> str:
    return ", ".join(sorted(names))


def _use(project: Project, lines: list[Line]) -> tuple[str, float, float]:
    cost = sum(line_cost(project, line) for line in lines) * project.scenario.rules.days_a_year
    return _names(line.name for line in lines), sum(line.km for line in lines), cost


def _fleet_rows(project: Project) -> list[Row]:
    return [
        Row(
            key,
            (
                one.name,
                one.seats,
                one.count,
                one.fixed_cost,
                one.cost_per_km,
                *_use(project, _of_vehicle(project, key)),
            ),
        )
        for key, one in project.fleet.items()
    ]


def _company_rows(project: Project) -> list[Row]:
    rows = []
    for key, company in project.companies.items():
        contracts = _names(one.name for one in project.contracts.values() if one.company == key)
        cells = (company.name, company.contact, contracts, *_use(project, _of_company(project, key)))
        badges = () if company.active else (Badge(0, "cancel", tip=tr("Inactive")),)
        rows.append(Row(key, cells, badges, muted=not company.active))
    return rows


def _contract_rows(project: Project) -> list[Row]:
    rows = []
    for key, one in project.contracts.items():
        lines = _of_contract(project, key)
        terms = (one.price_per_km, 100 * one.tolerance, sum(line.contracted_km or 0 for line in lines))
        cells = (one.name, project.companies[one.company].name, one.starts, one.ends, *terms, *_use(project, lines))
        ended = one.ends is not None and one.ends < date.today()
        rows.append(Row(key, cells, (Badge(ENDS, "alert", "warning", tr("It has ended.")),) if ended else ()))
    return rows


def _switch_active(window: MainWindow, key: str) -> None:
    company = window.session.project.companies[key]
    window.session.do(save_company, replace(company, active=not company.active))


USE = (
    Column(tr_later("Lines")),
    Column(tr_later("Km a day"), 80, KM, numeric=True),
    Column(tr_later("Cost a year"), 130, money, numeric=True),
)
FLEET = Records(
    "fleet",
    tr_later("Fleet"),
    "bus",
    (
        Column(tr_later("Vehicle type")),
        Column(tr_later("Seats"), 70, number, numeric=True),
        Column(tr_later("Most in a shift"), 110, number, numeric=True),
        Column(tr_later("Fixed cost"), 100, money, numeric=True),
        Column(tr_later("Cost per km"), 100, money, numeric=True),
        *USE,
    ),
    _fleet_rows,
    tr_later("No vehicles yet. Add a type of bus, with its seats and costs."),
    (
        Verb(tr_later("Add"), "plus", vehicle_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", vehicle_form),
        _showing(_of_vehicle),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_vehicle_type)),
    ),
)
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
        _showing(_of_company),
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
        Column(tr_later("Tolerance (%)"), 100, number, numeric=True),
        Column(tr_later("Contracted km"), 108, KM, numeric=True),
        *USE,
    ),
    _contract_rows,
    tr_later("No contracts yet. A contract sets its lines' price, and keeps their km within a tolerance."),
    (
        Verb(tr_later("Add"), "plus", contract_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", contract_form),
        _showing(_of_contract),
        Verb(tr_later("Release expiring lines"), "calendar-refresh-outline", release_form, Takes.NOTHING),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_contract)),
    ),
)
