"""Adds waypoints until the paths can seat everyone, and takes out what they can then do without."""

from typing import NamedTuple

import numpy as np

from gisroute.optim.cmtpp.paths.legs import (
    has_space,
    leg_passes,
    list_stops_within,
    offers_at_home,
    passes_without,
    plan_cost,
    reach_of,
    redraw,
    splice,
    twin_of,
)
from gisroute.optim.cmtpp.paths.rider_sets import RiderSet, count, load, lowest, nobody
from gisroute.optim.cmtpp.paths.seats import any_of, in_the_way, seat_all
from gisroute.optim.cmtpp.paths.state import PathSearch
from gisroute.optim.cmtpp.references import signed, step, unsigned
from gisroute.optim.cmtpp.state import NONE
from gisroute.optim.randomness import below, uniform

LEAST_GAIN_M = 0.5  # of moving a waypoint
SHARED_LOSS = 0.25  # of the price of losing a rider, if another line passes them too


class DetourParams(NamedTuple):
    """Sets how one iteration weighs detours. It is drawn afresh each time, which varies what is built."""

    sharing: int  # which row of the tuning's shares
    loss_price: float
    full_price: float


class Need(NamedTuple):
    """Describes the riders for whom a detour is sought."""

    wanted: RiderSet  # those whom it helps to pass
    shared: RiderSet  # those whom several lines serve
    most: int  # how many of the wanted count
    budget: float  # what it may cost


@step
def _share(search: PathSearch, riders: int, params: DetourParams) -> float:
    return search.tuning.shares[unsigned(params.sharing), unsigned(riders)]


@step
def _in_time(search: PathSearch, route: int, start: int, stop: int, end: int, saved_s: float) -> bool:
    seconds = search.catchments.seconds[route % search.trips]
    total_s = search.plan.seconds[route] - saved_s + seconds[start, stop] + seconds[stop, end]
    return total_s <= search.lines.most_s[route]


@step
def _best_detour(
    search: PathSearch, route: int, rider: int, need: Need, params: DetourParams, rival: float
) -> tuple[float, int, int]:
    """Give the score, leg and stop of a detour to a rider that costs little for each rider gained; or the rival.

    Of each leg's stops, only the one that scores best by its own riders is judged by all whom the detour passes.
    """
    plan, weight, stops = search.plan, search.catchments.weight, search.catchments.stop
    line, trip, points = route // search.trips, route % search.trips, plan.points[route]
    rate, least_share = search.lines.cost_per_m[line], _share(search, need.most, params)
    wanted, best, best_at, best_stop = need.wanted - load(plan.passes, route), rival, 0, 0
    first, last = offers_at_home(search, rider, trip)
    dearest_m, legs = min(need.budget, rival / least_share) / rate, 0
    scores, choices, places = search.scratch.scores, search.scratch.choices, search.scratch.places
    for at in range(1, plan.length[route] + 2 if has_space(search, route, 1) else 0):
        start, end = points[at - 1], points[at]
        out, back, least, choice = weight[trip, start], weight[-1 - trip, end], np.inf, 0
        direct = out[end]
        for offer in range(unsigned(first), unsigned(last)):
            stop = unsigned(stops[offer])
            detour_m = out[stop] + back[stop] - direct
            if detour_m < dearest_m and detour_m * least_share < least:
                score = detour_m * _share(search, min(count(reach_of(search, trip, stop) & wanted), need.most), params)
                if score < least and _in_time(
                    search, route, start, stop, end, search.catchments.seconds[trip, start, end]
                ):
                    least, choice = score, signed(stop)
        if choice:
            scores[legs], choices[legs], places[legs] = least, choice, at
            legs += 1
    for _ in range(min(legs, search.tuning.judged_legs)):
        leg = 0
        for other in range(1, legs):
            leg = other if scores[other] < scores[leg] else leg
        scores[leg], stop, at = np.inf, choices[leg], places[leg]
        start, end = points[at - 1], points[at]
        cost = rate * (weight[trip, start, stop] + weight[-1 - trip, end, stop] - weight[trip, start, end])
        if cost * least_share < best:
            passes = leg_passes(search, trip, start, stop) | leg_passes(search, trip, stop, end)
            lost = load(plan.aboard, line) - passes - passes_without(search, route, at, at)
            cost += params.loss_price * (count(lost) - (1 - SHARED_LOSS) * count(lost & need.shared))
            score = cost * _share(search, min(count(passes & wanted), need.most), params)
            if score < best:
                best, best_at, best_stop = score, at, stop
    return best, best_at, best_stop


@step
def _surcharge(search: PathSearch, line: int, params: DetourParams) -> float:
    return params.full_price if search.scratch.onward[line] == NONE else 0.0


@step
def _serve(
    search: PathSearch, rider: int, only_line: int, unserved: RiderSet, need: Need, params: DetourParams
) -> bool:
    """Make the detours by which the handiest line, or a given one, comes to serve a rider. False if none can."""
    plan, trips, alone = search.plan, search.trips, load(search.catchments.only, rider)
    least, best_line, best = np.inf, NONE, ((0, 0), (0, 0))
    for turn in range(2 * len(plan.room)):  # first the lines with a way to a seat, whose scores rule out most others
        line, full = turn % len(plan.room), turn >= len(plan.room)
        if not plan.running[line] or only_line not in (NONE, line) or (search.scratch.onward[line] == NONE) != full:
            continue
        wanted = unserved if search.scratch.crowded[line] else need.wanted
        score, found = _surcharge(search, line, params), ((0, 0), (0, 0))
        for route in range(line * trips, (line + 1) * trips):
            if score < least and not alone & load(plan.passes, route):
                twin = load(plan.passes, twin_of(search, route))
                own = Need(wanted & twin if alone & twin else wanted, need.shared, need.most, need.budget)
                extra, at, stop = _best_detour(search, route, rider, own, params, least - score)
                score, found = score + extra if at else np.inf, (found[1], (at, stop))
        if score < least:
            least, best_line, best = score, line, found
    if best_line == NONE:
        return False
    turn = 1
    for route in range((best_line + 1) * trips - 1, best_line * trips - 1, -1):
        if not alone & load(plan.passes, route):
            at, stop = best[turn]
            splice(search, route, at, at - 1, stop)
            redraw(search, route)
            turn -= 1
    return True


@step
def _nominate(search: PathSearch, need: Need, params: DetourParams) -> tuple[int, int]:
    """Give a line that is not crowded and a wanted rider whom it could take over cheaply; NONE if there is none."""
    plan, weight, listed, trips = search.plan, search.catchments.weight, search.scratch.listed, search.trips
    least, best_line, best_riders, least_share = np.inf, NONE, nobody(), _share(search, need.most, params)
    for turn in range(2 * len(plan.length)):
        route, full = turn % len(plan.length), turn >= len(plan.length)
        line, trip, points = route // trips, route % trips, plan.points[route]
        if not plan.running[line] or search.scratch.crowded[line] or (search.scratch.onward[line] == NONE) != full:
            continue
        rate, surcharge = search.lines.cost_per_m[line], _surcharge(search, line, params)
        wanted = need.wanted - load(plan.passes, route)
        halfway = load(plan.passes, twin_of(search, route)) if trips > 1 else wanted
        for at in range(1, plan.length[route] + 2 if surcharge < least else 0):
            start, end = points[at - 1], points[at]
            out, back = weight[trip, start], weight[-1 - trip, end]
            dearest = min(need.budget, (least - surcharge) / least_share)
            for place in range(list_stops_within(search, trip, start, end, dearest / rate)):
                stop = unsigned(listed[place])
                cost, gained = rate * (out[stop] + back[stop] - out[end]), reach_of(search, trip, stop) & wanted
                if surcharge + cost * least_share >= least or not gained:
                    continue
                cost, gained = (cost, gained & halfway) if gained & halfway else (2 * cost, gained)
                score = surcharge + cost * _share(search, min(count(gained), need.most), params)
                if score < least:
                    least, best_line, best_riders = score, line, gained
    return best_line, NONE if best_line == NONE else any_of(search, best_riders)


@step
def extend(search: PathSearch, ceiling: float) -> bool:
    """Add detours until everyone has a seat. Returns False if that would take the plan's cost past a ceiling."""
    plan, tuning, random = search.plan, search.tuning, search.random
    params = DetourParams(
        below(random, len(tuning.shares)),
        tuning.scale * tuning.loss_price * uniform(random),
        tuning.scale * tuning.full_price * np.exp(4 * uniform(random) - 2),
    )
    farthest_first = uniform(random) < tuning.farthest_rate
    for _ in range(tuning.most_detours):
        budget = ceiling - plan_cost(search)
        if budget <= 0:
            return False
        waiting = seat_all(search)
        if not waiting:
            return True
        served = shared = nobody()
        for line in range(len(plan.room)):
            served, shared = served | load(plan.serves, line), shared | (served & load(plan.serves, line))
        unserved, need = waiting - served, Need(in_the_way(search, waiting), shared, count(waiting), budget)
        if unserved:
            line, rider = NONE, lowest(unserved) if farthest_first else any_of(search, unserved)
        else:
            line, rider = _nominate(search, need, params)
        if rider == NONE or not _serve(search, rider, line, unserved, need, params):
            return False
    return False


@step
def _tighten_at(search: PathSearch, route: int, at: int) -> bool:
    """Drop a waypoint, or move it to where the route is shortest, if all aboard are still passed. True if so."""
    weight, seconds, trip = search.catchments.weight, search.catchments.seconds, route % search.trips
    start, present, end = search.plan.points[route, at - 1 : at + 2]
    at_risk = load(search.plan.aboard, route // search.trips) - passes_without(search, route, at, at + 1)
    lost, best = at_risk - leg_passes(search, trip, start, end), 0
    if lost:
        out, back = weight[trip, start], weight[-1 - trip, end]
        best, least = present, out[present] + back[present] - LEAST_GAIN_M
        saved_s = seconds[trip, start, present] + seconds[trip, present, end]
        first, last = offers_at_home(search, any_of(search, lost), trip)
        for offer in range(first, last):
            stop = search.catchments.stop[offer]
            if out[stop] + back[stop] < least and _in_time(search, route, start, stop, end, saved_s):
                missed = at_risk - leg_passes(search, trip, start, stop)
                if not missed or not missed - leg_passes(search, trip, stop, end):
                    best, least = stop, out[stop] + back[stop]
        if best == present:
            return False
    splice(search, route, at, at, best)
    redraw(search, route)
    return True


@step
def tighten(search: PathSearch, route: int) -> None:
    """Shorten a route, one waypoint at a time, as far as that loses nobody who is aboard."""
    at = 1
    while at <= search.plan.length[route]:
        at = max(1, at - 1) if _tighten_at(search, route, at) else at + 1
