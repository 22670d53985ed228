"""Chooses the neighbouring lines and waiting riders that are searched together."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan, vehicles_used

PART_LINES, FEWEST_PART_LINES = 8, 6
MOST_PART_RIDERS = 500
NEARLY = 2.0  # a waiting rider joins a first group whose calls are at most so many times as far as any others
WIDE_RATE = 0.3  # of parts that take more lines, if then they could do with one fewer
RETRIED_RIDERS = 60  # of those left out, in a part
FAR_RETRY_RATE = 0.3  # of parts that try riders left out anywhere, and not those nearest


class Group(NamedTuple):
    """Holds the lines and the waiting riders that make up one part."""

    tours: list[LinePlan]
    waiting: IntArray
    spare: IntArray  # vehicles of each type that it may use besides those of its tours


def spare_vehicles(problem: CmtppProblem, tours: Sequence[LinePlan]) -> IntArray:
    """Count the vehicles of each type that the tours leave free."""
    return np.maximum(0, problem.fleet.available - vehicles_used(problem.fleet, tours))


def first_groups(
    problem: CmtppProblem, tours: list[LinePlan], waiting: IntArray, random: np.random.Generator
) -> list[tuple[list[LinePlan], IntArray]]:
    """Divide the tours and waiting riders into groups for a first plan, from the farthest rider inwards.

    A group's waiting riders fill its free seats, or else whole new buses, so that no bus is started needlessly.
    """
    seats, groups = int(problem.fleet.seats[np.argmax(problem.fleet.available > 0)]), []
    size = seats * max(2, min(PART_LINES, MOST_PART_RIDERS // seats))
    while tours or len(waiting):
        some, riders = tours[:PART_LINES], waiting
        if problem.terms.exclusive or len(waiting) + sum(len(tour.riders) for tour in tours) <= 1.5 * size:
            some = tours
        elif len(waiting):
            stop = problem.home_stop[waiting[problem.remoteness[waiting].argmax()]]
            ranked = _nearest_tours(problem, tours, [stop], random)
            some, others = ranked[:PART_LINES], ranked[PART_LINES:]
            room = sum(max(0, problem.fleet.seats[tour.vehicle] - len(tour.riders)) for tour in some)
            riders = _nearest_riders(problem, waiting, stop, min(room, size) if tours else size)
            if others:
                riders = riders[_apart(problem, riders, some) <= NEARLY * _apart(problem, riders, others)]
        groups.append((some, riders))
        tours, waiting = [tour for tour in tours if tour not in some], np.setdiff1d(waiting, riders)
    return groups


def next_groups(
    problem: CmtppProblem,
    tours: list[LinePlan],
    visits: FloatArray,
    workers: int,
    random: np.random.Generator,
    lines: int = PART_LINES,
) -> tuple[list[Group], list[LinePlan]]:
    """Give a group for each worker, around the lines whose riders were visited least, and the remaining tours."""
    workers = max(1, min(workers, len(tours) // FEWEST_PART_LINES))
    size, waiting, groups = min(lines, math.ceil(len(tours) / workers)), problem.left_out(tours), []
    if problem.fixed is not None:
        visits[problem.fixed] = np.inf
    for spare in random.multinomial(spare_vehicles(problem, tours), np.full(workers, 1 / workers)).T:
        stops, near = [problem.home_stop[0]], []
        if tours:
            seed = min(tours, key=lambda tour: _visited(visits[tour.riders]))
            stops = random.choice(_home_stops(problem, seed), 2).tolist()
            ranked = [seed, *_nearest_tours(problem, [tour for tour in tours if tour is not seed], stops, random)]
            near = ranked[: _enough_to_save_a_bus(problem, ranked, size) if random.random() < WIDE_RATE else size]
        far = len(waiting) and random.random() < FAR_RETRY_RATE
        riders = _nearest_riders(problem, waiting, random.choice(problem.home_stop[waiting]) if far else stops[0])
        if len(riders) or any(len(tour.riders) for tour in near):
            groups.append(Group(near, riders, spare))
            tours, waiting = [tour for tour in tours if tour not in near], np.setdiff1d(waiting, riders)
            for tour in near:
                visits[tour.riders] += 1
    return groups, tours


def _enough_to_save_a_bus(problem: CmtppProblem, ranked: list[LinePlan], size: int) -> int:
    """Count the first tours that have free seats for all the riders of one of them; `size` if too many would."""
    riders = np.array([len(tour.riders) for tour in ranked[: 2 * PART_LINES]])
    seats = problem.fleet.seats[[tour.vehicle for tour in ranked[: len(riders)]]]
    enough = np.cumsum(seats - riders) >= np.minimum.accumulate(seats)
    return max(size, 1 + int(enough.argmax()))


def _visited(visits: FloatArray) -> float:
    movable = visits[visits < np.inf]
    return float(movable.sum()) / len(movable) if len(movable) else np.inf


def _home_stops(problem: CmtppProblem, tour: LinePlan) -> IntArray:
    calls = np.concatenate(tour.calls)
    homes = calls[calls > problem.work_stops]
    return homes if len(homes) else problem.home_stop[:1]


def _apart(problem: CmtppProblem, riders: IntArray, tours: list[LinePlan]) -> FloatArray:
    """Give each rider's distance from the nearest call of some tours."""
    calls = np.concatenate([_home_stops(problem, tour) for tour in tours])
    return np.array([problem.travel.approx_distance(stop, calls).min() for stop in problem.home_stop[riders]])


def _nearest_tours(
    problem: CmtppProblem, tours: list[LinePlan], stops: Sequence[int], random: np.random.Generator
) -> list[LinePlan]:
    """Sort tours by how near they pass to some stops, with noise so that groups vary."""
    if not tours:
        return []
    homes = [_home_stops(problem, tour) for tour in tours]
    starts, everywhere = np.cumsum([0, *map(len, homes[:-1])]), np.concatenate(homes)
    metres = sum(np.minimum.reduceat(problem.travel.approx_distance(stop, everywhere), starts) for stop in stops)
    return [tours[at] for at in np.argsort(metres * random.uniform(1, 2, len(tours)), kind="stable")]


def _nearest_riders(problem: CmtppProblem, riders: IntArray, stop: int, count: int = RETRIED_RIDERS) -> IntArray:
    """Give the riders nearest to a stop, reckoning its way to work as nearer than the sides."""
    metres = problem.travel.approx_distance(stop, problem.home_stop[riders]) + 0.3 * problem.remoteness[riders]
    return riders[np.argsort(metres, kind="stable")[:count]]
