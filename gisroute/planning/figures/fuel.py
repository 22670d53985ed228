"""Works out the diesel that routes burn at the timetable's speeds, and what it and their drivers cost."""

from collections.abc import Iterable
from typing import NamedTuple

from gisroute.base.language import tr_later
from gisroute.model.fleet import Build, VehicleType
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.staff import Direction
from gisroute.optim.vrp.fuel import FuelModel
from gisroute.planning.times.timetable import driving_s, timetable

NO_REAL_PRICES = tr_later("Fuel and driver have no real prices yet, so these costs are not money. Enter your own.")
RIDER_KG = 75.0
CO2_KG_PER_LITRE = 2.68
BUS_ENGINE_REVS_PER_S = 25.0


class Consumption(NamedTuple):
    """The diesel and the driver's time that some driving uses."""

    litres: float = 0.0
    driver_s: float = 0.0

    @property
    def co2_kg(self) -> float:
        """The carbon dioxide that burning the diesel gives off."""
        return CO2_KG_PER_LITRE * self.litres


class LoadedLeg(NamedTuple):
    """A leg with what the fuel model needs to know of it."""

    metres: float
    seconds: float  # in the traffic of its hour
    load_kg: float


def usual_build(seats: int) -> Build:
    """Estimate a vehicle's build from its seats: a van of 15 weighs 3.9 tonnes, and a coach of 44 weighs 12."""
    seats = min(max(seats, 8), 70)
    return Build(round(280.0 * seats - 300, -2), round(0.3 + 0.16 * seats, 1), round(min(3.0 + 0.11 * seats, 8.0), 1))


def fuel_model(vehicle: VehicleType) -> FuelModel:
    """Give the fuel model of a vehicle type, with the usual build for its seats if it has none of its own."""
    build = vehicle.build or usual_build(vehicle.seats)
    return FuelModel(
        kerb_weight_kg=build.kerb_weight_kg,
        engine_litres=build.engine_litres,
        engine_revs_per_s=BUS_ENGINE_REVS_PER_S,
        frontal_area_m2=build.frontal_area_m2,
        drag_coefficient=build.drag_coefficient,
        rolling_resistance=build.rolling_resistance,
    )


def loaded_legs(project: Project, line: Line, direction: Direction) -> list[LoadedLeg]:
    """Give each leg of a route with its timetabled seconds and the weight of the riders aboard."""
    route, aboard, legs = line.route(direction) or Route(), 0, []
    seconds = driving_s(project.scenario, line, direction)
    for point, leg, leg_s in zip(route.waypoints, route.legs, seconds, strict=False):
        if isinstance(point, Call):
            aboard += sum(project.employees[rider].active for rider in point.board)
            aboard -= sum(project.employees[rider].active for rider in point.alight)
        legs.append(LoadedLeg(leg.metres, leg_s, RIDER_KG * aboard))
    return legs


def route_consumption(project: Project, line: Line, direction: Direction) -> Consumption:
    """Give what one trip along a route uses. The engine idles at stops, but not through a wait for a later time."""
    route = line.route(direction)
    if route is None:
        return Consumption()
    model, timed_calls = fuel_model(project.fleet[line.vehicle]), timetable(project.scenario, line, direction)
    idling = model.litres_per_second * sum(timed.departure_s - timed.arrival_s for timed in timed_calls)
    driving = sum(model.litres(*leg) for leg in loaded_legs(project, line, direction))
    return Consumption(driving + idling, timed_calls[-1].departure_s - timed_calls[0].arrival_s)


def consumption_of(project: Project, lines: Iterable[Line]) -> Consumption:
    """Give what some lines use in one day."""
    routes = [route_consumption(project, line, direction) for line in lines for direction, _ in line.routes()]
    return Consumption(sum(one.litres for one in routes), sum(one.driver_s for one in routes))


def co2_kg_a_year(project: Project) -> float:
    """Give the current scenario's carbon dioxide in a year, with each route on the days that its shift works."""
    return sum(
        route_consumption(project, line, way).co2_kg * project.scenario.rules.days_run(line.shift_of(way))
        for line in project.scenario.lines.values()
        for way, _ in line.routes()
    )


def has_real_prices(project: Project) -> bool:
    """Tell whether the engineer has priced fuel or drivers. The defaults only weigh one against the other."""
    rules = project.scenario.rules
    return (rules.fuel_price, rules.driver_cost_per_hour) != (Rules.fuel_price, Rules.driver_cost_per_hour)


def running_cost(project: Project, consumption: Consumption) -> float:
    """Give the price of the fuel and of the driver's time."""
    rules = project.scenario.rules
    return rules.fuel_price * consumption.litres + rules.driver_cost_per_hour * consumption.driver_s / 3600
