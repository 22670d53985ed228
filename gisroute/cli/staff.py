"""`gisroute staff` writes a template, shows how a list is read, and settles doubtful addresses."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.cli.address_flags import add_address_flags, print_towns, with_address_flags
from gisroute.cli.list_flags import add_list_flags, read_as_flagged, understood_json, understood_lines
from gisroute.cli.options import add_json, add_project, place_of, print_json

if TYPE_CHECKING:
    from gisroute.model.editing import Edit
    from gisroute.model.project import Project

FARTHEST_HOME_M = 50_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the three tasks and their flags."""
    tasks = parser.add_subparsers(required=True)
    template = tasks.add_parser("template", help=tr("write a staff list to fill in"))
    template.add_argument("out", type=Path, metavar="OUT.xlsx")
    template.set_defaults(task=_template)
    preview = tasks.add_parser("preview", help=tr("show a list's guessed columns and its problems"))
    preview.add_argument("employees", type=Path, metavar="EMPLOYEES")
    preview.add_argument("--project", type=Path, help=tr("a project whose map and shifts to read it with"))
    add_json(preview)
    add_list_flags(preview)
    preview.set_defaults(task=_preview)
    review = tasks.add_parser("review", help=tr("list the doubtful addresses, or settle one"))
    add_project(review)
    review.add_argument("--id", help=tr("the employee whose address to settle"))
    choice = review.add_mutually_exclusive_group()
    choice.add_argument("--accept", type=int, metavar="N", help=tr("take the candidate with this number"))
    choice.add_argument("--at", metavar="LAT,LON", help=tr("put the home here"))
    add_address_flags(review)
    review.set_defaults(task=_review)


def run(args: argparse.Namespace) -> int:
    """Carry out the chosen task, and give the exit status."""
    args.task(args)
    return 0


def _template(args: argparse.Namespace) -> None:
    from gisroute.files.staff_template import write_staff_template

    if args.out.exists():  # it may be the list that someone has filled in
        raise InputError(tr("{file} already exists. Choose another place, or remove it.", file=args.out))
    write_staff_template(args.out)
    print(tr("Wrote {file}.", file=args.out))


def _preview(args: argparse.Namespace) -> None:
    from gisroute.files.staff import STAFF
    from gisroute.files.store.project_file import read_project

    project = read_project(args.project) if args.project else None
    streets, shifts = (project.streets, project.shifts) if project else (None, [])
    reading = read_as_flagged(STAFF, args.employees, args, streets, shifts)
    if args.json:
        print_json(understood_json(reading) | {"employees": len(reading.records)})
    else:
        count = tr("Employees") + f": {len(reading.records)}"
        print(*understood_lines(STAFF, reading), *reading.messages, count, sep="\n")


def _review(args: argparse.Namespace) -> None:
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.staff.homes import review_queue

    deciding = (args.id, args.accept, args.at) != (None, None, None)
    placing = bool(args.address_points or args.town_on_map or args.town_off_map or args.numbering)
    with ProjectFile(args.project, read_only=not (deciding or placing)) as file:
        # The decision comes first, since its candidate's number is from the last listing.
        project = _decision(file.project, args).after if deciding else file.project
        if placing:
            with terminal_progress() as progress:
                project = with_address_flags(project, args, progress)
        if deciding or placing:
            file.save(file.project, project)
    queue = review_queue(project, with_unsure=True)
    for employee in queue:
        print(f"{employee.id}: {employee.address}" + (f" (±{employee.radius_m:.0f} m)" if employee.home else ""))
        for rank, suggestion in enumerate(employee.suggestions, 1):
            print(f"  {rank}. {suggestion.label} ({suggestion.lat:.6f},{suggestion.lon:.6f})")
    print(tr("Addresses to review: {count}.", count=len(queue)))
    print_towns(project)


def _decision(project: "Project", args: argparse.Namespace) -> "Edit":
    from gisroute.geo.places import LonLat
    from gisroute.planning.staff.homes import decide_home
    from gisroute.planning.streets.networks import network_of

    employee = project.employees.get(args.id)
    if employee is None:
        raise InputError(tr("--id must be the id of an employee, exactly as in the staff list."))
    if args.at:
        place = place_of(args.at, "--at")
        if abs(place.lat) > 90 or network_of(project).street_at(place, FARTHEST_HOME_M) is None:
            raise InputError(tr("That place is off the map. Write the latitude first."))
        return decide_home(project, employee.id, place)
    if args.accept not in range(1, len(employee.suggestions) + 1):
        raise InputError(tr("Give --accept with the number of one of the address's candidates, or --at."))
    chosen = employee.suggestions[args.accept - 1]
    return decide_home(project, employee.id, LonLat(chosen.lon, chosen.lat), approximate=chosen.approximate)
