"""Seats a rider when the handiest buses are full.

The rider joins one line, which hands another rider to a second, and so on to a line with a free seat. The cheapest such
chain is a shortest augmenting path in the flow of riders to lines.
"""

from typing import NamedTuple

import numpy as np

from gisroute.optim.cmtpp.costs import change_of_line, first_work_stop
from gisroute.optim.cmtpp.moves.calls import cheapest_position, close_unused, position_of
from gisroute.optim.cmtpp.moves.insertion_costs import refresh_joining
from gisroute.optim.cmtpp.moves.seating import best_offer, best_start, has_room, seat, unseat
from gisroute.optim.cmtpp.moves.vehicles import give_vehicle, idle_line
from gisroute.optim.cmtpp.references import step, unsigned
from gisroute.optim.cmtpp.state import HOME, NONE, Search


class InsertionParams(NamedTuple):
    """Sets how one iteration weighs its choices. It is drawn afresh each time, which varies what is built."""

    sharers: int  # riders who may share a detour of a full line
    chain_weight: float  # 0: no chains
    vehicle: int  # preferred for a new line; NONE: start no line
    eager: bool  # a new line's fixed cost is shared like a detour


@step
def _ride_s(search: Search, line: int, trip: int, stop: int) -> float:
    """Estimate the seconds that a rider from a stop would be aboard, with those that others would wait for them."""
    plan, terms = search.plan, search.terms
    calls, seconds = plan.calls[line, trip], 0.0
    first = position_of(search, line, trip, stop) or cheapest_position(search, line, trip, stop)
    for at in range(first, min(first_work_stop(search, line, trip), plan.length[line, trip]) + 1):
        seconds += search.travel_data.seconds[trip, stop, calls[at]] + terms.dwell_stop_s
        stop = calls[at]
    return seconds + terms.dwell_rider_s * plan.load[line, trip]


@step
def entry_cost(search: Search, rider: int, line: int, sharers: int) -> float:
    """Give the cost of adding a rider to a running line, whether or not it has a free seat."""
    plan, cost = search.plan, change_of_line(search, rider, line)
    for trip in range(plan.length.shape[1]):
        if not search.riders.trips[rider] >> trip & 1:
            continue
        if plan.length[line, trip] == 0:
            cost += best_start(search, rider, line, trip, plan.vehicle[line], 1.0)[2]
            cost += search.fleet.fixed_cost[plan.vehicle[line]]
        else:
            for end in range(search.travel_data.ends):
                offer, price = best_offer(search, rider, line, 2 * trip + end, sharers)
                cost += price
                if search.travel_data.weighs_rides and end == HOME and offer != NONE:
                    cost += search.terms.ride_cost_per_s * _ride_s(search, line, trip, search.offers.stop[offer])
    return cost


@step
def _new_line_cost(search: Search, rider: int, line: int, vehicle: int, eager: bool) -> float:
    """Price a new line for a rider. Its fixed cost does not count where those waiting need a new bus anyway."""
    plan, trips, waiting = search.plan, search.riders.trips[rider], search.scratch.queued[0] + 1
    free_seats, rival = 0, np.inf
    for other in range(len(plan.size)):
        if plan.vehicle[other] != NONE and has_room(search, other, trips):
            free_seats += max(1, search.fleet.seats[plan.vehicle[other]] - plan.size[other])
            rival = min(rival, search.scratch.label[other])
    needed = free_seats < waiting
    share = search.scratch.share[min(waiting, search.fleet.seats[vehicle])] if needed or eager else 1.0
    cost = change_of_line(search, rider, line)
    for trip in range(plan.length.shape[1]):
        if trips >> trip & 1:
            cost += 0.0 if needed else share * search.fleet.fixed_cost[vehicle]
            if cost > rival:
                return np.inf
            cost += best_start(search, rider, line, trip, vehicle, share)[2]
    return cost


@step
def _hand_on(search: Search, line: int, trips: int, weight: float) -> None:
    """Label the other lines with the cost of taking one of a full line's riders."""
    plan, scratch, riders = search.plan, search.scratch, search.riders
    movable, count = scratch.order, 0
    for place in range(plan.size[line]):
        rider = plan.roster[line, place]
        movable[count] = rider
        count += riders.trips[rider] == trips and not riders.fixed[rider]
    for other in range(len(plan.size)):
        if scratch.settled[other] or plan.vehicle[other] == NONE or scratch.label[other] <= scratch.label[line]:
            continue
        if plan.stale_joining[other]:
            refresh_joining(search, other)
        joining, paid, best, least = plan.joining[other], plan.paid, NONE, np.inf
        for place in range(count):
            rider = unsigned(movable[place])
            if joining[rider] - paid[rider] < least:
                best, least = rider, joining[rider] - paid[rider]
        label = scratch.label[line] + weight * max(least, 0.0) + search.terms.stop_cost
        if label < scratch.label[other]:
            scratch.label[other], scratch.came_from[other], scratch.mover[other] = label, line, best


@step
def _end_of_chain(search: Search, trips: int, weight: float) -> int:
    """Run Dijkstra's search over the labelled lines, and give the first that has room."""
    label, settled = search.scratch.label, search.scratch.settled
    while True:
        line, least = NONE, np.inf
        for other in range(len(label)):
            if not settled[other] and label[other] < least:
                line, least = other, label[other]
        if line == NONE or search.plan.vehicle[line] == NONE or has_room(search, line, trips):
            return line
        settled[line] = True
        if weight:
            _hand_on(search, line, trips, weight)


@step
def move_rider(search: Search, rider: int, line: int) -> bool:
    """Move a rider to a line with room, if it can take them."""
    former = search.plan.line_of[rider]
    if former != NONE:
        unseat(search, rider)
    if seat(search, rider, line, 0):
        return True
    if former != NONE:
        seat(search, rider, former, 0)
    return False


@step
def _follow_chain(search: Search, rider: int, line: int, sharers: int) -> int:
    """Make the moves, from the free seat backwards. Returns the line that refused its rider, or NONE."""
    scratch = search.scratch
    while scratch.came_from[line] != NONE:
        if not move_rider(search, scratch.mover[line], line):
            return line
        line = scratch.came_from[line]
    return NONE if seat(search, rider, line, sharers) else line


@step
def place(search: Search, rider: int, params: InsertionParams) -> None:
    """Seat a rider in the cheapest way, if there is one."""
    plan, scratch = search.plan, search.scratch
    for line in range(len(plan.size)):
        scratch.barred[line] = False
    while True:
        for line in range(len(plan.size)):
            scratch.settled[line], scratch.came_from[line] = scratch.barred[line], NONE
            running = plan.vehicle[line] != NONE and not scratch.barred[line]
            scratch.label[line] = entry_cost(search, rider, line, params.sharers) if running else np.inf
        idle, vehicle = idle_line(search, params.vehicle) if params.vehicle != NONE else (NONE, NONE)
        if idle != NONE:
            scratch.label[idle] = _new_line_cost(search, rider, idle, vehicle, params.eager)
        line = _end_of_chain(search, search.riders.trips[rider], params.chain_weight)
        if line == NONE:
            return
        if line == idle:
            give_vehicle(search, line, vehicle)
        refused = _follow_chain(search, rider, line, params.sharers)
        if refused == NONE:
            return
        scratch.barred[refused] = True
        if refused == idle:
            close_unused(search, idle)
