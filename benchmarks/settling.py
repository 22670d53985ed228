"""Measures how soon the search settles: short searches against a long one, both ways, under the default rules.

    python -m benchmarks.settling DATA [--cities milan] [--staff 600] [--seconds 10 60 420] [--seeds 1 2 3]

The staff are the first rows of a city's list, or are invented if it is too short. Every plan is made by `gisroute plan`
in a process of its own, and the first seed's are audited. With `--keep`, a run that was cut short goes on where it
ended. Exits with 1 if a plan has a fault or leaves someone out.
"""

import json
import sys
import tempfile
from argparse import Namespace
from itertools import product
from pathlib import Path
from statistics import mean

from benchmarks.plans import WORKPLACES, City, argument_parser, audit_faults, plan, staff_list, warm_up


def planned(city: City, employees: Path, seconds: float, seed: int, args: Namespace) -> dict:
    """Give the figures of a plan, which is made beside its staff list unless it is there already."""
    out = employees.with_name(f"{employees.stem}-{args.roads}-{seconds:g}s-seed{seed}")
    kept = out / "benchmark.json"
    if not kept.exists():
        done = plan(city, employees, out, seconds, "--seed", seed, "--roads", args.roads)
        faults = audit_faults(city, employees, out) if seed == args.seeds[0] else {}
        kept.write_text(json.dumps(done.figures | {"wall_s": done.wall_s, "gb": done.peak_gb, "faults": faults}))
    figures = json.loads(kept.read_text())
    shown = ("km", "lines", "unserved", "faults", "wall_s", "gb")
    print(out.name, {name: figures[name] for name in shown}, file=sys.stderr, flush=True)
    return figures


def measure(args: Namespace, folder: Path) -> bool:
    """Print a row for each city and staff, and tell whether every plan is sound."""
    print("| City | Staff |", *(f"{seconds:g} s |" for seconds in args.seconds))
    print("|---" * (2 + len(args.seconds)) + "|", flush=True)
    sound = True
    for name, count in product(args.cities, args.staff):
        city = City(name, args.data / name)
        employees = staff_list(city, count, folder)
        plans = [[planned(city, employees, seconds, seed, args) for seed in args.seeds] for seconds in args.seconds]
        sound &= not any(one["faults"] or one["unserved"] for seeds in plans for one in seeds)
        *shorter, longest = (mean(one["km"] for one in seeds) for seeds in plans)
        cells = [*(f"{km:.1f} km, {km / longest - 1:+.1%}" for km in shorter), f"{longest:.1f} km"]
        print(f"| {name} | {count} |", *(f"{cell} |" for cell in cells), flush=True)
    return sound


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--cities", nargs="+", choices=WORKPLACES, default=["porto-alegre", "milan"])
    parser.add_argument("--staff", nargs="+", type=int, default=[600, 2_500])
    parser.add_argument(
        "--seconds", nargs="+", type=float, default=[10.0, 60.0, 420.0], help="the last is the yardstick"
    )
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--roads", default="suitable")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the lists and plans, and use those it has")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        warm_up(City(args.cities[0], args.data / args.cities[0]), Path(temporary))
        folder = args.keep or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        return 0 if measure(args, folder) else 1


if __name__ == "__main__":
    sys.exit(main())
