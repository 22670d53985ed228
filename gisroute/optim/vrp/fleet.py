"""Chooses the vehicle of a route."""

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import below
from gisroute.optim.vrp.layout import Instance, Record, Records, RouteSet, VrpScratch
from gisroute.optim.vrp.routes import assign, estimate, inlined, overload, price, touch


@inner_kernel
def _penalised(vehicle: Record, totals: Record, load: float, penalty: float) -> float:
    return estimate(vehicle, totals) + penalty * overload(vehicle, load)


@inlined
@inner_kernel
def cheapest_vehicle(
    vehicles: Records, spare: IntArray, totals: Record, load: float, penalty: float
) -> tuple[int, float]:
    """Give the best for a load of the route's own vehicle and the spare ones, and the route's cost with it."""
    best, least = totals.vehicle, np.inf
    for vehicle in range(len(vehicles)):
        if spare[vehicle] > 0 or vehicle == totals.vehicle:
            cost = _penalised(vehicles[vehicle], totals, load, penalty)
            if cost < least:
                best, least = vehicle, cost
    return best, least


@inner_kernel
def _give(instance: Instance, plan: RouteSet, totals: Record, vehicle: int) -> None:
    assign(plan, totals, vehicle)
    price(instance.vehicles[vehicle], totals)


@inner_kernel
def fit_vehicles(instance: Instance, plan: RouteSet, scratch: VrpScratch) -> None:
    """Give each changed route its best vehicle, be it spare or on another changed route."""
    vehicles, penalty = instance.vehicles, scratch.state.penalty
    for index in range(scratch.state.touched):
        totals = plan.routes[scratch.touched[index]]
        if totals.size == 0:
            continue
        _give(instance, plan, totals, cheapest_vehicle(vehicles, plan.spare, totals, totals.peak, penalty)[0])
        for earlier in range(index):
            other = plan.routes[scratch.touched[earlier]]
            mine, theirs = totals.vehicle, other.vehicle
            if other.size == 0 or mine == theirs or min(plan.spare[mine], plan.spare[theirs]) > 0:
                continue
            swapped = _penalised(vehicles[theirs], totals, totals.peak, penalty)
            swapped += _penalised(vehicles[mine], other, other.peak, penalty)
            if swapped < totals.cost + other.cost + penalty * (totals.excess + other.excess):
                _give(instance, plan, totals, theirs)
                _give(instance, plan, other, mine)


@inner_kernel
def random_spare_vehicle(plan: RouteSet, scratch: VrpScratch) -> int:
    """Draw a type that has a spare vehicle. One always has: see `packing.fleet_of`."""
    while True:
        vehicle = below(scratch.random, len(plan.spare))
        if plan.spare[vehicle] > 0:
            return vehicle


@inner_kernel
def refit(instance: Instance, plan: RouteSet, scratch: VrpScratch, route: int) -> None:
    """Give a route a random vehicle: a spare one, or in exchange for that of another route."""
    totals = plan.routes[route]
    touch(plan, scratch, route)
    partner = below(scratch.random, scratch.state.slots)
    other = plan.routes[partner]
    mine, theirs = totals.vehicle, other.vehicle
    if other.size and plan.spare[theirs] <= 0 and mine != theirs:
        touch(plan, scratch, partner)
        _give(instance, plan, other, mine)
        _give(instance, plan, totals, theirs)
    else:
        _give(instance, plan, totals, random_spare_vehicle(plan, scratch))
