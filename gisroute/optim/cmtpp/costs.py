"""Works out what a line costs, and how far it is past its limits."""

import numpy as np

from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import NONE, VIA, Search

ROUNDING = 1e-6


@step
def rate_per_m(search: Search, line: int, vehicle: int) -> float:
    """Give the price of a metre on a line: its contract's if it has one, or else the vehicle type's."""
    agreed = search.constraints.cost_per_m[line]
    return agreed if agreed >= 0 else search.fleet.cost_per_m[vehicle]


@step
def leg_rate(search: Search, line: int, aboard: int) -> float:
    """Give the cost of a metre more on a leg, with the time of those aboard."""
    riding = search.terms.ride_cost_per_s * search.travel_data.pace_s_per_m * aboard
    return rate_per_m(search, line, search.plan.vehicle[line]) + riding


@step
def call_cost(search: Search, aboard: int) -> float:
    """Give the cost of one more call, with the time that those aboard lose there."""
    terms = search.terms
    return terms.stop_cost + terms.ride_cost_per_s * terms.dwell_stop_s * aboard


@step
def change_of_line(search: Search, rider: int, line: int) -> float:
    """Give the price of seating a rider on a line: 0 unless they had another before."""
    former = search.riders.former_line[rider]
    return search.terms.change_cost if former != NONE and former != line else 0.0


@step
def index_calls(search: Search, line: int, trip: int) -> None:
    """Note the position of each of a trip's stops. Other stops keep whatever they had."""
    calls, position = search.plan.calls[line, trip], search.scratch.position
    for at in range(1, search.plan.length[line, trip] + 1):
        position[calls[at]] = at


@step
def _run_clock(search: Search, line: int, trip: int) -> float:
    """Time the calls so that any ride is the difference of two. Returns the seconds ridden by all riders."""
    plan, terms, clock = search.plan, search.terms, search.scratch.clock
    calls, users, holds = plan.calls[line, trip], plan.users[line, trip], plan.holds[line, trip]
    seconds, homeward, work_stops = (
        search.travel_data.seconds[trip],
        search.travel_data.homeward[trip],
        search.travel_data.work_stops,
    )
    now = ridden = 0.0
    for at in range(1, plan.length[line, trip] + 1):
        now += seconds[calls[at - 1], calls[at]]
        dwell = 0.0 if holds[at] == VIA else terms.dwell_stop_s + terms.dwell_rider_s * users[at]
        clock[at] = now + dwell if homeward else now
        ridden += clock[at] * (users[at] if calls[at] <= work_stops else -users[at])
        now += dwell
    return ridden


@step
def _longest_ride_s(search: Search, line: int, trip: int) -> float:
    plan, clock, position, stop = search.plan, search.scratch.clock, search.scratch.position, search.offers.stop
    index_calls(search, line, trip)
    longest = 0.0
    for seat in range(plan.size[line]):
        rider = plan.roster[line, seat]
        home, work_stop = plan.offer_of[rider, 2 * trip], plan.offer_of[rider, 2 * trip + 1]
        if work_stop != NONE:
            longest = max(longest, clock[position[stop[work_stop]]] - clock[position[stop[home]]])
    return longest


@step
def first_work_stop(search: Search, line: int, trip: int) -> int:
    """Give the position where a trip's calls at work begin; one past the last call if there are none."""
    calls, length, work_stops = (
        search.plan.calls[line, trip],
        search.plan.length[line, trip],
        search.travel_data.work_stops,
    )
    at = 1
    while at <= length and calls[at] > work_stops:
        at += 1
    return at


@step
def _overtime_s(search: Search, line: int, trip: int) -> float:
    """Give the seconds by which a trip whose clock has been run is past its limits, and note its slack."""
    plan, clock, limit = search.plan, search.scratch.clock, search.constraints.ride_limit_s[line]
    last, work_stop = plan.length[line, trip], first_work_stop(search, line, trip)
    longest = clock[last] - clock[1]
    if longest > limit - search.terms.dwell_rider_s and (work_stop < last or plan.users[line, trip, 1] == 0):
        longest = _longest_ride_s(search, line, trip)
    plan.slack_s[line, trip] = limit - longest
    on_campus = clock[last] - clock[work_stop] if work_stop < last else 0.0
    return max(0.0, longest - limit) + max(0.0, on_campus - search.travel_data.campus_limit_s[trip])


@step
def _longer_s(search: Search, line: int, trip: int, seat: int) -> tuple[int, float]:
    """Give a rider's position in the trip, and by how much the drive between their stop and work has grown.

    The position is 0 for someone whose time may change freely.
    """
    plan, clock, rider = search.plan, search.scratch.clock, search.plan.roster[line, seat]
    former_s = search.riders.former_s[rider, trip]
    if former_s < 0:
        return 0, 0.0
    at = search.scratch.position[search.offers.stop[plan.offer_of[rider, 2 * trip]]]
    return at, clock[plan.length[line, trip]] - clock[at] - former_s


@step
def _retimed_riders(search: Search, line: int, trip: int) -> int:
    """Count the riders whose time changes.

    A bus that waits for published times makes up for a shorter drive. But time that it waits near work cannot be used
    farther out, so it lowers the growth that the riders there can bear.
    """
    terms, size, last = search.terms, search.plan.size[line], search.plan.length[line, trip]
    bearable_s, count = search.scratch.bearable_s, 0
    index_calls(search, line, trip)
    bearable_s[: last + 1] = terms.window_s
    if terms.waits:
        for seat in range(size):
            at, longer_s = _longer_s(search, line, trip, seat)
            if at:
                bearable_s[at - 1] = min(bearable_s[at - 1], longer_s + 2 * terms.window_s)
        for at in range(last - 1, 0, -1):
            bearable_s[at] = min(bearable_s[at], bearable_s[at + 1])
    for seat in range(size):
        at, longer_s = _longer_s(search, line, trip, seat)
        count += at > 0 and (longer_s if terms.waits else abs(longer_s)) > bearable_s[at]
    return count


@step
def _true_metres(search: Search, line: int) -> float:
    plan, metres = search.plan, 0.0
    for trip in range(plan.length.shape[1]):
        calls, legs = plan.calls[line, trip], search.travel_data.metres[trip]
        for at in range(plan.length[line, trip] + 1 if plan.length[line, trip] else 0):
            metres += legs[calls[at], calls[at + 1]]
    return metres


@step
def measure(search: Search, line: int) -> None:
    """Bring a line's weight, slack, excess and cost up to date. A contract's bounds are on its true metres."""
    plan, terms, constraints, vehicle = search.plan, search.terms, search.constraints, search.plan.vehicle[line]
    weight = cost = excess = lacking = 0.0
    for trip in range(plan.length.shape[1]):
        calls, length, legs = plan.calls[line, trip], plan.length[line, trip], search.travel_data.weight[trip]
        plan.slack_s[line, trip] = constraints.ride_limit_s[line]
        if length == 0:
            lacking += terms.every_bus
            continue
        for at in range(length + 1):
            weight += legs[calls[at], calls[at + 1]]
        cost += search.fleet.fixed_cost[vehicle] + terms.stop_cost * length
        if search.travel_data.work_stops:
            cost += terms.ride_cost_per_s * _run_clock(search, line, trip)
            if search.travel_data.limited:
                excess += _overtime_s(search, line, trip) / 60
            if terms.change_cost > 0:
                cost += terms.change_cost * _retimed_riders(search, line, trip)
    if vehicle != NONE:
        cost += weight * rate_per_m(search, line, vehicle)
    if plan.size[line]:
        lacking += max(0, terms.min_load - plan.size[line])
    for seat in range(plan.size[line]):
        cost += plan.paid[plan.roster[line, seat]]
    if constraints.least_m[line] > 0 or constraints.most_m[line] < np.inf:
        metres = _true_metres(search, line)
        excess += max(0.0, metres - constraints.most_m[line]) / 1000
        lacking += max(0.0, constraints.least_m[line] - metres) / 1000
    if excess + lacking > ROUNDING:
        cost += search.travel_data.breach_cost * (1 + excess + lacking)
    plan.weight[line], plan.excess[line], plan.cost[line] = weight, excess, cost


@step
def _left_out_cost(search: Search) -> float:
    """Add up the prices of the riders who have no seat and are not waiting for one."""
    plan, cost, counted = search.plan, 0.0, search.scratch.queued[0]
    for line in range(len(plan.size)):
        counted += plan.size[line]
    if counted < len(plan.line_of):
        for rider in range(len(plan.line_of)):
            if plan.line_of[rider] == NONE and not search.scratch.in_queue[rider]:
                cost += search.riders.left_out_cost[rider]
    return cost


@step
def total_cost(search: Search) -> float:
    """Add up the costs of the measured lines and the price of each rider who is left out."""
    total = _left_out_cost(search)
    for line in range(len(search.plan.cost)):
        total += search.plan.cost[line]
    return total


@step
def _least_line_cost(search: Search, line: int) -> float:
    """Give what a line's riders pay, and the drive through the calls that they use in the cheapest type of vehicle."""
    plan, fleet = search.plan, search.fleet
    weight, trips, load = 0.0, 0, 0
    for trip in range(plan.length.shape[1]):
        calls, users, legs, last = plan.calls[line, trip], plan.users[line, trip], search.travel_data.weight[trip], 0
        for at in range(1, plan.length[line, trip] + 1):
            if users[at]:
                weight, last = weight + legs[last, calls[at]], calls[at]
        weight, trips, load = weight + legs[last, 0], trips + (last > 0), max(load, plan.load[line, trip])
    cost = np.inf
    for vehicle in range(len(fleet.seats)):
        if fleet.seats[vehicle] >= load or vehicle == plan.vehicle[line]:
            cost = min(cost, trips * fleet.fixed_cost[vehicle] + weight * rate_per_m(search, line, vehicle))
    for seat in range(plan.size[line]):
        cost += plan.paid[plan.roster[line, seat]]
    return cost


@step
def least_total_cost(search: Search) -> float:
    """Give what the plan would cost if those who still wait could all be seated for nothing."""
    total = _left_out_cost(search)
    for line in range(len(search.plan.cost)):
        total += _least_line_cost(search, line) if search.scratch.touched[line] else search.plan.cost[line]
    return total
