"""Rehearses, then does what users do, and prints each kernel and signature that the rehearsals missed.

It needs a process of its own, as other tests call kernels in ways that the product does not.
"""

import pkgutil
import sys
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

import numpy as np

import gisroute
from gisroute.base.kernel_cache import KernelCache, source_of
from gisroute.base.kernels import DECLARED
from gisroute.base.warm_up import KernelGroup
from gisroute.cli.main import main
from gisroute.compiling.rehearsals import REHEARSALS
from tests.cli.test_plan import WORK, town_as_osm
from tests.files.instances import samples
from tests.towns import scattered

BRIEFLY = "--iterations=200"


def kernels():
    return [kernel for kernel in DECLARED if isinstance(kernel._cache, KernelCache)]


def compiled():
    return {f"{one.__module__}.{one.__name__}{signature}" for one in kernels() for signature in one.signatures}


def rehearse():
    """Run the rehearsals, and list the kernels that their own group's did not call."""
    for module in pkgutil.walk_packages(gisroute.__path__, "gisroute."):
        if "@kernel\n" in source_of(module.name):
            import_module(module.name)
    missed = [kernel for kernel in kernels() if KernelGroup.of(kernel.__module__) is None]
    for group in KernelGroup:
        REHEARSALS[group]()
        missed += [one for one in kernels() if KernelGroup.of(one.__module__) is group and not one.signatures]
    return [f"{kernel.__module__}.{kernel.__name__}" for kernel in missed]


def work():
    rows = [f"{one.id},{one.home.lat},{one.home.lon},08:00,17:00" for one in scattered(20)]
    rows += [f"late{one.id},{one.home.lat},{one.home.lon},17:30,23:00" for one in scattered(9, seed=2)]
    Path("staff.csv").write_text("\n".join(["id,lat,lon,start,end", *rows]))
    Path("town.osm").write_text(town_as_osm())
    commands = [
        ["demo", "--no-window", "--out=demo", BRIEFLY],
        ["open", "demo/project.gpkg", "--screenshot=window.png"],
        ["plan", "town.osm", "staff.csv", WORK, "--out=town", "--seats=8", "--no-reports", BRIEFLY],
        ["check", "town/project.gpkg"],
        ["shift-change", "town/project.gpkg", "08:00-17:00", "17:30-23:00", BRIEFLY],
        ["fuel", "town/project.gpkg", "--optimise", BRIEFLY],
    ]
    for kind, text in dict(tpp=samples.TPP, sbrp=samples.SCHOOL_BUS, ctsp=samples.CTSP, opm=samples.OPM).items():
        Path(kind).write_text(text)
        commands.append(["solve", kind, kind, BRIEFLY])
    for command in commands:
        assert main(command) == 0, command
    distances = np.arange(16).reshape(4, 4).T
    gisroute.solve_vrp(distances, windows=[[0, 99]] * 4, iterations=50)
    gisroute.solve_cmtpp(distances, [[np.inf, np.inf], [1, 2], [2, 1], [3, 3]], capacity=1, iterations=50)


if __name__ == "__main__":
    with redirect_stdout(sys.stderr):
        uncalled, rehearsed = rehearse(), compiled()
        work()
    print(*uncalled, *compiled() - rehearsed, sep="\n", end="")
