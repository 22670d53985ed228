"""Decides which vehicle type runs each line."""

import numpy as np

from gisroute.optim.cmtpp.costs import rate_per_m
from gisroute.optim.cmtpp.moves.calls import reshape
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import NONE, Search


@step
def may_take(search: Search, line: int, vehicle: int) -> bool:
    """Tell whether a line may have a vehicle type, and one of that type is free."""
    if search.constraints.vehicle[line] != NONE:
        return search.constraints.vehicle[line] == vehicle
    in_use = 0
    for other in range(len(search.plan.vehicle)):
        # An idle line that is bound to a type keeps its claim.
        in_use += other != line and vehicle == max(search.plan.vehicle[other], search.constraints.vehicle[other])
    return in_use < search.fleet.available[vehicle]


@step
def give_vehicle(search: Search, line: int, vehicle: int) -> None:
    """Set a line's vehicle type, and mark its trips as changed."""
    search.plan.vehicle[line] = vehicle
    for trip in range(search.plan.length.shape[1]):
        reshape(search, line, trip)


@step
def idle_line(search: Search, preferred: int) -> tuple[int, int]:
    """Give a line that does not run and a vehicle for it, of the preferred type or the next that is free; or NONE."""
    types = len(search.fleet.seats)
    for line in range(len(search.plan.vehicle)):
        if search.plan.vehicle[line] == NONE:
            for turn in range(types):
                if may_take(search, line, (preferred + turn) % types):
                    return line, (preferred + turn) % types
            break
    return NONE, NONE


@step
def fullest_load(search: Search, line: int) -> int:
    """Count the riders on the fuller of a line's trips."""
    return max(search.plan.load[line, 0], search.plan.load[line, search.plan.load.shape[1] - 1])


@step
def take_cheapest_vehicle(search: Search, line: int) -> bool:
    """Give a measured line the cheapest type that is free and large enough. Returns whether it changed."""
    plan, fleet = search.plan, search.fleet
    trips = 0
    for trip in range(plan.length.shape[1]):
        trips += plan.length[line, trip] > 0
    best, least = plan.vehicle[line], np.inf
    for vehicle in range(len(fleet.seats)):
        cost = trips * fleet.fixed_cost[vehicle] + plan.weight[line] * rate_per_m(search, line, vehicle)
        better = cost < least or (cost == least and vehicle == plan.vehicle[line])
        if better and fleet.seats[vehicle] >= fullest_load(search, line) and may_take(search, line, vehicle):
            best, least = vehicle, cost
    if best == plan.vehicle[line]:
        return False
    give_vehicle(search, line, best)
    return True
