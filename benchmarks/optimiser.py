"""Runs every benchmark of the three main searches: the cities, the matrix and the published instances.

    python -m benchmarks.optimiser DATA

DATA holds cities/ and instances/; docs/benchmarks.md names their sources. It takes about half an hour on two cores,
and exits with 1 if any target is missed.
"""

import argparse
import subprocess
import sys
from pathlib import Path

SUITES = "tpp-uncapacitated tpp-capacitated tpp-asymmetric ring-star school-bus vrptw cvrp mixed-fleet"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--plot", help="draw the cities' km against time in this file")
    args = parser.parse_args()
    parts = (
        ["benchmarks.cities", args.data / "cities", *(["--plot", args.plot] if args.plot else [])],
        ["benchmarks.matrix", args.data],
        ["benchmarks.solvers", args.data / "instances", *SUITES.split()],
    )
    return max(subprocess.call([sys.executable, "-m", *part]) != 0 for part in parts)


if __name__ == "__main__":
    sys.exit(main())
