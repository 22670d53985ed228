"""Tells the window how a search is getting on."""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from gisroute.base.arrays import FloatArray
from gisroute.model.project import Project
from gisroute.optim.cmtpp.problem import LinePlan
from gisroute.planning.figures.costs import Tariff, tariff_of
from gisroute.planning.figures.totals import line_cost
from gisroute.planning.optimise.lines.problem import ShiftProblem
from gisroute.planning.streets.legs import route_points


class Improvement(NamedTuple):
    """Describes the whole plan as it would be if the search stopped now, in true km and costs."""

    seconds: float
    cost: float
    km: float
    buses: int
    sketch: list[FloatArray]  # longitudes and latitudes, for each route; straight between stops while being searched


Watch = Callable[[Improvement], None]


def standing_part(project: Project, searched: Collection[str]) -> Improvement:
    """Give what the lines outside a search add to each of its improvements."""
    lines = [line for line in project.scenario.lines.values() if line.id not in searched and any(line.routes())]
    sketch = [route_points(route) for line in lines for _, route in line.routes() if route.legs]
    vouchers = sum(
        seat.line not in searched for key, seat in project.scenario.seats.items() if key in project.scenario.vouchers
    )
    cost = sum(line_cost(project, line) for line in lines) + vouchers * (project.scenario.rules.voucher_price or 0.0)
    return Improvement(0.0, cost, sum(line.km for line in lines), len(lines), sketch)


def improvement(
    standing: Improvement, seconds: float, found: Iterable[tuple[ShiftProblem, list[LinePlan]]]
) -> Improvement:
    """Add the tours that a search has found after so many seconds to the lines that stand."""
    _, cost, km, buses, sketch = standing
    for shift_problem, tours in found:
        for tour in tours:
            trips = [calls for calls in tour.calls if len(calls)]
            tariff = _tariff(shift_problem, tour)
            cost += len(trips) * tariff.fixed + tariff.per_km * tour.metres / 1000 + _fares(shift_problem, tour)
            km, buses = km + tour.metres / 1000, buses + bool(trips)
            sketch = sketch + [shift_problem.candidates.kerbs[calls, :2] for calls in trips]
    return Improvement(seconds, cost, km, buses, sketch)


def _tariff(shift_problem: ShiftProblem, tour: LinePlan) -> Tariff:
    if tour.constraints.cost_per_m >= 0:
        return tariff_of(shift_problem.project, shift_problem.task.lines[tour.constraints.key])
    vehicle = shift_problem.vehicles[tour.vehicle]
    return Tariff(vehicle.fixed_cost, vehicle.cost_per_km)


def _fares(shift_problem: ShiftProblem, tour: LinePlan) -> float:
    if not shift_problem.offers.city_buses:
        return 0.0
    walks = [shift_problem.candidates.walks.get(shift_problem.riders[at].employee.id) for at in tour.riders]
    vouchers = sum(
        candidate not in walk.candidates
        for walk, stops in zip(walks, tour.stops, strict=True)
        for candidate in stops[::2]
        if walk and candidate
    )
    return vouchers * (shift_problem.project.scenario.rules.voucher_price or 0.0)
