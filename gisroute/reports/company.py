"""Composes the contract managers' report: each company's contracts, km, costs, buses and route sheets."""

from collections.abc import Sequence

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, money, number, signed
from gisroute.base.language import tr
from gisroute.model.contracts import Contract
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.figures.block_labels import week_summary
from gisroute.planning.figures.blocks import BusWeek, bus_week
from gisroute.planning.figures.costs import (
    daily_cost,
    days_run_text,
    line_cost_text,
    prices_warning,
    unpriced_lines,
    yearly_cost,
)
from gisroute.planning.findings.of_contracts import keeps_to_contract
from gisroute.planning.labels import line_label, shifts_label
from gisroute.reports.cost_tables import cost_table
from gisroute.reports.parts import NOTHING, headline_figures, joined
from gisroute.reports.request import ReportRequest
from gisroute.reports.routes import route_sheets
from gisroute.reports.timeline import print_timeline
from gisroute.reports.typesetting.flow import Flow, PrintedColumn, PrintedRow
from gisroute.reports.typesetting.text import HEADING, MUTED


def company_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """Compose each company's summary, and after them all the route sheets of their lines."""
    companies = [one for one in project.companies.values() if request.scope.company in (None, one.id)]
    if not companies:
        raise InputError(tr("The project has no companies. Add one, and put lines under a contract with it."))
    covered = request.scope.lines(project) if request.scope.company else request.scope.required_lines(project)
    for company in companies:
        lines = [line for line in covered if project.company_of(line) is company]
        flow.space(24)
        flow.paragraph(company.name, HEADING, keeps_next=True)
        flow.paragraph(joined(company.contact, "" if company.active else tr("Not active.")), MUTED, keeps_next=True)
        flow.space(8, keeps_next=True)
        headline_figures(flow, project, lines)
        contracts = [contract for contract in project.contracts.values() if contract.company == company.id]
        if not contracts:
            flow.paragraph(tr("It has no contracts."))
        for contract in contracts:
            _contract(flow, project, contract, [line for line in lines if line.contract == contract.id])
        _buses(flow, project, company.id)
    for company in companies:
        for line in covered:
            if project.company_of(line) is company:
                route_sheets(flow, project, line)


def _contract(flow: Flow, project: Project, contract: Contract, lines: Sequence[Line]) -> None:
    flow.subheading(contract.name)
    terms = joined(
        tr("From {day}", day=day(contract.starts)) if contract.starts else "",
        tr("Until {day}", day=day(contract.ends)) if contract.ends else "",
        tr("{price} per km", price=money(contract.price_per_km)),
        tr("Each trip at its vehicle type's fixed cost")
        if contract.fixed_cost is None
        else tr("{price} a trip", price=money(contract.fixed_cost)),
        tr("Empty km are paid") if contract.pays_empty_km else tr("Empty km are not paid"),
        tr("Tolerance {percent}%", percent=number(100 * contract.tolerance)),
    )
    flow.paragraph(terms, MUTED, keeps_next=True)
    flow.space(4, keeps_next=True)
    if not lines:
        flow.paragraph(tr("No line of this scenario is under it."))
        return
    rows = [
        PrintedRow(
            [
                line.name,
                shifts_label(line),
                *_figures(project, [line]),
                tr("yes") if keeps_to_contract(project, line) else tr("NO"),
            ]
        )
        for line in lines
    ]
    flow.table(
        [
            PrintedColumn(tr("Line"), 9),
            PrintedColumn(tr("Shift"), 22),
            PrintedColumn(tr("Riders"), 11, True),
            PrintedColumn(tr("Km a day"), 11, True),
            PrintedColumn(tr("Contracted km"), 15, True),
            PrintedColumn(tr("Difference"), 12, True),
            PrintedColumn(tr("Within tolerance"), 15, True),
        ],
        [*rows, PrintedRow([tr("Total"), "", *_figures(project, lines), ""], marked=True)],
    )
    flow.space(14)
    unpriced = len(unpriced_lines(project, lines))
    costs = [(line.name, daily_cost(project, [line]), yearly_cost(project, [line])) for line in lines]
    cost_table(flow, tr("Line"), costs, not unpriced)
    sums = [f"{line_label(line)}: {line_cost_text(project, line)}" for line in lines]
    flow.note("\n".join([*sums, days_run_text(project.scenario.rules, lines), prices_warning(unpriced)]))


def _buses(flow: Flow, project: Project, company: str) -> None:
    """Print the work of a company's buses on its own busiest day."""
    days = {day: [one for one in blocks if one.company == company] for day, blocks in bus_week(project).days.items()}
    week = BusWeek({day: blocks for day, blocks in days.items() if blocks})
    if week.days:
        flow.subheading(tr("The buses' work on the busiest day"))
        flow.paragraph(week_summary(project, week), MUTED, keeps_next=True)
        print_timeline(flow, project, week.busiest_blocks)


def _figures(project: Project, lines: Sequence[Line]) -> list[str]:
    km, contracted_km = sum(line.km for line in lines), sum(line.contracted_km or 0.0 for line in lines)
    bound = contracted_km > 0 and all(line.contracted_km for line in lines)
    return [
        number(sum(len(line.riders) for line in lines)),
        number(km, 1),
        number(contracted_km, 1) if bound else NOTHING,
        f"{signed(100 * (km / contracted_km - 1), 1)}%" if bound else NOTHING,
    ]
