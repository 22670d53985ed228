"""Times OSRM's table service, from an OpenStreetMap file to the durations and distances between some stops.

    python osrm_peer.py STREETS STOPS.json {CH,MLD} [--cores 2]

It needs only `pip install osrm-bindings`, whose wheels are for Python 3.12 and later. STOPS.json lists rows of
longitude, latitude and heading. Prints one JSON object: the wall seconds of each step, and the first rows of distances.

OSRM is spared what the table does not need: the car profile's extra graphs without tolls, motorways or ferries, the
look-up of each way's driving side, HTTP, and turning its answer into Python's numbers. A table uses one core, so each
core takes a share of the sources.
"""

import argparse
import json
import multiprocessing
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

import osrm

STEPS = {"CH": ("contract",), "MLD": ("partition", "customize")}
HEADING_RANGE = 45  # degrees either way, so that a stop keeps its direction
SHOWN_ROWS = 10
PROFILE = """package.path = [[{folder}/?.lua;]] .. package.path
local car = require('car')
local setup = car.setup
car.setup = function()
  local profile = setup()
  profile.excludable = Sequence {{}}
  return profile
end
return car
"""
_engine = None


def prepare(streets: Path, algorithm: str, folder: Path, cores: int) -> Path:
    """Run OSRM's own programs on a map, and give the base name of their files."""
    profile, base = folder / "profile.lua", folder / "map.osrm"
    profile.write_text(PROFILE.format(folder=(Path(osrm.__file__).parent / "share/profiles").as_posix()), "utf-8")
    extract = ("extract", streets, "--profile", profile, "--driving-side-index", "off", "--output", base)
    for step in (extract, *((name, base) for name in STEPS[algorithm])):
        command = [sys.executable, "-m", "osrm", *map(str, step), "--threads", str(cores), "--verbosity", "ERROR"]
        subprocess.run(command, check=True, stdout=sys.stderr)
    return base


def load(base: Path, algorithm: str, loaded) -> None:
    """Open the prepared map in a worker, and wait until all the others have."""
    global _engine
    _engine = osrm.OSRM(storage_config=str(base), algorithm=algorithm, use_shared_memory=False)
    loaded.wait()


def table(stops: list[list[float]], sources: range) -> tuple[float, list[list[float | None]]]:
    """Ask for some rows of the table. Give the seconds that OSRM took, and the metres of the rows to be shown."""
    started = time.perf_counter()
    answer = _engine.Table(
        osrm.TableParameters(
            coordinates=[(lon, lat) for lon, lat, _ in stops],
            bearings=[(round(heading) % 360, HEADING_RANGE) for _, _, heading in stops],
            sources=list(sources),
            annotations=["duration", "distance"],
            generate_hints=False,
        )
    )
    seconds = time.perf_counter() - started
    return seconds, [list(answer["distances"][at]) for at, source in enumerate(sources) if source < SHOWN_ROWS]


def main() -> None:
    """Prepare the map, fill the table, and print the figures."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("streets", type=Path)
    parser.add_argument("stops", type=Path)
    parser.add_argument("algorithm", choices=STEPS)
    parser.add_argument("--cores", type=int, default=2)
    args = parser.parse_args()
    stops = json.loads(args.stops.read_text("utf-8"))
    cores, context = min(args.cores, len(stops)), multiprocessing.get_context("spawn")
    shares = [range(len(stops) * core // cores, len(stops) * (core + 1) // cores) for core in range(cores)]
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        base, loaded = prepare(args.streets, args.algorithm, Path(folder), cores), context.Barrier(cores + 1)
        with ProcessPoolExecutor(cores, context, load, (base, args.algorithm, loaded)) as pool:
            runs = [pool.submit(table, stops, share) for share in shares]
            loaded.wait(timeout=600)
            preparation_s = time.perf_counter() - started
            times_s, rows = zip(*(run.result() for run in runs), strict=True)
    figures = {"version": version("osrm-bindings"), "preparation_s": preparation_s, "query_s": max(times_s)}
    print(json.dumps(figures | {"metres": [row for share in rows for row in share]}))


if __name__ == "__main__":
    main()
