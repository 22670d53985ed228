"""Riders' requests, with what became of each."""

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.scope import Scope
from gisroute.planning.service.requests import DECISIONS, wish_label
from gisroute.reports.request import ReportRequest
from gisroute.reports.typesetting.flow import Flow, PrintedColumn
from gisroute.reports.typesetting.text import BODY, SMALL, STRONG


def requests_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """List the requests in the order in which they came. A new address is not printed."""
    if not project.requests:
        raise InputError(tr("No requests have been noted yet."))
    people = {one.id for one in request.scope.employees(project)}
    asked = [one for one in project.requests.values() if request.scope == Scope() or one.employee in people]
    flow.facts([(tr(label), number(sum(one.decision is kind for one in asked))) for kind, label in DECISIONS.items()])
    columns = [(tr("Noted"), 13), (tr("Employee"), 22), (tr("Request"), 29), (tr("Answer"), 36)]
    flow.table(
        [PrintedColumn(*column) for column in columns],
        (
            [
                day(one.noted),
                [(getattr(project.employees.get(one.employee), "name", ""), STRONG), (one.employee, SMALL)],
                [(wish_label(one), BODY), (one.note, SMALL)],
                [(tr(DECISIONS[one.decision]), STRONG), (one.reason, SMALL)],
            ]
            for one in sorted(asked, key=lambda one: one.noted)
        ),
    )
