"""Declares the actions that open the manual."""

from gisroute.base.language import tr_later
from gisroute.ui.features.help.desk import KEY, HelpDesk
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs
from gisroute.ui.shell.window import MainWindow


def desk_of(window: MainWindow) -> HelpDesk:
    """Give what opens the manual for a window."""
    desk = window.findChild(HelpDesk)
    assert desk
    return desk


FEATURE = Feature(
    started=HelpDesk,
    opened=lambda window: desk_of(window).watch_map(),
    actions=(
        Action(
            "manual",
            tr_later("Manual"),
            lambda window: desk_of(window).open(),
            Menu.HELP,
            0,
            icon="book-open-variant",
            needs=Needs.NOTHING,
        ),
        Action(
            "help_here",
            tr_later("Help with this panel"),
            lambda window: desk_of(window).explain(),
            Menu.HELP,
            0,
            icon="help-circle-outline",
            shortcut=KEY,
            needs=Needs.NOTHING,
        ),
        Action(
            "walk_through",
            tr_later("Walk-through"),
            lambda window: desk_of(window).open("walk-through.md"),
            Menu.HELP,
            0,
            icon="shoe-print",
            needs=Needs.NOTHING,
        ),
    ),
)
