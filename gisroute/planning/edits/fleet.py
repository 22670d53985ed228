"""Adds, changes, imports and deletes vehicle types."""

from collections.abc import Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.fleet import BUILD_RANGES, SIZE_RANGES, VehicleType
from gisroute.model.project import Project, without
from gisroute.model.rules import require_between
from gisroute.planning.edits.records import saved


def save_vehicle_type(project: Project, vehicle: VehicleType) -> Edit:
    """Add a vehicle type with no id, or change the one with its id. Routes that it no longer fits raise findings."""
    require_between(tr("Seats"), vehicle.seats, 1, 500)
    require_between(tr("Number available"), vehicle.count or 0, 0, 100_000)
    require_between(tr("Fixed cost"), vehicle.fixed_cost, 0, 1e6)
    require_between(tr("Cost per km"), vehicle.cost_per_km, 0, 1e6)
    for name, (label, least, most) in BUILD_RANGES.items() if vehicle.build else ():
        require_between(tr(label), getattr(vehicle.build, name), least, most)
    for name, (label, least, most) in SIZE_RANGES.items():
        if getattr(vehicle, name) is not None:
            require_between(tr(label), getattr(vehicle, name), least, most)
    return Edit(tr("Edit fleet"), project, replace(project, fleet=saved(project.fleet, vehicle)))


def delete_vehicle_type(project: Project, vehicle: str) -> Edit:
    """Delete a vehicle type, unless a line of any scenario uses it."""
    for scenario in project.scenarios.values():
        if any(line.vehicle == vehicle for line in scenario.lines.values()):
            raise InputError(
                tr(
                    'Scenario "{scenario}" has lines that use "{name}". Give them another vehicle type first.',
                    scenario=scenario.name,
                    name=project.fleet[vehicle].name,
                )
            )
    return Edit(tr("Delete vehicle type"), project, replace(project, fleet=without(project.fleet, vehicle)))


def import_fleet(project: Project, fleet: Sequence[VehicleType]) -> Edit:
    """Replace the fleet, but for types that are missing from the list and that lines still use."""
    ids = {plain(known.name): known.id for known in project.fleet.values()}
    needed = {line.vehicle for scenario in project.scenarios.values() for line in scenario.lines.values()}
    needed |= {ids.get(plain(vehicle.name), "") for vehicle in fleet}
    after = replace(project, fleet=without(project.fleet, *(project.fleet.keys() - needed)))
    for vehicle in fleet:
        after = save_vehicle_type(after, replace(vehicle, id=ids.get(plain(vehicle.name), ""))).after
    return Edit(tr("Load fleet"), project, after)
