"""Runs `gisroute import-lines`, which brings in today's lines as a scenario."""

import argparse
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import add_json, add_project, print_json
from gisroute.cli.terminal import terminal_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument("lines", type=Path, nargs="+", metavar="LINES", help=tr("GPX, KML, GeoJSON or GTFS files"))
    parser.add_argument("--name", default="", help=tr("of the new scenario"))
    parser.add_argument(
        "--shift", metavar="HH:MM-HH:MM", help=tr("that all the lines serve; default: guessed for each")
    )
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Import and save the lines, and print each route's km in its file and as matched."""
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.files.payroll.hours import parse_hours
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.files.tracks import read_tracks
    from gisroute.model.shifts import Shift
    from gisroute.planning.todays_lines.distances import HEADINGS
    from gisroute.planning.todays_lines.importing import import_todays_lines

    hours = parse_hours(args.shift) if args.shift else None
    if args.shift and not hours:
        raise InputError(tr('"{text}" is not a shift. Write it like 08:00-17:00.', text=args.shift))
    with ProjectFile(args.project) as file, terminal_progress() as progress:
        notes: list[str] = []
        tracks = [track for path in args.lines for track in read_tracks(path, progress, notes)]
        shift = hours and next((one for one in file.project.shifts if one[:2] == hours), Shift(*hours))
        imported = import_todays_lines(file.project, tracks, name=args.name, shift=shift, progress=progress)
        file.save(file.project, imported.edit.after)
    project, notes = imported.edit.after, notes + imported.notes
    if args.json:
        distances = [
            {"line": project.scenario.lines[row.line].name, "direction": row.direction}
            | {key: km and round(km, 3) for key, km in row._asdict().items() if key.endswith("_km")}
            for row in imported.distances
        ]
        print_json(summary_json(project) | {"scenario": project.scenario.name, "notes": notes, "distances": distances})
    else:
        rows = [
            (row.label, *("–" if km is None else number(km, 1) for km in row.figures)) for row in imported.distances
        ]
        table = aligned([[tr(heading) for heading in HEADINGS], *rows])
        print("\n".join([table, "", *notes, imported.summary, summary_text(project)]))
    return 0
