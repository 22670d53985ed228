#!/usr/bin/env python3
"""Check an exported plan against the OpenStreetMap file it was made on, without using gisroute.

Prints one JSON line of figures and fault counts, and exits 1 if there is any fault.
The plan's format is in docs/formats.md.
"""

from __future__ import annotations

import argparse
import csv
import json
import sys
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely

from osm_streets import Streets, Walks, read

ON_STREET = 0.5  # metres
SAME_POINT = 0.05
WALK_TOLERANCE = 15.0
AT_WORKPLACE = 60.0
Fault = tuple[str, str]


def driving_faults(streets: Streets, tree: shapely.STRtree, line: np.ndarray) -> list[tuple[str, np.ndarray]]:
    """Match a polyline to arcs and return the faults of its most lawful reading."""
    readings: dict[int, list] = {}  # the arc being driven -> the faults so far
    earlier: list = []
    for p, q in pairwise(line):
        if np.linalg.norm(q - p) < SAME_POINT:
            continue
        near_p, near_q = (tree.query(shapely.Point(v), "dwithin", ON_STREET) for v in (p, q))
        arcs = [a for a in np.intersect1d(near_p, near_q) if (np.diff(streets.xy[streets.arcs[a]], axis=0) @ (q - p)) > 0]
        following = {}
        for arc in arcs:
            options = [] if readings else [earlier]
            for last, faults in readings.items():
                if last == arc:
                    options.append(faults)
                    continue
                tail, head = streets.arcs[last]
                if head == streets.arcs[arc][0] and np.linalg.norm(streets.xy[head] - p) < 3 * ON_STREET:
                    fault = streets.turn_fault(last, arc)
                elif np.linalg.norm(streets.xy[head] - streets.xy[streets.arcs[arc][0]]) < SAME_POINT:
                    fault = None  # two nodes drawn on one spot
                else:
                    fault = "u_turn" if tuple(streets.arcs[arc]) == (head, tail) else "jump"
                options.append([*faults, (fault, p)] if fault else faults)
            following[arc] = min(options, key=len) + ([] if streets.arc_legal[arc] else [("wrong_way", p)])
        if not arcs:
            earlier = [*min(readings.values(), key=len, default=earlier), ("off_street", p)]
        readings = following
    return min(readings.values(), key=len, default=earlier)


def passes_in_order(line: np.ndarray, stops: np.ndarray) -> bool:
    pieces, at = shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1)), 0
    for stop in shapely.points(stops):
        ahead = np.flatnonzero(shapely.distance(pieces[at:], stop) < 15.0)
        if not len(ahead):
            return False
        at += ahead[0]
    return True


def audit(streets: Streets, features: list[dict], args: argparse.Namespace) -> tuple[dict, list[Fault]]:
    kinds = defaultdict(list)
    for feature in features:
        kinds[feature["properties"]["kind"]].append({**feature["properties"], "at": (feature["geometry"] or {}).get("coordinates")})
    homes = {str(e["id"]): e["at"] for e in kinds["employee"]}
    if args.employees:
        with args.employees.open(encoding="utf-8") as file:
            homes = {row["id"]: (float(row["lon"]), float(row["lat"])) for row in csv.DictReader(file)}
    tree, walks = shapely.STRtree(shapely.linestrings(streets.xy[streets.arcs])), Walks(streets)
    faults: list[Fault] = []
    km, rides, walked = 0.0, defaultdict(Counter), []

    for route in kinds["route"]:
        name, inbound = f"route {route['route']}", route["direction"] == "inbound"
        line = streets.project(route["at"])
        length = shapely.LineString(line).length / 1000
        km += length
        if abs(length - route["km"]) > 0.01 + 0.005 * length:
            faults.append(("km_misreported", f"{name}: says {route['km']}, is {length:.3f}"))
        for kind, xy in driving_faults(streets, tree, line):
            lon, lat = streets.unproject([xy])[0]
            faults.append((kind, f"{name} at {lat:.6f},{lon:.6f}"))
        stops = sorted((s for s in kinds["stop"] if s["route"] == route["route"]), key=lambda s: s["seq"])
        places = streets.project([s["at"] for s in stops])
        if not passes_in_order(line, places):
            faults.append(("stop_not_passed", name))
        aboard: set[str] = set()
        for stop, place in zip(stops, places):
            board, alight = ({str(e) for e in stop[key]} for key in ("board", "alight"))
            if alight - aboard:
                faults.append(("never_boarded", f"{name} stop {stop['seq']}"))
            aboard = aboard - alight | board
            if len(aboard) > min(route["seats"], args.seats or route["seats"]):
                faults.append(("over_capacity", f"{name} stop {stop['seq']}"))
            at_home, at_work = (board, alight) if inbound else (alight, board)
            if at_work and args.workplace and np.linalg.norm(place - streets.project([args.workplace])[0]) > AT_WORKPLACE:
                faults.append(("far_from_work", f"{name} stop {stop['seq']}"))
            for rider in at_home:
                rides[route["direction"]][rider] += 1
                walked.append(walks.between(streets.project([homes[rider]])[0], place, 3 * args.max_walk))
                if walked[-1] > args.max_walk + WALK_TOLERANCE:
                    faults.append(("long_walk", f"{name}: employee {rider} walks {walked[-1]:.0f} m"))
        if aboard:
            faults.append(("never_alighted", name))

    excused = {str(e["id"]) for e in kinds["employee"] if e["status"] != "riding" and e.get("reason")}
    walkers = [str(e["id"]) for e in kinds["employee"] if e["status"] == "walking"]
    for rider in walkers if args.workplace else ():
        home, work = streets.project([homes[rider], args.workplace])
        if np.linalg.norm(home - work) > args.max_walk + WALK_TOLERANCE:
            faults.append(("long_walk", f"employee {rider} is said to walk to work"))
    for direction, counts in rides.items():
        for rider in homes:
            if counts[rider] > 1 or (counts[rider] == 0 and rider not in excused):
                faults.append(("not_served_once", f"employee {rider} has {counts[rider]} {direction} rides"))
    if not rides:
        faults.append(("no_routes", "nobody rides"))
    figures = {
        "employees": len(homes),
        "riding": min(map(len, rides.values()), default=0),
        "walking": len(walkers),
        "routes": len(kinds["route"]),
        "stops": len(kinds["stop"]),
        "km": round(km, 1),
        "mean_walk_m": round(float(np.mean(np.minimum(walked, 3 * args.max_walk)))) if walked else None,
        "faults": dict(Counter(kind for kind, _ in faults)),
    }
    return figures, faults


def lat_lon(text: str) -> tuple[float, float]:
    lat, lon = map(float, text.split(","))
    return lon, lat


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("plan", type=Path)
    parser.add_argument("--employees", type=Path, help="CSV with id, lat, lon; else homes are read from the plan")
    parser.add_argument("--workplace", type=lat_lon, metavar="LAT,LON", help="write as --workplace=LAT,LON")
    parser.add_argument("--max-walk", type=float, default=500.0)
    parser.add_argument("--seats", type=int)
    args = parser.parse_args()
    figures, faults = audit(read(args.streets), json.loads(args.plan.read_text("utf-8"))["features"], args)
    for kind, where in faults[:20]:
        print(f"{kind}: {where}", file=sys.stderr)
    print(json.dumps(figures))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
