"""Times the demo with an empty cache of kernels, and then again with a full one.

    python -m benchmarks.first_run [--repeats 3]

It needs no data and no display, and leaves the user's own cache alone. Exits with 1 if the target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gisroute.base.folders import bundled
from gisroute.base.hardware import cores

TARGET = 1.6  # the first run's extra time, in second runs


def demo_seconds(folder, name):
    environment = os.environ | {"GISROUTE_CACHE": str(folder / "cache"), "GISROUTE_SETTINGS": str(folder)}
    command = [sys.executable, "-m", "gisroute", "demo", "--no-window", "--out", str(folder / name)]
    started = time.perf_counter()
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return time.perf_counter() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    if bundled("kernels").exists():
        parser.error(f"there is no first run to time, as {bundled('kernels')} holds compiled kernels")
    ratios = []
    for _ in range(args.repeats):
        with tempfile.TemporaryDirectory() as folder:
            first, second = (demo_seconds(Path(folder), name) for name in ("first", "second"))
        ratios.append((first - second) / second)
        print(f"first {first:.1f} s, second {second:.1f} s: {ratios[-1]:.2f} times the second more", flush=True)
    ratio = statistics.median(ratios)
    print(f"median {ratio:.2f} on {cores()} cores; target {TARGET}: {'met' if ratio <= TARGET else 'MISSED'}")
    return int(ratio > TARGET)


if __name__ == "__main__":
    sys.exit(main())
