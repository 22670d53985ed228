"""The last page of the Optimise panel, which compares a result with the plan before it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QTabBar

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.planning.figures.comparison import Comparison
from gisroute.ui.features.scenarios.comparison import ComparisonView
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import MARGIN, button, column, paragraph, row, scrolling

BEFORE, AFTER, PEOPLE = range(3)


class DecidingPage(Panel):
    """A comparison with Accept and Discard, whose tabs put either plan on the map."""

    def __init__(self, window: MainWindow, accept: Callable[[Edit], object], discard: Callable[[], object]) -> None:
        super().__init__(window)
        self._edit: Edit | None = None
        self._title = paragraph(role="heading")
        self.unchanged = paragraph(tr("The search found nothing to improve."), "muted")
        self.side = QTabBar()
        for title in (tr("Before"), tr("After"), tr("Who is affected")):
            self.side.addTab(title)
        self.side.currentChanged.connect(self._preview)
        self.view = ComparisonView(window, (tr("Before"), tr("After")))
        self.accept = button(tr("Accept"), lambda: self._edit and accept(self._edit), primary=True)
        self.discard = button(tr("Discard"), discard)
        top = column(self._title, self.unchanged, row(self.accept, self.discard), self.side, margin=MARGIN)
        top.setContentsMargins(MARGIN, MARGIN, MARGIN, 0)
        self.setLayout(column(top, scrolling(column(self.view, None, margin=MARGIN)), spacing=0))

    def offer(self, edit: Edit, comparison: Comparison) -> None:
        """Show a result with its comparison, and preview it on the map."""
        self._edit = edit
        self._title.setText(edit.label)
        self.unchanged.setVisible(edit.after.scenario.lines == edit.before.scenario.lines)
        first, second = replace(comparison.first, name=tr("Before")), replace(comparison.second, name=tr("After"))
        self.view.show_comparison(replace(comparison, first=first, second=second))
        self.side.setCurrentIndex(AFTER)
        self._preview()

    def _preview(self) -> None:
        if self._edit:
            # A copy, as the project itself would count as no preview and could be edited.
            self.session.preview(replace(self._edit.before if self.side.currentIndex() == BEFORE else self._edit.after))
            self.view.mark_homes(self.side.currentIndex() == PEOPLE)
