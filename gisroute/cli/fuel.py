"""Runs `gisroute fuel`, which lists each route's fuel and CO2, or optimises for them."""

import argparse
from typing import TYPE_CHECKING

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.cli.columns import aligned
from gisroute.cli.options import add_budget, add_json, add_project, budget_of, print_json

if TYPE_CHECKING:
    from gisroute.model.project import Project
    from gisroute.planning.figures.fuel import Consumption


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add_project(parser)
    parser.add_argument(
        "--optimise", action="store_true", help=tr("first redo the lines for fuel and drivers, and save")
    )
    add_budget(parser, seconds=15)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Optimise and save if asked to, and print the routes' fuel."""
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.optimise.requests import optimise_for_fuel

    with ProjectFile(args.project, read_only=not args.optimise) as file:
        before = after = file.project
        if args.optimise:
            file.save(before, before)  # refuses now, and not after the search, if it is read-only
            with terminal_progress() as progress:
                after = optimise_for_fuel(before, before.scenario.lines, budget_of(args), progress).after
            file.save(before, after)
    if args.json:
        print_json(_listing(after))
    else:
        print(_table(after, before if args.optimise else None))
    return 0


def _listing(project: "Project") -> dict[str, object]:
    from gisroute.planning.figures.fuel import consumption_of, route_consumption
    from gisroute.planning.figures.speed_advice import advised_speeds
    from gisroute.planning.scope import Scope

    def figures(used: "Consumption") -> dict[str, object]:
        return {"litres": round(used.litres, 2), "co2_kg": round(used.co2_kg, 2)}

    lines = Scope().lines(project)
    routes = [
        {"line": line.name, "direction": way.value, **figures(route_consumption(project, line, way))}
        | {"advised_kmh": [round(leg.advised_kmh, 1) for leg in advised_speeds(project, line, way)]}
        for line in lines
        for way, _ in line.routes()
    ]
    return figures(consumption_of(project, lines)) | {"routes": routes}


def _table(project: "Project", before: "Project | None") -> str:
    from gisroute.planning.figures.costs import cost_text
    from gisroute.planning.figures.fuel import (
        NO_REAL_PRICES,
        consumption_of,
        has_real_prices,
        route_consumption,
        running_cost,
    )
    from gisroute.planning.labels import route_label
    from gisroute.planning.scope import Scope

    def row(name: str, used: "Consumption") -> tuple[str, ...]:
        cost = cost_text(running_cost(project, used), has_real_prices(project))
        return name, number(used.litres, 1), number(used.co2_kg, 1), cost

    lines = Scope().required_lines(project)
    rows: list[tuple[str, ...]] = [(tr("Route"), tr("Litres"), tr("CO2 (kg)"), tr("Fuel and driver"))]
    rows += [
        row(route_label(line, way), route_consumption(project, line, way)) for line in lines for way, _ in line.routes()
    ]
    rows.append(row(tr("A day"), consumption_of(project, lines)))
    if before:
        rows.append(row(tr("Before optimising"), consumption_of(before, before.scenario.lines.values())))
    return aligned(rows) + ("" if has_real_prices(project) else "\n" + tr(NO_REAL_PRICES))
