"""What a feature module declares. The window builds its menus, toolbars, shortcuts and docks from these."""

from collections.abc import Callable

from gisroute.ui.selection import Kind
from gisroute.ui.shell.declarations import ActionOf, DockOf, FeatureOf, Item, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow

__all__ = [
    "Action",
    "Condition",
    "Dock",
    "Feature",
    "Item",
    "Menu",
    "Needs",
    "Submenu",
    "line_chosen",
    "route_chosen",
    "selected",
]

Condition = Callable[[MainWindow], bool]


class Action(ActionOf[MainWindow]):
    """A command of the main window."""


class Dock(DockOf[MainWindow]):
    """A panel of the main window."""


class Feature(FeatureOf[MainWindow]):
    """All that one module adds to the main window."""


def selected(kind: Kind, least: int = 1) -> Condition:
    """Make the condition that at least so many things of a kind are selected."""
    return lambda window: len(window.session.selection.ids(kind)) >= least


def line_chosen(window: MainWindow) -> bool:
    """Tell whether there is a line for tools to work on."""
    return window.session.line is not None


def route_chosen(window: MainWindow) -> bool:
    """Tell whether the chosen line has a route in the chosen direction."""
    return window.session.route is not None
