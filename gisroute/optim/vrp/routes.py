"""Keeps a route's totals and profiles true to its links."""

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import Function, inner_kernel
from gisroute.optim.vrp.layout import TOLERANCE, Instance, Record, RouteSet, VrpScratch


def inlined(function: Function) -> Function:
    """Have LLVM inline an inner kernel of the innermost loop, where passing its arrays takes a fifth of the time."""
    getattr(function, "targetoptions", {})["forceinline"] = True
    return function


@inner_kernel
def start_of(instance: Instance, route: int) -> int:
    """Give the entry that stands for the start of a route."""
    return len(instance.stops) + route


@inner_kernel
def following(plan: RouteSet, entry: int) -> int:
    """Give the stop after an entry, or 0 at the end of its route."""
    return np.int64(plan.links[entry].after)  # type: ignore[return-value]


@inner_kernel
def trace(instance: Instance, plan: RouteSet, route: int, trail: IntArray) -> int:
    """Write the route's start, its stops and a closing 0 into `trail`; return the number of stops."""
    trail[0] = entry = start_of(instance, route)
    size = 0
    while entry:
        size += 1
        trail[size] = entry = following(plan, entry)
    return size - 1


@inner_kernel
def overload(vehicle: Record, load: float) -> float:
    """Give how far a load is above a vehicle's capacity, or 0."""
    excess = load - vehicle.capacity
    return excess if excess > TOLERANCE else 0.0


@inner_kernel
def estimate(vehicle: Record, totals: Record) -> float:
    """Give a route's cost with a vehicle, which is exact unless speeds are chosen."""
    variable = vehicle.rate * totals.distance + vehicle.per_load_distance * totals.load_distance
    return vehicle.fixed_cost + variable + vehicle.per_time * totals.end


@inner_kernel
def price(vehicle: Record, totals: Record) -> None:
    """Set a route's cost and overload for a vehicle."""
    totals.cost = estimate(vehicle, totals) if totals.size else 0.0
    totals.excess = overload(vehicle, totals.peak) if totals.size else 0.0


@inner_kernel
def violation(traits: Record, totals: Record) -> float:
    """Give how far a route breaks the rules, in units of load."""
    return totals.excess + traits.lateness_load * totals.late


@inner_kernel
def touch(plan: RouteSet, scratch: VrpScratch, route: int) -> None:
    """Note that a route is about to differ from the accepted plan."""
    if not plan.routes[route].touched:
        plan.routes[route].touched = True
        scratch.touched[scratch.state.touched] = route
        scratch.state.touched += 1


@inner_kernel
def empty_route(plan: RouteSet, scratch: VrpScratch) -> int:
    """Give a route that has no stops, and add one if there is none."""
    for route in range(scratch.state.slots):
        if plan.routes[route].size == 0:
            return route
    scratch.state.slots += 1
    return scratch.state.slots - 1


@inner_kernel
def assign(plan: RouteSet, totals: Record, vehicle: int) -> None:
    """Change a route's vehicle type. Only a route with stops holds a vehicle."""
    if totals.size:
        plan.spare[totals.vehicle] += 1
        plan.spare[vehicle] -= 1
    totals.vehicle = vehicle


@inlined
@inner_kernel
def refresh(instance: Instance, plan: RouteSet, scratch: VrpScratch, route: int) -> None:
    """Work out everything about a route from its links."""
    totals, link = plan.routes[route], plan.links[start_of(instance, route)]
    size = anchors = node = 0
    distance = outgoing = incoming = 0.0
    while True:
        link.route, link.length = route, instance.distances[node, link.after]
        distance += link.length
        node = np.int64(link.after)  # type: ignore[assignment]
        if node == 0:
            break
        stop, link = instance.stops[node], plan.links[node]
        size += 1
        anchors += stop.anchored
        outgoing += stop.delivery
        incoming += stop.pickup
    plan.spare[totals.vehicle] += np.int64(totals.size > 0) - np.int64(size > 0)
    totals.size, totals.anchors, totals.distance = size, anchors, distance
    totals.outgoing, totals.incoming, totals.peak = outgoing, incoming, max(outgoing, incoming)
    if instance.traits.profiled:
        trace(instance, plan, route, scratch.trail)
        _profile_loads(instance, plan, totals, scratch.trail)
        if instance.traits.timed:
            _profile_times(instance, plan, totals, scratch.trail)
    price(instance.vehicles[totals.vehicle], totals)


@inner_kernel
def _profile_loads(instance: Instance, plan: RouteSet, totals: Record, trail: IntArray) -> None:
    load = totals.outgoing
    peak = covered = load_distance = 0.0
    for position in range(totals.size + 1):
        entry = trail[position]
        leg, length, stop = plan.legs[entry], plan.links[entry].length, instance.stops[trail[position + 1]]
        peak = max(peak, load)
        leg.covered, leg.load, leg.peak_before = covered, load, peak
        covered += length
        load_distance += length * load
        load += stop.pickup - stop.delivery
    totals.peak, totals.load_distance = peak, load_distance
    peak = 0.0
    for position in range(totals.size, -1, -1):
        leg = plan.legs[trail[position]]
        leg.peak_after = peak = max(peak, leg.load)


@inner_kernel
def _profile_times(instance: Instance, plan: RouteSet, totals: Record, trail: IntArray) -> None:
    clock, node, late = 0.0, 0, False
    for position in range(totals.size + 1):
        leg, ahead = plan.legs[trail[position]], trail[position + 1]
        stop = instance.stops[ahead]
        leg.leaves, leg.time = clock, instance.times[node, ahead]
        late |= clock + leg.time > stop.due + TOLERANCE
        clock, node = max(clock + leg.time, stop.ready) + stop.service, ahead
    latest, rest, floor = np.inf, 0.0, 0.0
    for position in range(totals.size, -1, -1):
        leg, stop = plan.legs[trail[position]], instance.stops[trail[position + 1]]
        leg.latest = min(stop.due, latest - stop.service)
        leg.rest = rest + stop.service
        leg.floor = floor = max(floor, stop.ready + leg.rest)
        latest, rest = leg.latest - leg.time, leg.rest + leg.time
    totals.end, totals.busy = clock, rest
    totals.late = late or rest > instance.traits.max_duration + TOLERANCE


@inner_kernel
def copy_touched(instance: Instance, source: RouteSet, target: RouteSet, scratch: VrpScratch) -> None:
    """Make the plans equal again: this accepts a change, or takes it back."""
    profiled = instance.traits.profiled
    for index in range(scratch.state.touched):
        route = scratch.touched[index]
        source.routes[route].touched = source.routes[route].ruined = False
        target.routes[route] = source.routes[route]
        entry = start_of(instance, route)
        while entry:
            target.links[entry] = source.links[entry]
            if profiled:
                target.legs[entry] = source.legs[entry]
            entry = following(source, entry)
    for vehicle in range(len(source.spare)):
        target.spare[vehicle] = source.spare[vehicle]
    scratch.state.touched = scratch.state.removed = 0
