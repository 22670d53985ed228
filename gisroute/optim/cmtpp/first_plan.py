"""Prices a start and seats those whom it leaves out, a part at a time."""

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.groups import first_groups, spare_vehicles
from gisroute.optim.cmtpp.parts import Part
from gisroute.optim.cmtpp.problem import CmtppProblem, LinePlan
from gisroute.optim.control import in_parallel
from gisroute.optim.randomness import random_state


def first_plan(problem: CmtppProblem, start: list[LinePlan], seed: int, progress: Progress) -> list[LinePlan]:
    """Give priced tours that hold the start and everyone else who fits. Raises CancelledError on a cancel."""
    random = np.random.default_rng(seed % 2**64)
    tours = _work_through(problem, first_groups(problem, start, problem.left_out(start), random), [], seed, progress)
    if start and not problem.terms.exclusive:
        # A part has room for only a few new lines, which may not do for those cut from lines past a limit.
        tours += _work_through(
            problem, first_groups(problem, [], problem.left_out(tours), random), tours, seed, progress
        )
    return tours


def _work_through(
    problem: CmtppProblem,
    groups: list[tuple[list[LinePlan], IntArray]],
    standing: list[LinePlan],
    seed: int,
    progress: Progress,
) -> list[LinePlan]:
    """Seat each group's waiting riders: side by side, unless the groups could run short of a vehicle type."""
    found, available = [tours for tours, _ in groups], problem.fleet.available
    unlimited = not problem.terms.exclusive and bool(((available == 0) | (available >= problem.rider_count)).all())

    def work(at: int) -> None:
        progress.check()
        running = [] if unlimited else [*standing, *(tour for tours in found for tour in tours)]
        found[at] = Part(problem, *groups[at], spare_vehicles(problem, running), random_state(seed, at)).current()

    if unlimited:
        in_parallel(work, range(len(groups)))
    else:
        for at in range(len(groups)):
            work(at)
    return [tour for tours in found for tour in tours]
