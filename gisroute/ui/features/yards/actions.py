"""Offers adding and choosing bus yards, and shows them on the map."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.features.yards import painting
from gisroute.ui.features.yards.panel import YardsPanel, ask_for_yards, load_yard_sites
from gisroute.ui.features.yards.tool import YardSiteTool
from gisroute.ui.map.scene import Layer
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs

YARDS = tr_later("Bus yards")
RIGHT = Qt.DockWidgetArea.RightDockWidgetArea
GROUP = 60

FEATURE = Feature(
    actions=(
        Action(
            "yards",
            tr_later("Show the list"),
            lambda window: window.docks.show("yards"),
            Menu.PLAN,
            GROUP,
            YARDS,
            needs=Needs.PROJECT,
        ),
        Action(
            "add_yard_sites",
            tr_later("Add sites"),
            None,
            Menu.PLAN,
            GROUP,
            YARDS,
            icon="map-marker-plus-outline",
            tip=tr_later("Click the places where a bus yard could be"),
            tool=YardSiteTool,
        ),
        Action("import_yard_sites", tr_later("Import…"), load_yard_sites, Menu.PLAN, GROUP, YARDS, icon="import"),
        Action(
            "choose_yards",
            tr_later("Choose yards…"),
            ask_for_yards,
            Menu.PLAN,
            GROUP,
            YARDS,
            icon="garage-variant",
            enabled=lambda window: bool(window.session.project.yard_sites),
        ),
    ),
    docks=(Dock("yards", YARDS, YardsPanel, RIGHT, shown=False),),
    layers=(
        Layer("empty_runs", tr_later("Empty running"), painting.paint_empty_runs, 28),
        Layer("empty_runs", "", painting.paint_empty_km, 75),
        Layer("yards", YARDS, painting.paint_yards, 74),
    ),
)
