"""Removes strings of stops from neighbouring routes (Christiaens and Vanden Berghe's SISR)."""

from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import below, uniform
from gisroute.optim.vrp.layout import NOWHERE, Instance, RouteSet, VrpScratch
from gisroute.optim.vrp.routes import inlined, refresh, touch, trace

MEAN_REMOVED = 10
LONGEST_STRING = 10
MOST_STRINGS = 16
SPARING_ENDS = 0.1  # the chance, at each stop, that a spared run goes no farther


@inner_kernel
def ruin(instance: Instance, plan: RouteSet, scratch: VrpScratch, seed: int) -> None:
    """Cut one string from each of a few routes that pass near the seed."""
    longest = min(LONGEST_STRING, scratch.state.members / max(1, scratch.state.slots))
    strings = int(1 + uniform(scratch.random) * (4 * MEAN_REMOVED / (1 + longest) - 1))
    strings, cut = min(strings, MOST_STRINGS), 0
    for stop in instance.neighbours[seed]:
        route = plan.links[stop].route
        if route == NOWHERE or plan.routes[route].ruined:
            continue
        size = plan.routes[route].size
        remove_string(instance, plan, scratch, stop, min(size, int(1 + uniform(scratch.random) * min(size, longest))))
        cut += 1
        if cut >= strings:
            break


@inlined
@inner_kernel
def remove_string(instance: Instance, plan: RouteSet, scratch: VrpScratch, stop: int, count: int) -> None:
    """Remove `count` stops around this one; half the time, a run in their midst is spared."""
    route, trail, random = plan.links[stop].route, scratch.trail, scratch.random
    touch(plan, scratch, route)
    plan.routes[route].ruined = True
    size, position = trace(instance, plan, route, trail), 1
    while trail[position] != stop:
        position += 1
    spared = 0
    if 1 < count < size and uniform(random) < 0.5:
        spared = 1
        while count + spared < size and uniform(random) > SPARING_ENDS:
            spared += 1
    span = count + spared
    earliest = max(1, position - span + 1)
    first = earliest + below(random, min(position, size - span + 1) - earliest + 1)
    first_spared = first + 1 + below(random, count - 1)
    before = trail[first - 1]
    for position in range(first, first + span):
        entry = trail[position]
        if first_spared <= position < first_spared + spared or instance.stops[entry].anchored:
            before = entry
        else:
            plan.links[before].after = trail[position + 1]
            plan.links[entry].route = NOWHERE
            scratch.removed[scratch.state.removed] = entry
            scratch.state.removed += 1
    refresh(instance, plan, scratch, route)
