"""Follows where the user is working, and opens the manual there."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QWidget
from shiboken6 import isValid

from gisroute.base.language import ENGLISH, current_language
from gisroute.ui.features.help.manual import CONTENTS, Address, manual_in
from gisroute.ui.features.help.topics import dialog_topic, place_topic, tool_topic
from gisroute.ui.features.help.viewer import ManualViewer
from gisroute.ui.shell.window import MainWindow

KEY = "F1"


class HelpDesk(QObject):
    """Answers F1 for a window and its dialogs.

    The focus alone does not tell which panel is meant: neither a click on its tab nor a command that shows it moves
    the focus. So the place is the last that was focused, clicked or brought to the front, or the map
    when one of its tools was just taken.
    """

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._place: QWidget | None = None
        self.viewer: ManualViewer | None = None
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._focus_moved)
        app.focusWindowChanged.connect(self._give_dialog_the_key)
        window.installEventFilter(self)
        window.docks.turned.connect(self._watch)

    def watch_map(self) -> None:
        """Start at the map of a project that was just opened."""
        self._watch(self._window.map)
        self._window.map.tool_changed.connect(self._tool_taken)

    def explain(self) -> None:
        """Open the manual at the dialog, panel or map tool in use."""
        active = QApplication.activeWindow()
        place = self._place if self._place and isValid(self._place) and self._place.isVisible() else None
        self.open((isinstance(active, QDialog) and dialog_topic(active)) or place_topic(self._window, place))

    def open(self, topic: str = CONTENTS) -> None:
        """Open the manual in the user's language, at a link of the English one."""
        modal = QApplication.activeModalWidget()  # it blocks every window but its own children
        if self.viewer and isValid(self.viewer) and self.viewer.parentWidget() is not modal:
            self._put_away()
        if not (self.viewer and isValid(self.viewer)):
            self.viewer = ManualViewer(manual_in(current_language()), modal)
        self.viewer.open(manual_in(ENGLISH).follow(topic) or Address(CONTENTS))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self.parent():
            if event.type() is QEvent.Type.Hide and not event.spontaneous():  # closed, and not just minimised
                self._put_away()
        elif event.type() is QEvent.Type.MouseButtonPress and isinstance(watched, QWidget):
            self._place = watched
        return False

    def _put_away(self) -> None:
        if self.viewer and isValid(self.viewer):
            self.viewer.close()
            self.viewer.deleteLater()
        self.viewer = None

    def _focus_moved(self, before: QWidget | None, now: QWidget | None) -> None:
        # Coming back from a menu or another window gives the focus back, which says nothing new.
        if before and now and before.window() is now.window() and self._window.isAncestorOf(now):
            self._place = now

    def _watch(self, place: QWidget) -> None:
        self._place = place
        place.installEventFilter(self)

    def _tool_taken(self) -> None:
        if self._window.has_project and tool_topic(self._window):
            self._place = self._window.map

    def _give_dialog_the_key(self) -> None:
        dialog = QApplication.activeWindow()
        if isinstance(dialog, QDialog) and self._window.isVisible() and not dialog.property(KEY):
            dialog.setProperty(KEY, True)
            QShortcut(QKeySequence(KEY), dialog).activated.connect(self.explain)
