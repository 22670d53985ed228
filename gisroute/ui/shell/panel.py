"""What all panels do alike: follow the session, but only while they are seen."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QPoint
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.table import TableView

Result = TypeVar("Result")


class Panel(QWidget):
    """A widget that is refreshed when the shown project changes, or when it is next seen."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.main = window
        self.session = window.session
        self.map = window.map
        self.seen = False
        self._stale = True
        self._linked: list[tuple[TableView, Kind]] = []
        self._working: Latest[Callable[[], None]] = Latest(lambda show: show())
        self.destroyed.connect(self._working.drop)
        self.session.changed.connect(self.outdate)
        self.session.selection_changed.connect(self._follow_selection)

    @property
    def may_replan(self) -> bool:
        """Whether the open scenario can be changed: it is not published, and no preview hides it."""
        return not (self.session.previewing or self.session.project.scenario.published_from)

    def refresh(self) -> None:
        """Bring the panel in step with `session.shown`."""

    def outdate(self) -> None:
        """Refresh now if the panel is seen, and else when it next is."""
        self._stale = not self.seen
        if not self._stale:
            self.refresh()

    def sight_changed(self) -> None:
        """React to a change of `seen`, by catching up if the panel is out of date."""
        if self.seen and self._stale:
            self.outdate()

    def work_out(self, work: Callable[[], Result], show: Callable[[Result], None]) -> None:
        """Run `work` off the UI thread and `show` its result, unless a newer request overtakes it."""
        self._working.request(lambda: partial(show, work()))

    def link(self, table: TableView, kind: Kind) -> None:
        """Keep a table's selection in step with the map's, and give it the same context menu and Delete key."""
        self._linked.append((table, kind))
        table.picked.connect(lambda ids: self.session.select(Selection.of(kind, ids)))
        table.menu_wanted.connect(partial(self.show_menu, kind))
        table.delete_wanted.connect(lambda: self.delete_picked(kind, table.selected_ids))
        table.select_ids(self.session.selection.ids(kind))

    def delete_picked(self, kind: Kind, ids: Iterable[str] | None = None) -> None:
        """Delete the selected things of one kind, or those with the given ids, and nothing else that is selected."""
        self.session.select(Selection.of(kind, self.session.selection.ids(kind) if ids is None else ids))
        self.main.commands["delete"].trigger()

    def show_menu(self, kind: Kind, at: QPoint) -> None:
        """Open the context menu of a kind of selection at a point of the screen."""
        self.main.commands.context_menu(kind).popup(at)

    def showEvent(self, event: QShowEvent) -> None:
        self._check_sight()

    def hideEvent(self, event: QHideEvent) -> None:
        self._check_sight()

    def _check_sight(self) -> None:
        if self.seen != (seen := self.isVisible()):
            self.seen = seen
            self.sight_changed()

    def _follow_selection(self) -> None:
        for table, kind in self._linked:
            table.select_ids(self.session.selection.ids(kind))
