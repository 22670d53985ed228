"""The records in which a feature declares its actions and panels, for any type of window.

The main window and its parts read these, so they cannot name its type. Features use them through `feature`, which does.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QWidget

from gisroute.base.language import tr_later
from gisroute.ui.map.scene import Layer
from gisroute.ui.map.tools.tool import Tool
from gisroute.ui.map.view import MapView
from gisroute.ui.selection import Kind
from gisroute.ui.shell.session import Session


class ProjectWindow(QMainWindow):
    """A window that holds at most one open project, with its map."""

    _open: tuple[Session, MapView] | None = None

    @property
    def has_project(self) -> bool:
        """Whether a project is open."""
        return self._open is not None

    @property
    def session(self) -> Session:
        """The open project. There is one for docks, tools and the actions that need it."""
        assert self._open, "No project is open."
        return self._open[0]

    @property
    def map(self) -> MapView:
        """The open project's map."""
        assert self._open, "No project is open."
        return self._open[1]


Host = TypeVar("Host", bound=ProjectWindow)


class Menu(StrEnum):
    """The menus of the menu bar, in order."""

    FILE = tr_later("&File")
    EDIT = tr_later("&Edit")
    VIEW = tr_later("&View")
    STAFF = tr_later("St&aff")
    LINES = tr_later("&Lines")
    STREETS = tr_later("&Streets")
    OPTIMISE = tr_later("&Optimise")
    PLAN = tr_later("&Plan")  # scenarios, rules, fleet, contracts
    REPORTS = tr_later("&Reports")
    HELP = tr_later("&Help")


class Needs(Enum):
    """What an action needs before it can be used: nothing, a project to look at, or one that may be edited."""

    NOTHING = auto()
    PROJECT = auto()  # it only looks, so it also works during a preview
    EDITING = auto()


class Item(NamedTuple):
    """One row of a submenu that is made anew each time that it opens."""

    text: str
    run: Callable[[], object]
    checked: bool | None = None


@dataclass(frozen=True)
class ActionOf(Generic[Host]):
    """One command, for menus, toolbars and keys alike.

    Give one of `run`, `tool` and `items`; mark texts with `tr_later`.
    """

    id: str
    text: str
    run: Callable[[Host], object] | None = None  # a GisrouteError from it is shown in a dialog
    menu: Menu | None = None
    group: int = 50  # menus and toolbars are sorted by group, with a rule between groups
    submenu: str = ""
    icon: str = ""  # a name from Material Design Icons, such as "bus-stop"
    shortcut: str = ""  # alternatives are separated by "; "
    tip: str = ""
    toolbar: str = ""  # "icon" or "text": also on the toolbar or, for a tool, on the strip beside the map
    context: tuple[Kind | None, ...] = ()  # in the context menu of these; None is the bare map
    destructive: bool = False  # last in a context menu, away from a slip of the hand
    needs: Needs = Needs.EDITING
    enabled: Callable[[Host], bool] | None = None  # asked after each change of project, selection or jobs
    checked: Callable[[Host], bool] | None = None
    caption: Callable[[Host], str] | None = None  # translated text that changes, in place of `text`
    tool: Callable[[Host], Tool] | None = None
    items: Callable[[Host], Iterable[Item | tuple[str, Callable[[], object]]]] | None = None


@dataclass(frozen=True)
class DockOf(Generic[Host]):
    """A panel. It is made anew for each project, and docks of one area share it as tabs."""

    id: str
    title: str
    make: Callable[[Host], QWidget]
    area: Qt.DockWidgetArea = Qt.DockWidgetArea.LeftDockWidgetArea
    shown: bool = True  # a hidden one is made when it is first shown


@dataclass(frozen=True)
class FeatureOf(Generic[Host]):
    """The actions, panels and map layers that one module adds to a window."""

    actions: tuple[ActionOf[Host], ...] = ()
    docks: tuple[DockOf[Host], ...] = ()
    layers: tuple[Layer, ...] = ()
    start_screen: Callable[[Host], QWidget] | None = None  # made anew whenever no project is open
    totals: Callable[[Host], QWidget] | None = None  # one row at the right of the status bar
    started: Callable[[Host], object] | None = None  # called once, when the window has been made
    opened: Callable[[Host], object] | None = None  # called when a project has been opened
