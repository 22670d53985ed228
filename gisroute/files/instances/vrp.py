"""Hands the vehicle routing kinds to the search."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from gisroute.base.progress import Progress
from gisroute.files.instances import vrp_formats
from gisroute.files.instances.solution import CostListener, InstanceSolution
from gisroute.optim.control import Budget
from gisroute.optim.vrp.problem import VrpProblem, VrpSolution
from gisroute.optim.vrp.schedule import leg_speeds
from gisroute.optim.vrp.search import solve_vrp


def _search(problem: VrpProblem, budget: Budget, progress: Progress, improved: CostListener) -> VrpSolution:
    return solve_vrp(problem, budget, progress=progress, improved=lambda better: improved(better.cost))


def _routes(found: VrpSolution) -> list[list[int]]:
    return [list(route.stops) for route in found.routes]


def _solve_plain(
    read: Callable[[Path], VrpProblem], path: Path, budget: Budget, progress: Progress, improved: CostListener
) -> InstanceSolution:
    found = _search(read(path), budget, progress, improved)
    return InstanceSolution(found.cost, _routes(found))


solve_cvrp = partial(_solve_plain, vrp_formats.read_cvrp)
solve_vrptw = partial(_solve_plain, vrp_formats.read_vrptw)
solve_vrpspd = partial(_solve_plain, vrp_formats.read_vrpspd)
solve_fcvrp = partial(_solve_plain, vrp_formats.read_fcvrp)
solve_emvrp = partial(_solve_plain, vrp_formats.read_emvrp)


def solve_hfvrp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    problem, numbers = vrp_formats.read_hfvrp(path)
    found = _search(problem, budget, progress, improved)
    return InstanceSolution(
        found.cost, _routes(found), vehicles=[numbers[route.vehicle].pop(0) for route in found.routes]
    )


def solve_prp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    problem = vrp_formats.read_prp(path)
    found = _search(problem, budget, progress, improved)
    return InstanceSolution(
        found.cost, _routes(found), speeds=[speeds.tolist() for speeds in leg_speeds(problem, found)]
    )
