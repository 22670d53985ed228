"""Solves a travelling-purchaser file."""

from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.instances.purchaser import read_purchaser
from gisroute.files.instances.solution import CostListener, InstanceSolution
from gisroute.optim.control import Budget
from gisroute.optim.tpp.problem import TppProblem
from gisroute.optim.tpp.search import solve


def read_tpp(path: Path) -> TppProblem:
    file = read_purchaser(path)
    if file.vehicles != 1:
        raise InputError(tr("{file} has several vehicles. Solve it as cmtpp.", file=path.name))
    return TppProblem(file.travel, file.demand, file.market, file.product, file.price, file.stock)


def solve_tpp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    trip = solve(read_tpp(path), budget, progress, improved=lambda trip: improved(trip.cost))
    return InstanceSolution(trip.cost, [trip.route])
