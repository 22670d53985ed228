"""Prints who has no route, why, and the remedy."""

from collections import defaultdict

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.labels import direction_label, natural_order
from gisroute.planning.unserved import Unserved, cause_label, why_unserved
from gisroute.planning.walkers import walks_to_work
from gisroute.reports.parts import NOTHING, joined
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Cell, Flow, PrintedColumn
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def unserved_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """Lay out the employees in scope who lack a trip, grouped by cause."""
    staff = [employee for employee in request.scope.employees(project) if employee.active]
    if not staff:
        raise InputError(tr("There are no employees to report on. Import the staff list first."))
    by_cause = defaultdict(list)
    for person in filter(None, (why_unserved(project, employee) for employee in staff)):
        by_cause[person.cause].append(person)
    left_out = sum(map(len, by_cause.values()))
    walking = sum(walks_to_work(project, employee) for employee in staff)
    flow.facts(
        [
            (tr("Employees"), number(len(staff))),
            (tr("Riders"), number(len(staff) - left_out - walking)),
            *([(tr("Walk to work"), number(walking))] if walking else []),
            (tr("Without a route"), number(left_out)),
        ]
    )
    if not left_out:
        flow.paragraph(tr("Everyone has a route, or walks to work.") if walking else tr("Everyone has a route."))
    for cause, people in sorted(by_cause.items(), key=lambda item: -len(item[1])):
        flow.subheading(tr("No route: {cause}", cause=cause_label(cause)) + f" ({number(len(people))})")
        flow.table(
            [
                PrintedColumn(tr("Employee"), 22),
                PrintedColumn(tr("Address"), 36),
                PrintedColumn(tr("Reason and remedy"), 42),
            ],
            (_row(project, person) for person in sorted(people, key=lambda one: natural_order(one.employee.label))),
        )


def _row(project: Project, person: Unserved) -> list[Cell]:
    employee = person.employee
    lacking = map(direction_label, person.directions) if project.scenario.seats_of(employee.id) else ()
    place = f"{employee.home.lat:.5f}, {employee.home.lon:.5f}" if employee.home else NOTHING
    address = [(joined(employee.address, employee.district) or place, BODY)]
    if employee.approximate:
        address.append((tr("Approximate: placed by its street alone."), SMALL))
    if employee.suggestions and employee.home is None:
        address.append((tr("Perhaps: {places}", places="; ".join(one.label for one in employee.suggestions)), SMALL))
    who = [(employee.label, STRONG), (joined(employee.id, employee.shift.label, *lacking), SMALL)]
    return [who, address, [(person.reason, BODY), (person.remedy, SMALL)]]
