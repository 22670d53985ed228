"""The `shift-change` command joins one shift's trips home with the next one's trips to work."""

import argparse
from typing import TYPE_CHECKING

from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import add_budget, add_json, add_project, budget_of, print_json
from gisroute.cli.scope_flags import shift_named

if TYPE_CHECKING:
    pass


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("ending", metavar="ENDING", help=tr("the shift that goes home, such as 06:00-14:00"))
    parser.add_argument("starting", metavar="STARTING", help=tr("the shift that comes to work"))
    parser.add_argument("--keep", action="store_true", help=tr("save the runs in place of the separate trips"))
    add_budget(parser, seconds=10)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.summary import summary_json
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.figures.comparison import compare
    from gisroute.planning.figures.comparison_table import compared_figures
    from gisroute.planning.optimise.fixed_stops.shift_change import plan_shift_change

    with ProjectFile(args.project, read_only=not args.keep) as file:
        before = file.project
        if args.keep:
            file.save(before, before)  # refuses now, and not after the search, if it is read-only
        ending, starting = (shift_named(before, name) for name in (args.ending, args.starting))
        with terminal_progress() as progress:
            after = plan_shift_change(before, ending, starting, budget_of(args), progress).after
        if args.keep:
            file.save(before, after)
    if args.json:
        print_json({"separate": summary_json(before), "runs": summary_json(after)})
    else:
        heading = ("", tr("Separate trips"), tr("With runs"), tr("Change"))
        print(aligned([heading, *(figure[:4] for figure in compared_figures(compare(before, after)))]))
    return 0
