"""Measures the weekly upkeep of a plan, and the whole problem on a campus.

    python -m benchmarks.upkeep DATA [update|placements|fleet|campus ...]

The campus's buildings, the shifts and the vehicle types are invented. Exits with 1 if a target is missed.
"""

import csv
import sys
import tempfile
import time
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.plans import City, argument_parser, gisroute, plan, verdict, warm_up
from gisroute.files.store.project_file import read_project
from gisroute.geo.frame import Frame
from gisroute.geo.places import LonLat
from gisroute.planning.optimise.lines.insertion import rank_placements

STAFF, TURNOVER = 600, 20
MOST_CHANGED, UPDATE_S, PLACEMENT_S, CAMPUS_S = 0.03, 10, 0.3, 120
FLEET_COLUMNS = ("name", "seats", "count", "fixed_cost", "cost_per_km")
COACH, MINIBUS = ("Coach", 44, "", 10, 1.0), ("Minibus", 20, "", 6, 0.65)
SHIFTS = [("08:30", "17:30")] * 3 + [("06:00", "14:00"), ("22:00", "06:00")]
CAMPUS = Frame(LonLat(-47.069581, -22.818507))
BUILDINGS_M = [(0, 0), (450, 100), (-400, 250), (200, -500), (-300, -450), (750, -300), (100, 600), (650, 550)]


def write_csv(path: Path, header: Iterable[str], rows: Iterable[Iterable[object]]) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
    return path


def read_csv(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.reader(file))


def update(data: Path, folder: Path, search_s: float) -> bool:
    city = City("porto-alegre", data / "porto-alegre")
    header, *rows = read_csv(city.employees)
    plan(city, write_csv(folder / "before.csv", header, rows[:STAFF]), folder / "update", search_s / 4)
    later, project = (
        write_csv(folder / "after.csv", header, rows[TURNOVER:][:STAFF]),
        folder / "update" / "project.gpkg",
    )
    done = gisroute("update", project, later)
    changed, unserved = len(done.figures["others_changed"]), done.figures["unserved"]
    met = changed <= MOST_CHANGED * (STAFF - TURNOVER) and not unserved and done.wall_s <= UPDATE_S
    return verdict(
        met and gisroute("check", project).status == 0,
        f"update, {TURNOVER} leave and {TURNOVER} join: {done.wall_s:.1f} s, {unserved} unserved, "
        f"{changed} of {STAFF - TURNOVER} others changed line or stop",
    )


def placements(data: Path, folder: Path, search_s: float) -> bool:
    """With some seats free on every line, so that all lines must be weighed."""
    city = City("porto-alegre", data / "porto-alegre")
    plan(city, city.employees, folder / "placements", search_s / 12, "--seats", 42)
    project = read_project(folder / "placements" / "project.gpkg")
    project = replace(project, fleet={key: replace(one, seats=44) for key, one in project.fleet.items()})
    first, *others = list(project.employees)[:21]
    rank_placements(project, first)  # prepares the streets, as the window does on opening
    times_s = []
    for key in others:
        started = time.perf_counter()
        rank_placements(project, key)
        times_s.append(time.perf_counter() - started)
    text = f"placements among {len(project.employees)}: mean {fmean(times_s):.2f} s, longest {max(times_s):.2f} s"
    return verdict(max(times_s) <= PLACEMENT_S, text)


def fleet(data: Path, folder: Path, search_s: float) -> bool:
    city, costs = City("campinas", data / "campinas"), {}
    header, *rows = read_csv(city.employees)
    staff = write_csv(folder / "some.csv", header, rows[:STAFF])
    for name, types in {"coaches": [COACH], "minibuses": [MINIBUS], "mixed": [COACH, MINIBUS]}.items():
        vehicles = write_csv(folder / f"{name}.csv", FLEET_COLUMNS, types)
        costs[name] = plan(city, staff, folder / name, search_s / 4, "--fleet", vehicles).figures["cost"]
    text = ", ".join(f"{name} {cost:.1f}" for name, cost in costs.items())
    return verdict(costs["mixed"] <= min(costs.values()), f"cost a day of {STAFF} employees: {text}")


def campus(data: Path, folder: Path, search_s: float) -> bool:
    city = City("campinas", data / "campinas")
    places = [(f"Building {at + 1}", *reversed(CAMPUS.point(*xy))) for at, xy in enumerate(BUILDINGS_M)]
    header, *rows = read_csv(city.employees)
    rows = [[*row, *SHIFTS[at % len(SHIFTS)], places[at % len(places)][0]] for at, row in enumerate(rows)]
    staff = write_csv(folder / "campus.csv", [*header, "start", "end", "workplace"], rows)
    workplaces = write_csv(folder / "buildings.csv", ("name", "lat", "lon"), places)
    vehicles = write_csv(folder / "fleet.csv", FLEET_COLUMNS, [COACH, MINIBUS])
    done = plan(city, staff, folder / "campus", search_s, "--workplaces", workplaces, "--fleet", vehicles)
    sound, figures = gisroute("check", folder / "campus" / "project.gpkg").status == 0, done.figures
    return verdict(
        sound and done.wall_s <= CAMPUS_S,
        f"campus, {len(rows)} employees: {done.wall_s:.0f} s, {figures['km']:.0f} km, {figures['lines']} buses, "
        f"{figures['unserved']} unserved, {'no broken rule' if sound else 'BROKEN RULES'}",
    )


CASES = {case.__name__: case for case in (update, placements, fleet, campus)}


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)}; default: all")
    parser.add_argument("--seconds", type=float, default=60, help="of the campus's search; the others take a part")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        warm_up(City("porto-alegre", args.data / "porto-alegre"), Path(folder))
        verdicts = [CASES[name](args.data, Path(folder), args.seconds) for name in args.cases or CASES]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
