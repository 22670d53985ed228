"""Offers the timeline of the buses' work."""

from PySide6.QtCore import Qt

from gisroute.base.language import tr_later
from gisroute.ui.features.buses.panel import BusesPanel
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs

TITLE = tr_later("Buses needed")

FEATURE = Feature(
    actions=(
        Action(
            "buses",
            TITLE,
            lambda window: window.docks.show("buses"),
            Menu.CHECK,
            11,
            icon="chart-gantt",
            tip=tr_later("The fewest buses that can make all the trips, and each one's day"),
            needs=Needs.PROJECT,
            toolbar="text",
        ),
    ),
    docks=(Dock("buses", TITLE, BusesPanel, Qt.DockWidgetArea.BottomDockWidgetArea),),
)
