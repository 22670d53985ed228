#!/usr/bin/env python3
"""Invent a staff list on a real map: homes in clusters beside residential streets, each within a walk of a bus."""

from __future__ import annotations

import argparse
import csv
from pathlib import Path

import numpy as np

from bus_graph import BusGraph
from osm_streets import read


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--count", type=int, default=2500)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    rng, streets = np.random.default_rng(args.seed), read(args.streets)
    graph = BusGraph(streets)
    homely = [streets.ways[way]["highway"] in ("residential", "living_street") for way in streets.arc_way[::2]]
    segments = streets.arcs[::2][homely]
    middle, weight = streets.xy[segments].mean(axis=1), streets.lengths(segments)
    centres = middle[rng.choice(len(middle), 25, p=weight / weight.sum())]
    pull = sum(np.exp(-np.sum((middle - c) ** 2, axis=1) / (2 * rng.uniform(400, 1200) ** 2)) for c in centres)
    weight = weight * (pull + 0.5 * pull.mean())

    homes: list[np.ndarray] = []
    for segment in rng.choice(len(segments), 4 * args.count, p=weight / weight.sum()):
        a, b = streets.xy[segments[segment]]
        home = a + rng.random() * (b - a) + rng.normal(0, 6, 2)
        if len(homes) < args.count and len(graph.stops_near(home, 350)[0]):
            homes.append(home)
    with args.out.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["id", "name", "lat", "lon"])
        for number, (lon, lat) in enumerate(streets.unproject(homes), 1):
            rows.writerow([number, f"Employee {number}", f"{lat:.6f}", f"{lon:.6f}"])


if __name__ == "__main__":
    main()
