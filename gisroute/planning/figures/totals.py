"""Adds up the figures of a plan. The window, the commands and the reports all show these."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from gisroute.model.homes import is_unsure
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.figures.blocks import bus_week, chained_week
from gisroute.planning.figures.buses import buses_needed
from gisroute.planning.figures.costs import Cost, daily_cost, unpriced_lines, yearly_cost, yearly_km
from gisroute.planning.figures.fuel import consumption_of
from gisroute.planning.figures.journeys import whole_ride_s
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.trips import shown_walk_m, trips_of
from gisroute.planning.unserved import unserved_of
from gisroute.planning.walkers import walkers_of


@dataclass(frozen=True)
class Totals:
    """The totals count each route once, as on a day when every shift works, unless they are named for a year."""

    employees: int  # active ones; this and the next two are always for the whole project
    unserved: int
    walking: int  # live within a walk of work
    riders: int  # active employees who have every trip that they need
    vouchers: int  # riders who use one
    approximate: int  # riders whose home is placed by its street alone
    unsure: int  # riders whose home is unsure by more than the walk, and whose walks are left out
    lines: int
    unpriced_lines: int  # those whose costs rest on a fleet with no prices
    buses: int  # with one for each line of each shift; fewer than the lines only with shift-change runs
    vehicles_needed: int  # when each bus makes as many trips as it has time for
    routes: int
    stops: int
    km: float
    km_a_year: float
    empty_km: float
    litres: float
    co2_kg: float
    daily: Cost
    yearly: Cost
    mean_walk_m: float
    longest_walk_m: float
    mean_ride_s: float  # this and the next include the city bus of a voucher
    longest_ride_s: float

    @property
    def cost(self) -> float:
        """The cost of a day."""
        return self.daily.total

    @property
    def cost_a_year(self) -> float:
        """The cost of a year, in which each shift runs on its own days."""
        return self.yearly.total

    @property
    def is_money(self) -> bool:
        """Whether the costs rest on prices that were entered."""
        return not self.unpriced_lines


def line_cost(project: Project, line: Line) -> float:
    """Give what a line costs for one day, as one figure."""
    return daily_cost(project, [line]).total


def totals_of(project: Project, lines: Sequence[Line] | None = None) -> Totals:
    """Add up the figures of some lines of the current scenario, or of all."""
    project = without_inactive(project)
    lines = None if lines is None else [project.scenario.lines[line.id] for line in lines]
    rules, trips, whole = project.scenario.rules, list(trips_of(project, lines).values()), bus_week(project)
    lines = list(project.scenario.lines.values()) if lines is None else lines
    week = whole if len(lines) == len(project.scenario.lines) else chained_week(project, lines)
    routes = [route for line in lines for _, route in line.routes()]
    unserved = {person.employee.id for person in unserved_of(project)}
    riders = {trip.employee.id: trip.employee for trip in trips if trip.employee.id not in unserved}
    walks = [shown_walk_m(project, trip) for trip in trips if not is_unsure(project, trip.employee)] or [0.0]
    rides = [whole_ride_s(project, trip) for trip in trips] or [0.0]
    by_voucher = [trip.employee for trip in trips if trip.voucher]
    fare = Cost(vouchers=rules.voucher_price or 0.0)
    consumption = consumption_of(project, lines)
    return Totals(
        employees=sum(employee.active for employee in project.employees.values()),
        unserved=len(unserved),
        walking=len(walkers_of(project)),
        riders=len(riders),
        vouchers=len({employee.id for employee in by_voucher} - unserved),
        approximate=sum(employee.approximate for employee in riders.values()),
        unsure=sum(is_unsure(project, employee) for employee in riders.values()),
        lines=sum(any(line.routes()) for line in lines),
        unpriced_lines=len(unpriced_lines(project, lines)),
        buses=buses_needed(lines).total(),
        vehicles_needed=week.vehicles_needed,
        routes=len(routes),
        stops=len({call.stop for route in routes for call in route.calls}),
        km=sum(route.km for route in routes),
        km_a_year=yearly_km(rules, lines),
        empty_km=whole.daily_empty_km(lines),
        litres=consumption.litres,
        co2_kg=consumption.co2_kg,
        daily=daily_cost(project, lines) + fare * sum(one.shift.present for one in by_voucher),
        yearly=yearly_cost(project, lines)
        + fare * sum(one.shift.present * rules.days_run(one.shift) for one in by_voucher),
        mean_walk_m=fmean(walks),
        longest_walk_m=max(walks),
        mean_ride_s=fmean(rides),
        longest_ride_s=max(rides),
    )
