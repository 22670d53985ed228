"""Says what to do next, while nothing is selected."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from gisroute.base.language import tr, tr_count
from gisroute.model.homes import unsure_homes
from gisroute.model.project import Project
from gisroute.model.scenario import Cause
from gisroute.model.service import Decision
from gisroute.model.staff import Placement
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import Finding
from gisroute.planning.findings.of_staff import unsure_message
from gisroute.planning.service.publishing import standing_of
from gisroute.planning.unserved import unserved_of
from gisroute.ui.features.overview.card import Card
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import (
    MARGIN,
    button,
    card,
    column,
    empty_out,
    holding,
    paragraph,
    picture,
    row,
    scrolling,
)


class NextStep(NamedTuple):
    """A piece of advice comes with the button that follows it."""

    text: str
    verb: str
    action: str  # its id
    other_action: str = ""  # another way, offered under its own title


class AdviceCard(Card):
    """Lists what the plan still needs in the order of the work, and sets off the most pressing."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._findings = self.session.derived(findings_of)
        self._findings.changed.connect(self.refresh)
        self._standing = self.session.derived(standing_of)
        self._standing.changed.connect(self.refresh)
        self._shown: list[NextStep] = []
        self._steps = column(spacing=14)
        self.title.setText(tr("What next"))
        self.facts.setText(tr("Click a line, a stop or a home to see it here. Right-click it for all that you can do."))
        self.setLayout(column(scrolling(column(self.title, self._steps, self.facts, None, margin=MARGIN, spacing=14))))

    def fits(self) -> bool:
        """Take any selection that no other card shows."""
        return True

    def refresh(self) -> None:
        """Work out the advice in the background, and show it."""
        project, findings = self.session.shown, self._findings.value or []
        is_draft = bool(self._standing.value and self._standing.value.is_draft)
        self.work_out(lambda: list(_next_steps(project, findings, is_draft)), self._show_steps)

    def _show_steps(self, steps: list[NextStep]) -> None:
        if steps != self._shown:
            self._shown = steps
            empty_out(self._steps)
            for step in sorted(steps, key=lambda step: self.main.commands.step_of(step.action)):
                self._steps.addWidget(self._step_card(step, first=step is steps[0]))

    def _step_card(self, step: NextStep, first: bool) -> QWidget:
        """The most pressing step has a frame and a button; the others are quieter, with links."""
        ways = [(step.action, step.verb)]
        ways += [(step.other_action, self.main.commands[step.other_action].text())] if step.other_action else []
        buttons = [
            row(self._button(*way, "primary" if first and not at else "link"), None) for at, way in enumerate(ways)
        ]
        words = column(paragraph(step.text), *buttons, spacing=8 if first else 1)
        symbol = picture(f"numeric-{self.main.commands.step_of(step.action)}-circle-outline", 18)
        layout = row(column(symbol, None), words, spacing=8, grow=words)
        layout.setContentsMargins(10, 10 * first, 10, 10 * first)
        return card(layout) if first else holding(layout)

    def _button(self, action_id: str, text: str, role: str) -> QPushButton:
        action = self.main.commands[action_id]
        go = button(text, action.trigger)
        go.setProperty("role", role)
        go.setCursor(Qt.CursorShape.PointingHandCursor)
        go.setEnabled(action.isEnabled())
        action.enabledChanged.connect(go.setEnabled)
        return go


def _next_steps(project: Project, findings: list[Finding], is_draft: bool) -> Iterator[NextStep]:
    if not project.workplaces:
        yield NextStep(tr("The buses need somewhere to go."), tr("Add a workplace"), "add_workplace")
    if not project.employees:
        yield NextStep(tr("There are no employees yet."), tr("Import the staff list"), "import_staff")
    away = Placement.OTHER_TOWN
    causes = Counter(Cause.OFF_MAP if one.employee.placement is away else one.cause for one in unserved_of(project))
    if count := causes.pop(Cause.NOT_PLANNED, 0):
        text = tr_count(count, "{count} employee is not planned yet.", "{count} employees are not planned yet.")
        yield NextStep(
            text, tr("Plan their trips"), "optimise_repair" if project.scenario.lines else "optimise_everything"
        )
    if count := sum(finding.broken for finding in findings):
        text = tr_count(count, "The plan breaks {count} rule.", "The plan breaks {count} rules.")
        yield NextStep(text, tr("Show the findings"), "findings")
    if unplaced := causes.pop(Cause.ADDRESS_IN_DOUBT, 0) + causes.pop(Cause.ADDRESS_NOT_FOUND, 0):
        text = tr_count(unplaced, "{count} address could not be placed.", "{count} addresses could not be placed.")
        yield NextStep(text, tr("Review addresses"), "review_addresses")
    if count := len(unsure_homes(project)):
        if project.address_points:
            yield NextStep(unsure_message(count), tr("Review them, the worst first"), "review_addresses")
        else:
            review = "" if unplaced else "review_addresses"
            yield NextStep(unsure_message(count), tr("Import address points"), "import_address_points", review)
    if count := causes.total():
        text = tr_count(count, "{count} employee cannot be served.", "{count} employees cannot be served.")
        yield NextStep(text, tr("See who and why"), "unserved")
    if count := sum(request.decision is Decision.OPEN for request in project.requests.values()):
        text = tr_count(count, "{count} request waits for an answer.", "{count} requests wait for an answer.")
        yield NextStep(text, tr("Show the requests"), "requests_table")
    if findings and project.scenario.lines and not any(finding.broken for finding in findings):
        text = tr_count(len(findings), "{count} warning is worth a look.", "{count} warnings are worth a look.")
        yield NextStep(text, tr("Show the findings"), "findings")
    if is_draft:
        yield NextStep(
            tr("Riders have not been told of the latest changes."), tr("See what changed"), "changes", "publish"
        )
    elif project.scenario.lines:
        text = tr("Route sheets for the drivers, and lists for the riders.")
        yield NextStep(text, tr("Print reports"), "print", "" if project.published else "publish")
