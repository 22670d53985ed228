"""Says which part of the manual explains each panel, table, dialog and map tool.

A topic is a link of the English manual. Dialogs and the guide's steps go by their English titles.
"""

import re

from PySide6.QtWidgets import QDialog, QWidget

from gisroute.base.language import tr
from gisroute.ui.features.start.step import GuideStep
from gisroute.ui.shell.window import MainWindow

START_SCREEN = "walk-through.md"
MAP = "window.md#reading-the-map"
PANELS = {
    "data": "window.md#the-data-page",
    "lines": "window.md#lines-and-their-details",
    "findings": "findings.md",
    "publishing": "service.md",
    "details": "window.md#lines-and-their-details",
    "optimise": "optimising.md",
    "review": "addresses.md#review",
    "compare": "comparing.md",
    "health": "maps.md#map-health",
    "districts": "districts.md",
    "yards": "yards.md",
    "buses": "costs.md#buses-needed",
    "records": "records.md",
}
TABLES = {
    "table:employees": "records.md",
    "table:requests": "service.md#requests",
    "table:shifts": "shifts.md",
    "table:stops": "editing.md#stops-riders-and-homes",
    "table:workplaces": "streets.md#into-the-workplace",
    "table:scenarios": "rules.md",
    "table:fleet": "costs.md#prices",
    "table:companies": "costs.md#work-with-contracts",
    "table:contracts": "costs.md#work-with-contracts",
    "table:corrections": "corrections.md",
    "table:closures": "service.md#temporary-closures",
}
TOOLS = {  # by how the id of the tool's action starts
    "draw_route": "editing.md#routes",
    "redraw_stretch": "editing.md#routes",
    "add_stop": "editing.md#stops-riders-and-homes",
    "move_": "editing.md#stops-riders-and-homes",
    "place_home": "editing.md#stops-riders-and-homes",
    "add_workplace": "streets.md#into-the-workplace",
    "correct_": "corrections.md",
    "ruler": "window.md#measuring",
    "catchment": "window.md#measuring",
    "draw_district": "districts.md",
    "add_yard_sites": "yards.md",
}
GUIDE_STEPS = {
    "Streets": "maps.md",
    "Workplace": "streets.md#into-the-workplace",
    "Staff": "staff.md",
    "Homes": "addresses.md#address-points",
    "Rules": "rules.md#set-the-rules",
    "First plan": "walk-through.md",
}
DIALOGS = {
    "addresses.md#address-points": ("Import address points", "Load address points", "Place addresses again"),
    "addresses.md#towns": ("Towns and house numbers",),
    "city-stops-and-todays-lines.md#todays-lines": ("Import today's lines", "Today's lines"),
    "comparing.md#weigh-comfort-against-cost": ("Comfort against cost",),
    "corrections.md#kinds-of-correction": ("Close an area to buses",),
    "costs.md#prices": ("Add vehicle type", "Edit vehicle type"),
    "costs.md#work-with-contracts": (
        "Add company", "Edit company", "Add contract", "Edit contract", "Release and replan lines",
    ),
    "editing.md#routes": ("Edit line",),
    "editing.md#stops-riders-and-homes": ("Create stop", "Rename stop"),
    "fuel.md": ("Fuel and CO₂", "Prices and vehicles"),
    "maps.md#replacing-the-map": ("Replace the map",),
    "records.md#one-employee": ("Add employee", "Edit employee"),
    "records.md#change-several-employees-at-once": ("Edit {count} employees",),
    "reports.md": ("Reports",),
    "reports.md#exports": ("Export the plan",),
    "rules.md": ("New scenario", "Edit scenario"),
    "rules.md#set-the-rules": ("Rules",),
    "service.md": ("Publish",),
    "service.md#published-times-hold": ("Set a stop's time",),
    "service.md#requests": ("Request", "Answer the request"),
    "service.md#temporary-closures": ("Temporary closure",),
    "shift-change.md": ("Shift-change runs",),
    "shifts.md": ("Add shift", "Change shift", "Hours of a shift"),
    "staff.md": ("Import the staff list",),
    "staff.md#other-lists": ("Import workplaces", "Import the fleet"),
    "streets.md#into-the-workplace": ("Add workplace", "Edit workplace"),
    "traffic.md": ("Traffic by the hour", "Speed factors"),
    "traffic.md#learning-from-recorded-trips": ("Learn speeds", "Learnt speeds"),
    "traffic.md#punctuality": ("Punctuality",),
    "upkeep.md": ("Update staff", "Import staff"),
    "window.md#background-tiles": ("Background tiles",),
    "yards.md": ("Choose yards",),
}  # fmt: skip


def dialog_topic(dialog: QDialog) -> str | None:
    """Find the topic of a dialog. One that has none of its own, such as a question, takes that of the one under it."""
    for step in dialog.findChildren(GuideStep):
        if step.isVisible():
            return GUIDE_STEPS.get(step.name)
    for topic, titles in DIALOGS.items():
        if any(
            re.fullmatch(re.escape(tr(title)).replace(r"\{count\}", r"\S+"), dialog.windowTitle()) for title in titles
        ):
            return topic
    parent = dialog.parentWidget()
    under = parent.window() if parent else None
    return dialog_topic(under) if isinstance(under, QDialog) else None


def place_topic(window: MainWindow, place: QWidget | None) -> str:
    """Find the topic of the panel that holds a widget or, outside the panels, of the map's tool."""
    if not window.has_project:
        return START_SCREEN
    while place and place.objectName() not in PANELS:
        place = place.parentWidget()
    if place:
        tables = (TABLES.get(part.objectName()) for part in place.findChildren(QWidget) if part.isVisible())
        return next(filter(None, tables), PANELS[place.objectName()])
    return tool_topic(window) or MAP


def tool_topic(window: MainWindow) -> str | None:
    """Find the topic of the map's tool. Those that only select have none of their own."""
    return next((topic for start, topic in TOOLS.items() if (window.map.tool_id or "").startswith(start)), None)
