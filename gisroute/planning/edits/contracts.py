"""Edits companies and contracts, and puts lines under contract. A record with an empty id is added."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.contracts import Company, Contract
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project, fresh_id, without
from gisroute.model.rules import require_between
from gisroute.planning.draft import Draft
from gisroute.planning.edits.records import saved
from gisroute.planning.edits.staff import in_every_scenario


def save_company(project: Project, company: Company) -> Edit:
    """Add a company, or change the one with its id."""
    return Edit(tr("Edit company"), project, replace(project, companies=saved(project.companies, company)))


def delete_company(project: Project, company: str) -> Edit:
    """Delete a company, unless it has contracts."""
    if any(contract.company == company for contract in project.contracts.values()):
        name = project.companies[company].name
        raise InputError(tr('"{name}" has contracts. Delete those first, or deactivate the company.', name=name))
    return Edit(tr("Delete company"), project, replace(project, companies=without(project.companies, company)))


def save_contract(project: Project, contract: Contract, lines: Collection[str] | None = None) -> Edit:
    """Add or change a contract.

    With `lines`, exactly those of the current scenario come under it, and new ones at the km that they drive.
    """
    if contract.company not in project.companies:
        raise InputError(tr("A contract needs a company. Add one first."))
    if contract.starts and contract.ends and contract.ends < contract.starts:
        raise InputError(tr("A contract cannot end before it starts."))
    require_between(tr("Price per km"), contract.price_per_km, 0, 1e6)
    require_between(tr("Fixed price of a trip"), contract.fixed_cost or 0, 0, 1e6)
    require_between(tr("Tolerance (%)"), 100 * contract.tolerance, 0, 100)
    contract = replace(contract, id=contract.id or fresh_id(project.contracts))
    draft = Draft(replace(project, contracts=saved(project.contracts, contract)))
    if lines is not None:
        _bind(
            draft, [key for key, line in draft.lines.items() if line.contract == contract.id and key not in lines], None
        )
        _bind(draft, lines, contract.id)
    return Edit(tr("Edit contract"), project, draft.finished())


def delete_contract(project: Project, contract: str) -> Edit:
    """Delete a contract, and release its lines in every scenario."""

    def release(draft: Draft) -> None:
        _bind(draft, [line.id for line in draft.lines.values() if line.contract == contract], None)

    after = in_every_scenario(project, release)
    return Edit(tr("Delete contract"), project, replace(after, contracts=without(after.contracts, contract)))


def assign_contract(project: Project, lines: Collection[str], contract: str | None) -> Edit:
    """Bind lines at the km that they drive now, or release them with None."""
    draft = Draft(project)
    _bind(draft, lines, contract)
    return draft.edit(tr("Put lines under contract") if contract else tr("Release lines"))


def expiring_lines(project: Project, by: date) -> list[Line]:
    """List the lines whose contracts end on or before a day."""
    ending = {contract.id for contract in project.contracts.values() if contract.ends and contract.ends <= by}
    return [line for line in project.scenario.lines.values() if line.contract in ending]


def _bind(draft: Draft, lines: Collection[str], contract: str | None) -> None:
    for key in lines:
        line = draft.lines[key]
        if line.contract != contract:
            draft.lines[key] = replace(line, contract=contract, contracted_km=round(line.km, 3) if contract else None)
