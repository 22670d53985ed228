"""Implements `gisroute sweep`, which plans a project once for each value of a comfort rule."""

import argparse
from typing import TYPE_CHECKING

from gisroute.base.errors import InputError
from gisroute.base.formatting import as_typed, number
from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import (
    add_budget,
    add_json,
    add_project,
    add_scenario,
    budget_of,
    print_json,
    with_scenario_named,
)

if TYPE_CHECKING:
    from gisroute.planning.optimise.sweep import SweepPoint


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's flags."""
    add_project(parser)
    limit = parser.add_mutually_exclusive_group(required=True)
    limit.add_argument("--walk", type=float, nargs="+", metavar="METRES", help=tr("the walk limits to try"))
    limit.add_argument("--ride", type=float, nargs="+", metavar="MINUTES", help=tr("the ride limits to try"))
    limit.add_argument(
        "--roads",
        type=_value,
        nargs="+",
        metavar="PREFERENCE",
        help=tr("the road preferences to try: shortest (0), suitable (1), main (2) or a number between"),
    )
    parser.add_argument(
        "--keep", type=_value, nargs="+", default=[], metavar="LIMIT", help=tr("keep these as scenarios")
    )
    add_budget(parser, seconds=10)
    add_scenario(parser)
    add_json(parser)


def _value(text: str) -> float:
    """Read a number, or a road preference by the name that `plan` has for it."""
    from gisroute.model.rules import ROADS

    try:
        return ROADS[text] if text in ROADS else float(text)
    except ValueError:
        cause = tr('"{text}" is neither a number nor one of: {names}.', text=text, names=", ".join(ROADS))
        raise argparse.ArgumentTypeError(cause) from None


def run(args: argparse.Namespace) -> int:
    """Print the cost of each plan, and keep those asked for as scenarios."""
    from gisroute.cli.summary import summary_json
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.optimise.sweep import Limit, keep_point, sweep

    asked = {Limit.WALK: args.walk, Limit.RIDE: args.ride, Limit.ROADS: args.roads}
    limit, values = next((limit, values) for limit, values in asked.items() if values)
    if not set(args.keep) <= set(values):
        raise InputError(tr("--keep takes only limits that are among those tried."))
    with ProjectFile(args.project, read_only=not args.keep) as file:
        if args.keep:
            file.save(file.project, file.project)  # refuses now, and not after the search, if it is read-only
        project = with_scenario_named(file.project, args.scenario)
        with terminal_progress() as progress:
            points = sweep(project, limit, values, budget_of(args), progress)
        for point in points:
            if point.value in args.keep:
                file.save(file.project, keep_point(file.project, point).after)
    if args.json:
        listed = [{"limit": point.value} | summary_json(project.with_scenario(point.scenario)) for point in points]
        print_json({"rule": limit.value, "points": listed})
    else:
        print(
            aligned(
                [
                    (limit.label, tr("Buses"), tr("Km a day"), tr("Cost a day"), tr("Without a route")),
                    *map(_row, points),
                ]
            )
        )
    return 0


def _row(point: "SweepPoint") -> tuple[str, ...]:
    from gisroute.planning.figures.costs import cost_text

    totals = point.totals
    return (
        as_typed(point.value),
        number(totals.vehicles_needed),
        number(totals.km, 1),
        cost_text(totals.cost, totals.is_money),
        number(totals.unserved),
    )
