"""Plans ten times the staff on Milan, both ways, with ten times the search, and audits the plan.

    python -m benchmarks.scale DATA [--keep FOLDER]

Exits with 1 if it takes over 12 times as long, needs over 4 GB or has a fault.
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.plans import City, Run, argument_parser, audit_faults, plan, staff_list, verdict, warm_up

MOST_TIMES, MOST_GB = 12, 4


def planned(city: City, folder: Path, count: int, seconds: float) -> tuple[Run, bool]:
    staff, out = staff_list(city, count, folder), folder / f"plan-{count}"
    done = plan(city, staff, out, seconds)
    faults, figures = audit_faults(city, staff, out), done.figures
    text = (
        f"{count} employees, {seconds:g} s of search: {done.wall_s:.0f} s, {done.peak_gb:.2f} GB, "
        f"{figures['km']:.0f} km, {figures['lines']} buses, {figures['unserved']} unserved, faults: {faults or 'none'}"
    )
    return done, verdict(not faults and done.peak_gb <= MOST_GB, text)


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--seconds", type=float, default=25, help="of the smaller search")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the projects, for benchmarks.window")
    args = parser.parse_args()
    city = City("milan", args.data / "milan")
    with tempfile.TemporaryDirectory() as temporary:
        warm_up(city, Path(temporary))
        folder = args.keep or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        small, small_met = planned(city, folder, 2_500, args.seconds)
        large, large_met = planned(city, folder, 25_000, 10 * args.seconds)
    times = large.wall_s / small.wall_s
    met = verdict(times <= MOST_TIMES, f"{times:.1f} times the wall time (target {MOST_TIMES})")
    return 0 if met and small_met and large_met else 1


if __name__ == "__main__":
    sys.exit(main())
