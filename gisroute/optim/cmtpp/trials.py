"""Tries which vehicle types to start with.

The search changes one line's type at a time, and so is slow to learn that five small buses would beat four large ones.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gisroute.base.progress import Progress
from gisroute.optim.cmtpp.cooling import Cooling
from gisroute.optim.cmtpp.first_plan import first_plan
from gisroute.optim.cmtpp.problem import CmtppProblem, CmtppSolution, LinePlan
from gisroute.optim.control import Budget, Clock

MOST_TRIED_TYPES = 4
HEAT = (0.03, 0.004)


def single_types(problem: CmtppProblem) -> Iterator[CmtppProblem]:
    """Yield the problem with each type that could seat everyone by itself, if there is a choice of types."""
    fleet = problem.fleet
    if np.count_nonzero(fleet.available) > 1:
        for vehicle in np.flatnonzero(fleet.available * fleet.seats >= problem.rider_count)[:MOST_TRIED_TYPES]:
            alone = fleet.available * (np.arange(len(fleet.seats)) == vehicle)
            yield replace(problem, fleet=fleet._replace(available=alone))


def best_trial(problem: CmtppProblem, budget: Budget, progress: Progress) -> list[LinePlan]:
    """Search briefly with each single type, and with all if the first of them is too scarce to be tried alone."""
    trials, clock, found = list(single_types(problem)), Clock(budget), list[CmtppSolution]()
    if not trials[0].fleet.available[0]:
        trials.append(problem)
    for turn, trial in enumerate(trials):
        tours = first_plan(trial, [], budget.seed, progress)
        seconds = max(0.0, budget.seconds - clock.elapsed) / (len(trials) - turn)
        own = Clock(replace(budget.share(1 / len(trials)), seconds=seconds), progress)
        found.append(Cooling(trial, own, HEAT).run(tours))
    return min(found, key=lambda solution: solution.cost).tours
