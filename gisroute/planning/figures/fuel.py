"""The diesel that routes burn at the timetable's speeds, and what it and their drivers cost."""

from collections.abc import Iterable
from typing import NamedTuple

from gisroute.model.fleet import Build, VehicleType
from gisroute.model.lines import Call, Line, Route
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.vrp.fuel import FuelModel
from gisroute.planning.times.timetable import timetable

RIDER_KG = 75.0
CO2_KG_PER_LITRE = 2.68
BUS_ENGINE_REVS_PER_S = 25.0


class Consumption(NamedTuple):
    litres: float = 0.0
    driver_s: float = 0.0

    @property
    def co2_kg(self) -> float:
        return CO2_KG_PER_LITRE * self.litres


class LoadedLeg(NamedTuple):
    metres: float
    seconds: float  # in the shift's traffic
    load_kg: float


def usual_build(seats: int) -> Build:
    """From a van of 15 seats and 3.9 tonnes to a coach of 44 and 12 tonnes, and on to an articulated bus."""
    seats = min(max(seats, 8), 70)
    return Build(round(280.0 * seats - 300, -2), round(0.3 + 0.16 * seats, 1), round(min(3.0 + 0.11 * seats, 8.0), 1))


def fuel_model(vehicle: VehicleType) -> FuelModel:
    build = vehicle.build or usual_build(vehicle.seats)
    return FuelModel(
        kerb_weight_kg=build.kerb_weight_kg,
        engine_litres=build.engine_litres,
        engine_revs_per_s=BUS_ENGINE_REVS_PER_S,
        frontal_area_m2=build.frontal_area_m2,
        drag_coefficient=build.drag_coefficient,
        rolling_resistance=build.rolling_resistance,
    )


def loaded_legs(project: Project, line: Line, route: Route) -> list[LoadedLeg]:
    factor, aboard, legs = project.scenario.rules.speed_factor(line.shift), 0, []
    for point, leg in zip(route.waypoints, route.legs, strict=False):
        if isinstance(point, Call):
            aboard += len(point.board) - len(point.alight)
        legs.append(LoadedLeg(leg.metres, leg.seconds / factor, RIDER_KG * aboard))
    return legs


def route_consumption(project: Project, line: Line, direction: Direction) -> Consumption:
    """The engine idles at stops, but not through a shift-change run's wait."""
    route = line.route(direction)
    if route is None:
        return Consumption()
    model, timed_calls = fuel_model(project.fleet[line.vehicle]), timetable(project.scenario, line, direction)
    idling = model.litres_per_second * sum(timed.departure_s - timed.arrival_s for timed in timed_calls)
    driving = sum(model.litres(*leg) for leg in loaded_legs(project, line, route))
    return Consumption(driving + idling, timed_calls[-1].departure_s - timed_calls[0].arrival_s)


def consumption_of(project: Project, lines: Iterable[Line]) -> Consumption:
    """For one day."""
    routes = [route_consumption(project, line, direction) for line in lines for direction, _ in line.routes()]
    return Consumption(sum(one.litres for one in routes), sum(one.driver_s for one in routes))


def running_cost(project: Project, consumption: Consumption) -> float:
    """Of the fuel and the driver."""
    rules = project.scenario.rules
    return rules.fuel_price * consumption.litres + rules.driver_cost_per_hour * consumption.driver_s / 3600
