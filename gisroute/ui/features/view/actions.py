"""Declares the actions that zoom, switch the map's layers and choose the theme."""

from collections.abc import Iterator
from functools import partial

from gisroute.base.language import tr, tr_later
from gisroute.ui.map.layers import LAYERS
from gisroute.ui.preferences import preferences, preferred_text
from gisroute.ui.selection import ANY_KIND
from gisroute.ui.shell.feature import Action, Feature, Item, Menu, Needs, Submenu
from gisroute.ui.shell.map_search import SearchBox
from gisroute.ui.shell.window import MainWindow

ZOOM_STEP = 1.6


def _layer_switches(window: MainWindow) -> Iterator[Item]:
    for layer in reversed(window.map.layers):
        if layer.title:
            shown = layer.id not in window.map.hidden_layers
            yield Item(tr(layer.title), partial(window.map.switch_layer, layer.id, not shown), shown)
    tiles = window.commands["tiles"]
    yield Item(tiles.text(), tiles.trigger, tiles.isChecked())


def _shift_choices(window: MainWindow) -> Iterator[Item]:
    for shift in (None, *window.session.shown.shifts):
        text = shift.label if shift else tr("All shifts")
        yield Item(text, partial(window.map.show_shift, shift), shift == window.map.scene.shift)


def _shift_caption(window: MainWindow) -> str:
    shift = window.map.scene.shift
    return shift.label if shift else tr("All shifts")


def _find(window: MainWindow, *, only_commands: bool = False) -> None:
    if box := window.map.findChild(SearchBox):
        box.begin(only_commands=only_commands)


def _theme_action(name: str, text: str) -> Action:
    def choose(window: MainWindow) -> None:
        preferences().setValue("theme", name)
        window.refresh_theme()

    return Action(
        f"theme_{name}",
        text,
        choose,
        Menu.VIEW,
        40,
        Submenu.THEME,
        needs=Needs.NOTHING,
        checked=lambda _: preferred_text("theme", "system") == name,
    )


FEATURE = Feature(
    layers=LAYERS,
    actions=(
        Action(
            "zoom_in",
            tr_later("Zoom in"),
            lambda window: window.map.zoom(ZOOM_STEP),
            Menu.VIEW,
            10,
            icon="plus",
            shortcut="+; =; Ctrl++; Ctrl+=",
            needs=Needs.PROJECT,
        ),
        Action(
            "zoom_out",
            tr_later("Zoom out"),
            lambda window: window.map.zoom(1 / ZOOM_STEP),
            Menu.VIEW,
            10,
            icon="minus",
            shortcut="-; Ctrl+-",
            needs=Needs.PROJECT,
        ),
        Action(
            "zoom_to_plan",
            tr_later("Show the whole plan"),
            lambda window: window.map.zoom_to_plan(),
            Menu.VIEW,
            10,
            icon="fit-to-screen-outline",
            shortcut="Ctrl+0",
            context=(None,),
            needs=Needs.PROJECT,
        ),
        Action(
            "zoom_to_selection",
            tr_later("Zoom to the selection"),
            lambda window: window.map.zoom_to_selection(),
            Menu.VIEW,
            10,
            icon="crosshairs-gps",
            shortcut="Z",
            context=ANY_KIND,
            needs=Needs.PROJECT,
            enabled=lambda window: bool(window.session.selection),
        ),
        Action(
            "find",
            tr_later("Find on the map"),
            _find,
            Menu.VIEW,
            0,
            icon="magnify",
            shortcut="Ctrl+F",
            needs=Needs.PROJECT,
        ),
        Action(
            "find_command",
            tr_later("Find a command"),
            partial(_find, only_commands=True),
            Menu.VIEW,
            0,
            icon="text-search",
            shortcut="Ctrl+K",
            needs=Needs.PROJECT,
        ),
        Action(
            "layers",
            tr_later("Layers"),
            menu=Menu.VIEW,
            group=30,
            icon="layers-outline",
            items=_layer_switches,
            needs=Needs.PROJECT,
        ),
        Action(
            "shift",
            tr_later("All shifts"),
            menu=Menu.VIEW,
            group=30,
            icon="clock-outline",
            toolbar="text",
            tip=tr_later("Show the homes and lines of one shift on the map."),
            items=_shift_choices,
            caption=_shift_caption,
            needs=Needs.PROJECT,
        ),
        _theme_action("system", tr_later("As the system")),
        _theme_action("light", tr_later("Light")),
        _theme_action("dark", tr_later("Dark")),
        Action(
            "reset_panels",
            tr_later("Put the panels back"),
            lambda window: window.docks.reset(),
            Menu.VIEW,
            42,
            needs=Needs.PROJECT,
        ),
    ),
)
