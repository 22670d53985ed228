"""Lets the engineer choose any two scenarios and compare them."""

from functools import partial

from gisroute.base.language import tr
from gisroute.planning.figures.comparison import compare
from gisroute.ui.features.scenarios.comparison import ComparisonView
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.parts import MARGIN, action_button, column, holding, paragraph, scrolling


class ComparePanel(Panel):
    """The panel holds the two choices, and their comparison."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.first, self.second = Choice(None, []), Choice(None, [])
        for choice in (self.first, self.second):
            choice.box.activated.connect(self._compare)
        first, second = plain_label(tr("First"), "muted"), plain_label(tr("Second"), "muted")
        self._choices = holding(column(first, self.first, second, self.second, spacing=3))
        self.view = ComparisonView(window, (tr("First"), tr("Second")))
        advice = tr("There is one scenario so far. Copy it, change the copy, and compare the two here.")
        copy = action_button(window.commands["copy_scenario"], labelled=True)
        self._alone = holding(column(paragraph(advice, "muted"), copy))
        self.setLayout(
            column(scrolling(column(self._alone, self._choices, self.view, None, margin=MARGIN, spacing=14)))
        )

    def choose(self, first: str | None, second: str | None) -> None:
        """Compare two scenarios by id, or else another with the current one."""
        project = self.session.shown
        options = [(one.id, one.name) for one in project.scenarios.values()]
        if first not in project.scenarios or second not in project.scenarios or first == second:
            second = project.current
            first = next((key for key in project.scenarios if key != second), second)
        self.first.offer(first, options)
        self.second.offer(second, options)
        several = len(options) > 1
        self._alone.setVisible(not several)
        self._choices.setVisible(several)
        self.view.setVisible(several)
        if several:
            self._compare()

    def refresh(self) -> None:
        self.choose(self.first.value(), self.second.value())

    def _compare(self) -> None:
        first, second = (self.session.shown.viewing(choice.value()) for choice in (self.first, self.second))
        self.work_out(partial(compare, first, second), self.view.show_comparison)


def show_comparison(window: MainWindow, scenarios: list[str]) -> None:
    """Open the panel on two scenarios. One alone is set against the current one."""
    panel, current = window.docks.show("compare"), window.session.shown.current
    assert isinstance(panel, ComparePanel)
    panel.choose(*[*scenarios, current, current][:2])
