"""Sets temperatures and penalties in proportion to a problem's own costs, so that no setting depends on its units."""

import math
from typing import NamedTuple

import numpy as np

from gisroute.optim.vrp.layout import Instance
from gisroute.optim.vrp.problem import VrpSolution

NEAREST = 6
HOTTEST = 0.4  # of the geometric mean of a step and the cost of a stop
COLDEST = 0.04  # of a step
REHEATED = 0.55  # how far along the full cooling a polish starts
POOLED_FROM = 0.25  # likewise, where routes begin to be good enough for the pool
# The price of overloading, as a multiple of what carrying a load costs. Under 1, whole routes can vanish into
# overloads: that frees a small plan from a deep valley, but a plan of many routes is then seldom feasible.
LEAST_PENALTY, LEAST_PENALTY_OF_MANY, MOST_PENALTY = 0.3, 2.0, 1e4
MANY_ROUTES = 30


class Heat(NamedTuple):
    """Holds the first and last temperature of one cooling, in units of cost."""

    start: float
    end: float

    def at(self, fraction: float) -> float:
        """Give the temperature after a fraction of the cooling."""
        return self.start * (self.end / self.start) ** fraction


class Scales(NamedTuple):
    """Holds the temperatures and penalties for one problem."""

    step: float  # the cost of driving to a near stop
    cooling: Heat
    polish: Heat
    pooled_below: float
    penalties: tuple[float, float]  # the least and the most, for a unit of overload


def scales_of(instance: Instance, plan: VrpSolution) -> Scales:
    """Derive a problem's scales from the costs of a first plan."""
    stops = instance.stops[1:]
    per_stop = plan.cost / len(stops) or 1.0
    distance = sum(instance.distances[(0, *route.stops), (*route.stops, 0)].sum() for route in plan.routes)
    fixed = sum(instance.vehicles["fixed_cost"][route.vehicle] for route in plan.routes)
    near = np.take_along_axis(instance.distances, instance.neighbours[:, :NEAREST], axis=1)[1:].mean()
    step = float(np.clip(near * (plan.cost - fixed) / (distance or 1.0), per_stop / 100, per_stop))
    cooling = Heat(HOTTEST * math.sqrt(step * per_stop), COLDEST * step)
    per_load = per_stop / (np.maximum(stops["delivery"], stops["pickup"]).mean() or 1.0)
    polish = Heat(cooling.at(REHEATED), cooling.end / 2)
    least = LEAST_PENALTY if len(plan.routes) < MANY_ROUTES else LEAST_PENALTY_OF_MANY
    return Scales(step, cooling, polish, cooling.at(POOLED_FROM), (least * per_load, MOST_PENALTY * per_load))
