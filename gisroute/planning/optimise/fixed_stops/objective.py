"""Defines what a search over fixed stops minimises."""

from enum import Enum, auto

from gisroute.base.arrays import FloatArray
from gisroute.model.fleet import VehicleType
from gisroute.model.project import Project
from gisroute.optim.vrp.problem import Vehicle
from gisroute.planning.figures.costs import tariff_of
from gisroute.planning.figures.fuel import RIDER_KG, consumption_of, fuel_model, running_cost
from gisroute.planning.figures.totals import line_cost
from gisroute.planning.optimise.fixed_stops.rider_groups import StopMatrix


class Objective(Enum):
    """Names what is paid for besides each route's fixed cost: its km, or its fuel and its driver's time."""

    KM = auto()
    FUEL = auto()  # and the drivers' time

    def priced(self, project: Project, kind: VehicleType, vehicle: Vehicle) -> Vehicle:
        """Give a vehicle that is priced by its metres the prices of this objective."""
        if self is Objective.KM:
            return vehicle
        rules = project.scenario.rules
        return fuel_model(kind).priced(
            vehicle, per_litre=rules.fuel_price, per_second=rules.driver_cost_per_hour / 3600, load_unit_kg=RIDER_KG
        )

    def lengths(self, drives: StopMatrix) -> FloatArray:
        """Give the distances that the search prices: the weights, or the true metres on which fuel depends."""
        return drives.weight if self is Objective.KM else drives.metres

    def cost(self, project: Project) -> float:
        """Give what all lines cost for a day."""
        lines = project.scenario.lines.values()
        if self is Objective.KM:
            return sum(line_cost(project, line) for line in lines)
        fixed = sum(tariff_of(project, line).fixed for line in lines for _ in line.routes())
        return fixed + running_cost(project, consumption_of(project, lines))
