"""Finds the stops that a leg passes, and so the riders whom a route can serve."""

from numba.cpython.unsafe.numbers import trailing_zeros

from gisroute.optim.cmtpp.paths.rider_sets import RiderSet, count, load, nobody, store
from gisroute.optim.cmtpp.paths.scanning import STRIDE, sums_within
from gisroute.optim.cmtpp.paths.state import PathSearch
from gisroute.optim.cmtpp.references import signed, single, step, unsigned

ON_THE_WAY_M = 0.25  # a shorter detour is rounding
LEG_BITS = 13  # two to this power legs are remembered
MIXER = 0x9E3779B1


@step
def list_stops_within(search: PathSearch, trip: int, start: int, end: int, detour_m: float) -> int:
    """List the useful stops that lengthen a leg by no more than a detour. Returns how many there are."""
    weight, listed, found = search.catchments.weight, search.scratch.listed, 0
    out, back = weight[trip, start], weight[-1 - trip, end]
    limit = single(out[end] + detour_m)
    for stride, useful in enumerate(search.catchments.useful[trip]):
        bits = useful & sums_within(out, back, STRIDE * stride, limit) if useful else 0
        while bits:
            listed[unsigned(found)] = STRIDE * stride + trailing_zeros(bits)
            found, bits = found + 1, bits & (bits - 1)
    return found


@step
def list_passed(search: PathSearch, trip: int, start: int, end: int) -> int:
    """List the stops of a leg, in no order, and give their number. Of equally good drives it lists those of all."""
    return list_stops_within(search, trip, start, end, ON_THE_WAY_M) if start else 0


@step
def reach_of(search: PathSearch, trip: int, stop: int) -> RiderSet:
    """Give the riders who can use a stop on a trip."""
    return load(search.catchments.reach, trip * search.catchments.weight.shape[1] + stop)


@step
def _remember_leg(search: PathSearch, trip: int, start: int, end: int, slot: int) -> None:
    riders = reach_of(search, trip, start) | reach_of(search, trip, end)
    for at in range(list_passed(search, trip, start, end)):
        riders = riders | reach_of(search, trip, search.scratch.listed[at])
    store(search.scratch.leg_passes, slot, riders)


@step
def leg_passes(search: PathSearch, trip: int, start: int, end: int) -> RiderSet:
    """Give the riders who have a stop on a leg, its ends included."""
    key = 1 + trip + (start << 2) + (end << 17)
    slot = signed(unsigned(key * MIXER)) >> (32 - LEG_BITS)
    if search.scratch.leg_key[slot] != key:
        search.scratch.leg_key[slot] = key
        _remember_leg(search, trip, start, end, slot)
    return load(search.scratch.leg_passes, slot)


@step
def passes_without(search: PathSearch, route: int, first: int, last: int) -> RiderSet:
    """Give the riders whom a route passes on its legs before `first` and after `last`."""
    points, trip, riders = search.plan.points[route], route % search.trips, nobody()
    for at in range(1, search.plan.length[route] + 2):
        if not first <= at <= last:
            riders = riders | leg_passes(search, trip, points[at - 1], points[at])
    return riders


@step
def redraw(search: PathSearch, route: int) -> None:
    """Bring a route up to date with its waypoints. Riders whom it no longer passes lose their seats."""
    plan, catchments, line, trip = search.plan, search.catchments, route // search.trips, route % search.trips
    points, weight, seconds = plan.points[route], 0.0, 0.0
    for at in range(plan.length[route] + 1):
        weight += catchments.weight[trip, points[at], points[at + 1]]
        seconds += catchments.seconds[trip, points[at], points[at + 1]]
    plan.weight[route], plan.seconds[route], search.scratch.changed[route] = weight, seconds, True
    store(plan.passes, route, passes_without(search, route, 0, 0))
    serves = load(plan.passes, route) & load(plan.passes, twin_of(search, route))
    aboard = load(plan.aboard, line) & serves
    store(plan.serves, line, serves)
    store(plan.aboard, line, aboard)
    plan.room[line] = search.lines.seats[line] - count(aboard) if plan.running[line] else 0


@step
def twin_of(search: PathSearch, route: int) -> int:
    """Give the other route of the same line; the route itself if lines have one."""
    return route ^ (search.trips - 1)


@step
def splice(search: PathSearch, route: int, first: int, last: int, stop: int) -> None:
    """Replace the waypoints `first` to `last` by one stop, or by none if it is 0. With `last` less, none is removed."""
    points, end = search.plan.points[route], search.plan.length[route] + 1
    growth = (stop > 0) - (last - first + 1)
    if growth > 0:
        for at in range(end, last, -1):
            points[at + 1] = points[at]
    else:
        for at in range(last + 1, end + 1):
            points[at + growth] = points[at]
    if stop:
        points[first] = stop
    search.plan.length[route] += growth


@step
def has_space(search: PathSearch, route: int, waypoints: int) -> bool:
    """Tell whether a route's array can hold some more waypoints."""
    return search.plan.length[route] + waypoints + 2 <= search.plan.points.shape[1]


@step
def offers_at_home(search: PathSearch, rider: int, trip: int) -> tuple[int, int]:
    """Give the first of a rider's offers near home on a trip, and one past the last."""
    row = 2 * (search.catchments.rider_in_part[rider] * search.trips + trip)
    return search.catchments.first[row], search.catchments.first[row + 1]


@step
def plan_cost(search: PathSearch) -> float:
    """Add up the fixed costs of the running lines and the prices of their drives."""
    plan, lines, cost = search.plan, search.lines, 0.0
    for line in range(len(plan.running)):
        cost += lines.fixed_cost[line] * plan.running[line]
        for route in range(line * search.trips, (line + 1) * search.trips):
            cost += lines.cost_per_m[line] * plan.weight[route]
    return cost
