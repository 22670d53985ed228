"""Runs `gisroute compare`, which sets two scenarios side by side."""

import argparse

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import add_json, add_project, print_json, with_scenario_named


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument("first", metavar="FIRST", help=tr("a scenario's name"))
    parser.add_argument("second", metavar="SECOND", nargs="?", help=tr("another (default: the one last worked on)"))
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Print both scenarios' figures, and how the second treats each rider."""
    from gisroute.cli.summary import summary_json
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import read_project
    from gisroute.planning.figures.comparison import Outcome, compare
    from gisroute.planning.figures.comparison_table import caveats_of, changes_text, compared_figures, outcome_label

    project = read_project(args.project)
    first, second = (with_scenario_named(project, name) for name in (args.first, args.second))
    with terminal_progress():
        comparison = compare(first, second)
    if args.json:
        people = {
            outcome.value: [effect.employee.id for effect in comparison.effects if effect.outcome is outcome]
            for outcome in Outcome
        }
        sides = {"first": first, "second": second}
        changed = {
            change: [effect.employee.id for effect in comparison.effects if getattr(effect, change)]
            for change in ("line_changed", "stop_changed", "vehicle_changed", "gets_voucher")
        }
        figures = {key: {"name": one.scenario.name} | summary_json(one) for key, one in sides.items()}
        print_json(figures | {"people": people, "changes": changed, "caveats": caveats_of(comparison)})
    else:
        heading = ("", first.scenario.name, second.scenario.name, tr("Change"))
        print(aligned([heading, *(figure[:4] for figure in compared_figures(comparison))]), end="\n\n")
        print(aligned([(outcome_label(outcome), number(comparison.count(outcome))) for outcome in Outcome]))
        print("", changes_text(comparison), *caveats_of(comparison), sep="\n")
    return 0
