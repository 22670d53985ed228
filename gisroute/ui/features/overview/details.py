"""Shows the first card that fits the selection."""

from PySide6.QtWidgets import QStackedWidget

from gisroute.ui.features.lines.card import LineCard
from gisroute.ui.features.overview.advice import AdviceCard
from gisroute.ui.features.overview.several import SeveralCard
from gisroute.ui.features.staff.card import EmployeeCard
from gisroute.ui.features.stops.card import StopCard
from gisroute.ui.selection import Selection
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import column

LEAST_WIDTH_PX = 310


class DetailsPanel(Panel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.line, self.stop, self.employee = LineCard(window), StopCard(window), EmployeeCard(window)
        self._cards = (self.line, self.stop, self.employee, SeveralCard(window), AdviceCard(window))
        self._stack = QStackedWidget()
        for card in self._cards:
            self._stack.addWidget(card)
        self.setLayout(column(self._stack))
        self.setMinimumWidth(LEAST_WIDTH_PX)
        self.session.selection_changed.connect(self._follow)

    def refresh(self) -> None:
        card = next(card for card in self._cards if card.fits())
        self._stack.setCurrentWidget(card)
        card.refresh()

    def _follow(self) -> None:
        if not (self.line.picking_riders or self.stop.picking_riders):
            self.outdate()


def show_placements(window: MainWindow) -> None:
    window.session.select(Selection(employees=window.session.selection.employees))
    panel = window.docks.show("details")
    assert isinstance(panel, DetailsPanel)
    panel.refresh()
    panel.employee.placements.look()
