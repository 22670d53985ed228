"""The form of a vehicle type."""

from dataclasses import replace

from gisroute.base.language import tr
from gisroute.model.fleet import VehicleType
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Number, Price, Text, Unless
from gisroute.ui.widgets.form import Field


def vehicle_fields(vehicle: VehicleType) -> list[Field]:
    count = Number(10 if vehicle.count is None else vehicle.count, 0, 100_000)
    return [
        Field("seats", tr("Seats on a bus"), Number(vehicle.seats, 1, 500)),
        Field("count", tr("Buses in each shift"), Unless(count, tr("As many as needed"), vehicle.count is None)),
        Field("fixed_cost", tr("Fixed cost of a trip"), Price(vehicle.fixed_cost)),
        Field("cost_per_km", tr("Cost per km"), Price(vehicle.cost_per_km, step=0.1)),
    ]


def vehicle_form(window: MainWindow, key: str | None = None) -> None:
    old = window.session.project.fleet[key] if key else VehicleType("", "")
    edit_in_form(
        window,
        tr("Edit vehicle type") if key else tr("Add vehicle type"),
        [Field("name", tr("Name"), Text(old.name)), *vehicle_fields(old)],
        lambda project, values: save_vehicle_type(project, replace(old, **values)),
    )
