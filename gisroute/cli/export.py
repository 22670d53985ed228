"""Runs `gisroute export`, which writes a plan for other programs."""

import argparse
from pathlib import Path

from gisroute.base.language import tr
from gisroute.cli.options import add_project, with_scenario_named
from gisroute.cli.scope_flags import add_scope_flags, require_other_file, scope_of

KINDS = ("geojson", "gtfs", "xlsx", "gpx", "kml", "messages")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("out", type=Path, metavar="OUT", help=tr("the file to write; a GTFS feed is a zip"))
    add_scope_flags(parser)
    parser.add_argument(
        "--timezone", metavar="NAME", help=tr("gtfs: such as America/Sao_Paulo (default: guessed from the map)")
    )
    parser.add_argument("--url", help=tr("gtfs: the web site to give for the agencies"))


def run(args: argparse.Namespace) -> int:
    """Write the chosen part of a scenario in the chosen format."""
    from gisroute.files.exports.formats import FORMATS
    from gisroute.files.exports.gtfs import PLACEHOLDER_URL, write_gtfs
    from gisroute.files.store.project_file import read_project

    require_other_file(args.out, args.project)
    project = with_scenario_named(read_project(args.project), args.scenario)
    scope = scope_of(project, args)
    if args.kind == "gtfs":
        write_gtfs(project, args.out, scope, timezone=args.timezone, url=args.url or PLACEHOLDER_URL)
    else:
        FORMATS[args.kind].write(project, args.out, scope)
    print(tr("Wrote {file}.", file=args.out))
    return 0
