"""The first page of the Optimise panel, where the engineer chooses what to optimise and for how long."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox, QRadioButton

from gisroute.base.language import tr
from gisroute.optim.control import Budget
from gisroute.ui.features.optimise.requests import EVERYTHING, REQUESTS, OptimiseRequest
from gisroute.ui.preferences import preferences, preferred_text
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_caption, plain_label
from gisroute.ui.widgets.fields import Number
from gisroute.ui.widgets.parts import MARGIN, button, card, column, paragraph, row, scrolling

USUAL_SEARCH_S = 15


class ChoosingPage(Panel):
    """A list of the requests with an explanation of the chosen one, the seconds to search, and Start."""

    def __init__(self, window: MainWindow, start: Callable[[OptimiseRequest], object]) -> None:
        super().__init__(window)
        self.choices = {request.id: QRadioButton(plain_caption(tr(request.title))) for request in REQUESTS}
        self.choices[EVERYTHING.id].setChecked(True)
        self.explanation, self.wanting = paragraph(), paragraph(role="warning")
        saved = preferred_text("search_s")
        self.seconds = Number(int(saved) if saved.isdecimal() else USUAL_SEARCH_S, 1, 3_600, step=5)
        self.seconds.box.valueChanged.connect(lambda seconds: preferences().setValue("search_s", round(seconds)))
        self.until_settled = QCheckBox(plain_caption(tr("Go on until it stops improving")))
        self.until_settled.setToolTip(tr("Searches in rounds of these seconds, or longer, until two bring nothing."))
        self.start = button(tr("Start"), lambda: start(self._request), primary=True)
        for choice in self.choices.values():
            choice.toggled.connect(self.outdate)
        self.session.selection_changed.connect(self.outdate)
        page = column(
            plain_label(tr("What to optimise"), "heading"),
            column(*self.choices.values(), spacing=4),
            row(plain_label(tr("Seconds to search")), self.seconds),
            self.until_settled,
            self.start,  # above the explanation, to stay in sight while a table takes half the window's height
            card(column(self.explanation, self.wanting, margin=10)),
            paragraph(tr("You will see before and after, and nothing changes until you accept."), "muted"),
            None,
            margin=MARGIN,
            spacing=8,
        )
        self.setLayout(column(scrolling(page)))

    def refresh(self) -> None:
        """Explain the chosen request, and what it lacks to be started."""
        request = self._request
        possible = request.subject(self.session) is not None
        self.explanation.setText(tr(request.explanation))
        self.wanting.setText(tr(request.wanting))
        self.wanting.setVisible(not possible)
        self.start.setEnabled(possible and self.may_replan)
        self.until_settled.setEnabled(request.settles)

    def budget(self, request: OptimiseRequest) -> Budget:
        """Give the time that the engineer allows for a request."""
        until_settled = request.settles and self.until_settled.isChecked()
        return Budget(min(self.seconds.value(), request.most_s), until_settled=until_settled)

    @property
    def _request(self) -> OptimiseRequest:
        return next((request for request in REQUESTS if self.choices[request.id].isChecked()), EVERYTHING)
