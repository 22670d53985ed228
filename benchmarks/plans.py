"""Runs `gisroute` and the independent checks on the benchmark cities, as a user would: in processes of their own."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

CHECKS = Path(__file__).parent / "checks"
WORKPLACES = {
    "porto-alegre": "-30.056864,-51.173666",
    "milan": "45.517726,9.212479",
    "campinas": "-22.818507,-47.069581",
}


class City(NamedTuple):
    """Names a benchmark city and the folder with its map and staff list."""

    name: str
    folder: Path

    @property
    def streets(self) -> Path:
        return next(self.folder.glob("*.osm*"))

    @property
    def employees(self) -> Path:
        return self.folder / "employees.csv"

    @property
    def workplace(self) -> str:
        return f"--workplace={WORKPLACES[self.name]}"


class Run(NamedTuple):
    """Holds what a command printed, and the time and memory that it took."""

    figures: dict
    wall_s: float
    peak_gb: float
    status: int


def cities_folder(data: str) -> Path:
    """Give the folder that has one for each city, from the benchmarks' data folder or from that folder itself."""
    return Path(data, "cities") if Path(data, "cities").is_dir() else Path(data)


def argument_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=cities_folder, metavar="DATA", help="the folder that benchmarks.data fills")
    return parser


def run(*command: object) -> Run:
    """Run a Python command that prints one JSON object. Status 1 means that it found a fault."""
    started, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        process = psutil.Popen([sys.executable, *map(str, command)], stdout=out, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
        wall_s = time.perf_counter() - started
        out.seek(0)
        errors.seek(0)
        if not (text := out.read()):
            raise SystemExit(errors.read()[-2000:])
    return Run(json.loads(text), wall_s, peak / 2**30, process.returncode)


def gisroute(*arguments: object) -> Run:
    """Run a gisroute command with `--json`."""
    return run("-m", "gisroute", *arguments, "--json")


def plan(city: City, employees: Path, out: Path, seconds: float, *flags: object) -> Run:
    """Run `gisroute plan` at the city's workplace, unless the flags name others."""
    where = [] if "--workplaces" in flags else [city.workplace]
    return gisroute("plan", city.streets, employees, "--out", out, "--seconds", seconds, "--no-reports", *where, *flags)


def staff_list(city: City, count: int, folder: Path) -> Path:
    """Put a list of so many employees in a folder: the first of the city's own or, if it has too few, invented ones."""
    path = folder / f"{city.name}-{count}.csv"
    rows = city.employees.read_text("utf-8").splitlines(keepends=True)
    if count < len(rows):
        path.write_text("".join(rows[: 1 + count]), "utf-8")
    elif not path.exists():  # inventing 25,000 takes minutes, so a kept list is used again
        command = [sys.executable, CHECKS / "make_employees.py", city.streets, path, f"--count={count}"]
        subprocess.run(command, check=True)
    return path


def warm_up(city: City, folder: Path) -> None:
    """Compile the kernels, which no figure includes."""
    plan(city, staff_list(city, 29, folder), folder / "warm-up", 0.2)


def audit_faults(city: City, employees: Path, out: Path) -> dict:
    """Count, by kind, the faults that the independent audit finds in a plan."""
    command = (CHECKS / "audit_plan.py", city.streets, out / "plan.geojson", "--employees", employees, city.workplace)
    return run(*command, "--seats", 44).figures["faults"]


def verdict(met: bool, text: str) -> bool:
    """Print a result with whether it meets its target, and give that back."""
    print(f"{'ok    ' if met else 'MISSED'} {text}", flush=True)
    return met
