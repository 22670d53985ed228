"""Shows the form of a vehicle type."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gisroute.base.language import tr
from gisroute.model.fleet import SIZE_RANGES, VehicleType, usual_size
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.planning.figures.costs import fleet_has_prices
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Number, Price, Text, Unless
from gisroute.ui.widgets.form import Field


def vehicle_fields(vehicle: VehicleType, *, has_prices: bool = False) -> list[Field]:
    """Give the fields for a vehicle type's seats, number and costs."""
    note = (
        "" if has_prices else tr("These are not prices yet: 1 a km only makes the cost count km. Enter what you pay.")
    )
    count = Number(10 if vehicle.count is None else vehicle.count, 0, 100_000)
    return [
        Field("seats", tr("Seats on a bus"), Number(vehicle.seats, 1, 500)),
        Field("count", tr("Buses in each shift"), Unless(count, tr("As many as needed"), vehicle.count is None)),
        Field("fixed_cost", tr("Fixed cost of a trip"), Price(vehicle.fixed_cost)),
        Field("cost_per_km", tr("Cost per km"), Price(vehicle.cost_per_km, step=0.1), note),
    ]


def _size_fields(vehicle: VehicleType) -> list[Field]:
    """Offer each dimension, which follows the seats until its box is cleared."""
    fields = []
    for name, (label, least, most) in SIZE_RANGES.items():
        size = Number(getattr(vehicle.size, name), least, most, 2 if name in ("height_m", "width_m") else 1, step=0.1)
        fields.append(Field(name, tr(label), Unless(size, tr("Usual for its seats"), getattr(vehicle, name) is None)))
    note = tr("Routes keep off streets whose limits are lower than these.")
    return [*fields[:-1], fields[-1]._replace(note=note)]


def _follow_seats(fields: Sequence[Field]) -> None:
    """Keep the usual dimensions that the form shows in step with the seats that are typed."""
    inputs: dict[str, Any] = {field.name: field.input for field in fields}

    def show() -> None:
        for name, value in usual_size(int(inputs["seats"].box.value()))._asdict().items():
            if inputs[name].box.isChecked():
                inputs[name].inner.box.setValue(value)

    inputs["seats"].box.valueChanged.connect(show)
    for name in SIZE_RANGES:
        inputs[name].box.toggled.connect(show)


def vehicle_form(window: MainWindow, key: str | None = None) -> None:
    """Open the form for the vehicle type with this id, or for a new one."""
    old = window.session.project.fleet[key] if key else VehicleType("", "")
    has_prices = fleet_has_prices(window.session.project)
    fields = [
        Field("name", tr("Name"), Text(old.name)),
        *vehicle_fields(old, has_prices=has_prices),
        *_size_fields(old),
    ]
    _follow_seats(fields)
    edit_in_form(
        window,
        tr("Edit vehicle type") if key else tr("Add vehicle type"),
        fields,
        lambda project, values: save_vehicle_type(project, replace(old, **values)),
    )
