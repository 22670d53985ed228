"""Offers drawing and importing districts, and shows them on the map."""

from gisroute.base.language import tr_later
from gisroute.ui.features.districts import painting
from gisroute.ui.features.districts.panel import DistrictsPanel, load_districts, reorder_routes
from gisroute.ui.features.districts.tool import DistrictTool
from gisroute.ui.map.scene import Layer
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu

DISTRICTS = tr_later("Districts")

FEATURE = Feature(
    actions=(
        Action(
            "districts",
            tr_later("Show the districts"),
            lambda window: window.docks.show("districts"),
            Menu.DATA,
            36,
            Submenu.DISTRICTS,
            needs=Needs.PROJECT,
        ),
        Action(
            "draw_district",
            tr_later("Draw"),
            menu=Menu.DATA,
            group=36,
            submenu=Submenu.DISTRICTS,
            icon="vector-polygon",
            tip=tr_later("Draw a district on the map"),
            tool=DistrictTool,
        ),
        Action(
            "import_districts", tr_later("Import…"), load_districts, Menu.DATA, 36, Submenu.DISTRICTS, icon="import"
        ),
        Action(
            "one_pass",
            tr_later("Put routes in one pass"),
            reorder_routes,
            Menu.DATA,
            37,
            Submenu.DISTRICTS,
            enabled=lambda window: bool(window.session.project.districts),
            needs=Needs.UNPUBLISHED,
        ),
    ),
    docks=(Dock("districts", DISTRICTS, DistrictsPanel),),
    layers=(
        Layer("districts", DISTRICTS, painting.paint_districts, 14),
        Layer("districts", "", painting.paint_district_names, 22),
    ),
)
