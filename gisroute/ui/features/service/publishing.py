"""The form that publishes the open scenario, the badge of unpublished changes, and the test of a fresh plan."""

from dataclasses import replace
from datetime import date, timedelta

from PySide6.QtWidgets import QMessageBox

from gisroute.base.formatting import day, money, number
from gisroute.base.language import tr, tr_count
from gisroute.optim.control import Budget
from gisroute.planning.edits.scenarios import add_scenario
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.service.fresh_plan import FreshPlan, fresh_plan
from gisroute.planning.service.publishing import MOST_SLACK_MIN, publish, standing_of
from gisroute.reports.catalogue import in_force
from gisroute.ui import theme
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import message_box, open_box, plain_tip, show_message
from gisroute.ui.widgets.fields import Day, Flag, Number
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values
from gisroute.ui.widgets.parts import row, tool_button

USUAL_SLACK_MIN = 3
FRESH_PLAN_S = 15


def publish_form(window: MainWindow) -> None:
    """Ask for the first day and the slack, publish, and show whom to tell."""
    session, today = window.session, date.today()
    days = [
        today + timedelta(days=7 - today.weekday()),
        *(one.published_from or today for one in session.project.published),
    ]
    slack = tr("Waiting that is spread along each new route, so that later stops fit in without moving anyone's time.")
    fields = [
        Field("starts", tr("First day"), Day(max(days))),
        Field("slack_min", tr("Slack in each trip (min)"), Number(USUAL_SLACK_MIN, 0, MOST_SLACK_MIN), slack),
        Field("tell", "", Flag(True, tr("Then show whom to tell"))),
    ]
    intro = tr("A copy is frozen as what riders were told. You go on working in this scenario, which holds its times.")
    if broken := sum(finding.broken for finding in session.derived(findings_of).value or ()):
        intro += "\n\n" + tr_count(broken, "It still has {count} broken rule.", "It still has {count} broken rules.")
    if left_out := totals_of(session.project).unserved:
        intro += "\n\n" + tr_count(
            left_out, "{count} employee has no route in it.", "{count} employees have no route in it."
        )
    if (standing := session.derived(standing_of).value) and not standing.is_draft:
        intro += "\n\n" + tr("Nothing has changed for riders or drivers since the last publishing.")

    def submit(values: Values) -> None:
        session.editor.apply(publish(session.project, values["starts"], values["slack_min"]))
        session.announced.emit(session.project.published[-1].name)
        if values["tell"]:
            dialog.accepted.connect(lambda: ReportDialog(window, "changes", last_published=True).open())

    dialog = FormDialog(window, tr("Publish"), Form(fields), submit, tr("Publish"), intro)
    dialog.show()


def show_changes(window: MainWindow) -> None:
    """Open the report of the unpublished changes or, if there are none, of the last publishing."""
    standing, published = window.session.derived(standing_of).value, window.session.shown.scenario.published_from
    ReportDialog(window, "changes", last_published=bool(standing and not standing.is_draft and not published)).open()


class PublishedBadge(Panel):
    """Says whether the open scenario is what riders were told. It is hidden until something is published."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._standing = self.session.derived(standing_of)
        self._standing.changed.connect(self.refresh)
        self.button = tool_button("bullhorn-outline", "", lambda: show_changes(window), labelled=True)
        self.setLayout(row(self.button, None))
        self.refresh()

    def refresh(self) -> None:
        standing, colours = self._standing.value, theme.current()
        self.button.setVisible(standing is not None)
        if standing is None or standing.published.published_from is None:
            return
        project, tip = self.session.shown, tr("Show what changed, and for whom")
        if project.scenario.published_from:
            tip = f"{in_force(project, project.scenario)}\n{tip}"
            if project.scenario is project.published[-1]:
                words = tr("Published from {day}: read-only", day=day(project.scenario.published_from))
            else:
                words = tr("Replaced by a later plan: read-only")
            look = "lock", colours.muted, words
        elif not standing.is_draft:
            look = "check-circle", colours.good, tr("In force from {day}", day=day(standing.published.published_from))
        elif count := standing.riders_changed:
            words = tr_count(count, "Unpublished changes for {count} rider", "Unpublished changes for {count} riders")
            look = "alert", colours.warning, words
        else:
            look = "alert", colours.warning, tr("Unpublished changes to routes")
        self.button.setIcon(theme.icon(*look[:2]))
        self.button.setText(look[2])
        self.button.setToolTip(plain_tip(tip))


def try_a_fresh_plan(window: MainWindow) -> None:
    """Plan afresh in the background, and say what that would save and how many it would disturb."""
    session, project = window.session, window.session.project

    def tell(fresh: FreshPlan) -> None:
        if fresh.saved_a_year < 1:
            show_message(window, tr("A fresh plan would save nothing. Keep this one."))
            return
        km = number(fresh.saved_km, 1)
        words = tr_count(
            fresh.disturbed,
            "A fresh plan would save {km} km a day and {money} a year, and change the trips of {count} rider.",
            "A fresh plan would save {km} km a day and {money} a year, and change the trips of {count} riders.",
            km=km,
            money=money(fresh.saved_a_year, 0),
        )
        if not totals_of(project).is_money:
            words = tr_count(
                fresh.disturbed,
                "A fresh plan would save {km} km a day, and change the trips of {count} rider.",
                "A fresh plan would save {km} km a day, and change the trips of {count} riders.",
                km=km,
            )
        box = message_box(window, words, QMessageBox.Icon.Information)
        keep = box.addButton(tr("Keep as a scenario"), QMessageBox.ButtonRole.AcceptRole)
        box.setEscapeButton(box.addButton(tr("Close"), QMessageBox.ButtonRole.RejectRole))
        kept = add_scenario(project, replace(fresh.scenario, name=tr("Fresh plan")), tr("Keep as a scenario"))
        keep.clicked.connect(lambda: session.apply(kept))
        open_box(box)

    window.jobs.start(tr("Trying a fresh plan…"), lambda job: fresh_plan(project, Budget(FRESH_PLAN_S), job), tell)
