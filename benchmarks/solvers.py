"""Runs the searches on published instances, checks every solution, and holds each suite against its target.

    python -m benchmarks.solvers DATA [SUITE ...] [--out results.csv]

DATA/instances holds best_known.csv (suite, kind, file, best_known, proven) and the files that it lists; see
benchmarks.data. Times are wall seconds of search on all cores, after compilation, with default settings. PyVRP
searches on one core, so it runs a seed on each core, side by side, and its best solution counts.
Exits with 1 if a solution is broken or a target is missed.
"""

import argparse
import csv
import math
import multiprocessing
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from statistics import fmean

from benchmarks.checks.check_solution import Broken, checked_cost, require
from gisroute.base.errors import GisrouteError
from gisroute.base.kernels import cores
from gisroute.base.progress import Progress
from gisroute.files.instances.kinds import KINDS, solve_instance
from gisroute.optim.control import Budget

WARM_UP_S = 0.3
HALF_A_DIGIT = 0.005  # most values are published with two decimals
DETHLOFF = re.compile(r"(CON|SCA)\d-\d")
DETHLOFF_DIGIT = 100  # theirs too, some rounded and some cut, but the files count in ten-thousandths
# The published load-dependent values are for these fleets (Kramer, 2014, Tables 5.7 and 5.8), which no file states.
LOAD_DEPENDENT_FLEETS = {"C1": 5, "C2": 10, "C3": 8, "C4": 12, "C5": 17, "C11": 7, "C12": 10}


@dataclass(frozen=True)
class Suite:
    seconds: float
    mean_gap: float | None = None  # per cent, at most
    against_pyvrp: bool = False
    every_optimum: bool = False  # and the mean gap is then that of the other instances
    part_of: str = ""  # the suite of best_known.csv from which it takes the rows of its own kind


SUITES = {
    "tpp-uncapacitated": Suite(2, 0.02),
    "tpp-capacitated": Suite(5, 0.10),
    "tpp-asymmetric": Suite(5),
    "ring-star": Suite(1, 0.10),
    "school-bus": Suite(3, 0.00),
    "vrptw": Suite(5, 0.20),
    "cvrp": Suite(20, against_pyvrp=True),
    "mixed-fleet": Suite(20, against_pyvrp=True),
    "vrpspd": Suite(10, 0.25, against_pyvrp=True),
    "pollution": Suite(20, 0.15),
    "fcvrp": Suite(10, 0.15, part_of="load-dependent"),
    "emvrp": Suite(10, 0.15, part_of="load-dependent"),
    "clustered": Suite(5, 0.00, every_optimum=True),
    "obnoxious": Suite(5, 0.02),
}


@dataclass
class Result:
    suite: str
    kind: str
    file: str
    best_known: float  # NaN where there is none, like the other figures
    proven: bool
    cost: float = math.nan
    gap: float = math.nan  # per cent worse than the best known
    found_s: float = math.nan  # this and the next include reading the file
    wall_s: float = math.nan
    stopped_at_optimum: bool = False
    pyvrp_cost: float = math.nan
    pyvrp_gap: float = math.nan
    fault: str = ""

    def gap_of(self, cost: float) -> float:
        worse_by = self.best_known - cost if KINDS[self.kind].maximises else cost - self.best_known
        return 100 * worse_by / self.best_known

    def reaches_best(self, cost: float, tolerance: float = HALF_A_DIGIT) -> bool:
        return self.gap_of(cost) <= 100 * tolerance / self.best_known


def listed(data: Path, suite: str, match: str, every: int) -> list[Result]:
    with (data / "best_known.csv").open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if re.search(match, row["file"])]
    rows = [row for row in rows if suite == row["kind" if row["suite"] == SUITES[suite].part_of else "suite"]]
    if absent := [row for row in rows if not (data / row["file"]).is_file()]:
        raise SystemExit(f"{len(absent)} files of {suite} are missing, such as {data / absent[0]['file']}")
    return [
        Result(suite, row["kind"], row["file"], float(row["best_known"] or "nan"), row["proven"] == "1")
        for row in rows[::every]
    ]


@contextmanager
def as_published(result: Result, data: Path) -> Iterator[tuple[Path, float]]:
    """Give the file of the problem that the best known value is for, and the most routes that it allows."""
    path = data / result.file
    if result.kind not in ("fcvrp", "emvrp"):
        yield path, math.inf
        return
    with tempfile.TemporaryDirectory() as folder:
        capped, vehicles = Path(folder, path.name), LOAD_DEPENDENT_FLEETS[path.stem]
        capped.write_bytes(f"VEHICLES : {vehicles}\n".encode() + path.read_bytes())
        yield capped, vehicles


def measure(result: Result, data: Path, budget: Budget, *, stop_at_optimum: bool) -> None:
    progress, started = Progress(), time.perf_counter()

    def improved(cost: float) -> None:
        result.found_s = time.perf_counter() - started
        if stop_at_optimum and result.proven and result.reaches_best(cost):
            result.stopped_at_optimum = True
            progress.cancel()

    try:
        with as_published(result, data) as (path, most_routes):
            solution = solve_instance(result.kind, path, budget, progress, improved)
        result.wall_s = time.perf_counter() - started
        require(len(solution.routes or ()) <= most_routes, "no more routes than the published fleet")
        result.cost = checked_cost(result.kind, data / result.file, solution.as_json())
        result.gap = result.gap_of(result.cost)
    except (Broken, GisrouteError) as error:
        result.fault = str(error)


def measure_pyvrp(results: list[Result], data: Path, budget: Budget) -> None:
    """Give PyVRP all cores for each instance in turn, a seed on each, and keep the best solution that passes."""
    from benchmarks.peers import pyvrp_peer

    seeds = range(budget.seed, budget.seed + cores())
    with ProcessPoolExecutor(len(seeds), multiprocessing.get_context("spawn")) as pool:
        for result in results:
            path, costs = data / result.file, []
            runs = [pool.submit(pyvrp_peer.solve, result.kind, path, budget.seconds, seed) for seed in seeds]
            for seed, solution in zip(seeds, [run.result() for run in runs], strict=True):
                try:
                    costs.append(checked_cost(result.kind, path, solution))
                except Broken as rule:
                    print(f"  PyVRP's solution of {result.file} with seed {seed} is left out, as it breaks: {rule}")
            result.pyvrp_cost = min(costs, default=math.nan)
            result.pyvrp_gap = result.gap_of(result.pyvrp_cost)


def warm_up(results: list[Result], data: Path) -> None:
    for kind, file in {result.kind: result.file for result in reversed(results)}.items():
        measure(Result("", kind, file, math.nan, False), data, Budget(WARM_UP_S), stop_at_optimum=False)


def describe(result: Result) -> str:
    name = f"  {result.kind:7}{Path(result.file).name:38}"
    if result.fault:
        return f"{name}BROKEN: {result.fault}"
    text = f"{name}{result.cost:14.2f} {result.gap:8.3f}%  found at {result.found_s:5.1f} s of {result.wall_s:5.1f}"
    if not math.isnan(result.pyvrp_gap):
        text += f"  PyVRP {result.pyvrp_gap:7.3f}%"
    return text + ("  stopped at the proven optimum" if result.stopped_at_optimum else "")


def verdicts(suite: Suite, results: list[Result]) -> Iterator[tuple[str, bool]]:
    """Each of a suite's targets with what was measured, and whether it holds."""
    yield _count("solutions pass the check", [not result.fault for result in results])
    scored = [result for result in results if not math.isnan(result.gap)]
    if suite.every_optimum:
        yield _count("proven optima", [result.reaches_best(result.cost) for result in scored if result.proven])
        scored = [result for result in scored if not result.proven]
    if dethloff := [result for result in scored if DETHLOFF.search(result.file)]:
        hits = [result.reaches_best(result.cost, DETHLOFF_DIGIT) for result in dethloff]
        yield _count("of Dethloff's best known values", hits)
    if scored and suite.mean_gap is not None:
        gap = fmean(result.gap for result in scored)
        limit = suite.mean_gap or HALF_A_DIGIT  # a target of 0.00% is met by what prints as 0.00%
        yield f"mean gap {gap:.3f}% over {len(scored)} (target {suite.mean_gap:.2f}%)", gap <= limit
    if pairs := [result for result in scored if not math.isnan(result.pyvrp_gap)]:
        ours, theirs = fmean(result.gap for result in pairs), fmean(result.pyvrp_gap for result in pairs)
        yield f"mean gap {ours:.3f}% against PyVRP's {theirs:.3f}% over {len(pairs)}", ours <= theirs + 1e-9


def _count(what: str, holds: list[bool]) -> tuple[str, bool]:
    return f"{sum(holds)} of {len(holds)} {what}", all(holds)


def run_suite(name: str, args: argparse.Namespace) -> list[Result]:
    suite, results = SUITES[name], listed(args.data, name, args.match, args.every)
    budget = Budget(args.seconds or suite.seconds, seed=args.seed)
    print(f"{name}: {len(results)} instances, {budget.seconds:g} s each, seed {budget.seed}, {cores()} cores")
    if unvalued := sum(math.isnan(result.best_known) for result in results):
        print(f"  {unvalued} have no value in best_known.csv, so they are checked, but count in no gap")
    if suite.against_pyvrp and not args.no_pyvrp:
        measure_pyvrp(results, args.data, budget)
    warm_up(results, args.data)
    for result in results:
        measure(result, args.data, budget, stop_at_optimum=not args.full_time)
        print(describe(result), flush=True)
        if args.out:
            append_row(args.out, result)
    return results


def append_row(path: Path, result: Result) -> None:
    with path.open("a", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [field.name for field in fields(Result)])
        if not file.tell():
            writer.writeheader()
        writer.writerow(asdict(result))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"default all: {', '.join(SUITES)}")
    parser.add_argument("--out", type=Path, help="add a row for each instance to this CSV file")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, help="in place of each suite's own time")
    parser.add_argument("--match", default="", metavar="REGEX", help="only the files that match")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth instance")
    parser.add_argument("--full-time", action="store_true", help="search on after reaching a proven optimum")
    parser.add_argument("--no-pyvrp", action="store_true", help="leave out the peer, and the targets that need it")
    args = parser.parse_args()
    if unknown := set(args.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    if (args.data / "instances").is_dir():
        args.data /= "instances"
    if not (args.data / "best_known.csv").is_file():
        parser.error(f"{args.data} has no best_known.csv: see python -m benchmarks.data --help")
    return args


def main() -> int:
    args = arguments()
    if not args.full_time:
        print("A search is stopped when it reports a value that is proven optimal, as it can do no better.")
    results = {name: run_suite(name, args) for name in args.suites or SUITES}
    judged = [(name, *verdict) for name, some in results.items() if some for verdict in verdicts(SUITES[name], some)]
    print()
    for name, text, holds in judged:
        print(f"{'met   ' if holds else 'MISSED'} {name:18} {args.seconds or SUITES[name].seconds:3g} s  {text}")
    return 0 if all(holds for _, _, holds in judged) else 1


if __name__ == "__main__":
    sys.exit(main())
