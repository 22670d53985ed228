"""Opens and closes the calls of a trip."""

import numpy as np

from gisroute.optim.cmtpp.costs import first_work_stop, leg_rate
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import FREE, NONE, Search


@step
def reshape(search: Search, line: int, trip: int) -> None:
    """Note that a trip's calls have changed."""
    search.scratch.touched[line] = search.scratch.reshaped[line, trip] = True
    search.plan.stale_detour[line, trip] = search.plan.stale_joining[line] = True


@step
def position_of(search: Search, line: int, trip: int, stop: int) -> int:
    """Give the position at which a trip calls at a stop, or 0 if it does not."""
    calls = search.plan.calls[line, trip]
    for at in range(1, search.plan.length[line, trip] + 1):
        if calls[at] == stop:
            return at
    return 0


@step
def open_call(search: Search, line: int, trip: int, at: int, stop: int) -> None:
    """Insert a call with no riders at a position of a trip."""
    plan = search.plan
    calls, holds, users = plan.calls[line, trip], plan.holds[line, trip], plan.users[line, trip]
    for later in range(plan.length[line, trip] + 1, at - 1, -1):
        calls[later + 1], holds[later + 1], users[later + 1] = calls[later], holds[later], users[later]
    calls[at], holds[at], users[at] = stop, FREE, 0
    plan.length[line, trip] += 1
    if search.terms.exclusive:
        plan.owner[stop] = line
    reshape(search, line, trip)


@step
def close_call(search: Search, line: int, trip: int, at: int) -> None:
    """Remove the call at a position of a trip."""
    plan = search.plan
    calls, holds, users = plan.calls[line, trip], plan.holds[line, trip], plan.users[line, trip]
    plan.owner[calls[at]] = NONE
    for later in range(at, plan.length[line, trip] + 1):
        calls[later], holds[later], users[later] = calls[later + 1], holds[later + 1], users[later + 1]
    plan.length[line, trip] -= 1
    reshape(search, line, trip)


@step
def added(legs: np.ndarray, before: int, stop: int, after: int) -> float:
    """Give what a matrix's drive between two stops grows by when it goes by way of a third."""
    return legs[before, stop] + legs[stop, after] - legs[before, after]


@step
def cheapest_position(search: Search, line: int, trip: int, stop: int) -> int:
    """Give the position where a new call costs least, among those that leave time for it if any does."""
    plan, travel_data = search.plan, search.travel_data
    calls, work_stop = plan.calls[line, trip], first_work_stop(search, line, trip)
    first, last = (work_stop, plan.length[line, trip] + 1) if stop <= travel_data.work_stops else (1, work_stop)
    spare_s = plan.slack_s[line, trip] - search.terms.dwell_stop_s - search.terms.dwell_rider_s
    best, least, aboard = first, np.inf, 0
    for at in range(first, last + 1):
        cost = added(travel_data.weight[trip], calls[at - 1], stop, calls[at]) * leg_rate(search, line, aboard)
        if (
            travel_data.limited
            and stop > travel_data.work_stops
            and added(travel_data.seconds[trip], calls[at - 1], stop, calls[at]) > spare_s
        ):
            cost += travel_data.breach_cost
        if cost < least:
            best, least = at, cost
        aboard += plan.users[line, trip, at] if at < work_stop else 0
    return best


@step
def close_unused(search: Search, line: int) -> None:
    """Close the calls that nobody uses, and free the vehicle of a line that has none left."""
    plan, running = search.plan, False
    for trip in range(plan.length.shape[1]):
        calls = plan.calls[line, trip]
        for at in range(plan.length[line, trip], 0, -1):
            if plan.users[line, trip, at] or plan.holds[line, trip, at] != FREE:
                continue
            # A published instance may break the triangle inequality, or ask for a route that buys nothing.
            shortcut = (
                search.terms.exclusive
                and added(search.travel_data.weight[trip], calls[at - 1], calls[at], calls[at + 1]) < 0
            )
            if not shortcut and not (search.terms.every_bus and plan.length[line, trip] == 1):
                close_call(search, line, trip, at)
        running |= plan.length[line, trip] > 0
    if not running:
        plan.vehicle[line] = NONE
