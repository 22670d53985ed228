"""Plans three cities, inbound with no ride limit, on suitable and on shortest roads, beside a reference.

    python -m benchmarks.cities DATA [CITY ...] [--plot FILE]

The reference covers the homes with stops, and routes those with PyVRP. That searches on one core, so a seed runs on
each core, side by side, and the cheapest plan counts. It takes the shortest lawful drive on any lane, and knows no
vehicle sizes or timed rules. Those who can walk to work are left out for both planners.

Every plan is audited, and the streets that it uses are measured. Also measured, on Milan: all of `plan` outside the
search, and re-optimising one route. Exits with 1 if a target is missed.
"""

import csv
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.plans import CHECKS, WORKPLACES, City, argument_parser, audit_faults, plan, run, verdict, warm_up
from gisroute.base.kernels import cores

ROADS = ("suitable", "shortest")
# At the longest time: the most km as a share of the reference's, and the most of each figure of street_use.py.
TARGETS = {
    ("porto-alegre", "suitable"): {"km": 0.915, "minor_streets_pct": 7, "unpaved_pct": 0.6, "turns_per_km": 0.85},
    ("milan", "suitable"): {"km": 0.945, "minor_streets_pct": 8.5, "turns_per_km": 0.90},
    ("porto-alegre", "shortest"): {"km": 1.01 * 0.877},
    ("milan", "shortest"): {"km": 1.01 * 0.892},
    ("campinas", "shortest"): {"km": 0.965},
}
INBOUND = ("--direction", "inbound", "--max-ride", 0)
SHORT_S = 5
OUTSIDE_S, OUTSIDE_GB = 15, 1.5


class Point(NamedTuple):
    """Holds the figures of one plan."""

    km: float
    buses: int
    faults: dict
    streets: dict  # as street_use.py prints them


Curves = dict[str, dict[float, Point]]  # by kind of road, or "reference", and by seconds of search


def riders_of(city: City, folder: Path) -> Path:
    """Write the city's staff list without those who walk to work, and give its path."""
    out, path = folder / f"{city.name}-everyone", folder / f"{city.name}-riders.csv"
    plan(city, city.employees, out, 0, *INBOUND)
    rows = (feature["properties"] for feature in json.loads((out / "plan.geojson").read_text("utf-8"))["features"])
    walking = {row["id"] for row in rows if row.get("status") == "walking"}
    with city.employees.open(encoding="utf-8", newline="") as old, path.open("w", encoding="utf-8", newline="") as new:
        staff = csv.DictReader(old)
        writer = csv.DictWriter(new, staff.fieldnames)
        writer.writeheader()
        writer.writerows(row for row in staff if row["id"] not in walking)
    print(f"       {city.name}: {len(walking)} walk to work, and are left out")
    return path


def street_use(city: City, geojson: Path) -> dict:
    """Measure a plan's share of minor and unpaved streets, and its turns."""
    return run(CHECKS / "street_use.py", city.streets, geojson).figures


def audited(city: City, riders: Path, out: Path, figures: dict) -> Point:
    """Check one of our plans against the map. Anyone left out counts as a fault."""
    faults = audit_faults(city, riders, out) | ({"unserved": figures["unserved"]} if figures["unserved"] else {})
    return Point(figures["km"], figures["lines"], faults, street_use(city, out / "plan.geojson"))


def reference(city: City, riders: Path, folder: Path, seconds: float) -> Point:
    """Run the reference planner with a seed on each core, and measure its cheapest plan."""

    def planned(seed: int) -> tuple[dict, Path]:
        out, flags = folder / f"reference-{seconds}-{seed}.geojson", ("--seconds", seconds, "--seed", seed)
        return run(CHECKS / "reference_plan.py", city.streets, riders, out, city.workplace, *flags).figures, out

    with ThreadPoolExecutor(cores()) as pool:
        figures, out = min(pool.map(planned, range(1, cores() + 1)), key=lambda one: one[0]["cost"])
    return Point(figures["km"], figures["buses"], {}, street_use(city, out))


def measure(city: City, folder: Path, our_times: list[float], peer_times: list[float]) -> Curves:
    """Run both planners in turn, each alone on all cores, and then the audits."""
    riders = riders_of(city, folder)
    outs = {(roads, seconds): folder / f"{city.name}-{roads}-{seconds}" for roads in ROADS for seconds in our_times}
    figures = {key: plan(city, riders, out, key[1], *INBOUND, "--roads", key[0]).figures for key, out in outs.items()}
    peers = {seconds: reference(city, riders, folder, seconds) for seconds in peer_times}
    with ThreadPoolExecutor(cores()) as pool:
        audits = {key: pool.submit(audited, city, riders, out, figures[key]) for key, out in outs.items()}
    ours = {roads: {seconds: audits[roads, seconds].result() for seconds in our_times} for roads in ROADS}
    return ours | {"reference": peers}


def judge(city: City, curves: Curves, longest_s: float) -> list[bool]:
    """Print whether each plan meets its targets. Even a short search on the shortest roads must match the reference."""
    peer, verdicts = curves["reference"][longest_s], []
    for roads in ROADS:
        short = {SHORT_S: {"km": 1.0}} if roads == "shortest" else {}
        for seconds, (km, buses, faults, streets) in curves[roads].items():
            most = (short | {longest_s: TARGETS.get((city.name, roads), {})}).get(seconds, {})
            found = streets | {"km": round(km / peer.km, 3)}
            missed = {name: f"{found[name]} > {limit:.3g}" for name, limit in most.items() if found[name] > limit}
            missed |= faults | ({"buses": f"{buses} > {peer.buses}"} if most and buses > peer.buses else {})
            text = f"{city.name}, {roads}, {seconds:g} s: {km:.1f} km, {buses} buses, {found['km']} of the reference"
            verdicts.append(verdict(not missed, text + (f" {missed}" if missed else "")))
    return verdicts


def print_table(curves: dict[str, Curves], seconds: float) -> None:
    """Print, in Markdown, each planner's figures at the longest time."""
    print("\n| City | Roads | Buses | km | Against the reference | Minor streets | Unpaved | Turns a km |")
    print("|---" * 8 + "|")
    for name, by_planner in curves.items():
        for planner, points in by_planner.items():
            km, buses, _, streets = points[seconds]
            cells = [name.replace("-", " ").title(), planner, buses, f"{km:.1f}"]
            cells += [f"{km / by_planner['reference'][seconds].km:.3f}", f"{streets['minor_streets_pct']}%"]
            cells += [f"{streets['unpaved_pct']}%", f"{streets['turns_per_km']:.2f}"]
            print("|", " | ".join(map(str, cells)), "|")


def judge_the_rest(city: City, folder: Path) -> list[bool]:
    """Time all but the search, with default rules and both trips. That includes a first plan, so it errs high."""
    outside = plan(city, city.employees, folder / "outside", 0)
    text = f"{city.name}, outside the search: {outside.wall_s:.1f} s, {outside.peak_gb:.2f} GB"
    met = verdict(outside.wall_s <= OUTSIDE_S and outside.peak_gb <= OUTSIDE_GB, text)
    project = folder / f"{city.name}-suitable-{SHORT_S}" / "project.gpkg"
    one_route = subprocess.run([sys.executable, "-m", "benchmarks.one_route", project], check=False)
    return [met, verdict(one_route.returncode == 0, f"{city.name}, one route")]


def draw(curves: dict[str, Curves], path: Path) -> None:
    """Plot km against seconds of search, for each city."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(3.6 * len(curves), 3.2), layout="constrained")
    for axes, (name, by_planner) in zip(figure.subplots(1, len(curves), squeeze=False)[0], curves.items(), strict=True):
        for (planner, points), colour in zip(by_planner.items(), ("#1565c0", "#2e7d32", "#757575"), strict=True):
            axes.plot(list(points), [point.km for point in points.values()], "o-", color=colour, label=planner)
        ticks = list(by_planner["suitable"])
        axes.set(title=name.replace("-", " ").title(), xscale="log", xlabel="seconds of search", ylabel="km")
        axes.set_xticks(ticks, [f"{seconds:g}" for seconds in ticks])
        axes.minorticks_off()
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
    figure.axes[0].legend(frameon=False)
    figure.savefig(path, dpi=130)


def main() -> int:
    """Run the benchmark, and give the exit status."""
    parser = argument_parser(__doc__)
    parser.add_argument("cities", nargs="*", metavar="CITY", help=f"of {', '.join(WORKPLACES)}; default: all")
    parser.add_argument("--seconds", type=float, default=60, help="of the longest search")
    parser.add_argument("--plot", type=Path, help="draw km against time, which takes more runs")
    args = parser.parse_args()
    our_times = sorted({SHORT_S, args.seconds, *((2, 15) if args.plot else ())})
    peer_times = sorted({args.seconds, *((SHORT_S,) if args.plot else ())})
    curves, verdicts = {}, []
    with tempfile.TemporaryDirectory() as temporary:
        folder, cities = Path(temporary), [City(name, args.data / name) for name in args.cities or WORKPLACES]
        warm_up(cities[0], folder)
        for city in cities:
            curves[city.name] = measure(city, folder, our_times, peer_times)
            verdicts += judge(city, curves[city.name], args.seconds)
            verdicts += judge_the_rest(city, folder) if city.name == "milan" else []
    print_table(curves, args.seconds)
    if args.plot:
        draw(curves, args.plot)
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
