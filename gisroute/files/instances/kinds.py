"""The kinds of instance that can be solved, and the adapter for each.

An adapter is `adapter(path, budget, progress, improved) -> InstanceSolution`. It reads the file, runs the product's
search, and calls `improved(cost)`, in the file's units and on any thread, with each new best feasible cost.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.instances.solution import CostListener, InstanceSolution

if TYPE_CHECKING:
    from gisroute.optim.control import Budget


class InstanceKind(NamedTuple):
    title: str
    module: str  # in this package; imported on use, as the searches take a second to load
    adapter: str
    maximises: bool = False


KINDS = {
    "tpp": InstanceKind(tr_later("travelling purchaser"), "tpp", "solve_tpp"),
    "cmtpp": InstanceKind(tr_later("travelling purchaser with several vehicles"), "cmtpp", "solve_cmtpp"),
    "sbrp": InstanceKind(tr_later("school-bus routing"), "cmtpp", "solve_sbrp"),
    "cvrp": InstanceKind(tr_later("vehicle routing with a capacity"), "vrp", "solve_cvrp"),
    "vrptw": InstanceKind(tr_later("vehicle routing with time windows"), "vrp", "solve_vrptw"),
    "hfvrp": InstanceKind(tr_later("vehicle routing with a mixed fleet"), "vrp", "solve_hfvrp"),
    "vrpspd": InstanceKind(tr_later("simultaneous pickup and delivery"), "vrp", "solve_vrpspd"),
    "prp": InstanceKind(tr_later("pollution routing"), "vrp", "solve_prp"),
    "fcvrp": InstanceKind(tr_later("least fuel, by load"), "vrp", "solve_fcvrp"),
    "emvrp": InstanceKind(tr_later("least energy, by load"), "vrp", "solve_emvrp"),
    "ctsp": InstanceKind(tr_later("clustered travelling salesman"), "ctsp", "solve_ctsp"),
    "opm": InstanceKind(tr_later("obnoxious p-median"), "opm", "solve_opm", maximises=True),
}


def solve_instance(
    kind: str, path: Path, budget: "Budget", progress: Progress | None = None, improved: CostListener | None = None
) -> InstanceSolution:
    """Read an instance and search it. The budget covers the search alone, not reading or compiling."""
    if kind not in KINDS:
        raise InputError(
            tr('"{kind}" is not a kind of instance. Use one of: {kinds}.', kind=kind, kinds=", ".join(KINDS))
        )
    adapter = getattr(import_module(f"{__package__}.{KINDS[kind].module}"), KINDS[kind].adapter)
    try:
        return adapter(path, budget, progress or Progress(), improved or (lambda cost: None))
    except InfeasibleError as error:
        raise InfeasibleError(tr("{file}: {cause}", file=path.name, cause=error)) from error
