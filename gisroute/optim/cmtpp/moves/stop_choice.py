"""Chooses the best stops for a trip whose riders are served in a fixed order.

Each rider is a layer of a graph, with a node for each stop in their reach. The shortest path through the layers moves,
merges and splits calls all at once.
"""

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.optim.cmtpp.costs import call_cost, index_calls, leg_rate, measure
from gisroute.optim.cmtpp.moves.calls import close_unused, reshape
from gisroute.optim.cmtpp.moves.seating import offers_of
from gisroute.optim.cmtpp.references import step, unsigned
from gisroute.optim.cmtpp.state import FREE, NONE, Search
from gisroute.optim.randomness import below, shuffle


@step
def _narrow(search: Search, trip: int, first: int, last: int, rate: float) -> int:
    """List the nodes of a layer worth driving on from: not those that its cheapest reaches for no more."""
    cost, stop, front = search.scratch.node_cost, search.scratch.node_stop, search.scratch.front
    best = first
    for node in range(first, last):
        search.scratch.node_at[stop[node]] = node
        if cost[node] < cost[best]:
            best = node
    from_best, count = search.travel_data.weight[trip, stop[best]], 1
    front[0] = best
    for node in range(first, last):
        front[count] = node
        count += cost[node] + search.terms.stop_cost < cost[best] + rate * from_best[stop[node]]
    return count


@step
def _add_layer(search: Search, line: int, trip: int, layer: tuple[int, int, int], aboard: int) -> None:
    """Join the new nodes `layer[1]` to `layer[2]`, which hold their prices, to those from `layer[0]`."""
    scratch, weight = search.scratch, search.travel_data.weight[trip]
    cost, stop, back = scratch.node_cost, scratch.node_stop, scratch.node_back
    earlier, first, last = layer
    rate, stopping = leg_rate(search, line, aboard), call_cost(search, aboard)
    fronts = _narrow(search, trip, earlier, first, rate)
    for node in range(first, last):
        best, least = scratch.node_at[stop[node]], np.inf
        if earlier <= best < first and stop[best] == stop[node]:
            least = cost[best]
        for place in range(fronts):
            source = unsigned(scratch.front[place])
            through = cost[source] + stopping + rate * weight[unsigned(stop[source]), unsigned(stop[node])]
            if through < least:
                best, least = source, through
        cost[node] += least
        back[node] = best


@step
def _list_offers(search: Search, rider: int, line: int, need: int, node: int) -> int:
    scratch, owner = search.scratch, search.plan.owner
    first, last = offers_of(search, rider, need)
    for offer in range(first, last):
        stop = search.offers.stop[offer]
        scratch.node_stop[node], scratch.node_hold[node], scratch.node_cost[node] = (
            stop,
            FREE,
            search.offers.price[offer],
        )
        node += owner[stop] == NONE or owner[stop] == line
    return node


@step
def _changed_calls(search: Search, line: int, trip: int) -> tuple[int, int]:
    """Give the first and last position around those that differ from the accepted plan's, or around any."""
    calls, length = search.plan.calls[line, trip], search.plan.length[line, trip]
    before, shift = search.kept.calls[line, trip], search.kept.length[line, trip] - length
    first, last = 1, length
    while first <= length and calls[first] == before[first]:
        first += 1
    if first > length and shift == 0:
        first = last = 1 + below(search.random, length)
    else:
        while last >= first and last + shift >= 1 and calls[last] == before[last + shift]:
            last -= 1
    return first - search.tuning.rechoose_reach, last + search.tuning.rechoose_reach


@step
def _shortest_path(search: Search, line: int, trip: int) -> int:
    """Build the layers and give their last node. Calls that are held, unused or far from the change stay."""
    plan, scratch, length = search.plan, search.scratch, search.plan.length[line, trip]
    for seat in range(plan.size[line]):
        scratch.order[seat] = plan.roster[line, seat]
        scratch.seen[search.riders.workplace[plan.roster[line, seat]]] = False
    shuffle(search.random, scratch.order, plan.size[line])
    scratch.node_stop[0], scratch.node_cost[0] = 0, 0.0
    earlier, first, aboard = 0, 1, 0
    start, end = _changed_calls(search, line, trip)
    for at in range(1, length + 2):
        stop, hold = plan.calls[line, trip, at], plan.holds[line, trip, at]
        if at > length or hold != FREE or plan.users[line, trip, at] == 0 or not start <= at <= end:
            scratch.node_stop[first], scratch.node_hold[first], scratch.node_cost[first] = stop, hold, 0.0
            _add_layer(search, line, trip, (earlier, first, first + 1), aboard)
            earlier, first = first, first + 1
            aboard += plan.users[line, trip, at] if stop > search.travel_data.work_stops else 0
            continue
        at_work = stop <= search.travel_data.work_stops
        for seat in range(plan.size[line]):
            rider = scratch.order[seat]
            offer, workplace = plan.offer_of[rider, 2 * trip + at_work], search.riders.workplace[rider]
            if offer == NONE or search.offers.stop[offer] != stop or (at_work and scratch.seen[workplace]):
                continue
            last = _list_offers(search, rider, line, 2 * trip + at_work, first)
            _add_layer(search, line, trip, (earlier, first, last), aboard)
            earlier, first = first, last
            scratch.seen[workplace] |= at_work
            aboard += not at_work
    return earlier


@step
def _trace(search: Search, line: int, trip: int, node: int) -> int:
    """Write the path's stops, last first and each once, and return how many."""
    scratch, holds, count = search.scratch, search.plan.holds[line, trip], 0
    index_calls(search, line, trip)
    node = scratch.node_back[node]
    while node:
        stop, hold = scratch.node_stop[node], scratch.node_hold[node]
        at = scratch.position[stop]
        held = at <= search.plan.length[line, trip] and search.plan.calls[line, trip, at] == stop and holds[at] != FREE
        listed = held and hold == FREE
        for later in range(count):
            listed |= scratch.sequence[0, later] == stop
        if not listed:
            scratch.sequence[0, count], scratch.sequence[1, count] = stop, hold
            count += 1
        node = scratch.node_back[node]
    return count


@step
def _rewrite(search: Search, line: int, trip: int, backwards: IntArray, count: int) -> None:
    """Replace a trip's calls, and give each rider the cheapest among them."""
    plan, offers, position = search.plan, search.offers, search.scratch.position
    calls, holds, users = plan.calls[line, trip], plan.holds[line, trip], plan.users[line, trip]
    for at in range(1, plan.length[line, trip] + 1):
        plan.owner[calls[at]] = NONE
    for at in range(1, count + 1):
        calls[at], holds[at], users[at] = backwards[0, count - at], backwards[1, count - at], 0
        plan.owner[calls[at]] = line if search.terms.exclusive else NONE
    calls[count + 1], plan.length[line, trip] = 0, count
    index_calls(search, line, trip)
    for seat in range(plan.size[line]):
        rider = plan.roster[line, seat]
        for need in range(2 * trip, 2 * trip + 2):
            best, least = NONE, np.inf
            first, last = offers_of(search, rider, need)
            for offer in range(first, last):
                at = position[offers.stop[offer]]
                if at <= count and calls[at] == offers.stop[offer] and offers.price[offer] < least:
                    best, least = offer, offers.price[offer]
            if best != NONE:
                plan.paid[rider] += least - offers.price[plan.offer_of[rider, need]]
                plan.offer_of[rider, need] = best
                users[position[offers.stop[best]]] += 1
    reshape(search, line, trip)
    close_unused(search, line)
    measure(search, line)


@step
def choose_stops(search: Search, line: int, trip: int) -> None:
    """Choose the stops of a measured line's trip afresh, and keep them if the line is no worse."""
    plan, former, length = search.plan, search.scratch.former, search.plan.length[line, trip]
    if plan.load[line, trip] == 0 or search.travel_data.stocked:
        return
    cost = plan.cost[line]
    for at in range(length):
        former[0, at], former[1, at] = plan.calls[line, trip, length - at], plan.holds[line, trip, length - at]
    count = _trace(search, line, trip, _shortest_path(search, line, trip))
    _rewrite(search, line, trip, search.scratch.sequence, count)
    if plan.cost[line] > cost:
        _rewrite(search, line, trip, former, length)
