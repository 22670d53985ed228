"""Breaks up the paths around one rider."""

import numpy as np

from gisroute.optim.cmtpp.paths.extend import tighten
from gisroute.optim.cmtpp.paths.legs import (
    has_space,
    leg_passes,
    list_passed,
    offers_at_home,
    passes_without,
    reach_of,
    redraw,
    splice,
    twin_of,
)
from gisroute.optim.cmtpp.paths.rider_sets import load
from gisroute.optim.cmtpp.paths.state import PathSearch
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import NONE
from gisroute.optim.randomness import below, uniform

BLUR = 2.0  # a line's distance is multiplied by up to one more than this, so that neighbours vary
NEAR = 0.02  # of the scale: lines that pass closer than this are about equally near


@step
def _nearest_leg(search: PathSearch, trip: int, stop: int) -> tuple[int, int]:
    """Give the route and leg from which a stop is least of a detour, of those unchanged; NONE if there is none."""
    plan, weight = search.plan, search.catchments.weight
    out, back, best_route, best_at, least = weight[trip, stop], weight[-1 - trip, stop], NONE, 0, np.inf
    for route in range(trip, len(plan.length), search.trips):
        if search.scratch.changed[route] or plan.length[route] == 0:
            continue
        points, blur = plan.points[route], 1 + BLUR * uniform(search.random)
        rate = search.lines.cost_per_m[route // search.trips]
        for at in range(1, plan.length[route] + 2):
            detour_m = back[points[at - 1]] + out[points[at]] - weight[trip, points[at - 1], points[at]]
            distance = blur * (rate * detour_m + NEAR * search.tuning.scale)
            if distance < least:
                best_route, best_at, least = route, at, distance
    return best_route, best_at


@step
def _pin(search: PathSearch, route: int, at: int) -> int:
    """At times make a waypoint of any stop along a leg. Returns how many waypoints that adds."""
    points = search.plan.points[route]
    if uniform(search.random) >= search.tuning.pin_rate or not has_space(search, route, 1):
        return 0
    passed = list_passed(search, route % search.trips, points[at - 1], points[at])
    if passed:
        splice(search, route, at, at - 1, search.scratch.listed[below(search.random, passed)])
    return min(passed, 1)


@step
def _cut_string(search: PathSearch, route: int, at: int, longest: int) -> None:
    """Remove some waypoints next to a leg."""
    length = search.plan.length[route]
    cut = 1 + below(search.random, min(longest, length))
    first = min(max(1, at - below(search.random, cut + 1)), length - cut + 1)
    _pin(search, route, first + cut)
    first += _pin(search, route, first)
    splice(search, route, first, first + cut - 1, 0)
    redraw(search, route)


@step
def _swap_heads(search: PathSearch, route: int, other: int, heads: int, other_heads: int) -> None:
    """Exchange so many first waypoints of two routes."""
    points, held = search.plan.points, search.scratch.driven
    if not (has_space(search, route, other_heads - heads) and has_space(search, other, heads - other_heads)):
        return
    for at in range(heads):
        held[at] = points[route, at + 1]
    splice(search, route, 1, heads, 0)
    for at in range(other_heads, 0, -1):
        splice(search, route, 1, 0, points[other, at])
    splice(search, other, 1, other_heads, 0)
    for at in range(heads - 1, -1, -1):
        splice(search, other, 1, 0, held[at])


@step
def _twin_heads(search: PathSearch, route: int, heads: int) -> int:
    """Count the first waypoints of a line's other route that serve the same riders as the head of this one."""
    twin, found = twin_of(search, route), 0
    riders = load(search.plan.aboard, route // search.trips)
    riders = riders & passes_without(search, route, heads + 1, search.plan.length[route] + 1)
    for at in range(1, search.plan.length[twin] + 1):
        if riders & reach_of(search, twin % search.trips, search.plan.points[twin, at]):
            found = at
    return found


@step
def _exchange_tails(search: PathSearch, route: int, at: int, stop: int) -> None:
    """Give two lines each other's far ends, on both trips."""
    search.scratch.changed[route] = True
    other, other_at = _nearest_leg(search, route % search.trips, stop)
    if other == NONE:
        return
    heads = min(at - 1 + _pin(search, route, at) + below(search.random, 2), search.plan.length[route])
    other_heads = min(other_at - 1 + _pin(search, other, other_at) + below(search.random, 2), search.plan.length[other])
    twin, other_twin = twin_of(search, route), twin_of(search, other)
    if twin != route:
        _swap_heads(
            search, twin, other_twin, _twin_heads(search, route, heads), _twin_heads(search, other, other_heads)
        )
    _swap_heads(search, route, other, heads, other_heads)
    for changed in (route, other, twin, other_twin):
        redraw(search, changed)


@step
def stop_line(search: PathSearch, line: int) -> None:
    """Take a line off the road."""
    search.plan.running[line] = False
    for route in range(line * search.trips, (line + 1) * search.trips):
        splice(search, route, 1, search.plan.length[route], 0)
        redraw(search, route)


@step
def _others_have_seats(search: PathSearch, line: int) -> bool:
    free = 0
    for other in range(len(search.plan.room)):
        free += search.plan.room[other]
    return free >= search.lines.seats[line]


@step
def ruin(search: PathSearch) -> None:
    """Cut waypoints from the lines near one rider, exchange two lines' far ends, or take the rider's line away."""
    plan, tuning, random = search.plan, search.tuning, search.random
    rider, trip, line, at = below(random, len(search.catchments.rider_in_part)), below(random, search.trips), 0, 1
    alone = load(search.catchments.only, rider)
    while not alone & load(plan.aboard, line):
        line += 1
    route = line * search.trips + trip
    while not alone & leg_passes(search, trip, plan.points[route, at - 1], plan.points[route, at]):
        at += 1
    first, last = offers_at_home(search, rider, trip)
    stop, kind = search.catchments.stop[first + below(random, last - first)], uniform(random)
    longest = 1 + below(random, tuning.longest_string)
    if kind < tuning.tail_rate:
        _exchange_tails(search, route, at, stop)
        return
    if kind > 1 - tuning.dissolve_rate and _others_have_seats(search, line):
        stop_line(search, line)
    else:
        _cut_string(search, route, at, longest)
    for _ in range(below(random, tuning.most_lines)):
        route, at = _nearest_leg(search, trip, stop)
        if route != NONE:
            _cut_string(search, route, at, longest)
    if uniform(random) < tuning.slacken_rate:
        for route in range(trip, len(plan.length), search.trips):
            if search.scratch.changed[route]:
                tighten(search, twin_of(search, route))
