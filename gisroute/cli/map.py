"""The command `gisroute map`, which inspects, checks, mends, converts, downloads and replaces street maps."""

import argparse
import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.cli.map_flags import add_driving_side, add_map_flags, drives_on_left, map_options
from gisroute.cli.options import add_json, add_project, print_json
from gisroute.cli.terminal import terminal_progress

if TYPE_CHECKING:
    from gisroute.geo.health import Health
    from gisroute.geo.network import Network

LISTED_PROBLEMS = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's tasks and their flags."""
    tasks = parser.add_subparsers(title=tr("tasks"), metavar="TASK", required=True)

    def task(name: str, function: object, summary: str) -> argparse.ArgumentParser:
        options = tasks.add_parser(name, help=summary, description=summary)
        options.set_defaults(task=function)
        return options

    inspect = task("inspect", _inspect, tr("show what a map holds and how its fields are read"))
    health = task("health", _health, tr("list the islands, one-way traps and near-miss ends of a map or a project"))
    fix = task("fix", _fix, tr("mend a project's map with street corrections"))
    convert = task("convert", _convert, tr("write a map, or a project's corrected one, as GraphML"))
    download = task("download", _download, tr("get a map from an Overpass server"))
    replace = task("replace", _replace, tr("give a project a new map, keeping all else"))
    for options in (fix, replace):
        add_project(options)
    for options in (inspect, health, convert, replace):
        options.add_argument("streets", type=Path, metavar="STREETS", help=tr("a street map"))
        add_map_flags(options)
    for options in (inspect, health, replace):
        add_json(options)
    add_driving_side(replace)
    replace.add_argument("--dry-run", action="store_true", help=tr("show the changes, and write nothing"))
    fix.add_argument(
        "flaw", choices=("near-miss", "island", "trap", "dead-end"), help=tr("all problems of this kind are mended")
    )
    convert.add_argument("out", type=Path, metavar="OUT.graphml")
    convert.add_argument("--footpaths", action="store_true", help=tr("include the ways that a bus cannot drive"))
    area = download.add_mutually_exclusive_group(required=True)
    area.add_argument("--place", metavar="NAME", help=tr("a city, town or district"))
    area.add_argument("--box", metavar="S,W,N,E", help=tr("in degrees; write --box=-23.0,-47.2,-22.7,-46.9"))
    download.add_argument("--server", metavar="URL", help=tr("default: $GISROUTE_OVERPASS, or else the public one"))
    download.add_argument("--out", type=Path, required=True, metavar="FILE.osm")


def run(args: argparse.Namespace) -> int:
    """Run the chosen task, print its result and return the exit status."""
    with terminal_progress() as progress:
        result = args.task(args, progress)
    if isinstance(result, dict):
        print_json(result)
    else:
        print("\n".join(result))
    return 0


Result = dict[str, object] | list[str]  # for --json, or lines of text


def _network(args: argparse.Namespace, progress: Progress) -> "Network":
    """The network of a map file or, with its corrections, of a project."""
    from gisroute.files.store.project_file import read_project
    from gisroute.geo.network import Network
    from gisroute.geo.sources.reader import read_streets
    from gisroute.planning.streets.networks import network_of

    try:
        project = read_project(args.streets)
    except InputError:
        return Network(read_streets(args.streets, map_options(args), progress))
    return network_of(project).base


def _inspect(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.geo.sources.reader import read_streets, survey_map
    from gisroute.geo.streets import Use

    survey = survey_map(args.streets, map_options(args), progress)
    streets = read_streets(args.streets, map_options(args), progress)
    forward, backward = (streets.use & int(way) > 0 for way in (Use.DRIVE_FORWARD, Use.DRIVE_BACKWARD))
    figures = {
        "segments": len(streets),
        "drivable_km": round(streets.metres[forward | backward].sum() / 1000, 1),
        "one_way_km": round(streets.metres[forward ^ backward].sum() / 1000, 1),
        "names": len(set(streets.names) - {""}),
        "numbered": len(streets.house_ranges) + len(streets.addresses),
    }
    rules = {
        "unpaved_km": round(
            streets.metres[(forward | backward) & (streets.use & int(Use.UNPAVED) > 0)].sum() / 1000, 1
        ),
        "size_limits": len(streets.limits) + len(streets.node_limits),
        "conditional_rules": len(streets.closures) + len(streets.node_closures) + len(streets.timed_restrictions),
    }
    if args.json:
        figures |= rules | {"classes_guessed": streets.classes_guessed}
        return {"format": survey.format, "layer": survey.layer, "crs": survey.crs, "fields": survey.fields, **figures}
    lines = [survey.description]
    if len(survey.layers) > 1:
        lines.append(tr("Layers with lines: {layers}", layers=", ".join(survey.layers)))
    for field, examples in survey.examples.items():
        roles = ", ".join(role for role, chosen in survey.fields.items() if chosen == field)
        lines.append(f"  {field:<16} {roles or '–':<12} {' | '.join(examples)[:70]}")
    summary = tr(
        "{segments} segments: {drivable_km} km for buses, {one_way_km} km of them one-way. "
        "Street names: {names}. House numbers and ranges: {numbered}.",
        **{key: number(value) for key, value in figures.items()},
    )
    details = tr(
        "Unpaved: {unpaved_km} km. Size limits: {size_limits}. Rules by the hour or the vehicle: {conditional_rules}.",
        **{key: number(value) for key, value in rules.items()},
    )
    guessed = [tr("This map has no road classes, so they were guessed.")] if streets.classes_guessed else []
    return [*lines, summary, details, *guessed]


def _health(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.geo.health import check_health

    health = check_health(_network(args, progress), progress)
    if not args.json:
        return _health_lines(health, LISTED_PROBLEMS)
    problems = [
        {"flaw": one.flaw, "street": one.street, "metres": round(one.metres), "gap_m": round(one.gap_m, 1)}
        | one.place._asdict()
        for one in health.problems
    ]
    return {"connected": round(health.connected, 4), "problems": problems}


def _health_lines(health: "Health", most: int) -> list[str]:
    from gisroute.geo.health import Flaw

    lines = [health.summary]
    for flaw in Flaw:
        lines.append(health.heading(flaw))
        for problem in health.of(flaw)[:most]:
            lines.append(f"  {problem.place.lat:.6f},{problem.place.lon:.6f}  {problem.label}: {problem.description}")
    return lines


def _fix(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.geo.health import Flaw
    from gisroute.planning.edits.maps import fix_problems, health_of

    with ProjectFile(args.project) as file:
        edit = fix_problems(file.project, health_of(file.project).routine(Flaw(args.flaw)))
        progress.check()
        file.save(edit.before, edit.after)
    added = tr("Corrections added: {count}.", count=len(edit.after.corrections) - len(edit.before.corrections))
    return [added, *_health_lines(health_of(edit.after), 0)]


def _convert(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.geo.sources.graphml import write_graphml

    if args.out.suffix.lower() != ".graphml":
        raise InputError(tr("{file} must end in .graphml.", file=args.out))
    write_graphml(_network(args, progress).streets, args.out, footpaths=args.footpaths, progress=progress)
    return [tr("Wrote {file}.", file=args.out)]


def _download(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.geo.sources.overpass import default_server, download_map, find_places, parse_box

    server = args.server or default_server()
    if args.place is None:
        box = parse_box(args.box)
    else:
        places = find_places(args.place, server, progress)
        if len(places) > 1:
            choices = "\n".join(f"  --box={place.box}  {place.label}" for place in places)
            raise InputError(
                tr(
                    'Several places are called "{name}". Choose one by its box:\n{choices}',
                    name=args.place,
                    choices=choices,
                )
            )
        box = places[0].box
    download_map(box, args.out, server, progress)
    return [tr("Wrote {file}.", file=args.out)]


def _replace(args: argparse.Namespace, progress: Progress) -> Result:
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.edits.maps import replace_map

    with ProjectFile(args.project, read_only=args.dry_run) as file:
        project = (
            dataclasses.replace(file.project, drives_on_left=drives_on_left(args)) if args.drives_on else file.project
        )
        replacement = replace_map(project, _network(args, progress).streets, progress)
        if not args.dry_run:
            file.save(file.project, replacement.edit.after)
    if args.json:
        misfits = [{"message": message, **place._asdict()} for message, place in replacement.misfits]
        return {"misfits": misfits, "changes": replacement.counts, "dry_run": args.dry_run}
    return [
        *replacement.counts,
        *(f"{place.lat:.6f},{place.lon:.6f}  {text}" for text, place in replacement.misfits),
        tr("This was a dry run: nothing was written.") if args.dry_run else replacement.summary,
    ]
