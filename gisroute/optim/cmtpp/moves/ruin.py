"""Breaks up a plan. Each move leaves some riders waiting, or a trip in a new order."""

import numpy as np

from gisroute.optim.cmtpp.costs import ROUNDING, first_work_stop, measure
from gisroute.optim.cmtpp.moves.calls import close_call, close_unused, open_call, position_of, reshape
from gisroute.optim.cmtpp.moves.seating import offers_of, unseat
from gisroute.optim.cmtpp.moves.vehicles import fullest_load, give_vehicle, may_take
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import FREE, IN_ORDER, NONE, WORK, Search
from gisroute.optim.randomness import below, uniform

RETRIED_RIDERS = 4.0  # of those left out, in a usual iteration
RARELY = 0.1
SMALL_LINE = 40  # riders; the fewer a line has, the more often it is dissolved
NEIGHBOURS = 6  # of the riders who could use a stop


@step
def enqueue(search: Search, rider: int) -> None:
    """Take a rider off their line, and put them among those who wait for a seat. A fixed rider stays."""
    if search.riders.fixed[rider]:
        return
    if search.plan.line_of[rider] != NONE:
        unseat(search, rider)
    scratch = search.scratch
    if not scratch.in_queue[rider]:
        scratch.waiting[scratch.queued[0]], scratch.in_queue[rider] = rider, True
        scratch.queued[0] += 1


@step
def clear_line(search: Search, line: int) -> None:
    """Make all of a line's riders wait, but for the fixed ones."""
    for seat in range(search.plan.size[line] - 1, -1, -1):
        enqueue(search, search.plan.roster[line, seat])


@step
def _cut(search: Search, line: int, trip: int, first: int, last: int) -> None:
    """Turn out the riders of a stretch of calls, and close those that are not held."""
    plan = search.plan
    for at in range(last, first - 1, -1):
        stop = plan.calls[line, trip, at]
        need = 2 * trip + (stop <= search.travel_data.work_stops)
        for seat in range(plan.size[line] - 1, -1, -1):
            offer = plan.offer_of[plan.roster[line, seat], need]
            if offer != NONE and search.offers.stop[offer] == stop:
                enqueue(search, plan.roster[line, seat])
        if plan.holds[line, trip, at] == FREE and plan.users[line, trip, at] == 0:
            close_call(search, line, trip, at)


@step
def cut_excess(search: Search, line: int) -> None:
    """Shorten a measured line that is past a limit, from its far end, as far as its locks allow."""
    plan = search.plan
    for trip in range(plan.length.shape[1]):
        at = 1
        while plan.excess[line] > ROUNDING and at < first_work_stop(search, line, trip):
            if plan.slack_s[line, trip] >= 0 > plan.slack_s[line, plan.length.shape[1] - 1]:
                break
            stop = plan.calls[line, trip, at]
            _cut(search, line, trip, at, at)
            close_unused(search, line)
            measure(search, line)
            at += plan.calls[line, trip, at] == stop


@step
def _cut_around(search: Search, line: int, trip: int, at: int, longest: int) -> None:
    homes = first_work_stop(search, line, trip) - 1
    count = 1 + below(search.random, min(longest, homes))
    first = min(max(1, at - below(search.random, count)), homes - count + 1)
    _cut(search, line, trip, first, first + count - 1)


@step
def _nearest_call(search: Search, trip: int, stop: int) -> tuple[int, int]:
    """Give the line and position of a call near a stop, among the lines not yet touched; NONE if there is none."""
    plan, weight = search.plan, search.travel_data.weight
    out, back = weight[trip, stop], weight[-1 - trip, stop]
    best_line, best_at, least = NONE, 0, np.inf
    for line in range(len(plan.size)):
        if search.scratch.touched[line]:
            continue
        calls, blur = plan.calls[line, trip], 1 + 2 * uniform(search.random)
        for at in range(1, first_work_stop(search, line, trip)):
            distance = blur * min(out[calls[at]], back[calls[at]])
            if distance < least:
                best_line, best_at, least = line, at, distance
    return best_line, best_at


@step
def _cut_strings(search: Search, trip: int, stop: int, lines: int) -> None:
    longest = 1 + below(search.random, search.tuning.longest_string)
    for _ in range(lines):
        line, at = _nearest_call(search, trip, stop)
        if line != NONE:
            _cut_around(search, line, trip, at, longest)
            search.scratch.touched[line] = True


@step
def _matching_cut(search: Search, line: int, trip: int, riders: int) -> int:
    """Count the first calls of a trip that hold about so many riders, up to the first that is locked."""
    plan, count, homes = search.plan, 0, first_work_stop(search, line, trip) - 1
    while (
        count < homes and plan.holds[line, trip, count + 1] == FREE and 2 * riders >= plan.users[line, trip, count + 1]
    ):
        count += 1
        riders -= plan.users[line, trip, count]
    return count


@step
def _swap_heads(search: Search, line: int, other: int, riders: int, other_riders: int) -> None:
    """Exchange the far ends of two lines, on each trip. Their riders wait, and mostly take the same stops again."""
    plan, heads = search.plan, search.scratch.sequence
    for trip in range(plan.length.shape[1]):
        counts = _matching_cut(search, line, trip, riders), _matching_cut(search, other, trip, other_riders)
        for side, giver in enumerate((line, other)):
            for at in range(counts[side]):
                heads[side, at] = plan.calls[giver, trip, at + 1]
            _cut(search, giver, trip, 1, counts[side])
        for side, taker in enumerate((other, line)):
            for at in range(counts[side] - 1, -1, -1):
                if not position_of(search, taker, trip, heads[side, at]):
                    open_call(search, taker, trip, 1, heads[side, at])


@step
def _exchange_tails(search: Search, line: int, trip: int, at: int) -> None:
    plan = search.plan
    search.scratch.touched[line] = True
    other, other_at = _nearest_call(search, trip, plan.calls[line, trip, at])
    if other == NONE:
        return
    riders = other_riders = 0
    for earlier in range(1, at + 1):
        riders += plan.users[line, trip, earlier]
    for earlier in range(1, other_at + below(search.random, 2)):
        other_riders += plan.users[other, trip, earlier]
    _swap_heads(search, line, other, riders, riders if below(search.random, 2) else other_riders)


@step
def _reverse(search: Search, line: int, trip: int, first: int, last: int) -> None:
    plan = search.plan
    for row in (plan.calls[line, trip], plan.holds[line, trip], plan.users[line, trip]):
        for offset in range((last - first + 1) // 2):
            row[first + offset], row[last - offset] = row[last - offset], row[first + offset]


@step
def _reorder(search: Search, line: int, trip: int, at: int) -> None:
    """Reverse a stretch that includes a call, or exchange its two parts. Stops are chosen afresh afterwards."""
    plan, random, work_stop = search.plan, search.random, first_work_stop(search, line, trip)
    other = (
        1 + below(random, work_stop - 1)
        if at < work_stop
        else work_stop + below(random, plan.length[line, trip] - work_stop + 1)
    )
    first, last = min(at, other), max(at, other)
    for inner in range(first, last + 1):
        if plan.holds[line, trip, inner] >= IN_ORDER:
            return
    _reverse(search, line, trip, first, last)
    middle = first + below(random, last - first + 1)
    if below(random, 2):
        _reverse(search, line, trip, first, middle)
    if below(random, 2):
        _reverse(search, line, trip, middle + 1, last)
    reshape(search, line, trip)


@step
def _retype(search: Search, line: int) -> None:
    """Give a line another type of vehicle: a free one, or one in exchange for its own."""
    plan, vehicle = search.plan, below(search.random, len(search.fleet.seats))
    other = below(search.random, len(plan.size))
    if plan.vehicle[line] == NONE or search.constraints.vehicle[line] != NONE:
        return
    if not may_take(search, line, vehicle):
        if plan.vehicle[other] != vehicle or search.constraints.vehicle[other] != NONE:
            return
        give_vehicle(search, other, plan.vehicle[line])
    give_vehicle(search, line, vehicle)
    for changed in (line, other):
        for trip in range(plan.load.shape[1]):
            forwards = below(search.random, 2)
            for _ in range(plan.length[changed, trip]):
                homes = first_work_stop(search, changed, trip) - 1
                if homes and fullest_load(search, changed) > search.fleet.seats[plan.vehicle[changed]]:
                    _cut(search, changed, trip, 1 if forwards else homes, 1 if forwards else homes)


@step
def _retry_left_out(search: Search) -> None:
    plan, left_out = search.plan, len(search.plan.line_of)
    for line in range(len(plan.size)):
        left_out -= plan.size[line]
    # With a least load each try starts a line and seeks riders for it, which takes long.
    if left_out and (search.terms.min_load <= 1 or uniform(search.random) < RARELY):
        chance = RETRIED_RIDERS * (10 if uniform(search.random) < RARELY else 1) / left_out
        for rider in range(len(plan.line_of)):
            if plan.line_of[rider] == NONE and uniform(search.random) < chance:
                enqueue(search, rider)


@step
def _unseat_neighbours(search: Search, trip: int, stop: int) -> None:
    """Turn out riders who could use a stop, and pay for the one that they have."""
    offers, row = search.offers, trip * len(search.plan.owner) + stop
    count = offers.first_at[row + 1] - offers.first_at[row]
    for _ in range(min(count, NEIGHBOURS)):
        rider = offers.rider_at[offers.first_at[row] + below(search.random, count)]
        if search.plan.line_of[rider] != NONE and search.plan.paid[rider] > 2 * search.terms.stop_cost:
            enqueue(search, rider)


@step
def _loosen(search: Search) -> None:
    """At times the waiting riders' calls on their other trip close too, and lines change their vehicle."""
    both_trips = search.plan.length.shape[1] > 1 and below(search.random, 2)
    for line in range(len(search.plan.size)):
        if search.scratch.touched[line]:
            if len(search.fleet.seats) > 1 and uniform(search.random) < search.tuning.retype_rate:
                _retype(search, line)
            if both_trips:
                close_unused(search, line)


@step
def ruin(search: Search) -> bool:
    """Break up the plan around one rider. Returns whether the stops of changed trips must be chosen afresh."""
    plan, random, tuning = search.plan, search.random, search.tuning
    _retry_left_out(search)
    rider, trip = search.riders.movable[below(random, len(search.riders.movable))], below(random, plan.length.shape[1])
    if not search.riders.trips[rider] >> trip & 1:
        trip = 1 - trip
    line, lines, kind = plan.line_of[rider], 1 + below(random, tuning.most_lines), uniform(random)
    if line == NONE:
        _cut_strings(search, trip, search.offers.stop[offers_of(search, rider, 2 * trip)[0]], lines)
        return False
    end = search.travel_data.ends > 1 and uniform(random) < (0.5 if kind < tuning.reorder_rate else RARELY)
    stop = search.offers.stop[plan.offer_of[rider, 2 * trip + end]]
    at = position_of(search, line, trip, stop)
    if kind < tuning.reorder_rate:
        _reorder(search, line, trip, at)
        return True
    if end == WORK:
        _cut(search, line, trip, at, at)
        _cut_strings(search, trip, plan.calls[line, trip, 1], lines - 1)
    elif kind > 1 - tuning.tail_rate:
        _exchange_tails(search, line, trip, at)
    elif kind > 1 - tuning.tail_rate - tuning.dissolve_rate * (1 + SMALL_LINE / plan.size[line]):
        clear_line(search, line)
        close_unused(search, line)
        _cut_strings(search, trip, stop, lines - 1)
    else:
        _cut_around(search, line, trip, at, 1 + below(random, tuning.longest_string))
        _cut_strings(search, trip, stop, lines - 1)
        if below(random, 2):
            _unseat_neighbours(search, trip, stop)
    _loosen(search)
    return False
