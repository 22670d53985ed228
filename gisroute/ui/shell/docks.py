"""Lays out the panels at three sides of the map, and remembers how much room the user gave each side."""

from collections.abc import Iterable
from typing import Generic

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMainWindow, QWidget

from gisroute.base.language import tr
from gisroute.ui.preferences import preferences, preferred_text
from gisroute.ui.shell.declarations import DockOf, Host
from gisroute.ui.shell.sides import BottomSide, Side, TabbedSide

LEFT, RIGHT, BOTTOM = (
    Qt.DockWidgetArea.LeftDockWidgetArea,
    Qt.DockWidgetArea.RightDockWidgetArea,
    Qt.DockWidgetArea.BottomDockWidgetArea,
)
USUAL_SHARES = {LEFT: 0.24, RIGHT: 0.25, BOTTOM: 0.36}  # of the window's width or height
LARGEST_SHARES = {LEFT: 0.35, RIGHT: 0.35, BOTTOM: 0.6}  # so that sizes from a larger screen leave room for the map
WIDEST_USUAL_PX = 400
FIRST_STEP, USUAL_STEP = "data", "lines"


class Docks(QObject, Generic[Host]):
    """The declared panels by id. Each has its id as its object name, and is made when it is first needed."""

    step_changed = Signal()
    turned = Signal(QWidget)  # a panel has come to the front

    def __init__(self, window: Host, docks: Iterable[DockOf[Host]]) -> None:
        super().__init__(window)
        self._window = window
        self.declared = {dock.id: dock for dock in docks}
        self.step = USUAL_STEP  # the id of the page at the left
        self._made: dict[str, QWidget] = {}
        self._tabbed = TabbedSide("right", window)
        self._sides = {LEFT: Side("left", window), RIGHT: self._tabbed, BOTTOM: BottomSide("bottom", window)}
        self._tabbed.tab_chosen.connect(self.turned)
        window.setDockOptions(QMainWindow.DockOption(0))
        for area, side in self._sides.items():
            side.setAllowedAreas(area)
            window.addDockWidget(area, side)
            side.hide()

    def show(self, dock_id: str) -> QWidget:
        """Bring a panel to the front, and give its widget."""
        dock, panel = self.declared[dock_id], self.panel(dock_id)
        side = self._sides[dock.area]
        is_first = side.count() == 0
        side.turn_to(panel, tr(dock.title))
        if is_first:
            self._resize(dock.area)
        if dock.step and dock_id != self.step:
            self.step = dock_id
            self.step_changed.emit()
        self.turned.emit(panel)
        return panel

    def switch(self, dock_id: str) -> None:
        """Close a panel at the bottom if it is in front, and else show it."""
        if self.is_shown(dock_id):
            self._sides[BOTTOM].hide()
        else:
            self.show(dock_id)

    def is_shown(self, dock_id: str) -> bool:
        """Tell whether a panel is the one in front at its side."""
        return dock_id in self._made and self._made[dock_id].isVisibleTo(self._window)

    def hold(self, dock_id: str, held: bool) -> None:
        """Keep a panel at the right open while it waits for the user, or let it be closed again."""
        self._tabbed.hold(self.panel(dock_id), held)

    def panel(self, dock_id: str) -> QWidget:
        """Give a panel's widget without showing it."""
        if dock_id not in self._made:
            self._made[dock_id] = self.declared[dock_id].make(self._window)
            self._made[dock_id].setObjectName(dock_id)
        return self._made[dock_id]

    def open(self) -> None:
        """Show the panels for a project that was just opened: its lines or, until it has staff, its data."""
        self.show(USUAL_STEP if self._window.session.project.employees else FIRST_STEP)
        self.show(next(dock.id for dock in self.declared.values() if dock.area is RIGHT))

    def close(self) -> None:
        """Remember the size of each side, and delete the panels."""
        for area, side in self._sides.items():
            if side.isVisible() and not side.isFloating():
                preferences().setValue(f"sides/{side.objectName()}", side.height() if area is BOTTOM else side.width())
            side.empty_out()
        for panel in self._made.values():
            panel.setParent(None)
            panel.deleteLater()
        self._made.clear()

    def reset(self) -> None:
        """Give every side its usual place and size."""
        preferences().remove("sides")
        for area, side in self._sides.items():
            side.setFloating(False)
            self._resize(area)

    def _resize(self, area: Qt.DockWidgetArea) -> None:
        side, below = self._sides[area], area is BOTTOM
        room, saved = (
            self._window.height() if below else self._window.width(),
            preferred_text(f"sides/{side.objectName()}"),
        )
        wanted = int(saved) if saved.isdecimal() else min(room * USUAL_SHARES[area], WIDEST_USUAL_PX)
        way = Qt.Orientation.Vertical if below else Qt.Orientation.Horizontal
        self._window.resizeDocks([side], [round(min(wanted, room * LARGEST_SHARES[area]))], way)
