"""The figures of a plan. The window, the commands and the reports all show these."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.figures.fuel import consumption_of
from gisroute.planning.times.trips import shown_walk_m, trips_of
from gisroute.planning.unserved import unserved_of


@dataclass(frozen=True)
class Totals:
    """For one working day."""

    employees: int  # active ones; this and `unserved` are always for the whole project
    unserved: int
    riders: int
    vouchers: int  # riders who use one
    approximate: int  # riders whose home is placed by its street alone
    lines: int
    buses: int  # fewer than the lines only with shift-change runs
    routes: int
    stops: int
    km: float
    litres: float
    co2_kg: float
    cost: float
    cost_a_year: float
    mean_walk_m: float
    longest_walk_m: float
    mean_ride_s: float
    longest_ride_s: float


def line_cost(project: Project, line: Line) -> float:
    """For one day: a fixed cost for each route, and the km at the contract's price or else the vehicle's."""
    vehicle, contract = project.fleet[line.vehicle], project.contracts.get(line.contract or "")
    per_km = contract.price_per_km if contract else vehicle.cost_per_km
    return sum(vehicle.fixed_cost + per_km * route.km for _, route in line.routes())


def totals_of(project: Project, lines: Sequence[Line] | None = None) -> Totals:
    """Of some lines of the current scenario, or of all."""
    rules = project.scenario.rules
    trips = list(trips_of(project, lines).values())
    lines = list(project.scenario.lines.values()) if lines is None else lines
    routes = [route for line in lines for _, route in line.routes()]
    walks = [shown_walk_m(project, trip) for trip in trips] or [0.0]
    rides = [trip.ride_s for trip in trips] or [0.0]
    by_voucher = [trip.employee.id for trip in trips if trip.voucher]
    cost = sum(line_cost(project, line) for line in lines) + len(by_voucher) * (rules.voucher_price or 0.0)
    consumption = consumption_of(project, lines)
    return Totals(
        employees=sum(employee.active for employee in project.employees.values()),
        unserved=len(unserved_of(project)),
        riders=len({trip.employee.id for trip in trips}),
        vouchers=len(set(by_voucher)),
        approximate=len({trip.employee.id for trip in trips if trip.employee.approximate}),
        lines=sum(any(line.routes()) for line in lines),
        buses=buses_needed(lines).total(),
        routes=len(routes),
        stops=len({call.stop for route in routes for call in route.calls}),
        km=sum(route.km for route in routes),
        litres=consumption.litres,
        co2_kg=consumption.co2_kg,
        cost=cost,
        cost_a_year=cost * rules.days_a_year,
        mean_walk_m=fmean(walks),
        longest_walk_m=max(walks),
        mean_ride_s=fmean(rides),
        longest_ride_s=max(rides),
    )
