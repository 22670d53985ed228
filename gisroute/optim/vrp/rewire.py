"""Changes long stretches at once, which removing strings cannot: by reversals and tail exchanges."""

import numpy as np

from gisroute.base.kernels import inner_kernel
from gisroute.optim.randomness import below, uniform
from gisroute.optim.vrp.fleet import random_spare_vehicle
from gisroute.optim.vrp.layout import NOWHERE, Instance, RouteSet, VrpScratch
from gisroute.optim.vrp.routes import empty_route, following, refresh, start_of, touch

NEAREST = 12
REVERSING, SPLITTING, JOINING = 0.05, 0.05, 0.05  # shares of the rewirings


@inner_kernel
def rewire(instance: Instance, plan: RouteSet, scratch: VrpScratch, node: int) -> None:
    """Link the node to one of its neighbours; or, now and then, reverse, split or lengthen its route."""
    random, route = scratch.random, plan.links[node].route
    neighbour = instance.neighbours[node, below(random, min(NEAREST, instance.neighbours.shape[1]))]
    draw = uniform(random)
    if draw > 1 - JOINING:
        neighbour = scratch.members[below(random, scratch.state.members)]
    other = plan.links[neighbour].route
    if other == NOWHERE or plan.routes[route].anchors or plan.routes[other].anchors:
        return
    touch(plan, scratch, route)
    if draw < REVERSING:
        other = route
        _reverse_route(instance, plan, route)
    elif draw < REVERSING + SPLITTING:
        other = empty_route(plan, scratch)
        touch(plan, scratch, other)
        plan.routes[other].vehicle = random_spare_vehicle(plan, scratch)
        _swap_tails(plan, node, start_of(instance, other))
    elif other == route:
        _reverse_between(instance, plan, node, neighbour)
    elif draw > 1 - JOINING:
        touch(plan, scratch, other)
        while following(plan, node):
            node = following(plan, node)
        _swap_tails(plan, node, start_of(instance, other))
    else:
        touch(plan, scratch, other)
        if uniform(random) < (0.1 if instance.traits.timed else 0.5):
            _reverse_route(instance, plan, route if uniform(random) < 0.5 else other)
        before = start_of(instance, other)
        while following(plan, before) != neighbour:
            before = following(plan, before)
        _swap_tails(plan, node, before)
    refresh(instance, plan, scratch, route)
    if other != route:
        refresh(instance, plan, scratch, other)


@inner_kernel
def _swap_tails(plan: RouteSet, one: int, other: int) -> None:
    plan.links[one].after, plan.links[other].after = plan.links[other].after, plan.links[one].after


@inner_kernel
def _reverse(plan: RouteSet, before: int, beyond: int) -> None:
    """Reverse the stops strictly between two entries of a route."""
    entry, turned = following(plan, before), beyond
    while entry != beyond:
        ahead = following(plan, entry)
        plan.links[entry].after = turned
        entry, turned = ahead, entry
    plan.links[before].after = turned


@inner_kernel
def _reverse_route(instance: Instance, plan: RouteSet, route: int) -> None:
    _reverse(plan, start_of(instance, route), np.int64(0))  # type: ignore[arg-type]


@inner_kernel
def _reverse_between(instance: Instance, plan: RouteSet, one: int, other: int) -> None:
    """The 2-opt move that makes two stops of a route adjacent."""
    first = start_of(instance, plan.links[one].route)
    while first != one and first != other:
        first = following(plan, first)
    _reverse(plan, first, following(plan, other if first == one else one))
