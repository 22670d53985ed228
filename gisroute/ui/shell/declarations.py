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
    """The menus of the menu bar, in order. Data, Plan, Check and Publish are also the steps of the work."""

    FILE = tr_later("&File")
    EDIT = tr_later("&Edit")
    VIEW = tr_later("&View")
    DATA = tr_later("&Data")
    PLAN = tr_later("&Plan")
    CHECK = tr_later("&Check")
    PUBLISH = tr_later("P&ublish")
    HELP = tr_later("&Help")


STEPS = (Menu.DATA, Menu.PLAN, Menu.CHECK, Menu.PUBLISH)


class Submenu(StrEnum):
    """The submenus, which several features may share. Each stands where its first action's group puts it."""

    SELECT = tr_later("Select")
    LINE = tr_later("Selected line")
    STOP = tr_later("Selected stop")
    EMPLOYEES = tr_later("Selected employees")
    THEME = tr_later("Theme")
    ADD = tr_later("Add")
    IMPORT = tr_later("Import")
    ADDRESSES = tr_later("Addresses")
    CORRECT = tr_later("Correct the streets")
    MAP = tr_later("Street map")
    CITY_STOPS = tr_later("City bus stops")
    DISTRICTS = tr_later("Districts")
    OPTIMISE = tr_later("Optimise now")
    SCENARIOS = tr_later("Scenarios")
    YARDS = tr_later("Bus yards")
    REPORTS = tr_later("Reports")


class Needs(Enum):
    """What an action needs before it can be used: nothing, a project to look at, or one that may be edited."""

    NOTHING = auto()
    PROJECT = auto()  # it only looks, so it also works during a preview
    EDITING = auto()
    UNPUBLISHED = auto()  # it changes the open scenario, which a published one refuses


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
    group: int = 50  # its place: a menu has a rule between tens, and a submenu between any two groups
    submenu: Submenu | None = None
    icon: str = ""  # a name from Material Design Icons, such as "bus-stop"
    shortcut: str = ""  # alternatives are separated by "; "
    tip: str = ""
    toolbar: str = ""  # "icon" or "text": also on the toolbar, during its menu's step; a tool is beside the map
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
    """A panel, which is made when a project first needs it.

    At the left is the page of the step in hand. At the right the first panel stays, and others open beside it as tabs.
    Panels at the bottom take turns.
    """

    id: str
    title: str
    make: Callable[[Host], QWidget]
    area: Qt.DockWidgetArea = Qt.DockWidgetArea.RightDockWidgetArea
    step: Menu | None = None  # for a panel at the left: the step whose page it is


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
