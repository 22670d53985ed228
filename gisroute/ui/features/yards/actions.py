"""Offers adding and choosing bus yards, and shows them on the map."""

from gisroute.base.language import tr_later
from gisroute.ui.features.yards import painting
from gisroute.ui.features.yards.panel import YardsPanel, ask_for_yards, load_yard_sites
from gisroute.ui.features.yards.tool import YardSiteTool
from gisroute.ui.map.scene import Layer
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu

YARDS = tr_later("Bus yards")

FEATURE = Feature(
    actions=(
        Action(
            "yards",
            tr_later("Show the yards"),
            lambda window: window.docks.show("yards"),
            Menu.PLAN,
            31,
            Submenu.YARDS,
            needs=Needs.PROJECT,
        ),
        Action(
            "add_yard_sites",
            tr_later("Add sites"),
            menu=Menu.PLAN,
            group=31,
            submenu=Submenu.YARDS,
            icon="map-marker-plus-outline",
            tip=tr_later("Click the places where a bus yard could be"),
            tool=YardSiteTool,
        ),
        Action("import_yard_sites", tr_later("Import…"), load_yard_sites, Menu.PLAN, 31, Submenu.YARDS, icon="import"),
        Action(
            "choose_yards",
            tr_later("Choose yards…"),
            ask_for_yards,
            Menu.PLAN,
            31,
            Submenu.YARDS,
            icon="garage-variant",
            enabled=lambda window: bool(window.session.project.yard_sites),
            needs=Needs.UNPUBLISHED,
        ),
    ),
    docks=(Dock("yards", YARDS, YardsPanel),),
    layers=(
        Layer("empty_runs", tr_later("Empty running"), painting.paint_empty_runs, 28),
        Layer("empty_runs", "", painting.paint_empty_km, 29),
        Layer("yards", YARDS, painting.paint_yards, 29),
    ),
)
