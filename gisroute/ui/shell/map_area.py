"""The middle of the window: the map, the strip of tools beside it and the cards that float over it."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QToolBar, QWidget

from gisroute.ui.map.host import MapHost
from gisroute.ui.shell.map_cards import ChosenLineCard, HintCard, RepairCard, StateCard, ViewButtons
from gisroute.ui.shell.map_search import SearchBox

GAP_PX = 10
ABOVE_CREDIT_PX = 30
WIDEST_HINT_PX = 760
SEARCH_WIDTHS_PX = (170, 300)


class MapArea(QWidget):
    """The map with its strip of tools, which keeps the floating cards clear of each other."""

    def __init__(self, window: MapHost) -> None:
        super().__init__()
        self._map = window.map
        strip = QToolBar(orientation=Qt.Orientation.Vertical, iconSize=QSize(20, 20))
        strip.setObjectName("tools")
        window.commands.fill_tool_strip(strip)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(strip)
        layout.addWidget(self._map, 1)
        self.search = SearchBox(window)
        self.buttons = ViewButtons(window)
        self.line = ChosenLineCard(window)
        self.repair = RepairCard(window)
        self.state = StateCard(window)
        self.hint = HintCard(window)
        for signal in (self._map.resized, *(card.changed for card in (self.line, self.state, self.repair, self.hint))):
            signal.connect(self._arrange)

    def _arrange(self) -> None:
        width, height = self._map.width(), self._map.height()
        for card in (self.buttons, self.line, self.state, self.repair):
            card.box.activate()
            card.adjustSize()
        narrowest, widest = SEARCH_WIDTHS_PX
        room = width - 3 * GAP_PX - (0 if self.line.isHidden() else self.line.width())
        self.search.setGeometry(GAP_PX, GAP_PX, min(room, widest) if room >= narrowest else widest, 34)
        below = self.search.geometry().bottom() + GAP_PX
        self.line.move(max(width - GAP_PX - self.line.width(), GAP_PX), GAP_PX if room >= narrowest else below)
        if room < narrowest and not self.line.isHidden():
            below = self.line.geometry().bottom() + GAP_PX
        self.state.move(GAP_PX, below)
        self.repair.move(GAP_PX, below if self.state.isHidden() else self.state.geometry().bottom() + GAP_PX)
        bottom, side = height - ABOVE_CREDIT_PX, self.buttons.width() + GAP_PX
        self.buttons.move(width - side, bottom - self.buttons.height())
        self.hint.resize(self.hint.size_within(min(width - side - 2 * GAP_PX, WIDEST_HINT_PX)))
        left = min((width - self.hint.width()) // 2, width - side - GAP_PX - self.hint.width())
        self.hint.move(left, bottom - self.hint.height())
