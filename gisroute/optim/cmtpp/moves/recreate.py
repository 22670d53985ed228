"""Seats all the waiting riders."""

import numpy as np

from gisroute.optim.cmtpp.costs import least_total_cost, measure
from gisroute.optim.cmtpp.moves.calls import added, cheapest_position, close_unused, open_call
from gisroute.optim.cmtpp.moves.ejection_chains import InsertionParams, entry_cost, move_rider, place
from gisroute.optim.cmtpp.moves.insertion_costs import refresh_detours
from gisroute.optim.cmtpp.moves.ruin import clear_line
from gisroute.optim.cmtpp.moves.seating import has_room, offers_of
from gisroute.optim.cmtpp.moves.vehicles import give_vehicle
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import NONE, Search
from gisroute.optim.randomness import below, uniform


@step
def _count_demand(search: Search, rider: int, change: int) -> None:
    stops = search.offers.stop
    for need in range(search.plan.offer_of.shape[1]):
        wanted = search.scratch.wanted[need >> 1]
        first, last = offers_of(search, rider, need)
        for offer in range(first, last):
            wanted[stops[offer]] += change
        if search.terms.exclusive and last - first == 1:
            search.scratch.captive[stops[first]] += change


@step
def _least_entry_cost(search: Search, rider: int) -> float:
    least = search.travel_data.breach_cost
    for line in range(len(search.plan.size)):
        if search.plan.vehicle[line] != NONE:
            least = min(least, entry_cost(search, rider, line, 0))
    return least


@step
def _sort_queue(search: Search, style: float) -> None:
    """Sort the waiting riders with the most urgent last: the hardest to serve, the farthest from work, or any."""
    waiting, urgency, tuning = search.scratch.waiting, search.scratch.urgency, search.tuning
    salt = uniform(search.random)
    for count in range(search.scratch.queued[0]):
        rider, key = waiting[count], uniform(search.random)
        first, last = offers_of(search, rider, 0)
        if search.terms.exclusive and last - first == 1:
            # Those with no choice go first, a stop at a time, before others take the seats that they need.
            key = search.travel_data.breach_cost * (2 + np.sin(1000 * salt * search.offers.stop[first]))
        elif style < tuning.farthest_rate:
            key = search.riders.remoteness[rider] * (1 + 0.1 * key)
        elif style < tuning.farthest_rate + tuning.hardest_rate:
            key = _least_entry_cost(search, rider) * (1 + key)
        at = count
        while at and urgency[at - 1] > key:
            waiting[at], urgency[at] = waiting[at - 1], urgency[at - 1]
            at -= 1
        waiting[at], urgency[at] = rider, key


@step
def _calls_made(search: Search) -> int:
    count = 0
    for line in range(len(search.plan.size)):
        for trip in range(search.plan.length.shape[1]):
            count += search.plan.length[line, trip]
    return count


@step
def _seat_queue(search: Search, params: InsertionParams, style: float, ceiling: float) -> bool:
    """Empty the queue into the lines. Gives up, and returns False, once the plan must cost more than a ceiling."""
    scratch, hopeful, calls = search.scratch, True, _calls_made(search)
    if search.travel_data.limited:
        for line in range(len(scratch.touched)):
            if scratch.touched[line]:
                measure(search, line)
    for count in range(scratch.queued[0]):
        _count_demand(search, scratch.waiting[count], 1)
    _sort_queue(search, style)
    while scratch.queued[0]:
        scratch.queued[0] -= 1
        rider = scratch.waiting[scratch.queued[0]]
        scratch.in_queue[rider] = False
        if hopeful and search.plan.line_of[rider] == NONE:
            place(search, rider, params)
            before, calls = calls, _calls_made(search)
            if calls > before or search.plan.line_of[rider] == NONE:
                hopeful = ceiling == np.inf or least_total_cost(search) < ceiling
        _count_demand(search, rider, -1)
    return hopeful


@step
def _fill_up(search: Search, line: int) -> bool:
    """Draw in the handiest riders that can be spared, until a line has its least load."""
    plan, riders, fewest = search.plan, search.riders, search.terms.min_load
    while 0 < plan.size[line] < fewest:
        best, least = NONE, np.inf
        for rider in range(len(riders.trips)):
            spare = plan.line_of[rider] == NONE or plan.size[plan.line_of[rider]] > fewest
            if spare and not riders.fixed[rider] and has_room(search, line, riders.trips[rider]):
                cost = entry_cost(search, rider, line, 0) * (1 + uniform(search.random))
                if cost < least:
                    best, least = rider, cost
        if best == NONE or not move_rider(search, best, line):
            return False
    return True


@step
def _meet_least_loads(search: Search) -> None:
    """Fill each line that has too few riders. Those of a line that cannot be filled wait again."""
    for line in range(len(search.plan.size)):
        if not _fill_up(search, line):
            clear_line(search, line)
            close_unused(search, line)


@step
def _start_every_bus(search: Search) -> None:
    """Give each idle line a call: at the nearest free stop, or at one that a waiting rider could use."""
    plan, weight, wanted = search.plan, search.travel_data.weight[0], search.scratch.wanted[0]
    for line in range(len(plan.size)):
        if plan.length[line, 0]:
            continue
        best, least, noise = NONE, np.inf, 4.0 * below(search.random, 2)
        for stop in range(1, len(wanted)):
            cost = added(weight, 0, stop, 0) * (1 + noise * uniform(search.random))
            if plan.owner[stop] == NONE and cost < least:
                best, least = stop, cost
        if best != NONE:
            give_vehicle(search, line, 0)
            open_call(search, line, 0, 1, best)


@step
def take_shortcut(search: Search, line: int) -> None:
    """Where rounded distances make a route shorter through a free stop, call there."""
    plan = search.plan
    if plan.stale_detour[line, 0]:
        refresh_detours(search, line, 0)
    for stop in range(1, len(plan.owner)):
        if plan.detour[line, 0, stop] < 0 and plan.owner[stop] == NONE:
            open_call(search, line, 0, cheapest_position(search, line, 0, stop), stop)
            return


@step
def recreate(search: Search, from_scratch: bool, ceiling: float) -> bool:
    """Seat the waiting riders one by one, with settings drawn at random unless this is the first plan.

    Returns False, with the work half done, as soon as it is plain that the plan would cost more than a ceiling.
    """
    random, share = search.random, search.scratch.share
    exponent = 0.7 if from_scratch else uniform(random)
    for sharers in range(1, min(len(share), search.scratch.queued[0] + 2)):
        share[sharers] = np.exp(-exponent * np.log(sharers))
    chain_weight = 0.5 + uniform(random) if from_scratch or uniform(random) < search.tuning.chain_rate else 0.0
    vehicle = 0 if from_scratch else below(random, len(search.fleet.seats))
    params = InsertionParams(
        1 + below(random, 4), chain_weight, vehicle, not from_scratch and uniform(random) < search.tuning.eager_rate
    )
    if search.terms.every_bus:
        _start_every_bus(search)
    if search.terms.exclusive or search.terms.min_load > 1:
        ceiling = np.inf  # a further call may be a short cut, and a short line may yet be dissolved
    hopeful = _seat_queue(search, params, 0.0 if from_scratch else uniform(random), ceiling)
    if search.terms.min_load > 1:
        _meet_least_loads(search)
        _seat_queue(search, InsertionParams(params.sharers, chain_weight, NONE, False), 1.0, ceiling)
    return hopeful
