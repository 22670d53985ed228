"""Offers drawing and importing districts, and shows them on the map."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.features.districts import painting
from gisroute.ui.features.districts.panel import DistrictsPanel, load_districts, reorder_routes
from gisroute.ui.features.districts.tool import DistrictTool
from gisroute.ui.map.scene import Layer
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs

DISTRICTS = tr_later("Districts")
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
    ),
    docks=(Dock("districts", DISTRICTS, DistrictsPanel, RIGHT, shown=False),),
    layers=(
        Layer("districts", DISTRICTS, painting.paint_districts, 14),
        Layer("districts", "", painting.paint_district_names, 82),
    ),
)
