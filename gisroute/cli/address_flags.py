"""Adds and reads the flags that help to place addresses: address points, the map's towns and the numbering."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.language import tr
from gisroute.base.progress import Progress

if TYPE_CHECKING:
    from gisroute.geo.streets import AddressPoint, Streets
    from gisroute.model.project import Project

NUMBERINGS = {"auto": None, "metres": True, "other": False}
MOST_MESSAGES = 20


def add_address_flags(parser: argparse.ArgumentParser) -> None:
    """Add --address-points, --town-on-map, --town-off-map and --numbering."""
    parser.add_argument(
        "--address-points",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help=tr("houses whose places are known: a table, a point layer or a national register; may be repeated"),
    )
    for flag, text in (
        ("--town-on-map", tr("a town that the map covers; may be repeated")),
        ("--town-off-map", tr("a town that the map does not cover; may be repeated")),
    ):
        parser.add_argument(flag, action="append", default=[], metavar="TOWN", help=text)
    parser.add_argument(
        "--numbering",
        choices=NUMBERINGS,
        help=tr("whether a house number is its metres from the street's start (default: as the addresses show)"),
    )


def towns_of_flags(args: argparse.Namespace) -> dict[str, bool]:
    """Give, for each town that the flags name, whether the map covers it."""
    return dict.fromkeys(args.town_on_map, True) | dict.fromkeys(args.town_off_map, False)


def numbering_of_flags(args: argparse.Namespace) -> bool | None:
    """Give whether the flags say that house numbers are metres, or None if they leave it to the evidence."""
    return NUMBERINGS.get(args.numbering)


def points_of_flags(args: argparse.Namespace, streets: "Streets", progress: Progress) -> list["AddressPoint"]:
    """Read the files of address points, and say on standard error how each was read."""
    from gisroute.files.address_points import load_address_points

    points, messages = load_address_points(args.address_points, streets, progress)
    if len(messages) > MOST_MESSAGES:
        messages = [*messages[:MOST_MESSAGES], tr("and {count} more", count=len(messages) - MOST_MESSAGES)]
    for message in messages:
        print(message, file=sys.stderr)
    return points


def with_address_flags(project: "Project", args: argparse.Namespace, progress: Progress) -> "Project":
    """Apply the flags that were given to a project, placing again the homes that they concern."""
    from gisroute.planning.staff.homes import add_address_points
    from gisroute.planning.towns import answer_towns, set_numbering

    if args.address_points:
        project = add_address_points(project, points_of_flags(args, project.streets, progress), progress).after
    if args.numbering:
        project = set_numbering(project, numbering_of_flags(args), progress).after
    if towns := towns_of_flags(args):
        project = answer_towns(project, towns, progress).after
    return project


def print_towns(project: "Project") -> None:
    """Say on standard error which towns' people were not placed, and how to settle that."""
    from gisroute.geo.geocoding.towns import Coverage
    from gisroute.planning.towns import staff_towns

    for town in staff_towns(project):
        if town.coverage is not Coverage.ON_MAP and town.answer is None:
            print_town(town.name, town.people, town.coverage is Coverage.IN_DOUBT)


def print_town(town: str, addresses: int, in_doubt: bool) -> None:
    """Say on standard error that a town's addresses were not placed."""
    if in_doubt:
        text = tr(
            'Is {town} on the map? Addresses that wait: {count}. Give --town-on-map "{town}" or --town-off-map.',
            town=town,
            count=addresses,
        )
    else:
        text = tr("{town} is not on the map. Addresses there: {count}.", town=town, count=addresses)
    print(text, file=sys.stderr)
