"""Offers the dialog of fuel and CO2."""

from gisroute.base.language import tr_later
from gisroute.ui.features.fuel.dialog import FuelDialog
from gisroute.ui.shell.feature import Action, Feature, Menu

FEATURE = Feature(
    actions=(
        Action(
            "fuel",
            tr_later("Fuel and CO₂…"),
            lambda window: FuelDialog(window).show(),
            Menu.CHECK,
            12,
            icon="gas-station-outline",
            tip=tr_later("Each route's litres, CO₂ and advised speeds"),
            enabled=lambda window: bool(window.session.project.scenario.lines),
            toolbar="text",
        ),
    )
)
