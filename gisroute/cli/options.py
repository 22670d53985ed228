"""Adds and reads the flags that several commands share."""

import argparse
import json
import math
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.errors import InputError
from gisroute.base.language import tr

if TYPE_CHECKING:
    from gisroute.geo.places import LonLat
    from gisroute.model.project import Project
    from gisroute.optim.control import Budget


def add_budget(parser: argparse.ArgumentParser, seconds: float, *, settling: bool = False) -> None:
    """Add --seconds with this default, --iterations and --seed; with `settling`, --until-settled too."""
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=float, default=seconds, help=tr("time for the search (default %(default)g)"))
    limit.add_argument("--iterations", type=int, metavar="N", help=tr("search by count, for a result that repeats"))
    parser.add_argument("--seed", type=int, default=1, help=tr("of the random numbers (default 1)"))
    parser.set_defaults(until_settled=False)
    if settling:
        words = tr("search again and again, until the plan stops improving")
        parser.add_argument("--until-settled", action="store_true", help=words)


def budget_of(args: argparse.Namespace) -> "Budget":
    """Give the limit of a search that those flags set."""
    from gisroute.optim.control import Budget

    return Budget(args.seconds, args.iterations, args.seed, args.until_settled)


def add_project(parser: argparse.ArgumentParser) -> None:
    """Add the argument that names a project file."""
    parser.add_argument("project", type=Path, metavar="PROJECT", help=tr("a project file (.gpkg)"))


def add_scenario(parser: argparse.ArgumentParser) -> None:
    """Add --scenario."""
    parser.add_argument("--scenario", metavar="NAME", help=tr("default: the one last worked on"))


def with_scenario_named(project: "Project", name: str | None) -> "Project":
    """Give the project with the scenario of that name current, or as it is for no name."""
    from gisroute.planning.edits.scenarios import scenario_named

    return project if name is None else project.viewing(scenario_named(project, name).id)


def place_of(text: str, flag: str) -> "LonLat":
    """Read a flag's place: a latitude and a longitude, a link to a map, a whole Plus Code, or UTM with its band."""
    from gisroute.files.tables.pasted import parse_place
    from gisroute.geo.places import LonLat

    try:
        lat, lon = map(float, text.split(","))
    except ValueError:
        lon, lat = parse_place(text) or (math.nan, math.nan)
    if not (abs(lat) <= 180 and abs(lon) <= 180):  # a swapped pair passes, for a message that names the swap
        raise InputError(
            tr(
                '"{text}" is not a latitude and a longitude. Write it like {flag}=-22.8185,-47.0696.',
                text=text,
                flag=flag,
            )
        )
    return LonLat(lon, lat)


def date_of(text: str, flag: str) -> date:
    """Read a flag's day, written as YYYY-MM-DD."""
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError(tr('"{text}" is not a day. Write it like {flag} 2027-02-01.', text=text, flag=flag)) from None


def add_json(parser: argparse.ArgumentParser) -> None:
    """Add --json."""
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))


def print_json(value: object) -> None:
    """Print a value as one line of JSON."""
    print(json.dumps(value, allow_nan=False))
