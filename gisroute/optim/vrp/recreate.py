"""Puts removed stops back, each at its cheapest place, overlooking a place now and then."""

import numpy as np

from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import below, uniform
from gisroute.optim.vrp.fleet import cheapest_vehicle, random_spare_vehicle
from gisroute.optim.vrp.layout import NOWHERE, TOLERANCE, Instance, Record, RouteSet, VrpScratch
from gisroute.optim.vrp.routes import assign, empty_route, inlined, overload, price, refresh, start_of, touch

BLINKING = 0.01


@inner_kernel
def recreate(instance: Instance, plan: RouteSet, scratch: VrpScratch, allowance: float, opening: bool) -> bool:
    """Insert all removed stops, or give up once they have added more than the allowance.

    With `opening` the first starts a route in a random vehicle, which a fixed cost would keep greed from ever doing.
    """
    _sort_removed(instance, scratch)
    for index in range(scratch.state.removed):
        node = scratch.removed[index]
        if opening and index == 0:
            added, entry, vehicle = 0.0, NOWHERE, random_spare_vehicle(plan, scratch)
        else:
            added, entry, vehicle = cheapest_place(instance, plan, scratch, node)
        allowance -= added
        if allowance < 0:
            return False
        insert(instance, plan, scratch, node, entry, vehicle)
    return True


@inner_kernel
def _sort_removed(instance: Instance, scratch: VrpScratch) -> None:
    """Sort the removed stops by a random rule: heavy, far or near first; any; narrow, early or late windows first."""
    removed, keys = scratch.removed, scratch.keys
    rule = below(scratch.random, 14 if instance.traits.timed else 11)
    for index in range(scratch.state.removed):
        node = removed[index]
        stop, key = instance.stops[node], uniform(scratch.random)
        if rule < 4:
            key = 1e-3 * key - stop.delivery - stop.pickup
        elif rule < 7:
            key = (instance.distances[0, node] + instance.distances_to[0, node]) * (1.0 if rule == 6 else -1.0)
        elif rule > 10:
            key += stop.due - stop.ready if rule == 11 else stop.ready if rule == 12 else -stop.due
        place = index
        while place and keys[place - 1] > key:
            keys[place], removed[place] = keys[place - 1], removed[place - 1]
            place -= 1
        keys[place], removed[place] = key, node


@inlined
@inner_kernel
def cheapest_place(instance: Instance, plan: RouteSet, scratch: VrpScratch, node: int) -> tuple[float, int, int]:
    """Give a stop's least added cost, the entry to follow (NOWHERE: a new route) and the vehicle then needed."""
    state, traits, stop = scratch.state, instance.traits, instance.stops[node]
    into, out_of = instance.distances_to[node], instance.distances[node]
    least, best_vehicle = _cheapest_new_route(instance, plan, node, state.penalty)
    best_entry = NOWHERE
    # Changed routes come first: they are near and have room, so they set a bound that rules out most others.
    for turn in range(-state.touched, state.slots):
        route = scratch.touched[-1 - turn] if turn < 0 else turn
        totals = plan.routes[route]
        if totals.size == 0 or totals.late or (turn >= 0 and totals.touched):
            continue
        kind, peak = totals.vehicle, _least_peak(totals, stop)
        base = state.penalty * (overload(instance.vehicles[kind], peak) - totals.excess)
        if traits.mixed and base > 0:
            kind, base = cheapest_vehicle(instance.vehicles, plan.spare, totals, peak, state.penalty)
            base -= totals.cost + state.penalty * totals.excess
        if base >= least:
            continue
        vehicle, entry, behind = instance.vehicles[kind], start_of(instance, route), np.uint32(0)
        link, rate = plan.links[entry], vehicle.rate
        while True:
            ahead = link.after
            added = base + rate * (np.float64(into[behind]) + out_of[ahead] - link.length)
            if added < least:
                if traits.profiled:
                    leg = plan.legs[entry]
                    if traits.timed:
                        if leg.leaves > stop.due + TOLERANCE:
                            break
                        times = instance.times[behind, node], instance.times[node, ahead]
                        added += _time_surcharge(traits, vehicle, totals, leg, stop, times)
                    added += _carrying_surcharge(vehicle, totals, leg, stop, (into[behind], out_of[ahead], link.length))
                    there = max(leg.peak_before + stop.delivery, leg.peak_after + stop.pickup)
                    added += state.penalty * (overload(vehicle, there) - overload(vehicle, peak))
                if added < least and uniform(scratch.random) > BLINKING:
                    least, best_entry, best_vehicle = added, entry, kind
            if ahead == 0:
                break
            entry, behind, link = np.int64(ahead), ahead, plan.links[ahead]  # type: ignore[assignment]
    return least, best_entry, best_vehicle


@inner_kernel
def _least_peak(totals: Record, stop: Record) -> float:
    """No place for the stop gives the route a lower peak load."""
    ends = max(totals.outgoing + stop.delivery, totals.incoming + stop.pickup)
    return max(ends, totals.peak + min(stop.delivery, stop.pickup))


@inner_kernel
def _time_surcharge(
    traits: Record, vehicle: Record, totals: Record, leg: Record, stop: Record, times: tuple[float, float]
) -> float:
    """What the route's later end costs; infinite if the stop does not fit into this leg."""
    there, onward = times
    arrival = max(leg.leaves + there, stop.ready) + stop.service + onward
    overtime = totals.busy + there + stop.service + onward - leg.time - traits.max_duration
    if max(leg.leaves + there - stop.due, arrival - leg.latest, overtime) > TOLERANCE:
        return np.inf
    return vehicle.per_time * (max(arrival + leg.rest, leg.floor) - totals.end)


@inner_kernel
def _carrying_surcharge(
    vehicle: Record, totals: Record, leg: Record, stop: Record, lengths: tuple[float, float, float]
) -> float:
    there, onward, direct = lengths
    carried = stop.delivery * (leg.covered + there) + stop.pickup * (onward + totals.distance - leg.covered - direct)
    return vehicle.per_load_distance * (carried + leg.load * (there + onward - direct))


@inner_kernel
def _cheapest_new_route(instance: Instance, plan: RouteSet, node: int, penalty: float) -> tuple[float, int]:
    stop, there, back = instance.stops[node], instance.distances[0, node], instance.distances_to[0, node]
    end = 0.0
    if instance.traits.timed:
        end = max(instance.times[0, node], stop.ready) + stop.service + instance.times[node, 0]
    least, best = np.inf, 0
    for kind in range(len(plan.spare)):
        vehicle = instance.vehicles[kind]
        cost = vehicle.fixed_cost + vehicle.rate * (there + back) + vehicle.per_time * end
        cost += vehicle.per_load_distance * (stop.delivery * there + stop.pickup * back)
        cost += penalty * overload(vehicle, max(stop.delivery, stop.pickup))
        if cost < least and plan.spare[kind] > 0:
            least, best = cost, kind
    return least, best


@inlined
@inner_kernel
def insert(instance: Instance, plan: RouteSet, scratch: VrpScratch, node: int, entry: int, vehicle: int) -> None:
    """Link a stop in after an entry, or start a route with it, and bring the route's totals up to date."""
    route = empty_route(plan, scratch) if entry == NOWHERE else plan.links[entry].route
    entry = start_of(instance, route) if entry == NOWHERE else entry
    totals, before, link = plan.routes[route], plan.links[entry], plan.links[node]
    touch(plan, scratch, route)
    assign(plan, totals, vehicle)
    link.after, before.after = before.after, node
    if instance.traits.profiled or totals.size == 0:
        refresh(instance, plan, scratch, route)
        return
    totals.distance -= before.length
    before.length = instance.distances_to[node, entry if entry < len(instance.stops) else 0]
    link.route, link.length = route, instance.distances[node, link.after]
    totals.distance += np.float64(before.length) + link.length
    totals.size += 1
    totals.outgoing += instance.stops[node].delivery
    totals.incoming += instance.stops[node].pickup
    totals.peak = max(totals.outgoing, totals.incoming)
    price(instance.vehicles[vehicle], totals)
