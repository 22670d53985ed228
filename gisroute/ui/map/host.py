"""What the map, its tools and its cards need of the window around them, so that they need not import it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, Protocol

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolBar

from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.ui.selection import Kind
from gisroute.ui.shell.jobs import Job, Jobs
from gisroute.ui.shell.session import Session

if TYPE_CHECKING:
    from gisroute.ui.map.view import MapView


class CommandWords(NamedTuple):
    """The words by which a command can be found."""

    id: str
    name: str
    where: str  # its menu and submenu, and its key
    about: str  # its other words


class CommandSource(Protocol):
    """The window's commands, by id."""

    def __getitem__(self, action_id: str) -> QAction: ...

    def __contains__(self, action_id: str) -> bool: ...

    def described(self) -> list[CommandWords]:
        """List the commands of the menus, in their order."""

    def context_menu(self, kind: Kind | None) -> QMenu:
        """Make the menu for a kind of selection, or for the bare map."""

    def fill_tool_strip(self, strip: QToolBar) -> None:
        """Put the map tools on a toolbar."""


class MapHost(Protocol):
    """A window with an open project."""

    @property
    def session(self) -> Session:
        """The open project, with its selection."""

    @property
    def map(self) -> "MapView":
        """The map in the middle of the window."""

    @property
    def jobs(self) -> Jobs:
        """The long work that is running."""

    @property
    def commands(self) -> CommandSource:
        """The commands of the menus and toolbars."""

    def edit(self, make: Callable[[Project], Edit], then: Callable[[Edit], object] | None = None) -> Job:
        """Make a hand edit off the UI thread, apply it, and then call `then`."""
