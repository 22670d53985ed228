"""Checks that each line keeps to its contract."""

from collections.abc import Iterator
from datetime import date

from gisroute.base.formatting import day, number
from gisroute.base.language import tr
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.findings.finding import SLACK_M, Finding, FindingKind
from gisroute.planning.labels import line_label


def contracted_range_km(project: Project, line: Line) -> tuple[float, float] | None:
    """Give the least and the most km that a line may drive in a day, if a contract binds it."""
    contract = project.contracts.get(line.contract or "")
    if contract is None or line.contracted_km is None:
        return None
    return line.contracted_km * (1 - contract.tolerance), line.contracted_km * (1 + contract.tolerance)


def keeps_to_contract(project: Project, line: Line) -> bool:
    """Tell whether a line's km are within its contract's tolerance, or it has none."""
    allowed = contracted_range_km(project, line)
    return allowed is None or allowed[0] - SLACK_M / 1000 <= line.km <= allowed[1] + SLACK_M / 1000


def contract_findings(project: Project) -> Iterator[Finding]:
    """Report lines outside their contracted km, and warn of ended contracts and inactive companies."""
    for line in project.scenario.lines.values():
        contract, name = project.contracts.get(line.contract or ""), line_label(line)
        if contract is None:
            continue
        allowed = contracted_range_km(project, line)
        if allowed and not keeps_to_contract(project, line):
            message = tr(
                "{line} drives {km} km; its contract allows {least} to {most}.",
                line=name,
                km=number(line.km, 1),
                least=number(allowed[0], 1),
                most=number(allowed[1], 1),
            )
            yield Finding(
                FindingKind.CONTRACT, message, tr("Re-optimise the line, or amend the contract."), line=line.id
            )
        remedy = tr("Release the line and plan it again, or renew the contract.")
        if contract.ends and contract.ends < date.today():
            message = tr("{line}: its contract ended on {day}.", line=name, day=day(contract.ends))
            yield Finding(FindingKind.CONTRACT, message, remedy, broken=False, line=line.id)
        elif not (company := project.companies[contract.company]).active:
            message = tr("{line}: {company} is no longer active.", line=name, company=company.name)
            yield Finding(FindingKind.CONTRACT, message, remedy, broken=False, line=line.id)
