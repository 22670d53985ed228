"""Measures the centre-line reader: import time, rebuilding a damaged network, and plans on real centre-lines.

    python benchmarks/maps.py DATA [--seconds 20] [--only import rebuild plans]

DATA/cities holds the centre-lines of São Paulo, Contagem and Campinas (the municipalities', through
digital-guard, CC0) and the TIGER edges of Perquimans County (US Census, public domain).
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import networkx as nx
import numpy as np
import shapely
from pyogrio.raw import write

from gisroute.geo.frame import Frame
from gisroute.geo.health import check_health
from gisroute.geo.network import Network
from gisroute.geo.sources.layers import Shape, SourceLayer, read_layer
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import DRIVE, Streets

MAPS = {
    "campinas": "centre-lines.gpkg",
    "contagem": "centre-lines.gpkg",
    "perquimans": "tiger-edges.zip",
    "sao-paulo": "centre-lines.gpkg.zip",
}
IMPORT_LIMIT_S = 60
EMPLOYEES = 600
SAMPLED_JUNCTIONS = 40


def import_time(cities: Path, _: argparse.Namespace) -> bool:
    """Beside GEOS's noding of the same lines, which only splits them at crossings."""
    path = cities / "sao-paulo" / MAPS["sao-paulo"]
    started = time.perf_counter()
    streets = read_streets(path)
    seconds = time.perf_counter() - started
    started = time.perf_counter()
    shapely.node(shapely.multilinestrings(shapely.get_parts(read_layer(path, Shape.LINES).geometries)))
    peer_s = time.perf_counter() - started
    print(f"São Paulo: {len(streets):,} segments in {seconds:.1f} s; reading and GEOS's noding alone, {peer_s:.1f} s")
    return seconds <= IMPORT_LIMIT_S


def rebuild(cities: Path, args: argparse.Namespace) -> bool:
    path = cities / "contagem" / MAPS["contagem"]
    original = read_streets(path)
    with tempfile.TemporaryDirectory() as folder:
        damaged = Path(folder) / "merged.gpkg"
        count = write_merged_and_shifted(read_layer(path, Shape.LINES), original.frame, damaged, args.seed)
        rebuilt = read_streets(damaged)
    before, after = (check_health(streets).connected for streets in (original, rebuilt))
    ratios = distance_ratios(original, rebuilt, args.seed)
    print(f"Contagem, merged into {count:,} lines with shifted ends:")
    for name, streets, share in (("original", original, before), ("rebuilt", rebuilt, after)):
        dead_ends = (np.bincount(streets.ends.ravel()) == 1).sum()
        print(f"  {name}: {len(streets):,} segments, {dead_ends:,} dead ends, {share:.2%} connected")
    print(f"  shortest paths against the original's: mean {ratios.mean():.4f}, worst {ratios.max():.4f}")
    return after >= before - 0.001 and ratios.mean() < 1.005


def write_merged_and_shifted(layer: SourceLayer, frame: Frame, path: Path, seed: int) -> int:
    """One line for each run of a street's name, with both ends moved by up to 1 m."""
    by_name = defaultdict(list)
    for name, line in zip(layer.names, layer.geometries, strict=True):
        by_name[name].append(line)
    rng, names, lines = np.random.default_rng(seed), [], []
    for name, pieces in by_name.items():
        for line in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(pieces))):
            xy, angles = frame.to_xy(line.coords), rng.uniform(0, 2 * np.pi, 2)
            xy[[0, -1]] += rng.uniform(0, 1, (2, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
            names.append(name)
            lines.append(shapely.LineString(frame.to_lonlat(xy)))
    write(path, shapely.to_wkb(lines), [np.array(names, object)], ["name"], geometry_type="LineString", crs="EPSG:4326")
    return len(lines)


def distance_ratios(original: Streets, rebuilt: Streets, seed: int) -> np.ndarray:
    """Between sampled junctions, by NetworkX."""
    core = np.flatnonzero(Network(original).connected_arcs[::2])
    places = original.xy[original.offsets[np.random.default_rng(seed).choice(core, SAMPLED_JUNCTIONS, replace=False)]]

    def distances(streets: Streets) -> np.ndarray:
        graph = nx.MultiGraph()
        graph.add_weighted_edges_from(zip(*streets.ends.T.tolist(), streets.metres.tolist(), strict=True))
        tips = streets.points[np.column_stack([streets.offsets[:-1], streets.offsets[1:] - 1]).ravel()]
        nearest = shapely.STRtree(shapely.points(original.frame.to_xy(tips))).nearest(shapely.points(places))
        nodes = streets.ends.ravel()[nearest].tolist()
        rows = (nx.single_source_dijkstra_path_length(graph, node) for node in nodes)
        return np.array([[row.get(node, np.inf) for node in nodes] for row in rows])

    before, after = distances(original), distances(rebuilt)
    return after[before > 0] / before[before > 0]


def plans(cities: Path, args: argparse.Namespace) -> bool:
    passed = True
    for city in ("campinas", "contagem", "perquimans"):
        with tempfile.TemporaryDirectory() as name:
            folder, path = Path(name), cities / city / MAPS[city]
            workplace = write_staff(read_streets(path), folder / "staff.csv", args.seed)
            options = (f"--workplace={workplace}", "--seconds", args.seconds, "--no-reports", "--out", folder / "plan")
            gisroute("plan", path, folder / "staff.csv", *options)
            plan = gisroute("check", folder / "plan" / "project.gpkg")
        print(
            f"{city}: {plan['riding']} of {plan['employees']} ride on {plan['lines']} lines, "
            f"{plan['km']:.0f} km, {plan['broken']} broken rules"
        )
        passed &= plan["riding"] > 0 and plan["broken"] == 0
    return passed


def write_staff(streets: Streets, path: Path, seed: int) -> str:
    """Invented homes on any named road, whether a bus can get there or not. Returns a workplace in their midst."""
    roads = np.flatnonzero((streets.use & DRIVE > 0) & np.array([bool(name) for name in streets.names]))
    lines = streets.lines[np.random.default_rng(seed).choice(roads, EMPLOYEES)]
    homes = streets.frame.to_lonlat(
        shapely.get_coordinates(shapely.line_interpolate_point(lines, 0.5, normalized=True))
    )
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = ((key, f"Employee {key}", lat, lon) for key, (lon, lat) in enumerate(homes.tolist(), 1))
        csv.writer(file).writerows([("id", "name", "lat", "lon"), *rows])
    kerb = Network(streets).kerbs_near(streets.frame.centre, for_stop=True, within_m=10_000)[0]
    return f"{kerb.lat},{kerb.lon}"


def gisroute(*words: object) -> dict:
    command = [sys.executable, "-m", "gisroute", *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if not done.stdout:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def main() -> int:
    parts = {"import": import_time, "rebuild": rebuild, "plans": plans}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seconds", type=float, default=20, help="for each plan's search")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    args = parser.parse_args()
    missed = [name for name in args.only if not parts[name](args.data / "cities", args)]
    print(f"Missed: {', '.join(missed)}" if missed else "All targets met.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
