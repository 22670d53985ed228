"""Every feature of the window. Each module names its `Feature` FEATURE; docks keep the order of this list."""

from importlib import import_module

from gisroute.ui.feature import Feature

MODULES = (
    "gisroute.ui.features.starting",
    "gisroute.ui.features.files",
    "gisroute.ui.features.history",
    "gisroute.ui.features.viewing",
    "gisroute.ui.features.language",
    "gisroute.ui.features.tiles",
    "gisroute.ui.features.selecting",
    "gisroute.ui.features.line_editing",
    "gisroute.ui.features.stop_editing",
    "gisroute.ui.features.rider_editing",
    "gisroute.ui.features.street_editing",
    "gisroute.ui.features.panels",
    "gisroute.ui.features.optimising",
    "gisroute.ui.features.shift_change",
    "gisroute.ui.features.fuel",
    "gisroute.ui.features.records",
    "gisroute.ui.features.staff_lists",
    "gisroute.ui.features.scenarios",
    "gisroute.ui.features.maps",
    "gisroute.ui.features.land",
    "gisroute.ui.features.printing",
)


def all_features() -> list[Feature]:
    return [import_module(name).FEATURE for name in MODULES]
