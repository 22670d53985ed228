"""`gisroute import-lines`"""

import argparse
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.cli.options import add_json, add_project, print_json
from gisroute.cli.terminal import terminal_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("lines", type=Path, nargs="+", metavar="LINES", help=tr("GPX, KML, GeoJSON or GTFS files"))
    parser.add_argument("--name", default="", help=tr("of the new scenario"))
    parser.add_argument(
        "--shift", metavar="HH:MM-HH:MM", help=tr("that all the lines serve; default: guessed for each")
    )
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.files.tables.values import parse_hours
    from gisroute.files.tracks import read_tracks
    from gisroute.model.shifts import Shift
    from gisroute.planning.todays_lines.importing import import_todays_lines

    hours = parse_hours(args.shift) if args.shift else None
    if args.shift and not hours:
        raise InputError(tr('"{text}" is not a shift. Write it like 08:00-17:00.', text=args.shift))
    with ProjectFile(args.project) as file, terminal_progress() as progress:
        tracks = [track for path in args.lines for track in read_tracks(path, progress)]
        shift = Shift(*hours) if hours else None
        imported = import_todays_lines(file.project, tracks, name=args.name, shift=shift, progress=progress)
        file.save(file.project, imported.edit.after)
    project = imported.edit.after
    if args.json:
        print_json(summary_json(project) | {"scenario": project.scenario.name, "notes": imported.notes})
    else:
        print("\n".join([*imported.notes, imported.summary, summary_text(project)]))
    return 0
