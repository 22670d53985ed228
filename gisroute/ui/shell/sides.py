"""The frames at the sides of the map, each of which shows one panel at a time."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QDockWidget, QScrollArea, QStackedWidget, QTabBar, QWidget

from gisroute.base.language import tr
from gisroute.ui.text import plain_caption
from gisroute.ui.widgets.parts import column, holding, row, tool_button

LEAST_SIZE = QSize(280, 160)
WIDEST_PANEL_PX = 800
LOOSE_PX = 50
Feature = QDockWidget.DockWidgetFeature


class _Holder(QScrollArea):
    """Scrolls a panel that is too tall, which would otherwise push the window's edge off a small screen."""

    def __init__(self, panel: QWidget) -> None:
        super().__init__()
        self.panel = panel
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(panel)
        panel.setAutoFillBackground(False)

    def minimumSizeHint(self) -> QSize:
        return self.panel.minimumSizeHint().boundedTo(QSize(WIDEST_PANEL_PX, 0)).expandedTo(LEAST_SIZE)


class Side(QDockWidget):
    """A frame with no title bar, which the user can resize but neither move nor lose."""

    def __init__(self, name: str, window: QWidget) -> None:
        super().__init__(window)
        self.setObjectName(name)
        self.setFeatures(Feature.NoDockWidgetFeatures)
        self._no_title = QWidget(self)
        self.setTitleBarWidget(self._no_title)
        self._stack = QStackedWidget()
        self._holders: dict[QWidget, _Holder] = {}
        self.setWidget(holding(row(self._stack)))

    def count(self) -> int:
        """Give the number of panels that have been shown here."""
        return len(self._holders)

    def turn_to(self, panel: QWidget, title: str) -> None:
        """Show a panel in place of the one in front."""
        if panel not in self._holders:
            self._holders[panel] = _Holder(panel)
            self._stack.addWidget(self._holders[panel])
        self._stack.setCurrentWidget(self._holders[panel])
        self.setWindowTitle(title)
        self.show()

    def empty_out(self) -> None:
        """Hide the frame, and let go of its panels."""
        self.hide()
        for holder in self._holders.values():
            holder.takeWidget()
            self._stack.removeWidget(holder)
            holder.deleteLater()
        self._holders.clear()


class TabbedSide(Side):
    """The first panel stays, and one more opens beside it as a tab. It gives way to the next unless it is held."""

    tab_chosen = Signal(QWidget)  # the panel whose tab the user clicked

    def __init__(self, name: str, window: QWidget) -> None:
        super().__init__(name, window)
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.tabs.currentChanged.connect(self._follow_tab)
        self.tabs.tabBarClicked.connect(self._announce)
        self._open: list[QWidget] = []  # in the order of the tabs
        self._held: set[QWidget] = set()
        self.close_button = tool_button("close", tr("Close this panel"), self._close_front)
        self._top = holding(row(self.tabs, None, self.close_button, spacing=0))
        self.setWidget(holding(column(self._top, self._stack, spacing=0)))

    def turn_to(self, panel: QWidget, title: str) -> None:
        super().turn_to(panel, title)
        if panel not in self._open:
            others = [other for other in self._open[1:] if other not in self._held]
            self._open.append(panel)
            self.tabs.setCurrentIndex(self.tabs.addTab(plain_caption(title)))
            for other in others:
                self._remove(other)
        self.tabs.setCurrentIndex(self._open.index(panel))
        self._follow_tab()

    def hold(self, panel: QWidget, held: bool) -> None:
        """Keep a panel's tab open, or let it be closed again."""
        (self._held.add if held else self._held.discard)(panel)
        self._follow_tab()

    def empty_out(self) -> None:
        for panel in list(self._open):
            self._remove(panel)
        self._held.clear()
        super().empty_out()

    def _announce(self, at: int) -> None:
        if at >= 0:
            self.tab_chosen.emit(self._open[at])

    def _close_front(self) -> None:
        self._remove(self._open[self.tabs.currentIndex()])

    def _remove(self, panel: QWidget) -> None:
        at = self._open.index(panel)
        del self._open[at]
        self.tabs.removeTab(at)
        self._follow_tab()

    def _follow_tab(self) -> None:
        self._top.setVisible(len(self._open) > 1)
        if self._open:
            front = self._open[self.tabs.currentIndex()]
            self._stack.setCurrentWidget(self._holders[front])
            self.close_button.setVisible(front is not self._open[0] and front not in self._held)


class BottomSide(Side):
    """A frame that can be closed, or made a window of its own for a second screen."""

    def __init__(self, name: str, window: QWidget) -> None:
        super().__init__(name, window)
        self.setFeatures(Feature.DockWidgetClosable | Feature.DockWidgetFloatable | Feature.DockWidgetMovable)
        close = tool_button("close", tr("Close this panel"), self.hide)
        self.detach = tool_button("open-in-new", tr("In a window of its own, or back"), self._switch_floating)
        self.setWidget(holding(row(self._stack, column(close, self.detach, None, margin=4, spacing=2), spacing=0)))
        self.topLevelChanged.connect(self._retitle)

    def _switch_floating(self) -> None:
        self._retitle(not self.isFloating())  # first, or the new window would have no frame
        self.setFloating(not self.isFloating())
        if self.isFloating():  # left where it was, it would seem not to have come loose
            self.setGeometry(self.geometry().adjusted(LOOSE_PX, -3 * LOOSE_PX, -LOOSE_PX, -LOOSE_PX))

    def _retitle(self, floating: bool) -> None:
        self.setTitleBarWidget(None if floating else self._no_title)  # type: ignore[arg-type]
