"""Measures how soon the search settles: short searches against a long one, both ways, under the default rules.

    python -m benchmarks.settling DATA [--cities milan] [--staff 600] [--seconds 10 60 420] [--seeds 1 2 3]

The staff are the first rows of a city's list. Every plan is made by `gisroute plan` in a process of its own, and the
first seed's are audited. `--log` keeps each result as it comes, so a run that was cut short goes on where it ended.
Exits with 1 if a plan has a fault or leaves someone out.
"""

import json
import sys
import tempfile
from itertools import product
from pathlib import Path
from statistics import mean

from benchmarks.plans import WORKPLACES, City, argument_parser, audit_faults, plan, warm_up


def planned(city: City, staff: int, seconds: float, seed: int, roads: str, audited: bool) -> dict:
    """Plan the first employees of a city, and give the plan's figures."""
    with tempfile.TemporaryDirectory() as temporary:
        employees, out = Path(temporary, "employees.csv"), Path(temporary, "plan")
        rows = city.employees.read_text("utf-8").splitlines(keepends=True)
        employees.write_text("".join(rows[: 1 + staff]), "utf-8")
        figures = plan(city, employees, out, seconds, "--seed", seed, "--roads", roads).figures
        faults = audit_faults(city, employees, out) if audited else {}
    return {name: figures[name] for name in ("km", "lines", "unserved")} | {"faults": faults}


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--cities", nargs="+", choices=WORKPLACES, default=["porto-alegre", "milan"])
    parser.add_argument("--staff", nargs="+", type=int, default=[600, 2_500])
    parser.add_argument(
        "--seconds", nargs="+", type=float, default=[10.0, 60.0, 420.0], help="the last is the yardstick"
    )
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--roads", default="suitable")
    parser.add_argument("--log", type=Path, metavar="FILE", help="JSON, with the results so far")
    args = parser.parse_args()
    results = json.loads(args.log.read_text("utf-8")) if args.log and args.log.exists() else {}
    with tempfile.TemporaryDirectory() as temporary:
        warm_up(City(args.cities[0], args.data / args.cities[0]), Path(temporary))
    print("| City | Staff |", *(f"{seconds:g} s |" for seconds in args.seconds))
    print("|---" * (2 + len(args.seconds)) + "|", flush=True)
    for name, staff in product(args.cities, args.staff):
        km: dict[float, list[float]] = {seconds: [] for seconds in args.seconds}
        for seconds, seed in product(args.seconds, args.seeds):
            if (key := f"{name} {staff} {args.roads} {seconds:g} s, seed {seed}") not in results:
                city = City(name, args.data / name)
                results[key] = planned(city, staff, seconds, seed, args.roads, seed == args.seeds[0])
                print(key, results[key], file=sys.stderr, flush=True)
                if args.log:
                    args.log.write_text(json.dumps(results, indent=0), "utf-8")
            km[seconds].append(results[key]["km"])
        *shorter, longest = map(mean, km.values())
        cells = [*(f"{one:.1f} km, {one / longest - 1:+.1%}" for one in shorter), f"{longest:.1f} km"]
        print(f"| {name} | {staff} |", *(f"{cell} |" for cell in cells), flush=True)
    return int(any(result["faults"] or result["unserved"] for result in results.values()))


if __name__ == "__main__":
    sys.exit(main())
