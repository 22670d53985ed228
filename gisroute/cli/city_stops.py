"""`gisroute city-stops` loads the public buses' stops into a project."""

import argparse
from dataclasses import replace
from pathlib import Path

from gisroute.base.language import tr
from gisroute.cli.options import add_project
from gisroute.cli.terminal import terminal_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument(
        "stops",
        type=Path,
        nargs="?",
        metavar="STOPS",
        help=tr("GTFS, OSM, points or a list; default: the map's own stops"),
    )
    parser.add_argument("--crs", help=tr("of a layer that names none, such as EPSG:31983"))
    parser.add_argument("--use", choices=("ignore", "prefer", "only"), help=tr("how the current scenario uses them"))


def run(args: argparse.Namespace) -> int:
    """Load the stops, save the project, and print how many of them a bus can use."""
    from gisroute.files.city_stops import read_city_stops
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.model.rules import CityStopUse
    from gisroute.planning.edits.city_stops import city_stops_summary, set_city_stops, stops_of_map
    from gisroute.planning.edits.scenarios import set_rules

    notes: list[str] = []
    with ProjectFile(args.project) as file, terminal_progress() as progress:
        if args.stops:
            stops, routes = read_city_stops(args.stops, progress, crs=args.crs, tell=notes.append)
        else:
            stops, routes = stops_of_map(file.project.streets), []
        project = set_city_stops(file.project, stops, routes, progress).after
        if args.use:
            project = set_rules(project, replace(project.scenario.rules, city_stops=CityStopUse(args.use))).after
        file.save(file.project, project)
    print(city_stops_summary(project), *notes, sep="\n")
    return 0
