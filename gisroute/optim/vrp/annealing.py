"""Runs simulated annealing over ruin and recreate, a batch of iterations at a time."""

import numpy as np

from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.randomness import below, tolerated_worsening, uniform
from gisroute.optim.vrp.fleet import fit_vehicles, refit
from gisroute.optim.vrp.layout import Instance, Pool, RouteSet, VrpScratch
from gisroute.optim.vrp.recreate import recreate
from gisroute.optim.vrp.rewire import rewire
from gisroute.optim.vrp.routes import copy_touched, following, refresh, start_of, touch, trace, violation
from gisroute.optim.vrp.ruin import ruin
from gisroute.optim.vrp.speeds import choose_times

POOLING_INTERVAL = 64
FEASIBLE_SHARE = 0.5  # of iterations; the price of overloading drifts until it is so
PENALTY_DRIFT = 0.001
# Shares of the iterations.
REWIRING, REFITTING, OPENING = 0.15, 0.05, 0.03
DOWNSIZING = 0.5  # of ruins, after which routes take the vehicle that suits what is left of them
MENDABLE_STEPS = 2.0  # a rewiring that fails by less than this is followed by a ruin


@kernel
def anneal(
    instance: Instance,
    plan: RouteSet,
    accepted: RouteSet,
    best: RouteSet,
    pool: Pool,
    scratch: VrpScratch,
    iterations: int,
) -> None:
    """Run so many iterations at one temperature. `best` gets the links and routes of each better feasible plan.

    When no plan is accepted yet, the links of `plan` are taken up first and the removed stops are inserted.
    """
    state = scratch.state
    for iteration in range(-1 if state.fresh else 0, iterations):
        if state.fresh:
            for route in range(state.slots):
                touch(plan, scratch, route)
                refresh(instance, plan, scratch, route)
        allowance = np.inf if state.fresh else tolerated_worsening(scratch.random, state.temperature)
        if _propose(instance, plan, accepted, scratch, allowance):
            _accept(instance, plan, accepted, best, scratch)
        else:
            copy_touched(instance, accepted, plan, scratch)
        state.fresh = False
        drift = FEASIBLE_SHARE - (state.excess == 0)
        state.penalty = min(max(state.penalty * (1 + PENALTY_DRIFT * drift), state.least_penalty), state.most_penalty)
        if state.pooling and iteration % POOLING_INTERVAL == 0:
            _pool_routes(instance, plan, pool, scratch)


@inner_kernel
def _propose(instance: Instance, plan: RouteSet, accepted: RouteSet, scratch: VrpScratch, allowance: float) -> bool:
    """Change the plan at a random place; true if that worsens it by less than the allowance."""
    traits, random = instance.traits, scratch.random
    opening = False
    if not scratch.state.fresh:
        seed, draw = scratch.members[below(random, scratch.state.members)], uniform(random)
        if draw < REWIRING:
            rewire(instance, plan, scratch, seed)
            worsening = _settle(instance, plan, accepted, scratch)
            if worsening < allowance or worsening > allowance + MENDABLE_STEPS * scratch.state.step:
                return worsening < allowance
        elif traits.mixed and draw < REWIRING + REFITTING:
            refit(instance, plan, scratch, plan.links[seed].route)
        else:
            opening = draw > 1 - OPENING
        ruin(instance, plan, scratch, seed)
        if traits.mixed and uniform(random) < DOWNSIZING:
            fit_vehicles(instance, plan, scratch)
    # Insertions only ever add cost, unless vehicles or speeds are chosen afterwards.
    left = (
        np.inf if traits.mixed or traits.chooses_speeds else allowance - _worsening(instance, plan, accepted, scratch)
    )
    return recreate(instance, plan, scratch, left, opening) and _settle(instance, plan, accepted, scratch) < allowance


@inner_kernel
def _settle(instance: Instance, plan: RouteSet, accepted: RouteSet, scratch: VrpScratch) -> float:
    """Choose the changed routes' vehicles and speeds, and return how much worse the plan has become."""
    if instance.traits.mixed:
        fit_vehicles(instance, plan, scratch)
    if instance.traits.chooses_speeds:
        for index in range(scratch.state.touched):
            _price_with_speeds(instance, plan, scratch, scratch.touched[index])
    return _worsening(instance, plan, accepted, scratch)


@inner_kernel
def _price_with_speeds(instance: Instance, plan: RouteSet, scratch: VrpScratch, route: int) -> None:
    totals, entry = plan.routes[route], start_of(instance, route)
    if totals.size == 0 or totals.late:
        return
    legs, vehicle = scratch.timed_legs[: totals.size + 1], instance.vehicles[totals.vehicle]
    for leg in legs:
        leg.length, leg.least_time = plan.links[entry].length, plan.legs[entry].time
        entry = following(plan, entry)
        stop = instance.stops[entry]
        leg.ready, leg.due, leg.service = stop.ready, stop.due, stop.service
    carrying = vehicle.per_distance * totals.distance + vehicle.per_load_distance * totals.load_distance
    totals.cost = vehicle.fixed_cost + carrying + choose_times(legs, vehicle)


@inner_kernel
def _worsening(instance: Instance, plan: RouteSet, accepted: RouteSet, scratch: VrpScratch) -> float:
    change = 0.0
    for index in range(scratch.state.touched):
        new, old = plan.routes[scratch.touched[index]], accepted.routes[scratch.touched[index]]
        change += new.cost - old.cost
        change += scratch.state.penalty * (violation(instance.traits, new) - violation(instance.traits, old))
    return change


@inner_kernel
def _accept(instance: Instance, plan: RouteSet, accepted: RouteSet, best: RouteSet, scratch: VrpScratch) -> None:
    state = scratch.state
    copy_touched(instance, plan, accepted, scratch)
    while state.slots and plan.routes[state.slots - 1].size == 0:
        state.slots -= 1
    cost = excess = 0.0
    for route in range(state.slots):
        cost += plan.routes[route].cost
        excess += violation(instance.traits, plan.routes[route])
    state.cost, state.excess = cost, excess
    if excess == 0 and cost < state.best_cost * (1 - 1e-12):
        state.best_cost, state.best_slots = cost, state.slots
        for entry in range(len(instance.stops) + state.slots):
            best.links[entry] = plan.links[entry]
        for route in range(state.slots):
            best.routes[route] = plan.routes[route]


@inner_kernel
def _pool_routes(instance: Instance, plan: RouteSet, pool: Pool, scratch: VrpScratch) -> None:
    state, trail = scratch.state, scratch.trail
    merit = state.cost + state.penalty * state.excess + state.cost_elsewhere
    for route in range(state.slots):
        totals = plan.routes[route]
        if not 0 < totals.size <= pool.stops.shape[1] or violation(instance.traits, totals) > 0:
            continue
        key = instance.vehicles[totals.vehicle].key
        for position in range(trace(instance, plan, route, trail)):
            key ^= instance.stops[trail[position + 1]].key
        slot = key % len(pool.entries)
        entry = pool.entries[slot]
        if totals.cost < entry.cost if entry.key == key else merit < entry.merit:
            entry.key, entry.cost, entry.size, entry.vehicle = key, totals.cost, totals.size, totals.vehicle
            for position in range(totals.size):
                pool.stops[slot, position] = trail[position + 1]
        if entry.key == key:
            entry.merit = min(entry.merit, merit)
