"""Prices one more stop and one more rider for each line, when that is first needed after a change."""

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.kernels import inner_kernel
from gisroute.optim.cmtpp.costs import call_cost, change_of_line, first_work_stop, leg_rate
from gisroute.optim.cmtpp.references import single, step, unsigned
from gisroute.optim.cmtpp.state import Search

FAR = single(np.inf)
ZERO = single(0)
AMPLE_SLACK_S = 1200.0  # with more to spare, a detour that is worth making will fit


@inner_kernel
def _lesser(new: float, old: float) -> float:
    """Give the lesser number. Adding zero stops the compiler from storing only on a change, which is far slower."""
    return (new if new < old else old) + ZERO


@step
def _scan(detour: FloatArray, out: FloatArray, back: FloatArray, direct: float, rate: float, stopping: float) -> None:
    """Lower each stop's detour to that from one leg. All in float32, so that it runs eight stops at a time."""
    direct32, rate32, stopping32 = single(direct), single(rate), single(stopping)
    for stop in range(len(detour)):
        cost = (out[stop] + back[stop] - direct32) * rate32 + stopping32
        detour[stop] = _lesser(cost, detour[stop])


@step
def _scan_in_time(search: Search, line: int, trip: int, at: int, aboard: int) -> None:
    """Lower each stop's detour to that from the leg that ends at a position, if there is time for the stop."""
    travel_data, terms, first = search.travel_data, search.terms, search.travel_data.work_stops + 1
    before, after = search.plan.calls[line, trip, at - 1], search.plan.calls[line, trip, at]
    detour = search.plan.detour[line, trip][first:]
    out, back = travel_data.weight[trip, before][first:], travel_data.weight[-1 - trip, after][first:]
    out_s, back_s = travel_data.seconds[trip, before][first:], travel_data.seconds[-1 - trip, after][first:]
    spare_s = search.plan.slack_s[line, trip] - terms.dwell_stop_s - terms.dwell_rider_s
    most_s = single(travel_data.seconds[trip, before, after] + spare_s)
    direct = travel_data.weight[trip, before, after]
    rate, stopping = single(leg_rate(search, line, aboard)), single(call_cost(search, aboard))
    for stop in range(len(detour)):
        cost = (out[stop] + back[stop] - direct) * rate + stopping
        detour[stop] = _lesser(cost if out_s[stop] + back_s[stop] <= most_s else FAR, detour[stop])


@step
def refresh_detours(search: Search, line: int, trip: int) -> None:
    """Work out, for every stop, the least that a call there would add to a trip's cost."""
    plan, weight, homes = search.plan, search.travel_data.weight, search.travel_data.work_stops + 1
    calls, length, detour = plan.calls[line, trip], plan.length[line, trip], plan.detour[line, trip]
    plan.stale_detour[line, trip] = False
    for stop in range(len(detour)):
        detour[stop] = FAR
    if length == 0:
        return
    work_stop, aboard = first_work_stop(search, line, trip), 0
    for at in range(1, length + 2):
        out, back = weight[trip, calls[at - 1]], weight[-1 - trip, calls[at]]
        rate, stopping = leg_rate(search, line, aboard), call_cost(search, aboard)
        if at <= work_stop and plan.slack_s[line, trip] < AMPLE_SLACK_S:
            _scan_in_time(search, line, trip, at, aboard)
        elif at <= work_stop:
            _scan(detour[homes:], out[homes:], back[homes:], out[calls[at]], rate, stopping)
        if at >= work_stop:
            _scan(detour[:homes], out[:homes], back[:homes], out[calls[at]], rate, stopping)
        else:
            aboard += plan.users[line, trip, at]
    for at in range(1, length + 1):
        detour[calls[at]] = 0


@step
def _cheapest_offers(search: Search, line: int, trip: int, end: int, cheapest: FloatArray) -> None:
    """Work out, for each rider, the least that a line's trip needs to meet their need at one end."""
    offers, detour, homes = search.offers, search.plan.detour[line, trip], search.travel_data.work_stops + 1
    first_at, rider_at, price_at = offers.first_at[trip * len(detour) :], offers.rider_at, offers.price_at
    exclusive, owner, reach = search.terms.exclusive, search.plan.owner, single(search.travel_data.chain_reach)
    for rider in range(len(cheapest)):
        cheapest[rider] = FAR
    for stop in range(1 if end else homes, homes if end else len(detour)):
        extra = detour[stop]
        if owner[stop] == line if exclusive else extra < reach:
            for offer in range(unsigned(first_at[stop]), unsigned(first_at[stop + 1])):
                rider, cost = unsigned(rider_at[offer]), extra + price_at[offer]
                cheapest[rider] = _lesser(cost, cheapest[rider])


@step
def refresh_joining(search: Search, line: int) -> None:
    """Work out, for every rider, the least that taking them would add to a line's cost."""
    plan, cheapest, trips = search.plan, search.scratch.cheapest, search.riders.trips
    joining = plan.joining[line]
    plan.stale_joining[line] = False
    for rider in range(len(joining)):
        joining[rider] = 0
    if search.terms.change_cost > 0:
        for rider in range(len(joining)):
            joining[rider] = change_of_line(search, rider, line)
    for trip in range(plan.length.shape[1]):
        if plan.stale_detour[line, trip]:
            refresh_detours(search, line, trip)
        for end in range(search.travel_data.ends):
            _cheapest_offers(search, line, trip, end, cheapest)
            for rider in range(len(joining)):
                extra = cheapest[rider]
                joining[rider] += extra if trips[rider] >> trip & 1 else ZERO
