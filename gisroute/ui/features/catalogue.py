"""Every feature of the window. Each module names its `Feature` FEATURE; docks keep the order of this list."""

from importlib import import_module

from gisroute.ui.shell.feature import Feature

MODULES = (
    "gisroute.ui.features.start.actions",
    "gisroute.ui.features.project.files",
    "gisroute.ui.features.project.history",
    "gisroute.ui.features.view.actions",
    "gisroute.ui.features.view.language",
    "gisroute.ui.features.view.tiles",
    "gisroute.ui.features.view.selecting",
    "gisroute.ui.features.lines.actions",
    "gisroute.ui.features.stops.actions",
    "gisroute.ui.features.staff.actions",
    "gisroute.ui.features.streets.actions",
    "gisroute.ui.features.overview.actions",
    "gisroute.ui.features.optimise.actions",
    "gisroute.ui.features.optimise.shift_change",
    "gisroute.ui.features.fuel.actions",
    "gisroute.ui.features.records.actions",
    "gisroute.ui.features.staff.list_actions",
    "gisroute.ui.features.scenarios.actions",
    "gisroute.ui.features.streets.map_actions",
    "gisroute.ui.features.todays_lines.actions",
    "gisroute.ui.features.traffic.actions",
    "gisroute.ui.features.districts.actions",
    "gisroute.ui.features.buses.actions",
    "gisroute.ui.features.yards.actions",
    "gisroute.ui.features.measuring.actions",
    "gisroute.ui.features.service.actions",
    "gisroute.ui.features.printing.actions",
    "gisroute.ui.features.help.actions",
)


def all_features() -> list[Feature]:
    return [import_module(name).FEATURE for name in MODULES]
