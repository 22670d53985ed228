"""The reports that there are, and the making of one."""

import os
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from PySide6.QtWidgets import QApplication

from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.reports.company import company_report
from gisroute.reports.comparison import comparison_report
from gisroute.reports.parts import joined
from gisroute.reports.passengers import passengers_report
from gisroute.reports.request import ReportRequest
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


REPORTS = {
    "passengers": Report(tr_later("Passengers"), tr_later("For HR and riders"), passengers_report),
    "routes": Report(tr_later("Route sheets"), tr_later("For drivers"), routes_report),
    "stops": Report(tr_later("Stops"), tr_later("For everyone"), stops_report),
    "unserved": Report(tr_later("Employees without a route"), tr_later("For the route engineer"), unserved_report),
    "company": Report(tr_later("Companies and contracts"), tr_later("For contract managers"), company_report),
    "tender": Report(tr_later("Lines open for bidding"), tr_later("For bidders"), tender_report),
    "comparison": Report(tr_later("Comparison of scenarios"), tr_later("For the board"), comparison_report),
}


def make_report(kind: str, project: Project, request: ReportRequest) -> Document:
    """Of the project's current scenario."""
    start_qt()
    title, today = tr(REPORTS[kind].title), day(date.today())
    flow = new_flow(request.paper)
    if not (kind == "passengers" and request.slips):  # slips are cut apart, and a title would go with the first
        flow.paragraph(project.name, text.SMALL_STRONG)
        flow.paragraph(title, text.TITLE)
        flow.paragraph(joined(project.scenario.name, request.scope.label(project), today), text.MUTED)
        flow.space(14)
    REPORTS[kind].compose(flow, project, request)
    return Document(title, joined(title, project.scenario.name, today), request.paper, flow)


def start_qt(*, on_screen: bool = False) -> None:
    """Setting type needs a Qt application, but no display. One that is to show a window later needs `on_screen`."""
    if QApplication.instance() is None:
        # Windows has fonts only on its own platform plug-in, and always has that.
        QApplication(["gisroute"] if on_screen or os.name == "nt" else ["gisroute", "-platform", "offscreen"])
