"""Times "re-optimise this route", its walks, matrices and drawing included, on a planned project's fullest routes.

    python -m benchmarks.one_route PROJECT.gpkg

Make the project with `gisroute plan`. Each route is also searched from nothing, as "a line for these employees"
does, which shows how near the search comes in that time without the plan's help. Exits with 1 past the target.
"""

import argparse
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

from gisroute.files.store.project_file import read_project
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.optim.control import Budget
from gisroute.planning.optimise.requests import reoptimise_route, route_for

TARGET_S = 0.5


def km_from_nothing(project: Project, riders: tuple[str, ...], direction: Direction, budget: Budget) -> float:
    scenario = project.scenario
    blank = replace(scenario, lines={}, stops={}, rules=replace(scenario.rules, directions=(direction,)))
    return sum(
        line.km for line in route_for(project.with_scenario(blank), riders, budget).after.scenario.lines.values()
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("project", type=Path)
    parser.add_argument("--routes", type=int, default=10)
    parser.add_argument("--seconds", type=float, default=0.3, help="the search's budget")
    args = parser.parse_args()
    project, budget = read_project(args.project), Budget(args.seconds)
    routes = [(line, *trip) for line in project.scenario.lines.values() for trip in line.routes()]
    routes = sorted(routes, key=lambda one: -len(one[2].riders))[: args.routes]
    reoptimise_route(project, routes[-1][0].id, routes[-1][1], budget)  # compiles, and prepares the streets
    times_s = []
    for line, direction, route in routes:
        started = time.perf_counter()
        after = reoptimise_route(project, line.id, direction, budget).after.scenario.lines[line.id].route(direction)
        times_s.append(time.perf_counter() - started)
        afresh_km = km_from_nothing(project, route.riders, direction, budget)
        print(
            f"line {line.name} {direction:8} {len(route.riders)} riders  {times_s[-1]:.2f} s  "
            f"{route.km:6.2f} km -> {after.km:6.2f}  from nothing {afresh_km:6.2f}"
        )
    print(f"median {median(times_s):.2f} s, longest {max(times_s):.2f} s (target {TARGET_S} s)")
    return 0 if max(times_s) <= TARGET_S else 1


if __name__ == "__main__":
    sys.exit(main())
