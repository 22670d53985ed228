"""Runs `gisroute buses`, which lists the fewest buses that can make a plan's trips, and each one's work."""

import argparse
from typing import TYPE_CHECKING

from gisroute.base.formatting import clock
from gisroute.cli.options import add_json, add_project, add_scenario, print_json, with_scenario_named

if TYPE_CHECKING:
    from gisroute.model.project import Project
    from gisroute.planning.figures.blocks import Block


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    add_scenario(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Print each bus's trips and empty drives, day by day."""
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import read_project
    from gisroute.planning.figures.block_labels import block_label, days_alike, spell_label, week_summary
    from gisroute.planning.figures.blocks import bus_week
    from gisroute.planning.scope import Scope

    project = with_scenario_named(read_project(args.project), args.scenario)
    lines = Scope().required_lines(project)
    with terminal_progress():
        week = bus_week(project)
    if args.json:
        buses = [_bus_json(project, day, block) for day, blocks in week.days.items() for block in blocks]
        empty_km = round(week.daily_empty_km(lines), 3)
        print_json({"vehicles_needed": week.vehicles_needed, "empty_km": empty_km, "buses": buses})
        return 0
    for day, name in days_alike(week).items():
        print(name)
        for number, block in enumerate(week.days[day], 1):
            print(f"  {block_label(project, block, number)}")
            for spell in block.spells():
                print(f"    {spell_label(spell)}")
    print(week_summary(project, week))
    return 0


def _bus_json(project: "Project", day: int, block: "Block") -> dict[str, object]:
    return {
        "day": day,
        "vehicle": project.fleet[block.vehicle].name,
        "company": project.companies[block.company].name if block.company else None,
        "empty_km": round(block.empty_km, 3),
        "trips": [
            {
                "line": trip.line.name,
                "direction": trip.direction,
                "start": clock(trip.start_s),
                "end": clock(trip.end_s),
            }
            for trip in block.trips
        ],
    }
