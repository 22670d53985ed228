"""Offers the dialog of traffic by the hour."""

from gisroute.base.language import tr_later
from gisroute.ui.features.traffic.dialog import TrafficDialog
from gisroute.ui.shell.feature import Action, Feature, Menu

FEATURE = Feature(
    actions=(
        Action(
            "traffic",
            tr_later("Traffic by the hour…"),
            lambda window: TrafficDialog(window).show(),
            Menu.DATA,
            38,
            icon="traffic-light-outline",
            tip=tr_later("Set the speeds at each time of day, or learn them from recorded trips"),
        ),
    )
)
