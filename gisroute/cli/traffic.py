"""Runs `gisroute traffic`, which learns speeds from recorded trips or a timetable."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.formatting import clock, number
from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import add_json, add_project, add_scenario, print_json, with_scenario_named

if TYPE_CHECKING:
    from gisroute.planning.traffic.learning import LearntTraffic


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument(
        "tracks", type=Path, nargs="+", metavar="TRACKS", help=tr("GPX files, trackers' tables, GTFS feeds or folders")
    )
    add_scenario(parser)
    parser.add_argument(
        "--all-scenarios", action="store_true", help=tr("give the speeds to every unpublished scenario")
    )
    parser.add_argument(
        "--punctual",
        type=float,
        metavar="PERCENT",
        help=tr("of days on which buses should be on time (default: the scenario's, at first 90)"),
    )
    parser.add_argument("--timezone", metavar="NAME", help=tr("for times in UTC (default: guessed from the map)"))
    parser.add_argument("--dry-run", action="store_true", help=tr("show the figures, and save nothing"))
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Fit the speeds, save them, and print them with each route's planned and driven figures."""
    from dataclasses import replace

    from gisroute.base.time_zones import likely_zone, zone_named
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.recordings.evidence import read_evidence
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.model.frozen import require_unpublished
    from gisroute.planning.traffic.learning import learn_traffic

    with ProjectFile(args.project, read_only=args.dry_run) as file, terminal_progress() as progress:
        project = with_scenario_named(file.project, args.scenario)
        if not args.dry_run:
            require_unpublished(project.scenario)
        traffic = project.scenario.rules.traffic
        if args.punctual is not None:
            traffic = replace(traffic, punctual_share=args.punctual / (100 if args.punctual > 1 else 1))
        zone = zone_named(args.timezone) if args.timezone else likely_zone(*project.streets.frame.centre)
        evidence = read_evidence(args.tracks, project.streets, zone, progress)
        learnt = learn_traffic(
            project,
            evidence,
            punctual_share=traffic.punctual_share,
            all_scenarios=args.all_scenarios,
            progress=progress,
        )
        if not args.dry_run:
            file.save(file.project, learnt.edit.after.viewing(file.project.current))
    if args.json:
        print_json(_listing(learnt))
    else:
        print("\n\n".join(filter(None, [*_tables(learnt), "\n".join([*learnt.notes, learnt.summary])])))
    return 0


def _listing(learnt: "LearntTraffic") -> dict[str, object]:
    rules = learnt.edit.after.scenario.rules
    return {
        "recorded_trips": learnt.recorded_trips,
        "timetabled_trips": learnt.timetabled_trips,
        "periods": [
            {"from": clock(60 * one.from_min), "to": clock(60 * one.to_min), "main": one.main, "minor": one.minor}
            for one in rules.traffic.periods
        ],
        "dwell_stop_s": rules.dwell_stop_s,
        "punctual_share": rules.traffic.punctual_share,
        "allowance": rules.traffic.allowance,
        "routes": [
            {key: round(value, 2) if isinstance(value, float) else value for key, value in route._asdict().items()}
            for route in learnt.routes
        ],
        "notes": learnt.notes,
    }


def _tables(learnt: "LearntTraffic") -> list[str]:
    from gisroute.planning.traffic.driven import HEADINGS

    periods = [(one.hours, number(one.main, 2), number(one.minor, 2)) for one in learnt.periods]
    routes = [(one.label, str(one.trips), *(number(value, 1) for value in one.figures)) for one in learnt.routes]
    return [
        aligned([(tr("Hours"), tr("Main roads"), tr("Minor streets")), *periods]),
        aligned([[tr(heading) for heading in HEADINGS], *routes]) if routes else "",
    ]
