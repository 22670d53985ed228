"""The page of the last step: what is published, the reports to hand out, and the service from day to day."""

from datetime import date

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.model.service import Decision
from gisroute.reports.catalogue import REPORTS
from gisroute.ui.features.service.publishing import PublishedBadge
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.entries import INSET_PX, EntryButton, section
from gisroute.ui.widgets.parts import column, paragraph

MAIN_REPORTS = {"passengers": "account-multiple-outline", "routes": "steering", "stops": "bus-stop"}  # with their icons


class PublishingPage(Panel):
    """Says whether riders know of the open plan, and leads to its reports, requests and closures."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        commands = window.commands
        self.badge = PublishedBadge(window)
        self.unpublished = paragraph(
            tr("Nothing is published yet. Publishing holds the times, and tells you whom later changes affect."),
            "muted",
        )
        self.unpublished.setContentsMargins(INSET_PX, 0, INSET_PX, 0)
        reports = [EntryButton(commands[f"report_{kind}"], icon) for kind, icon in MAIN_REPORTS.items()]
        for entry, kind in zip(reports, MAIN_REPORTS, strict=True):
            entry.say(tr(REPORTS[kind].readers))
        self.requests = EntryButton(commands["requests_table"], "comment-account-outline")
        self.closures = EntryButton(commands["closures_table"], "traffic-cone")
        layout = column(
            section(tr("What riders were told"), self.unpublished, self.badge),
            section(tr("Reports"), *reports, EntryButton(commands["print"], "printer-outline", tr("All reports"))),
            section(tr("From day to day"), self.requests, self.closures),
            None,
            spacing=16,
        )
        layout.setContentsMargins(6, 12, 6, 6)
        self.setLayout(layout)

    def refresh(self) -> None:
        """Count the requests that wait and the closures that have not ended."""
        project = self.session.shown
        self.unpublished.setVisible(not project.published)
        waiting = sum(request.decision is Decision.OPEN for request in project.requests.values())
        self.requests.say(tr_count(waiting, "{count} waits", "{count} wait") if waiting else "–", wanting=waiting > 0)
        closures = sum(closure.ends >= date.today() for closure in project.closures.values())
        self.closures.say(number(closures) if closures else "–")
