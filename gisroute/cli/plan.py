"""The `plan` command makes a project from a map and a staff list, and plans its lines."""

import argparse
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.cli.address_flags import (
    add_address_flags,
    numbering_of_flags,
    points_of_flags,
    print_towns,
    towns_of_flags,
)
from gisroute.cli.list_flags import add_list_flags, read_list, understood_json
from gisroute.cli.map_flags import add_driving_side, add_map_flags, drives_on_left, map_options
from gisroute.cli.options import add_budget, add_json, budget_of, place_of, print_json
from gisroute.cli.rule_flags import add_rule_flags, rules_of

if TYPE_CHECKING:
    from gisroute.model.project import Project


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "streets", type=Path, metavar="STREETS", help=tr("an OpenStreetMap file, centre-lines or GraphML")
    )
    parser.add_argument("employees", type=Path, metavar="EMPLOYEES", help=tr("the staff list: CSV or a spreadsheet"))
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help=tr("the folder for the results"))
    parser.add_argument("--name", default="", help=tr("of the project; it heads the reports"))
    work = parser.add_mutually_exclusive_group(required=True)
    work.add_argument("--workplace", metavar="LAT,LON", help=tr("write it as --workplace=-22.8185,-47.0696"))
    work.add_argument("--workplaces", type=Path, metavar="FILE", help=tr("a list with name, lat, lon"))
    add_address_flags(parser)
    parser.add_argument(
        "--city-stops", type=Path, metavar="FILE", help=tr("the city's bus stops: GTFS or a point layer")
    )
    parser.add_argument("--seats", type=int, default=44, help=tr("on each bus (default 44)"))
    parser.add_argument(
        "--bus-km", type=float, default=10, metavar="KM", help=tr("a route's fixed cost in km (default 10)")
    )
    parser.add_argument(
        "--fleet", type=Path, metavar="FILE", help=tr("vehicle types, in place of --seats and --bus-km")
    )
    parser.add_argument("--bus-lanes", action="store_true", help=tr("charter buses may go where public ones do"))
    add_budget(parser, 60, settling=True)
    parser.add_argument("--no-reports", action="store_true", help=tr("write no PDFs"))
    add_json(parser)
    add_list_flags(parser)
    add_rule_flags(parser)
    add_map_flags(parser)
    add_driving_side(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.outputs import PROJECT_FILE, require_room, write_plan, write_reports
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.cli.terminal import terminal_progress
    from gisroute.planning.optimise.requests import plan_everything
    from gisroute.ui.launch import require_qt

    budget = budget_of(args)
    require_room(args.out)
    if not args.no_reports:
        require_qt()
    with terminal_progress() as progress:
        project, understood = _project(args, progress)
        project = plan_everything(project, budget, progress=progress).after
    with terminal_progress() as progress:  # a Ctrl+C that ended the search must not stop its saving
        write_plan(project, args.out, progress)
        if not args.no_reports:
            write_reports(project, args.out, progress)
    if args.json:
        print_json(summary_json(project) | {"project": str(args.out / PROJECT_FILE), "list": understood})
    else:
        print(summary_text(project))
        print(tr('To see and edit it: gisroute open "{file}"', file=args.out / PROJECT_FILE))
    return 0


def _project(args: argparse.Namespace, progress: Progress) -> tuple["Project", object]:
    """The project with no lines yet, and what was understood of the staff list."""
    from gisroute.files.city_stops import CityTransit, read_city_stops
    from gisroute.files.fleet import read_fleet
    from gisroute.files.staff import STAFF
    from gisroute.files.workplaces import read_workplaces
    from gisroute.geo.sources.reader import read_streets
    from gisroute.model.fleet import VehicleType
    from gisroute.model.rules import CityStopUse
    from gisroute.model.staff import Workplace
    from gisroute.planning.edits.city_stops import set_city_stops, stops_of_map
    from gisroute.planning.starting import Inputs, start_project

    rules, place = rules_of(args), None if args.workplaces else place_of(args.workplace, "--workplace")
    if args.fleet:
        fleet = read_fleet(args.fleet, lambda notes: print(*notes, sep="\n", file=sys.stderr))
    else:
        fleet = [VehicleType("", tr("Coach"), args.seats, None, args.bus_km)]
    streets = read_streets(args.streets, map_options(args), progress)
    staff = read_list(STAFF, args.employees, args, streets)
    workplaces = [Workplace("1", tr("Workplace"), place)] if place else read_workplaces(args.workplaces, streets)
    houses = points_of_flags(args, streets, progress)
    city = read_city_stops(args.city_stops, progress, tell=partial(print, file=sys.stderr)) if args.city_stops else None
    if city is None and (rules.city_stops is not CityStopUse.IGNORE or rules.voucher_price is not None):
        city = CityTransit(stops_of_map(streets), [])
    inputs = Inputs(
        streets,
        staff.records,
        workplaces,
        fleet,
        rules,
        houses,
        args.bus_lanes,
        args.name,
        drives_on_left(args),
        towns_of_flags(args),
        numbering_of_flags(args),
    )
    project = start_project(inputs, progress)
    print_towns(project)
    return set_city_stops(project, *city, progress).after if city else project, understood_json(staff)
