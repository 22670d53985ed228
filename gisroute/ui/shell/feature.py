"""What a feature module declares. The window builds its menus, toolbars, shortcuts and docks from these."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr_later
from gisroute.ui.map.scene import Layer
from gisroute.ui.selection import Kind

if TYPE_CHECKING:
    from gisroute.ui.map.tools.tool import Tool
    from gisroute.ui.shell.window import MainWindow

Condition = Callable[["MainWindow"], bool]
WidgetMaker = Callable[["MainWindow"], QWidget]


class Menu(StrEnum):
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
    NOTHING = auto()
    PROJECT = auto()  # it only looks, so it also works during a preview
    EDITING = auto()


class Item(NamedTuple):
    """One row of a submenu that is made anew each time that it opens."""

    text: str
    run: Callable[[], object]
    checked: bool | None = None


@dataclass(frozen=True)
class Action:
    """Texts are marked with `tr_later`. Give one of `run`, `tool` and `items`."""

    id: str
    text: str
    run: Callable[["MainWindow"], object] | None = None  # a GisrouteError from it is shown in a dialog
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
    enabled: Condition | None = None  # asked after each change of project, selection or jobs
    checked: Condition | None = None
    caption: Callable[["MainWindow"], str] | None = None  # translated text that changes, in place of `text`
    tool: Callable[["MainWindow"], "Tool"] | None = None
    items: Callable[["MainWindow"], Iterable[Item | tuple[str, Callable[[], object]]]] | None = None


@dataclass(frozen=True)
class Dock:
    """A panel. It is made anew for each project, and docks of one area share it as tabs."""

    id: str
    title: str
    make: WidgetMaker
    area: Qt.DockWidgetArea = Qt.DockWidgetArea.LeftDockWidgetArea
    shown: bool = True  # a hidden one is made when it is first shown


@dataclass(frozen=True)
class Feature:
    actions: tuple[Action, ...] = ()
    docks: tuple[Dock, ...] = ()
    layers: tuple[Layer, ...] = ()
    start_screen: WidgetMaker | None = None  # made anew whenever no project is open
    totals: WidgetMaker | None = None  # one row at the right of the status bar
    opened: Callable[["MainWindow"], object] | None = None  # called when a project has been opened


def selected(kind: Kind, least: int = 1) -> Condition:
    return lambda window: len(window.session.selection.ids(kind)) >= least


def line_chosen(window: "MainWindow") -> bool:
    return window.session.line is not None


def route_chosen(window: "MainWindow") -> bool:
    return window.session.route is not None
