"""The `report` command prints a document as a PDF."""

import argparse
from pathlib import Path

from gisroute.base.language import tr
from gisroute.cli.options import add_project, with_scenario_named
from gisroute.cli.scope_flags import add_scope_flags, require_other_file, scope_of

KINDS = (
    "passengers",
    "routes",
    "stops",
    "unserved",
    "company",
    "tender",
    "comparison",
    "changes",
    "diversions",
    "requests",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("out", type=Path, metavar="OUT.pdf")
    add_scope_flags(parser)
    parser.add_argument("--paper", choices=("a4", "letter"), default="a4")
    parser.add_argument(
        "--slips", action="store_true", help=tr("passengers, changes, diversions: a slip for each rider, with a map")
    )
    parser.add_argument(
        "--lot-size", type=int, default=10, metavar="N", help=tr("tender: the most lines in a lot (default 10)")
    )
    parser.add_argument("--no-estimate", action="store_true", help=tr("tender: leave out your own cost estimate"))
    parser.add_argument("--last-published", action="store_true", help=tr("changes: what the last publishing changed"))
    parser.add_argument("--closure", metavar="NAME", help=tr("diversions: only this closure"))
    parser.add_argument(
        "--against", metavar="NAME", help=tr("comparison: the other scenario (default: the first other)")
    )


def run(args: argparse.Namespace) -> int:
    from gisroute.ui.launch import require_qt

    require_qt()
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import read_project
    from gisroute.planning.service.closures import closure_named
    from gisroute.reports.catalogue import make_report
    from gisroute.reports.request import ReportRequest
    from gisroute.reports.typesetting.document import Paper

    require_other_file(args.out, args.project)
    project = with_scenario_named(read_project(args.project), args.scenario)
    against = with_scenario_named(project, args.against).current if args.against else None
    request = ReportRequest(
        scope_of(project, args),
        Paper(args.paper),
        args.slips,
        args.lot_size,
        against,
        last_published=args.last_published,
        closure=closure_named(project, args.closure).id if args.closure else None,
        estimate=not args.no_estimate,
    )
    with terminal_progress() as progress:
        make_report(args.kind, project, request).write_pdf(args.out, progress)
    print(tr("Wrote {file}.", file=args.out))
    return 0
