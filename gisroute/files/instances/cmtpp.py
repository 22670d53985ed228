"""Solves purchaser files with several vehicles, and school-bus files, by the search that plans lines."""

from pathlib import Path

from gisroute.base.progress import Progress
from gisroute.files.instances.purchaser import PurchaserInstance, read_purchaser, read_school_bus
from gisroute.files.instances.solution import CostListener, InstanceSolution
from gisroute.optim.cmtpp.purchases import Purchases, solve_purchases
from gisroute.optim.control import Budget


def solve_cmtpp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    return _solve(read_purchaser(path), budget, progress, improved)


def solve_sbrp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    return _solve(read_school_bus(path), budget, progress, improved)


def _solve(instance: PurchaserInstance, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    found = solve_purchases(Purchases(**vars(instance)), budget, progress=progress, improved=improved)
    return InstanceSolution(found.cost, found.routes)
