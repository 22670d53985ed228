"""Runs the search loop: ruin, recreate, choose stops afresh, then keep or undo by simulated annealing."""

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import kernel
from gisroute.optim.cmtpp.costs import measure, total_cost
from gisroute.optim.cmtpp.moves.calls import close_call, close_unused, open_call
from gisroute.optim.cmtpp.moves.insertion_costs import refresh_joining
from gisroute.optim.cmtpp.moves.recreate import recreate, take_shortcut
from gisroute.optim.cmtpp.moves.ruin import cut_excess, enqueue, ruin
from gisroute.optim.cmtpp.moves.seating import enrol, offers_of, take_offer, unseat
from gisroute.optim.cmtpp.moves.stop_choice import choose_stops
from gisroute.optim.cmtpp.moves.vehicles import fullest_load, take_cheapest_vehicle
from gisroute.optim.cmtpp.references import by_reference, step
from gisroute.optim.cmtpp.state import HOME, NONE, WORK, PlanState, Search
from gisroute.optim.randomness import tolerated_worsening


@step
def _copy(source: IntArray | FloatArray, target: IntArray | FloatArray, count: int) -> None:
    for at in range(count):
        target[at] = source[at]


@step
def _book(search: Search, plan: PlanState, line: int, holder: int) -> None:
    """Enter a line's riders, stock and stops as the line's, or release them when `holder` is NONE."""
    for seat in range(plan.size[line]):
        rider = plan.roster[line, seat]
        plan.line_of[rider] = holder
        for need in range(plan.offer_of.shape[1]):
            offer = plan.offer_of[rider, need]
            if search.travel_data.stocked and offer != NONE and search.offers.pool[offer] != NONE:
                plan.stock[search.offers.pool[offer]] += 1 if holder == NONE else -1
            if holder == NONE:
                plan.offer_of[rider, need] = NONE
    if search.terms.exclusive:
        for at in range(1, plan.length[line, 0] + 1):
            plan.owner[plan.calls[line, 0, at]] = holder


@step
def _copy_line(source: PlanState, target: PlanState, line: int) -> None:
    for trip in range(source.length.shape[1]):
        count = source.length[line, trip] + 2
        _copy(source.calls[line, trip], target.calls[line, trip], count)
        _copy(source.holds[line, trip], target.holds[line, trip], count)
        _copy(source.users[line, trip], target.users[line, trip], count)
        _copy(source.detour[line, trip], target.detour[line, trip], len(source.owner))
        target.length[line, trip], target.load[line, trip] = source.length[line, trip], source.load[line, trip]
        target.slack_s[line, trip], target.stale_detour[line, trip] = source.slack_s[line, trip], False
    _copy(source.joining[line], target.joining[line], len(source.line_of))
    for seat in range(source.size[line]):
        rider = target.roster[line, seat] = source.roster[line, seat]
        target.paid[rider] = source.paid[rider]
        for need in range(source.offer_of.shape[1]):
            target.offer_of[rider, need] = source.offer_of[rider, need]
    target.size[line], target.vehicle[line] = source.size[line], source.vehicle[line]
    target.weight[line], target.excess[line] = source.weight[line], source.excess[line]
    target.cost[line], target.stale_joining[line] = source.cost[line], False


@step
def _copy_plan(search: Search, source: PlanState, target: PlanState, whole: bool) -> None:
    """Copy the lines touched in this iteration, or all. The source's tables must be fresh."""
    touched = search.scratch.touched
    for line in range(len(touched)):
        if whole or touched[line]:
            _book(search, target, line, NONE)
    for line in range(len(touched)):
        if whole or touched[line]:
            _copy_line(source, target, line)
            _book(search, target, line, line)
    target.total[0] = source.total[0]


@step
def _settle(search: Search) -> float:
    """Tidy and measure the touched lines. Returns the plan's cost."""
    plan = search.plan
    for line in range(len(plan.size)):
        if not search.scratch.touched[line]:
            continue
        close_unused(search, line)
        if search.terms.every_bus:
            take_shortcut(search, line)
        measure(search, line)
        if plan.vehicle[line] != NONE and len(search.fleet.seats) > 1:
            if take_cheapest_vehicle(search, line):
                measure(search, line)
            if fullest_load(search, line) > search.fleet.seats[plan.vehicle[line]]:
                plan.cost[line] += search.travel_data.breach_cost
    return total_cost(search)


@step
def _conclude(search: Search, total: float, bound: float, rechoose_below: float) -> bool:
    """Keep the changed plan if its total can be brought under a bound, else go back. Tells whether it was kept."""
    plan, scratch = search.plan, search.scratch
    if total < rechoose_below:
        for line in range(len(plan.size)):
            for trip in range(plan.length.shape[1]):
                if scratch.reshaped[line, trip]:
                    choose_stops(search, line, trip)
        total = _settle(search)
    if total < bound:
        plan.total[0] = total
        for line in range(len(plan.size)):
            if plan.stale_joining[line]:
                refresh_joining(search, line)
        _copy_plan(search, plan, search.kept, False)
        if total < search.best.total[0]:
            _copy_plan(search, plan, search.best, True)
    else:
        _copy_plan(search, search.kept, plan, False)
    for line in range(len(plan.size)):
        scratch.touched[line] = False
        for trip in range(plan.length.shape[1]):
            scratch.reshaped[line, trip] = False
    return total < bound


@step
def _load(search: Search) -> None:
    """Derive all else from the calls, vehicles, lines and offers that were filled in, and queue who has no seat."""
    plan = search.plan
    for rider in range(len(plan.line_of)):
        line = plan.line_of[rider]
        if line == NONE:
            enqueue(search, rider)
            continue
        enrol(search, rider, line)
        for need in range(plan.offer_of.shape[1]):
            if plan.offer_of[rider, need] != NONE:
                take_offer(search, rider, line, need, plan.offer_of[rider, need])
    for line in range(len(plan.size)):
        measure(search, line)
        for trip in range(plan.length.shape[1]):
            if plan.excess[line] > 0:  # better stops may be all that it takes
                choose_stops(search, line, trip)
        cut_excess(search, line)


@step
def _take_stop(search: Search, rider: int, line: int, need: int, stop: int) -> None:
    offer = offers_of(search, rider, need)[0]
    while search.offers.stop[offer] != stop:
        offer += 1
    take_offer(search, rider, line, need, offer)


@step
def _take_up_draft(search: Search) -> None:
    """Give the lines that the draft has redrawn their new calls and riders."""
    plan, draft = search.plan, search.draft
    for line in range(len(plan.size)):
        if not draft.redrawn[line]:
            continue
        while plan.size[line]:
            unseat(search, plan.roster[line, 0])
        for trip in range(plan.length.shape[1]):
            for at in range(plan.length[line, trip], 0, -1):
                close_call(search, line, trip, at)
            for at in range(1, draft.length[line, trip] + 1):
                open_call(search, line, trip, at, draft.calls[line, trip, at])
    for rider in range(len(plan.line_of)):
        line = draft.line_of[rider]
        if line != NONE and draft.redrawn[line]:
            enrol(search, rider, line)
            for trip in range(plan.length.shape[1]):
                _take_stop(search, rider, line, 2 * trip + HOME, draft.stop_of[rider, trip])
                _take_stop(search, rider, line, 2 * trip + WORK, draft.calls[line, trip, draft.length[line, trip]])


@step
def _run(search: Search, iterations: int, temperature: float) -> int:
    accepted = 0
    for _ in range(iterations):
        bound = rechoose_below = np.inf
        unloaded = search.kept.total[0] == np.inf
        if unloaded:
            _load(search)
        elif search.draft.change[0] < np.inf:
            _take_up_draft(search)
            bound = search.kept.total[0] + search.draft.change[0] + search.travel_data.chain_reach
            search.draft.change[0] = np.inf
        else:
            bound = search.kept.total[0] + tolerated_worsening(search.random, temperature)
            if not ruin(search):
                rechoose_below = bound + search.tuning.rechoose_margin * search.travel_data.chain_reach
        total = _settle(search) if recreate(search, unloaded, rechoose_below) else np.inf
        accepted += _conclude(search, total, bound, rechoose_below)
    return accepted


@kernel
def anneal(search: Search, iterations: int, temperature: float) -> int:
    """Run iterations at one temperature, and give how many were accepted.

    The very first takes in the start, and seats whoever that left out. The first after a draft is made takes that up.
    """
    return _run(by_reference(search), iterations, temperature)
