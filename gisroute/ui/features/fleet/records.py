"""Lists the vehicle types in the records."""

from functools import partial

from gisroute.base.formatting import as_typed, number
from gisroute.base.language import tr, tr_later
from gisroute.model.fleet import VehicleType
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.edits.fleet import delete_vehicle_type
from gisroute.ui.features.fleet.form import vehicle_form
from gisroute.ui.features.records.page import Records, Takes, Verb, editing
from gisroute.ui.features.records.usage import USE, showing_lines, usage_of
from gisroute.ui.widgets.rows import Column, Row


def _of_vehicle(project: Project, key: str) -> list[Line]:
    return [line for line in project.scenario.lines.values() if line.vehicle == key]


def _size(vehicle: VehicleType) -> str:
    """Write a vehicle's dimensions, and say if any is only what is usual for its seats."""
    height, width, length, weight = map(as_typed, vehicle.size)
    size, usual = (
        f"{height} × {width} × {length} m, {weight} t",
        [getattr(vehicle, name) is None for name in vehicle.size._fields],
    )
    return (
        tr("{size} (usual)", size=size)
        if all(usual)
        else tr("{size} (partly usual)", size=size)
        if any(usual)
        else size
    )


def _fleet_rows(project: Project) -> list[Row]:
    return [
        Row(
            key,
            (
                one.name,
                one.seats,
                one.count,
                one.fixed_cost,
                one.cost_per_km,
                _size(one),
                *usage_of(project, _of_vehicle(project, key)),
            ),
        )
        for key, one in project.fleet.items()
    ]


FLEET = Records(
    "fleet",
    tr_later("Fleet"),
    "bus",
    (
        Column(tr_later("Vehicle type")),
        Column(tr_later("Seats"), 70, number, numeric=True),
        Column(tr_later("Most in a shift"), 110, number, numeric=True),
        Column(tr_later("Fixed cost"), 100, partial(number, decimals=2), numeric=True),
        Column(tr_later("Cost per km"), 100, partial(number, decimals=2), numeric=True),
        Column(tr_later("Height × width × length, weight"), 230, spare=True),
        *USE,
    ),
    _fleet_rows,
    tr_later("No vehicles yet. Add a type of bus, with its seats and costs."),
    (
        Verb(tr_later("Add"), "plus", vehicle_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", vehicle_form),
        showing_lines(_of_vehicle),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_vehicle_type)),
    ),
)
