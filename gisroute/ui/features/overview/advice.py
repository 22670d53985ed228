"""Says what to do next, while nothing is selected."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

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
from gisroute.planning.unserved import unserved_of
from gisroute.ui.features.overview.card import Card
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import MARGIN, button, card, column, empty_out, paragraph, row, scrolling


class NextStep(NamedTuple):
    """A piece of advice comes with the button that follows it."""

    text: str
    verb: str
    action: str  # its id
    other_action: str = ""  # another way, offered under its own title


class AdviceCard(Card):
    """Lists what the plan still needs, the most pressing first."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._findings = self.session.derived(findings_of)
        self._findings.changed.connect(self.refresh)
        self._shown: list[NextStep] = []
        self._steps = column()
        self.title.setText(tr("What next"))
        self.facts.setText(tr("Click a line, a stop or a home to see it here. Right-click it for all that you can do."))
        self.setLayout(column(scrolling(column(self.title, self._steps, self.facts, None, margin=MARGIN, spacing=10))))

    def fits(self) -> bool:
        """Take any selection that no other card shows."""
        return True

    def refresh(self) -> None:
        """Work out the advice in the background, and show it."""
        project, findings = self.session.shown, self._findings.value or []
        self.work_out(lambda: list(_next_steps(project, findings)), self._show_steps)

    def _show_steps(self, steps: list[NextStep]) -> None:
        if steps != self._shown:
            self._shown = steps
            empty_out(self._steps)
            for step in steps:
                self._steps.addWidget(self._step_card(step, first=step is steps[0]))
        for go in self.findChildren(QPushButton):
            go.setEnabled(not self.session.previewing)

    def _step_card(self, step: NextStep, first: bool) -> QWidget:
        go = button(step.verb, lambda: self.main.commands[step.action].trigger(), primary=first)
        buttons = [row(go, None)]
        if step.other_action:
            other = self.main.commands[step.other_action]
            buttons.append(row(button(other.text(), other.trigger), None))
        return card(column(paragraph(step.text), *buttons, margin=10))


def _next_steps(project: Project, findings: list[Finding]) -> Iterator[NextStep]:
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
    if count := causes.pop(Cause.ADDRESS_IN_DOUBT, 0) + causes.pop(Cause.ADDRESS_NOT_FOUND, 0):
        text = tr_count(count, "{count} address could not be placed.", "{count} addresses could not be placed.")
        yield NextStep(text, tr("Review addresses"), "review_addresses")
    if count := len(unsure_homes(project)):
        if project.address_points:
            yield NextStep(unsure_message(count), tr("Review them, the worst first"), "review_addresses")
        else:
            yield NextStep(
                unsure_message(count), tr("Import address points"), "import_address_points", "review_addresses"
            )
    if count := causes.total():
        text = tr_count(count, "{count} employee cannot be served.", "{count} employees cannot be served.")
        yield NextStep(text, tr("See who and why"), "unserved")
    if count := sum(request.decision is Decision.OPEN for request in project.requests.values()):
        text = tr_count(count, "{count} request waits for an answer.", "{count} requests wait for an answer.")
        yield NextStep(text, tr("Show the requests"), "requests_table")
    if project.scenario.lines:
        text = tr("Route sheets for the drivers, and lists for the riders.")
        yield NextStep(text, tr("Print reports"), "print", "" if project.published else "publish")
