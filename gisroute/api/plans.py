"""The public functions that make a plan and read one."""

from pathlib import Path
from typing import Literal

import geopandas as gpd
import pandas as pd
import shapely

from gisroute.api.frames import FilePath, as_file, geo_frame, warn_of_problems
from gisroute.api.maps import known_houses
from gisroute.base.errors import InputError
from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.base.warm_up import WARM_UP, KernelGroup
from gisroute.files.exports.formats import FORMATS
from gisroute.files.exports.shapes import exported_points
from gisroute.files.fleet import read_fleet
from gisroute.files.staff import read_staff
from gisroute.files.store.project_file import read_project, write_project
from gisroute.files.workplaces import read_workplaces
from gisroute.geo.places import LonLat
from gisroute.geo.streets import Streets
from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project
from gisroute.model.rules import ROADS, Rules
from gisroute.model.staff import BOTH_WAYS, Direction, Workplace
from gisroute.optim.control import Budget
from gisroute.planning.edits.scenarios import scenario_named
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything
from gisroute.planning.scope import Scope
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.starting import Inputs, start_project
from gisroute.planning.times.timetable import timetable
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walks_to_work


class Plan:
    """One scenario of a project. `plan` and `open_plan` make them. All geometry is in WGS84."""

    def __init__(self, project: Project) -> None:
        self._whole, self._project = project, without_inactive(project)

    def __repr__(self) -> str:
        return f"<Plan {self._project.scenario.name!r}: {self.buses} buses, {self.km:.1f} km>"

    @property
    def km(self) -> float:
        """The km that all routes drive in a day."""
        return totals_of(self._project).km

    @property
    def cost(self) -> float:
        """The cost of a day, at the fleet's or the contracts' prices."""
        return totals_of(self._project).cost

    @property
    def buses(self) -> int:
        """The number of buses if each line of a shift has its own."""
        return totals_of(self._project).buses

    @property
    def vehicles_needed(self) -> int:
        """The fewest buses that can make all the trips, where one bus may make several in a day."""
        return totals_of(self._project).vehicles_needed

    def routes(self) -> gpd.GeoDataFrame:
        """Give a row for each route: `line`, `direction`, `shift`, `vehicle`, `riders`, `km`."""
        project = self._project
        rows = [
            (
                line.name,
                way.value,
                line.shift_of(way).label,
                project.fleet[line.vehicle].name,
                len(route.riders),
                route.km,
                shapely.LineString(exported_points(project.scenario, route)),
            )
            for line in Scope().lines(project)
            for way, route in line.routes()
        ]
        return geo_frame(rows, ("line", "direction", "shift", "vehicle", "riders", "km"))

    def stops(self) -> gpd.GeoDataFrame:
        """Give a row a call: `line`, `direction`, `seq`, `name`, `time`, and the ids that `board` and `alight`."""
        rows = [
            (
                line.name,
                way.value,
                seq,
                timed.stop.name,
                clock(timed.arrival_s),
                list(timed.call.board),
                list(timed.call.alight),
                timed.stop.kerb.point,
            )
            for line in Scope().lines(self._project)
            for way, _ in line.routes()
            for seq, timed in enumerate(timetable(self._project.scenario, line, way), 1)
        ]
        return geo_frame(rows, ("line", "direction", "seq", "name", "time", "board", "alight"))

    def employees(self) -> gpd.GeoDataFrame:
        """Give a row for each employee: `id`, `name`, `line`, `approximate`, the `reason` if they lack a trip,
        `uncertainty_m`, and whether they are `walking` to work.
        """
        scenario, rows = self._project.scenario, []
        for key, employee in self._project.employees.items():
            line = next((scenario.lines[seat.line].name for seat in scenario.seats_of(key)), None)
            unserved = why_unserved(self._project, employee)
            row = (key, employee.name, line, employee.approximate, unserved and unserved.reason)
            rows.append((*row, employee.radius_m, walks_to_work(self._project, employee), employee.home))
        return geo_frame(rows, ("id", "name", "line", "approximate", "reason", "uncertainty_m", "walking"))

    def findings(self) -> gpd.GeoDataFrame:
        """Give a row for each finding that `gisroute check` lists: `kind`, `broken`, `message`, `remedy`."""
        rows = [(one.kind.value, one.broken, one.message, one.remedy, one.place) for one in findings_of(self._project)]
        return geo_frame(rows, ("kind", "broken", "message", "remedy"))

    def save(self, path: FilePath, *, overwrite: bool = False) -> None:
        """Write the project file, which the window and the commands open."""
        write_project(Path(path), self._whole, overwrite=overwrite)

    def export(self, kind: Literal["geojson", "gtfs", "xlsx", "gpx", "kml", "messages"], path: FilePath) -> None:
        """Write the plan in another program's format."""
        _require_one_of(kind, list(FORMATS))
        FORMATS[kind].write(self._whole, Path(path), Scope())


def plan(
    streets: Streets,
    employees: FilePath | pd.DataFrame,
    *,
    workplace: tuple[float, float] | FilePath | pd.DataFrame,
    max_walk: float = 500,
    max_ride: float = 90,
    direction: Literal["both", "inbound", "outbound"] = "both",
    seats: int = 44,
    bus_km: float = 10,
    fleet: FilePath | pd.DataFrame | None = None,
    address_points: FilePath | pd.DataFrame | None = None,
    seconds: float = 60,
    iterations: int | None = None,
    seed: int = 1,
    roads: Literal["suitable", "shortest", "main"] = "suitable",
) -> Plan:
    """Plan lines as `gisroute plan` does. `workplace` is (latitude, longitude) or a table. Bad rows give a warning."""
    _require_one_of(direction, ["both", *Direction])
    _require_one_of(roads, list(ROADS))
    budget = Budget(seconds, iterations, seed)
    WARM_UP.start([KernelGroup.STREETS, KernelGroup.LINES])
    rules = Rules(
        max_walk, max_ride, BOTH_WAYS if direction == "both" else (Direction(direction),), road_preference=ROADS[roads]
    )
    with as_file(employees, "employees") as path:
        staff = read_staff(path, streets)
    warn_of_problems([staff.message(problem) for problem in staff.problems])
    if isinstance(workplace, tuple | list):
        workplaces = [Workplace("1", tr("Workplace"), LonLat(float(workplace[1]), float(workplace[0])))]
    else:
        with as_file(workplace, "workplace") as path:
            workplaces = read_workplaces(path, streets)
    if fleet is None:
        vehicles = [VehicleType("", tr("Coach"), seats, None, bus_km)]
    else:
        with as_file(fleet, "fleet") as path:
            vehicles = read_fleet(path, warn_of_problems)
    inputs = Inputs(streets, staff.records, workplaces, vehicles, rules, known_houses(streets, address_points))
    return Plan(plan_everything(start_project(inputs), budget).after)


def open_plan(path: FilePath, *, scenario: str | None = None) -> Plan:
    """Read a project's scenario of that name, or the one last worked on. The file is never changed."""
    project = read_project(Path(path))
    return Plan(project if scenario is None else project.viewing(scenario_named(project, scenario).id))


def _require_one_of(choice: str, choices: list[str]) -> None:
    if choice not in choices:
        raise InputError(tr('"{choice}" is not one of: {choices}.', choice=choice, choices=", ".join(choices)))
