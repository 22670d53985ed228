#!/usr/bin/env python3
"""The plan an analyst would build from libraries: choose few stops by set cover, then route them with PyVRP.

Inbound only, open routes, the same street rules as gisroute; PyVRP also picks each stop's side of
the street. Cost is km plus --bus-km for each bus. Writes the plan.geojson of docs/formats.md.
"""

from __future__ import annotations

import argparse
import csv
import json
import time
from itertools import pairwise
from pathlib import Path

import numpy as np
import pyvrp
import shapely
from pyvrp.stop import MaxRuntime
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from audit_plan import lat_lon
from bus_graph import BusGraph
from osm_streets import read


def cover(near: list[np.ndarray], to_work: np.ndarray, most: int) -> list[tuple[int, np.ndarray]]:
    """Open the stop that serves most of those still waiting; of equals, the one nearest to work."""
    riders = np.repeat(np.arange(len(near)), [len(stops) for stops in near])
    serves = csr_matrix((np.ones(len(riders)), (np.concatenate(near), riders)), shape=(len(to_work), len(near)))
    waiting, opened = np.array([len(stops) > 0 for stops in near], float), []
    while waiting.any():
        stop = int(np.argmax(serves @ waiting - to_work / (2 * to_work.max())))
        group = serves[stop].indices[waiting[serves[stop].indices] > 0]
        waiting[group] = 0
        opened += [(stop, part) for part in np.array_split(group, -(-len(group) // most))]
    return opened


def route(graph: BusGraph, opened: list, to_work: np.ndarray, args: argparse.Namespace) -> list[list[tuple[int, np.ndarray]]]:
    """Each bus's visits as (arc, riders)."""
    visits = [(arc, riders, group) for group, (stop, riders) in enumerate(opened) for arc in graph.sides(stop)]
    arcs = [arc for arc, _, _ in visits]
    metres = np.zeros((len(arcs) + 1,) * 2, np.int64)  # row 0 stays zero: a route starts at its first stop
    metres[1:] = np.round([[to_work[arc], *dijkstra(graph.turns, indices=arc)[arcs]] for arc in arcs])
    groups = [pyvrp.ClientGroup() for _ in opened]
    for client, (_, _, group) in enumerate(visits):
        groups[group].add_client(client)
    buses = 2 * sum(len(riders) for _, riders in opened) // args.seats + 5
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in metres],
        clients=[pyvrp.Client(at, pickup=[len(r)], required=False, group=g) for at, (_, r, g) in enumerate(visits, 1)],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(buses, [args.seats], fixed_cost=round(1000 * args.bus_km))],
        distance_matrices=[metres],
        duration_matrices=[np.zeros_like(metres)],
        groups=groups,
    )
    best = pyvrp.solve(data, MaxRuntime(args.seconds), seed=args.seed, collect_stats=False).best
    if not best.is_feasible():
        raise SystemExit("PyVRP found no feasible plan: give it more --seconds")
    return [[visits[step.idx][:2] for step in bus.schedule() if step.is_client()] for bus in best.routes()]


def trace(graph: BusGraph, arcs: list[int]) -> np.ndarray:
    """The polyline from the first arc's midpoint, through the others, to the last one's."""
    driven = arcs[:1]
    for source, target in pairwise(arcs):
        before, leg = dijkstra(graph.turns, indices=source, return_predecessors=True)[1], []
        while target != source:
            leg.append(target)
            target = before[target]
        driven += reversed(leg)
    ends = graph.streets.xy[graph.streets.arcs[driven]]
    return np.vstack([ends[0].mean(axis=0), *ends[:-1, 1], ends[-1].mean(axis=0)])


def features(graph: BusGraph, buses: list, gate_of: np.ndarray, staff: list[dict], seats: int) -> list[dict]:
    def feature(shape: str, at: list, **properties: object) -> dict:
        return {"type": "Feature", "geometry": {"type": shape, "coordinates": at}, "properties": properties}

    streets, found, riding = graph.streets, [], set()
    for number, visits in enumerate(buses, 1):
        gate = gate_of[visits[-1][0]]
        name, line = f"{number}-in", trace(graph, [*(arc for arc, _ in visits), gate])
        km = round(shapely.LineString(line).length / 1000, 3)
        at = streets.unproject(line).round(7).tolist()
        found.append(feature("LineString", at, kind="route", route=name, line=number, direction="inbound", seats=seats, km=km))
        calls = [(arc, [staff[r]["id"] for r in riders], []) for arc, riders in visits]
        aboard = [rider for _, board, _ in calls for rider in board]
        riding.update(aboard)
        for seq, (arc, board, alight) in enumerate([*calls, (gate, [], aboard)], 1):
            at = streets.unproject([streets.xy[streets.arcs[arc]].mean(axis=0)])[0].round(7).tolist()
            found.append(feature("Point", at, kind="stop", route=name, seq=seq, board=board, alight=alight))
    for row in staff:
        status = {"status": "riding"} if row["id"] in riding else {"status": "unserved", "reason": "no stop within a walk"}
        found.append(feature("Point", [float(row["lon"]), float(row["lat"])], kind="employee", id=row["id"], **status))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("employees", type=Path, help="CSV with id, lat, lon")
    parser.add_argument("out", type=Path)
    parser.add_argument("--workplace", type=lat_lon, required=True, metavar="LAT,LON", help="write as --workplace=LAT,LON")
    parser.add_argument("--max-walk", type=float, default=500.0)
    parser.add_argument("--seats", type=int, default=44)
    parser.add_argument("--bus-km", type=float, default=10.0)
    parser.add_argument("--seconds", type=float, default=60.0, help="PyVRP's search time")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    started, streets = time.perf_counter(), read(args.streets)
    graph = BusGraph(streets)
    with args.employees.open(encoding="utf-8") as file:
        staff = list(csv.DictReader(file))
    homes = streets.project([(row["lon"], row["lat"]) for row in staff])
    near = [graph.stops_near(home, args.max_walk)[0] for home in homes]
    nearest = int(np.argmin(np.linalg.norm(graph.stop_xy - streets.project([args.workplace]), axis=1)))
    to_work, _, gate_of = dijkstra(graph.turns.T, indices=graph.sides(nearest), min_only=True, return_predecessors=True)
    opened = cover(near, to_work.reshape(-1, 2).min(axis=1)[graph.stops], args.seats // 4)
    buses = route(graph, opened, to_work, args)

    found = features(graph, buses, gate_of, staff, args.seats)
    args.out.write_text(json.dumps({"type": "FeatureCollection", "features": found}), "utf-8")
    km = sum(f["properties"].get("km", 0) for f in found)
    cost, wall = km + args.bus_km * len(buses), time.perf_counter() - started
    print(json.dumps({"buses": len(buses), "km": round(km, 1), "cost": round(cost, 1), "wall_seconds": round(wall, 1)}))


if __name__ == "__main__":
    main()
