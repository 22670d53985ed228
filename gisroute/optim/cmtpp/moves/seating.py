"""Puts one rider on a line, and takes them off."""

import numpy as np

from gisroute.optim.cmtpp.costs import ROUNDING, change_of_line, measure, rate_per_m
from gisroute.optim.cmtpp.moves.calls import cheapest_position, close_call, open_call, position_of
from gisroute.optim.cmtpp.moves.insertion_costs import refresh_detours
from gisroute.optim.cmtpp.references import signed, step, unsigned
from gisroute.optim.cmtpp.state import HOME, NONE, WORK, Search


@step
def offers_of(search: Search, rider: int, need: int) -> tuple[int, int]:
    """Give the first of the offers for one need of a rider, and one past the last."""
    row = rider * search.plan.offer_of.shape[1] + need
    return search.offers.first[row], search.offers.first[row + 1]


@step
def has_room(search: Search, line: int, trips: int) -> bool:
    """Tell whether a line has a seat, and the time to board, on each of the trips in a bit mask."""
    plan = search.plan
    for trip in range(plan.load.shape[1]):
        full = plan.load[line, trip] >= search.fleet.seats[plan.vehicle[line]]
        if trips >> trip & 1 and (full or plan.slack_s[line, trip] < search.terms.dwell_rider_s):
            return False
    return True


@step
def _is_open_to(search: Search, line: int, offer: int, room: int) -> bool:
    """Tell whether an offer is in stock, at a stop that the line may have and whose captive riders it has room for."""
    stop, pool = search.offers.stop[offer], search.offers.pool[offer]
    owner = search.plan.owner[stop]
    in_stock = pool == NONE or search.plan.stock[pool] > 0
    return in_stock and (owner == line or (owner == NONE and search.scratch.captive[stop] <= room))


@step
def best_offer(search: Search, rider: int, line: int, need: int, sharers: int) -> tuple[int, float]:
    """Give the offer whose price and share of a detour cost least on a trip that has calls, and that cost.

    A detour is shared among the waiting riders who could use its stop: at most `sharers`, or the free seats if more.
    """
    plan, trip = search.plan, need >> 1
    if plan.stale_detour[line, trip]:
        refresh_detours(search, line, trip)
    stops, prices, share = search.offers.stop, search.offers.price, search.scratch.share
    detour, wanted = plan.detour[line, trip], search.scratch.wanted[trip]
    room = search.fleet.seats[plan.vehicle[line]] - plan.load[line, trip]
    most = max(room, sharers) if sharers else 0
    guarded = search.terms.exclusive or search.travel_data.stocked
    best, least = NONE, np.inf
    first, last = offers_of(search, rider, need)
    for offer in range(unsigned(first), unsigned(last)):
        stop = unsigned(stops[offer])
        cost = prices[offer] + detour[stop] * share[unsigned(min(wanted[stop], most))]
        if cost < least and (not guarded or _is_open_to(search, line, offer, max(room, sharers, 1))):
            best, least = signed(offer), cost
    return best, least


@step
def best_start(search: Search, rider: int, line: int, trip: int, vehicle: int, share: float) -> tuple[int, int, float]:
    """Give the offers at home and at work that best begin an empty trip, and their cost with a share of the drive."""
    travel_data, stops, prices = search.travel_data, search.offers.stop, search.offers.price
    weight, rate = travel_data.weight[trip], rate_per_m(search, line, vehicle) * share
    ride_rate = search.terms.ride_cost_per_s
    most_s = search.constraints.ride_limit_s[line] - search.terms.dwell_stop_s - search.terms.dwell_rider_s
    first, last = offers_of(search, rider, 2 * trip + HOME)
    first_work_stop, last_work_stop = offers_of(search, rider, 2 * trip + WORK)
    best, best_work_stop, least = NONE, NONE, np.inf
    for offer in range(first, last):
        if not _is_open_to(search, line, offer, search.fleet.seats[vehicle]):
            continue
        stop = stops[offer]
        round_trip = prices[offer] + rate * (weight[0, stop] + weight[stop, 0])
        if first_work_stop == last_work_stop and round_trip < least:
            best, least = offer, round_trip
        for work_stop in range(first_work_stop, last_work_stop):
            ride_s = travel_data.seconds[trip, stop, stops[work_stop]]
            cost = prices[offer] + prices[work_stop] + rate * weight[stop, stops[work_stop]] + ride_rate * ride_s
            if cost < least and ride_s <= most_s:
                best, best_work_stop, least = offer, work_stop, cost
    return best, best_work_stop, least


@step
def take_offer(search: Search, rider: int, line: int, need: int, offer: int) -> None:
    """Meet one need of a rider at an offer's stop, and open a call there if the trip has none."""
    plan, trip, stop = search.plan, need >> 1, search.offers.stop[offer]
    at = position_of(search, line, trip, stop)
    if not at:
        at = cheapest_position(search, line, trip, stop)
        open_call(search, line, trip, at, stop)
    plan.users[line, trip, at] += 1
    plan.load[line, trip] += need & 1 == HOME
    plan.offer_of[rider, need] = offer
    plan.paid[rider] += search.offers.price[offer]
    if search.offers.pool[offer] != NONE:
        plan.stock[search.offers.pool[offer]] -= 1


@step
def enrol(search: Search, rider: int, line: int) -> None:
    """Put a rider on a line's roster, as yet without stops."""
    plan = search.plan
    plan.roster[line, plan.size[line]] = rider
    plan.size[line] += 1
    plan.line_of[rider], plan.paid[rider] = line, change_of_line(search, rider, line)
    search.scratch.touched[line] = True


@step
def unseat(search: Search, rider: int) -> None:
    """Take a rider off their line. Their calls stay open."""
    plan, line = search.plan, search.plan.line_of[rider]
    for need in range(plan.offer_of.shape[1]):
        offer, trip = plan.offer_of[rider, need], need >> 1
        if offer != NONE:
            plan.users[line, trip, position_of(search, line, trip, search.offers.stop[offer])] -= 1
            plan.load[line, trip] -= need & 1 == HOME
            plan.offer_of[rider, need] = NONE
            if search.offers.pool[offer] != NONE:
                plan.stock[search.offers.pool[offer]] += 1
    roster, seat = plan.roster[line], 0
    while roster[seat] != rider:
        seat += 1
    plan.size[line] -= 1
    roster[seat] = roster[plan.size[line]]
    plan.line_of[rider] = NONE
    search.scratch.touched[line] = True


@step
def _board(search: Search, rider: int, line: int, trip: int, sharers: int) -> bool:
    """Find a rider's stops on one trip, the workplace stop first. Notes the calls that this opens, for undoing."""
    plan, need = search.plan, 2 * trip
    if plan.length[line, trip] == 0:
        home, work_stop, _ = best_start(search, rider, line, trip, plan.vehicle[line], 1.0)
    else:
        home, work_stop = best_offer(search, rider, line, need + HOME, sharers)[0], NONE
        if search.travel_data.work_stops:
            work_stop = best_offer(search, rider, line, need + WORK, sharers)[0]
    if home == NONE or (search.travel_data.work_stops and work_stop == NONE):
        return False
    for end in range(WORK, HOME - 1, -1):
        offer = work_stop if end == WORK else home
        if offer != NONE:
            length = plan.length[line, trip]
            take_offer(search, rider, line, need + end, offer)
            if plan.length[line, trip] > length:
                search.scratch.opened[need + end] = search.offers.stop[offer]
    return True


@step
def seat(search: Search, rider: int, line: int, sharers: int) -> bool:
    """Put a rider on a line that has a vehicle and room, unless that takes it further past a limit."""
    plan, opened = search.plan, search.scratch.opened
    excess, fits = plan.excess[line], True
    enrol(search, rider, line)
    for need in range(len(opened)):
        opened[need] = 0
    for trip in range(plan.length.shape[1]):
        if fits and search.riders.trips[rider] >> trip & 1:
            fits = _board(search, rider, line, trip, sharers)
    if fits and search.travel_data.limited:
        measure(search, line)
        fits = plan.excess[line] <= excess + ROUNDING
    if not fits:
        unseat(search, rider)
        for need in range(len(opened)):
            if opened[need]:
                close_call(search, line, need >> 1, position_of(search, line, need >> 1, opened[need]))
        measure(search, line)
    return fits
