"""Lays out the panels around the map, and remembers where the user put them."""

from collections.abc import Iterable
from functools import partial
from typing import Generic

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QScrollArea, QTabWidget, QWidget

from gisroute.base.language import tr
from gisroute.ui.preferences import preferences
from gisroute.ui.shell.declarations import DockOf, Host

Area = Qt.DockWidgetArea
Option = QMainWindow.DockOption
SHARE_OF_WIDTH = {Area.LeftDockWidgetArea: 0.24, Area.RightDockWidgetArea: 0.235}
DRAG_CHECK_MS = 100
WIDEST_PX = 400
SHARE_OF_HEIGHT = 0.36
LEAST_HEIGHT_PX = 160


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
        return self.panel.minimumSizeHint().boundedTo(QSize(2 * WIDEST_PX, LEAST_HEIGHT_PX))


class Docks(Generic[Host]):
    """The frames of the declared panels. Each panel is made when it is first needed."""

    def __init__(self, window: Host, docks: Iterable[DockOf[Host]]) -> None:
        self._window = window
        self._declared = {dock.id: dock for dock in docks}
        self._frames = {dock.id: self._frame(dock) for dock in self._declared.values()}
        self._retitling = QTimer(window, singleShot=True)
        self._retitling.timeout.connect(self._retitle)
        for frame in self._frames.values():
            for signal in (frame.visibilityChanged, frame.dockLocationChanged, frame.topLevelChanged):
                signal.connect(lambda _: self._retitling.start(0))
        window.setDockOptions(Option.AllowTabbedDocks | Option.GroupedDragging)
        window.setTabPosition(Area.AllDockWidgetAreas, QTabWidget.TabPosition.North)

    def show(self, dock_id: str) -> QWidget:
        """Bring a panel to the front, and give its widget."""
        self._make_room_for(self._declared[dock_id])
        self._frames[dock_id].show()
        self._frames[dock_id].raise_()
        return self.panel(dock_id)

    def panel(self, dock_id: str) -> QWidget:
        """Give a panel's widget without showing it."""
        frame = self._frames[dock_id]
        holder = frame.widget()
        if not isinstance(holder, _Holder):
            holder = _Holder(self._declared[dock_id].make(self._window))
            frame.setWidget(holder)
        return holder.panel

    def switches(self) -> list[QAction]:
        """List the actions that show and hide each panel."""
        return [frame.toggleViewAction() for frame in self._frames.values()]

    def open(self) -> None:
        """Show the panels for a project that was just opened, as the user last had them."""
        self.reset()
        saved = preferences().value("docks")
        if isinstance(saved, QByteArray):
            self._window.restoreState(saved)
        for switch in self.switches():
            switch.setEnabled(True)

    def close(self) -> None:
        """Remember the layout, and delete the panels."""
        preferences().setValue("docks", self._window.saveState())
        for frame in self._frames.values():
            frame.hide()
            frame.toggleViewAction().setEnabled(False)
            if panel := frame.widget():
                panel.setParent(None)
                panel.deleteLater()

    def reset(self) -> None:
        """Put every panel back where it first was."""
        window = self._window
        leaders: dict[Area, QDockWidget] = {}
        for dock in sorted(self._declared.values(), key=lambda dock: not dock.shown):
            frame = self._frames[dock.id]
            frame.setFloating(False)
            window.addDockWidget(dock.area, frame)
            if leaders.setdefault(dock.area, frame) is not frame:
                window.tabifyDockWidget(leaders[dock.area], frame)
            if dock.shown:
                self.panel(dock.id)
            frame.setVisible(dock.shown)
        for area, frame in leaders.items():
            frame.raise_()
            if area in SHARE_OF_WIDTH:
                width = min(round(window.width() * SHARE_OF_WIDTH[area]), WIDEST_PX)
                window.resizeDocks([frame], [width], Qt.Orientation.Horizontal)
            else:
                window.resizeDocks([frame], [round(window.height() * SHARE_OF_HEIGHT)], Qt.Orientation.Vertical)

    def _make_room_for(self, dock: DockOf[Host]) -> None:
        """A side has room for the names of three tabs, so occasional panels take turns there."""
        if not dock.shown and dock.area in SHARE_OF_WIDTH:
            occasional = [self._frames[one.id] for one in self._declared.values() if not one.shown]
            frame = self._frames[dock.id]
            frame.show()  # a hidden frame has no neighbours
            for other in self._window.tabifiedDockWidgets(frame):
                if other in occasional:
                    other.hide()

    def _frame(self, dock: DockOf[Host]) -> QDockWidget:
        frame = QDockWidget(tr(dock.title), self._window)
        frame.setObjectName(dock.id)
        frame.hide()
        frame.toggleViewAction().setEnabled(False)
        frame.visibilityChanged.connect(partial(self._fill_when_shown, dock.id))
        return frame

    def _retitle(self) -> None:
        """A panel that has a tab needs no title bar: the tab names it, and drags it out."""
        for frame in self._frames.values():
            has_tab = any(not other.isHidden() for other in self._window.tabifiedDockWidgets(frame))
            blank = frame.titleBarWidget()
            if has_tab and blank is None:
                frame.setTitleBarWidget(QWidget(frame))
            elif blank and not has_tab and not QApplication.mouseButtons():
                frame.setTitleBarWidget(None)  # type: ignore[arg-type]
                blank.deleteLater()
            elif blank and not has_tab:
                self._retitling.start(DRAG_CHECK_MS)  # changing it now would end the drag

    def _fill_when_shown(self, dock_id: str, visible: bool) -> None:
        if visible and self._window.has_project:
            self.panel(dock_id)
