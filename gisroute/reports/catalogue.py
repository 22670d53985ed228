"""The reports that there are, and the making of one."""

import os
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from PySide6.QtWidgets import QApplication

from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.planning.service.publishing import standing_of
from gisroute.planning.staff.inactive import without_inactive
from gisroute.reports.changes import changes_report, diversions_report
from gisroute.reports.company import company_report
from gisroute.reports.comparison import comparison_report
from gisroute.reports.parts import joined
from gisroute.reports.passengers import passengers_report
from gisroute.reports.request import ReportRequest
from gisroute.reports.requests import requests_report
from gisroute.reports.routes import routes_report
from gisroute.reports.stops import stops_report
from gisroute.reports.tender import tender_report
from gisroute.reports.typesetting import text
from gisroute.reports.typesetting.document import Document, new_flow
from gisroute.reports.typesetting.flow import Flow
from gisroute.reports.unserved import unserved_report


class Report(NamedTuple):
    title: str
    readers: str
    compose: Callable[[Flow, Project, ReportRequest], None]
    has_slips: bool = False


REPORTS = {
    "passengers": Report(tr_later("Passengers"), tr_later("For HR and riders"), passengers_report, True),
    "routes": Report(tr_later("Route sheets"), tr_later("For drivers"), routes_report),
    "stops": Report(tr_later("Stops"), tr_later("For everyone"), stops_report),
    "unserved": Report(tr_later("Employees without a route"), tr_later("For the route engineer"), unserved_report),
    "company": Report(tr_later("Companies and contracts"), tr_later("For contract managers"), company_report),
    "tender": Report(tr_later("Lines open for bidding"), tr_later("For bidders"), tender_report),
    "comparison": Report(tr_later("Comparison of scenarios"), tr_later("For the board"), comparison_report),
    "changes": Report(
        tr_later("What changed"), tr_later("For the riders, drivers and companies affected"), changes_report, True
    ),
    "diversions": Report(
        tr_later("Diversions"), tr_later("For the days of a temporary closure"), diversions_report, True
    ),
    "requests": Report(tr_later("Requests"), tr_later("For the route engineer"), requests_report),
}


def make_report(kind: str, project: Project, request: ReportRequest) -> Document:
    """Lay out a report of the project's current scenario. Every page says whether that is published or a draft."""
    start_qt()
    report, today = REPORTS[kind], day(date.today())
    if kind == "changes" and request.last_published and project.published:
        project = project.viewing(project.published[-1].id)
    title, request = (
        tr(report.title),
        replace(request, standing="" if kind == "diversions" else _standing(project, request)),
    )
    # A published plan's name is its day, and diversions start from the plan in force, whichever scenario is open.
    named = not (project.scenario.published_from or (kind == "diversions" and project.published))
    name = project.scenario.name if named else ""
    flow = new_flow(request.paper)
    if not (report.has_slips and request.slips):  # slips are cut apart, and a title would go with the first
        flow.paragraph(project.name, text.SMALL_STRONG)
        flow.paragraph(title, text.TITLE)
        flow.paragraph(joined(name, request.scope.label(project), today), text.MUTED)
        flow.paragraph(request.standing, text.STRONG)
        flow.space(14)
    report.compose(flow, project if kind == "changes" else without_inactive(project), request)
    return Document(title, joined(title, name, today, request.standing), request.paper, flow)


def _standing(project: Project, request: ReportRequest) -> str:
    if request.draft:
        return tr("DRAFT: this result has not been accepted")
    standing = standing_of(project)
    if standing is None or standing.published.published_from is None:
        return ""
    if standing.is_draft:
        return tr("DRAFT: these changes are not published")
    return in_force(project, standing.published)


def in_force(project: Project, plan: Scenario) -> str:
    """Say from when a published plan holds and, if a later one replaces it, until when."""
    days = {one.id: day(one.published_from) for one in project.published if one.published_from}
    if later := list(days.values())[list(days).index(plan.id) + 1 :]:
        return tr("In force from {day}, until the plan of {next}", day=days[plan.id], next=later[0])
    return tr("In force from {day}", day=days[plan.id])


def start_qt(*, on_screen: bool = False) -> None:
    """Setting type needs a Qt application, but no display. One that is to show a window later needs `on_screen`."""
    if QApplication.instance() is None:
        # Windows has fonts only on its own platform plug-in, and always has that.
        QApplication(["gisroute"] if on_screen or os.name == "nt" else ["gisroute", "-platform", "offscreen"])
