#!/usr/bin/env python3
"""How bus-like some routes are: the streets they use and how often they turn, without using gisroute.

ROUTES is a plan.geojson, or a GTFS feed whose shapes show what real buses do on the same map.
Prints one JSON line. Both are measured in the same way, from their geometry alone.
"""

from __future__ import annotations

import argparse
import json
import zipfile
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from osm_streets import YES, Streets, read

STEP = 10.0  # metres between samples
NEAR = 15.0  # a sample farther than this from every street is off the map, and left out
TURN, HAIRPIN = 55.0, 135.0  # degrees, between the 20 m before a point and the 20 m after it
MINOR = {"residential", "living_street", "service", "road"}
UNPAVED = {"unpaved", "dirt", "earth", "ground", "gravel", "fine_gravel", "compacted", "sand", "mud", "grass"}


def plan_lines(path: Path) -> list[np.ndarray]:
    features = json.loads(path.read_text("utf-8"))["features"]
    return [np.array(f["geometry"]["coordinates"]) for f in features if f["properties"]["kind"] == "route"]


def feed_lines(path: Path) -> list[np.ndarray]:
    with zipfile.ZipFile(path) as feed:
        shapes = pd.read_csv(feed.open("shapes.txt"), encoding="utf-8-sig").sort_values("shape_pt_sequence")
    return [rows[["shape_pt_lon", "shape_pt_lat"]].to_numpy() for _, rows in shapes.groupby("shape_id")]


def samples(line: np.ndarray) -> np.ndarray:
    shape = shapely.LineString(line)
    return shapely.get_coordinates(shapely.line_interpolate_point(shape, np.arange(0, shape.length, STEP)))


def ways_under(streets: Streets, tree: shapely.STRtree, points: np.ndarray) -> np.ndarray:
    """For each sample the nearest way that runs along the line there, or -1."""
    heading = np.gradient(points, axis=0)
    heading /= np.linalg.norm(heading, axis=1, keepdims=True) + 1e-9
    at, arc = tree.query(shapely.points(points), "dwithin", NEAR)
    along = streets.xy[streets.arcs[arc, 1]] - streets.xy[streets.arcs[arc, 0]]
    along /= np.linalg.norm(along, axis=1, keepdims=True) + 1e-9
    misfit = shapely.distance(shapely.points(points[at]), tree.geometries[arc]) + 20 * (1 - (along * heading[at]).sum(1))
    order = np.argsort(-misfit)
    ways = np.full(len(points), -1)
    ways[at[order]] = streets.arc_way[arc[order]]
    return ways


def turns(points: np.ndarray, on_map: np.ndarray) -> np.ndarray:
    """The angle of each turn: the sharpest sample of each stretch that bends."""
    before, after = points[2:-2] - points[:-4], points[4:] - points[2:-2]
    angle = np.degrees(np.abs(np.angle((after @ [1, 1j]) / (before @ [1, 1j] + 1e-9)))) * on_map[2:-2]
    bends = np.split(angle, np.flatnonzero(np.diff(angle > TURN)) + 1)
    return np.array([bend.max() for bend in bends if bend[0] > TURN])


def measure(streets: Streets, lines: list[np.ndarray]) -> dict[str, float]:
    tree = shapely.STRtree(shapely.linestrings(streets.xy[streets.arcs]))
    used: Counter[str] = Counter()
    angles = []
    for line in lines:
        points = samples(streets.project(line))
        if len(points) < 10:
            continue
        ways = ways_under(streets, tree, points)
        angles += list(turns(points, ways >= 0))
        for way, count in Counter(ways[ways >= 0].tolist()).items():
            tags = streets.ways[way]
            for_buses = any(tags.get(key) in YES for key in ("bus", "psv"))  # corridors are often mapped as service roads
            kinds = {
                "all": True,
                "minor": tags["highway"] in MINOR and not for_buses,
                "service": tags["highway"] in ("service", "living_street") and not for_buses,
                "unpaved": tags.get("surface") in UNPAVED,
            }
            used.update({kind: count for kind, holds in kinds.items() if holds})
    km = used["all"] * STEP / 1000
    return {
        "km_on_map": round(km, 1),
        "minor_streets_pct": round(100 * used["minor"] / used["all"], 1),
        "service_and_living_pct": round(100 * used["service"] / used["all"], 2),
        "unpaved_pct": round(100 * used["unpaved"] / used["all"], 2),
        "turns_per_km": round(len(angles) / km, 2),
        "hairpins_per_100_km": round(100 * sum(angle > HAIRPIN for angle in angles) / km, 1),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("routes", type=Path)
    args = parser.parse_args()
    lines = feed_lines(args.routes) if args.routes.suffix == ".zip" else plan_lines(args.routes)
    print(json.dumps(measure(read(args.streets), lines)))


if __name__ == "__main__":
    main()
