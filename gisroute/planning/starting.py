"""Puts a new project together from what was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.streets import AddressPoint, Streets
from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project, new_project
from gisroute.model.rules import Rules
from gisroute.model.staff import Workplace
from gisroute.planning.edits.fleet import import_fleet
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.homes import add_address_points
from gisroute.planning.staff.importing import import_staff
from gisroute.planning.staff.workplaces import import_workplaces


@dataclass(frozen=True)
class Inputs:
    """All that was read or asked for a new project."""

    streets: Streets
    staff: Sequence[StaffEntry]
    workplaces: Sequence[Workplace]
    fleet: Sequence[VehicleType]
    rules: Rules
    address_points: Sequence[AddressPoint] = ()
    bus_lanes: bool = False
    name: str = ""
    drives_on_left: bool | None = None  # None: as the map shows
    towns: Mapping[str, bool] = field(default_factory=dict)
    numbers_are_metres: bool | None = None


def start_project(inputs: Inputs, progress: Progress | None = None) -> Project:
    """Make a project with every home placed that can be, and no lines yet. The staff come last."""
    project = replace(
        new_project(inputs.name or tr("Charter buses"), inputs.streets),
        bus_lanes=inputs.bus_lanes,
        drives_on_left=inputs.drives_on_left,
        towns=dict(inputs.towns),
        numbers_are_metres=inputs.numbers_are_metres,
    )
    project = import_fleet(set_rules(project, inputs.rules).after, inputs.fleet).after
    project = import_workplaces(project, inputs.workplaces).after
    if inputs.address_points:
        project = add_address_points(project, inputs.address_points, progress).after
    return import_staff(project, inputs.staff, progress)[0].after
