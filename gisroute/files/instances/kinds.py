"""The kinds of instance that can be solved, and the adapter for each.

An adapter is `adapter(path, budget, progress, improved) -> Solution`. It reads the file, runs the product's
search, and calls `improved(cost)`, in the file's units and on any thread, with each new best feasible cost.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.instances.solution import CostListener, Solution

if TYPE_CHECKING:
    from gisroute.optim.control import Budget


class Kind(NamedTuple):
    title: str
    module: str  # in this package; imported on use, as the searches take a second to load
    adapter: str
    maximises: bool = False


KINDS = {
    "tpp": Kind(tr_later("travelling purchaser"), "tpp", "solve_tpp"),
    "cmtpp": Kind(tr_later("travelling purchaser with several vehicles"), "cmtpp", "solve_cmtpp"),
    "sbrp": Kind(tr_later("school-bus routing"), "cmtpp", "solve_sbrp"),
    "cvrp": Kind(tr_later("vehicle routing with a capacity"), "vrp", "solve_cvrp"),
    "vrptw": Kind(tr_later("vehicle routing with time windows"), "vrp", "solve_vrptw"),
    "hfvrp": Kind(tr_later("vehicle routing with a mixed fleet"), "vrp", "solve_hfvrp"),
    "vrpspd": Kind(tr_later("simultaneous pickup and delivery"), "vrp", "solve_vrpspd"),
    "prp": Kind(tr_later("pollution routing"), "vrp", "solve_prp"),
    "fcvrp": Kind(tr_later("least fuel, by load"), "vrp", "solve_fcvrp"),
    "emvrp": Kind(tr_later("least energy, by load"), "vrp", "solve_emvrp"),
    "ctsp": Kind(tr_later("clustered travelling salesman"), "ctsp", "solve_ctsp"),
    "opm": Kind(tr_later("obnoxious p-median"), "opm", "solve_opm", maximises=True),
}


def solve_instance(
    kind: str, path: Path, budget: "Budget", progress: Progress | None = None, improved: CostListener | None = None
) -> Solution:
    """The budget covers the search alone, not reading the file or compiling."""
    if kind not in KINDS:
        raise InputError(
            tr('"{kind}" is not a kind of instance. Use one of: {kinds}.', kind=kind, kinds=", ".join(KINDS))
        )
    adapter = getattr(import_module(f"{__package__}.{KINDS[kind].module}"), KINDS[kind].adapter)
    try:
        return adapter(path, budget, progress or Progress(), improved or (lambda cost: None))
    except InfeasibleError as error:
        raise InfeasibleError(tr("{file}: {cause}", file=path.name, cause=error)) from error
