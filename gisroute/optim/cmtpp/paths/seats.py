"""Seats as many riders as the paths allow, by a maximum flow from riders to the lines that pass them."""

from gisroute.optim.cmtpp.paths.rider_sets import MOST_RIDERS, RiderSet, count, load, lowest, nobody, store
from gisroute.optim.cmtpp.paths.state import PathSearch
from gisroute.optim.cmtpp.references import step
from gisroute.optim.cmtpp.state import NONE
from gisroute.optim.randomness import below


@step
def any_of(search: PathSearch, riders: RiderSet) -> int:
    """Draw one rider from a set that is not empty."""
    later = lowest(riders & load(search.catchments.onwards, below(search.random, len(search.catchments.rider_in_part))))
    return later if later < MOST_RIDERS else lowest(riders)


@step
def _first_of(search: PathSearch, riders: RiderSet, most: int) -> RiderSet:
    """Give the riders of a set, or the farthest of them if it has too many."""
    if count(riders) <= most:
        return riders
    rest = riders
    for _ in range(most):
        rest = rest - load(search.catchments.only, lowest(rest))
    return riders - rest


@step
def _find_ways_to_seats(search: PathSearch) -> int:
    """Queue the lines that have a free seat, or can free one by handing riders on. Returns how many there are."""
    plan, onward, queue, queued = search.plan, search.scratch.onward, search.scratch.queue, 0
    for line in range(len(onward)):
        onward[line], queue[queued] = line if plan.room[line] else NONE, line
        queued += plan.room[line] > 0
    done = 0
    while done < queued:
        serves = load(plan.serves, queue[done])
        for line in range(len(onward)):
            if onward[line] == NONE and load(plan.aboard, line) & serves:
                onward[line], queue[queued] = queue[done], line
                queued += 1
        done += 1
    return queued


@step
def _board(search: PathSearch, first: int, waiting: RiderSet) -> RiderSet:
    """Seat some waiting riders on a line, as many as it can hand on along its way to free seats. Returns them."""
    plan, onward = search.plan, search.scratch.onward
    most, line = count(waiting), first
    while onward[line] != line:
        most, line = min(most, count(load(plan.aboard, line) & load(plan.serves, onward[line]))), onward[line]
    most = min(most, plan.room[line])
    if most == 0:
        return nobody()
    plan.room[line] -= most
    seated = boarding = _first_of(search, waiting, most)
    line = first
    while onward[line] != line:
        leaving = _first_of(search, load(plan.aboard, line) & load(plan.serves, onward[line]), most)
        store(plan.aboard, line, (load(plan.aboard, line) - leaving) | boarding)
        boarding, line = leaving, onward[line]
    store(plan.aboard, line, load(plan.aboard, line) | boarding)
    return seated


@step
def seat_all(search: PathSearch) -> RiderSet:
    """Seat everyone who can be seated with no change of path, and give those who still wait."""
    plan, onwards = search.plan, search.catchments.onwards
    waiting = load(onwards, 0) - load(onwards, len(search.catchments.rider_in_part))
    for line in range(len(plan.room)):
        waiting = waiting - load(plan.aboard, line)
    while waiting:
        before = waiting
        for at in range(_find_ways_to_seats(search)):
            line = search.scratch.queue[at]
            if waiting & load(plan.serves, line):
                waiting = waiting - _board(search, line, waiting & load(plan.serves, line))
        if not before - waiting:
            break
    return waiting


@step
def in_the_way(search: PathSearch, waiting: RiderSet) -> RiderSet:
    """Give the waiting riders and all whose move to a free seat would seat one of them. Marks those lines crowded."""
    plan, crowded, riders, growing = search.plan, search.scratch.crowded, waiting, True
    for line in range(len(crowded)):
        crowded[line] = False
    while growing:
        growing = False
        for line in range(len(crowded)):
            if not crowded[line] and riders & load(plan.serves, line):
                crowded[line] = growing = True
                riders = riders | load(plan.aboard, line)
    return riders
