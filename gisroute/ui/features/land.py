"""Districts and bus yards."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.feature import Action, Dock, Feature, Menu, Needs
from gisroute.ui.land import painting
from gisroute.ui.land.districts import DistrictsPanel, load_districts, reorder_routes
from gisroute.ui.land.tools import DistrictTool, YardSiteTool
from gisroute.ui.land.yards import YardsPanel, ask_for_yards, load_yard_sites
from gisroute.ui.map.scene import Layer

DISTRICTS, YARDS = tr_later("Districts"), tr_later("Bus yards")
RIGHT = Qt.DockWidgetArea.RightDockWidgetArea
GROUP = 60

FEATURE = Feature(
    actions=(
        Action(
            "districts",
            tr_later("Show the list"),
            lambda window: window.docks.show("districts"),
            Menu.PLAN,
            GROUP,
            DISTRICTS,
            needs=Needs.PROJECT,
        ),
        Action(
            "draw_district",
            tr_later("Draw"),
            None,
            Menu.PLAN,
            GROUP,
            DISTRICTS,
            icon="vector-polygon",
            tip=tr_later("Draw a district on the map"),
            tool=DistrictTool,
        ),
        Action("import_districts", tr_later("Import…"), load_districts, Menu.PLAN, GROUP, DISTRICTS, icon="import"),
        Action(
            "one_pass",
            tr_later("Put routes in one pass"),
            reorder_routes,
            Menu.PLAN,
            GROUP,
            DISTRICTS,
            enabled=lambda window: bool(window.session.project.districts),
        ),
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
    docks=(
        Dock("districts", DISTRICTS, DistrictsPanel, RIGHT, shown=False),
        Dock("yards", YARDS, YardsPanel, RIGHT, shown=False),
    ),
    layers=(
        Layer("districts", DISTRICTS, painting.paint_districts, 14),
        Layer("districts", "", painting.paint_district_names, 82),
        Layer("empty_runs", tr_later("Empty running"), painting.paint_empty_runs, 28),
        Layer("empty_runs", "", painting.paint_empty_km, 75),
        Layer("yards", YARDS, painting.paint_yards, 74),
    ),
)
