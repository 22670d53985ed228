"""Runs the search over paths: reads a plan's calls, anneals, and writes calls again."""

import numpy as np

from gisroute.base.kernels import kernel
from gisroute.optim.cmtpp.paths.extend import extend, tighten
from gisroute.optim.cmtpp.paths.legs import (
    list_passed,
    offers_at_home,
    passes_without,
    plan_cost,
    reach_of,
    redraw,
    splice,
)
from gisroute.optim.cmtpp.paths.rider_sets import load, lowest, nobody, store
from gisroute.optim.cmtpp.paths.ruin import ruin, stop_line
from gisroute.optim.cmtpp.paths.scanning import STRIDE
from gisroute.optim.cmtpp.paths.state import Paths, PathSearch
from gisroute.optim.cmtpp.references import by_reference, step
from gisroute.optim.cmtpp.state import Draft
from gisroute.optim.randomness import tolerated_worsening


@step
def _copy_changes(search: PathSearch, source: Paths, target: Paths) -> None:
    changed = search.scratch.changed
    for route in range(len(changed)):
        if changed[route]:
            for at in range(source.length[route] + 2):
                target.points[route, at] = source.points[route, at]
            target.length[route], changed[route] = source.length[route], False
            target.weight[route], target.seconds[route] = source.weight[route], source.seconds[route]
            store(target.passes, route, load(source.passes, route))
    for line in range(len(source.room)):
        store(target.serves, line, load(source.serves, line))
        store(target.aboard, line, load(source.aboard, line))
        target.room[line], target.running[line] = source.room[line], source.running[line]


@step
def _tidy(search: PathSearch) -> float:
    """Tighten the changed routes and stop empty lines. Returns the cost, which is infinite if a rule is broken."""
    plan, lines, lawful = search.plan, search.lines, True
    for route in range(len(plan.length)):
        if search.scratch.changed[route]:
            tighten(search, route)
            lawful &= plan.seconds[route] <= lines.most_s[route]
    for line in range(len(plan.room)):
        if plan.running[line] and plan.room[line] == lines.seats[line]:
            stop_line(search, line)
        lawful &= not plan.running[line] or lines.seats[line] - plan.room[line] >= lines.min_load
    return plan_cost(search) if lawful else np.inf


@step
def _mark_catchments(search: PathSearch) -> None:
    catchments, stops = search.catchments, search.catchments.weight.shape[1]
    for rider in range(len(catchments.rider_in_part)):
        for trip in range(search.trips):
            first, last = offers_at_home(search, rider, trip)
            for stop in catchments.stop[first:last]:
                store(
                    catchments.reach, trip * stops + stop, reach_of(search, trip, stop) | load(catchments.only, rider)
                )
                catchments.useful[trip, stop // STRIDE] |= 1 << (stop % STRIDE)


@step
def _read(search: PathSearch, draft: Draft) -> None:
    """Take the calls near homes of the window's lines as their waypoints."""
    plan, catchments = search.plan, search.catchments
    for rider in range(len(catchments.rider_in_part)):
        line = search.scratch.line_in_window[draft.line_of[catchments.rider_in_part[rider]]]
        store(plan.aboard, line, load(plan.aboard, line) | load(catchments.only, rider))
        plan.running[line] = True
    for route in range(len(plan.length)):
        line, trip = search.lines.line_in_part[route // search.trips], route % search.trips
        for at in range(draft.length[line, trip], 0, -1):
            if draft.calls[line, trip, at] >= catchments.first_home_stop:
                splice(search, route, 1, 0, draft.calls[line, trip, at])
        store(plan.passes, route, passes_without(search, route, 0, 0))
    for route in range(len(plan.length)):
        redraw(search, route)
        search.lines.most_s[route] = max(search.lines.most_s[route], plan.seconds[route])


@step
def _list_driven(search: PathSearch, route: int) -> int:
    """List in order the useful stops along a route. Returns how many there are."""
    points, trip, driven, found = search.plan.points[route], route % search.trips, search.scratch.driven, 0
    for at in range(1, search.plan.length[route] + 1):
        out, first = search.catchments.weight[trip, points[at]], found
        for place in range(list_passed(search, trip, points[at], points[at + 1])):
            stop, later = search.scratch.listed[place], found
            while later > first and out[driven[later - 1]] > out[stop]:
                driven[later], later = driven[later - 1], later - 1
            driven[later], found = stop, found + 1
    return found


@step
def _write_route(search: PathSearch, route: int, draft: Draft) -> None:
    """Call at as few stops along a route as serve all aboard: each is somebody's last chance."""
    catchments, driven, ahead = search.catchments, search.scratch.driven, search.scratch.ahead
    line, trip, stops, later = (
        search.lines.line_in_part[route // search.trips],
        route % search.trips,
        _list_driven(search, route),
        nobody(),
    )
    for at in range(stops - 1, -1, -1):
        store(ahead, at, later)
        later = later | reach_of(search, trip, driven[at])
    waiting, length = load(search.plan.aboard, route // search.trips), 0
    for at in range(stops):
        if waiting - load(ahead, at):
            length += 1
            draft.calls[line, trip, length] = driven[at]
            boarding = waiting & reach_of(search, trip, driven[at])
            waiting = waiting - boarding
            while boarding:
                rider = lowest(boarding)
                boarding = boarding - load(catchments.only, rider)
                draft.line_of[catchments.rider_in_part[rider]] = line
                draft.stop_of[catchments.rider_in_part[rider], trip] = driven[at]
    draft.calls[line, trip, length + 1] = catchments.work_stop[trip, draft.calls[line, trip, length]]
    draft.length[line, trip], draft.redrawn[line] = length + (length > 0), True


@step
def _run(search: PathSearch, draft: Draft, iterations: int, temperature: float) -> float:
    _mark_catchments(search)
    _read(search, draft)
    start = cost = plan_cost(search)
    _copy_changes(search, search.plan, search.kept)
    for route in range(len(search.plan.length)):
        search.scratch.changed[route] = True
    for turn in range(iterations):
        bound, found = cost + tolerated_worsening(search.random, temperature), np.inf
        if turn:
            ruin(search)
        if extend(search, bound + search.tuning.margin * search.tuning.scale):
            found = _tidy(search)
        if found < bound:
            cost = found
            _copy_changes(search, search.plan, search.kept)
        else:
            _copy_changes(search, search.kept, search.plan)
    for route in range(len(search.plan.length)):
        _write_route(search, route, draft)
    return cost - start


@kernel
def anneal_paths(search: PathSearch, draft: Draft, iterations: int, temperature: float) -> float:
    """Anneal a window's lines in a draft at one temperature. Returns how much more the draft should now cost."""
    return _run(by_reference(search), by_reference(draft), iterations, temperature)
