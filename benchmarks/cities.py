"""Plans three cities, inbound with no ride limit, beside the reference: set-cover stops, then PyVRP.

    python -m benchmarks.cities DATA [CITY ...] [--plot docs/images/km-against-time.png]

Every plan is audited. Also measured, on Milan: all of `plan` outside the search, and re-optimising one route.
Exits with 1 if a target is missed.
"""

import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.plans import CHECKS, WORKPLACES, City, argument_parser, audit_faults, plan, run, verdict, warm_up

MOST_KM = {"porto-alegre": 0.89, "milan": 0.925, "campinas": 0.965}  # of the reference's, at the longest time
INBOUND = ("--direction", "inbound", "--max-ride", 0)
SHORT_S = 5
OUTSIDE_S, OUTSIDE_GB = 15, 1.5


class Point(NamedTuple):
    km: float
    buses: int
    faults: dict


Curves = dict[str, dict[float, Point]]  # by planner and seconds of search


def audited(city: City, out: Path, figures: dict) -> Point:
    left_out = {"unserved": figures["unserved"]} if figures["unserved"] else {}
    return Point(figures["km"], figures["lines"], audit_faults(city, city.employees, out) | left_out)


def reference(city: City, folder: Path, seconds: float) -> Point:
    out = folder / f"reference-{seconds}.geojson"
    figures = run(
        CHECKS / "reference_plan.py", city.streets, city.employees, out, city.workplace, "--seconds", seconds
    ).figures
    return Point(figures["km"], figures["buses"], {})


def measure(city: City, folder: Path, our_times: list[float], peer_times: list[float]) -> Curves:
    """Our plans have both cores. The reference and the audits use one each, so two of those run at a time."""
    outs = {seconds: folder / f"{city.name}-{seconds}" for seconds in our_times}
    figures = {seconds: plan(city, city.employees, out, seconds, *INBOUND).figures for seconds, out in outs.items()}
    with ThreadPoolExecutor(2) as pool:
        peers = {seconds: pool.submit(reference, city, folder, seconds) for seconds in reversed(peer_times)}
        audits = {seconds: pool.submit(audited, city, out, figures[seconds]) for seconds, out in outs.items()}
    return {
        "gisroute": {seconds: audits[seconds].result() for seconds in our_times},
        "reference": {seconds: peers[seconds].result() for seconds in peer_times},
    }


def judge(city: City, curves: Curves, longest_s: float) -> list[bool]:
    peer, verdicts = curves["reference"][longest_s], []
    print(f"       {city.name}, reference, {longest_s:g} s: {peer.km:.1f} km, {peer.buses} buses")
    for seconds, (km, buses, faults) in curves["gisroute"].items():
        most = {SHORT_S: 1.0, longest_s: MOST_KM[city.name]}.get(seconds)
        met = not faults and (most is None or (km <= most * peer.km and buses <= peer.buses))
        text = f"{city.name}, {seconds:g} s: {km:.1f} km, {buses} buses, {km / peer.km:.3f} of the reference"
        verdicts.append(verdict(met, text + (f" (target {most})" if most else "") + (f" {faults}" if faults else "")))
    return verdicts


def judge_the_rest(city: City, folder: Path) -> list[bool]:
    """With default rules and both trips. A search of no seconds still makes a first plan, so this errs high."""
    outside = plan(city, city.employees, folder / "outside", 0)
    text = f"{city.name}, outside the search: {outside.wall_s:.1f} s, {outside.peak_gb:.2f} GB"
    met = verdict(outside.wall_s <= OUTSIDE_S and outside.peak_gb <= OUTSIDE_GB, text)
    project = folder / f"{city.name}-{SHORT_S}" / "project.gpkg"
    one_route = subprocess.run([sys.executable, "-m", "benchmarks.one_route", project], check=False)
    return [met, verdict(one_route.returncode == 0, f"{city.name}, one route")]


def draw(curves: dict[str, Curves], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(3.6 * len(curves), 3.2), layout="constrained")
    for axes, (name, by_planner) in zip(figure.subplots(1, len(curves), squeeze=False)[0], curves.items(), strict=True):
        for (planner, points), colour in zip(by_planner.items(), ("#1565c0", "#757575"), strict=True):
            axes.plot(list(points), [point.km for point in points.values()], "o-", color=colour, label=planner)
        ticks = list(by_planner["gisroute"])
        axes.set(title=name.replace("-", " ").title(), xscale="log", xlabel="seconds of search", ylabel="km")
        axes.set_xticks(ticks, [f"{seconds:g}" for seconds in ticks])
        axes.minorticks_off()
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
    figure.axes[0].legend(frameon=False)
    figure.savefig(path, dpi=130)


def main() -> int:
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
        # PyVRP searches on one core, so each core runs one reference.
        for city in cities:
            curves[city.name] = measure(city, folder, our_times, peer_times)
            verdicts += judge(city, curves[city.name], args.seconds)
            verdicts += judge_the_rest(city, folder) if city.name == "milan" else []
    if args.plot:
        draw(curves, args.plot)
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
