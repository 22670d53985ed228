"""The `solve` command runs a search on a published benchmark instance."""

import argparse
from pathlib import Path

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.cli.options import add_budget, add_json, budget_of, print_json
from gisroute.files.instances.kinds import KINDS, solve_instance
from gisroute.files.instances.solution import InstanceSolution


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = "; ".join(f"{name}: {tr(kind.title)}" for name, kind in KINDS.items())
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help=kinds)
    parser.add_argument("instance", type=Path, metavar="INSTANCE", help=tr("the instance's file, plain or gzipped"))
    add_budget(parser, seconds=10)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.terminal import terminal_progress

    with terminal_progress() as progress:
        solution = solve_instance(args.kind, args.instance, budget_of(args), progress)
    if args.json:
        print_json(solution.as_json())
    else:
        _print(solution)
    return 0


def _print(solution: InstanceSolution) -> None:
    for at, route in enumerate(solution.routes or ()):
        print(tr("Route {number}: {nodes}", number=at + 1, nodes=" ".join(map(str, route))))
        if solution.vehicles:
            print("  " + tr("Vehicle: {vehicle}", vehicle=solution.vehicles[at]))
        if solution.speeds:
            speeds = " ".join(number(speed, 1) for speed in solution.speeds[at])
            print("  " + tr("Speeds (m/s): {speeds}", speeds=speeds))
    if solution.sites:
        print(tr("Sites: {sites}", sites=" ".join(map(str, solution.sites))))
    print(tr("Cost: {cost}", cost=number(solution.cost, 2)))
