"""Tells the window how a search is getting on."""

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from gisroute.base.arrays import FloatArray
from gisroute.model.project import Project
from gisroute.optim.cmtpp.problem import Tour
from gisroute.planning.optimise.posing import Posed
from gisroute.planning.routing import route_points
from gisroute.planning.totals import line_cost


class Improvement(NamedTuple):
    """The whole plan, as it would be if the search stopped now."""

    seconds: float
    cost: float
    km: float
    buses: int
    sketch: list[FloatArray]  # longitudes and latitudes, for each route; straight between stops while being searched


Watch = Callable[[Improvement], None]


def standing_part(project: Project, searched: Collection[str]) -> Improvement:
    """What the lines outside a search add to each of its improvements."""
    lines = [line for line in project.scenario.lines.values() if line.id not in searched and any(line.routes())]
    sketch = [route_points(route) for line in lines for _, route in line.routes() if route.legs]
    vouchers = sum(
        seat.line not in searched for key, seat in project.scenario.seats.items() if key in project.scenario.vouchers
    )
    cost = sum(line_cost(project, line) for line in lines) + vouchers * (project.scenario.rules.voucher_price or 0.0)
    return Improvement(0.0, cost, sum(line.km for line in lines), len(lines), sketch)


def improvement(standing: Improvement, seconds: float, found: Iterable[tuple[Posed, list[Tour]]]) -> Improvement:
    _, cost, km, buses, sketch = standing
    for posed, tours in found:
        for tour in tours:
            trips = [calls for calls in tour.calls if len(calls)]
            rate = tour.duty.cost_per_m if tour.duty.cost_per_m >= 0 else posed.fleet.cost_per_m[tour.vehicle]
            cost += float(len(trips) * posed.fleet.fixed_cost[tour.vehicle] + rate * tour.metres) + _fares(posed, tour)
            km, buses = km + tour.metres / 1000, buses + bool(trips)
            sketch = sketch + [posed.sites.kerbs[calls, :2] for calls in trips]
    return Improvement(seconds, cost, km, buses, sketch)


def _fares(posed: Posed, tour: Tour) -> float:
    if not posed.offers.city_buses:
        return 0.0
    walks = [posed.sites.walks.get(posed.riders[at].employee.id) for at in tour.riders]
    vouchers = sum(
        site not in walk.sites
        for walk, stops in zip(walks, tour.stops, strict=True)
        for site in stops[::2]
        if walk and site
    )
    return vouchers * (posed.project.scenario.rules.voucher_price or 0.0)
