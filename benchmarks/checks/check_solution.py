#!/usr/bin/env python3
"""Check a `gisroute solve` result against its instance file and recompute its cost, without using gisroute.

Prints the cost; exits 1 if the solution breaks a rule or misreports its cost.
The rules of each kind and the solution's format are in docs/instances.md.
"""

from __future__ import annotations

import gzip
import json
import re
import sys
from itertools import groupby, pairwise
from pathlib import Path

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_matrix
from scipy.spatial.distance import cdist

EPS = 1e-6


class Broken(Exception):
    """The solution breaks a rule of its problem."""


def require(holds: object, rule: str) -> None:
    if not holds:
        raise Broken(rule)


def numbers(text: str) -> list[list[float]]:
    rows = ([float(word) for word in line.split() if re.fullmatch(r"-?[\d.]+", word)] for line in text.splitlines())
    return [row for row in rows if row]


def sections(text: str) -> dict:
    """The keys of a TSPLIB-like file, and each section's rows of numbers."""
    found: dict = {}
    for line in filter(None, map(str.strip, text.splitlines())):
        key, _, value = (part.strip() for part in line.partition(":"))
        if key.endswith("_SECTION"):
            rows = found[key] = []
        elif line[0].isalpha():
            found[key] = value
        else:
            rows.append([float(word) for word in line.split()])
    return found


def distances(file: dict, rounding=lambda d: d) -> np.ndarray:
    if "EDGE_WEIGHT_SECTION" in file:
        return np.concatenate(file["EDGE_WEIGHT_SECTION"]).reshape(int(file["DIMENSION"]), -1)
    xy = np.array(file["NODE_COORD_SECTION"])[:, 1:]
    return rounding(cdist(xy, xy))


def nearest_integer(d: np.ndarray) -> np.ndarray:
    return np.floor(d + 0.5)


def column(file: dict, name: str) -> np.ndarray:
    return np.array(file[name])[:, 1]


def length(d: np.ndarray, route: list[int]) -> float:
    return sum(d[a, b] for a, b in pairwise([0, *route, 0]))


def each_once(routes: list[list[int]], size: int) -> None:
    require(sorted(v for route in routes for v in route) == list(range(1, size)), "each customer exactly once")


def cheapest_purchases(offers: list[tuple], demand: list[float], routes: list[list[int]], capacity: float) -> float:
    """Offers are (market, product, price, stock); a transportation problem over the visited markets."""
    route_of = {market: number for number, route in enumerate(routes) for market in route}
    require(len(route_of) == sum(map(len, routes)) and 0 not in route_of, "each market at most once")
    usable = [(route_of[market], *rest) for market, *rest in offers if market in route_of]
    route, product, price, stock = np.array(usable).T
    ones, offer = np.ones(len(usable)), np.arange(len(usable))
    result = linprog(
        price,
        A_ub=coo_matrix((ones, (route.astype(int), offer)), (len(routes), len(usable))),
        b_ub=np.full(len(routes), capacity),
        A_eq=coo_matrix((ones, (product.astype(int), offer)), (len(demand), len(usable))),
        b_eq=demand,
        bounds=np.column_stack([0 * stock, stock]),
    )
    require(result.success, "the visited markets meet the demand within capacity")
    return result.fun


def purchaser(text: str, routes: list, **_: object) -> float:
    file = sections(text)
    require(len(routes) == int(file.get("VEHICLES", 1)) and all(routes), "exactly VEHICLES routes, none empty")
    offers = [
        (int(row[0]) - 1, product - 1, price, stock)
        for row in file["OFFER_SECTION"]
        for product, price, stock in np.reshape(row[2:], (-1, 3))
    ]
    demand = [row[1] for row in file["DEMAND_SECTION"][1:]]
    bought = cheapest_purchases(offers, demand, routes, float(file.get("CAPACITY", sum(demand))))
    return bought + sum(length(distances(file, np.floor), route) for route in routes)


def sbrp(text: str, routes: list, **_: object) -> float:
    (stops, students, _, seats, walk), *rows = numbers(text)
    places, homes = np.array(rows[: int(stops) + 1]), np.array(rows[int(stops) + 1 :])
    offers = [(stop, student, 0, 1) for stop, student in np.argwhere(cdist(places, homes) <= walk + EPS)]
    cheapest_purchases(offers, [1] * int(students), routes, seats)
    return sum(length(cdist(places, places), route) for route in routes)


def loaded_routes(file: dict, routes: list) -> np.ndarray:
    demand = column(file, "DEMAND_SECTION")
    each_once(routes, len(demand))
    require(all(demand[route].sum() <= float(file["CAPACITY"]) for route in routes), "capacity")
    return demand


def cvrp(text: str, routes: list, **_: object) -> float:
    file = sections(text)
    loaded_routes(file, routes)
    d = distances(file, nearest_integer)
    return sum(length(d, route) for route in routes)


def by_load(text: str, routes: list, rate) -> float:
    file = sections(text)
    demand, d, capacity = loaded_routes(file, routes), distances(file), float(file["CAPACITY"])
    return sum(
        d[a, b] * rate(demand[route[leg:]].sum(), capacity)
        for route in routes
        for leg, (a, b) in enumerate(pairwise([0, *route, 0]))
    )


def fcvrp(text: str, routes: list, **_: object) -> float:
    return by_load(text, routes, lambda load, capacity: 1 + load / capacity)


def emvrp(text: str, routes: list, **_: object) -> float:
    return by_load(text, routes, lambda load, capacity: 0.15 * capacity + load)


def hfvrp(text: str, routes: list, vehicles: list[int], **_: object) -> float:
    file = sections(text)
    demand, d, capacity = column(file, "DEMAND_SECTION"), distances(file), column(file, "CAPACITY_SECTION")
    rate = column(file, "VEHICLES_UNIT_DISTANCE_COST_SECTION")
    fixed = column(file, "VEHICLES_FIXED_COST_SECTION") if "VEHICLES_FIXED_COST_SECTION" in file else 0 * rate
    each_once(routes, len(demand))
    require(len(set(vehicles)) == len(vehicles) == len(routes), "one vehicle of its own for each route")
    require(all(demand[route].sum() <= capacity[v] for v, route in zip(vehicles, routes)), "capacity")
    return sum(fixed[v] + rate[v] * length(d, route) for v, route in zip(vehicles, routes)) / 100


def timetable(route: list[int], travel: list[float], windows: np.ndarray) -> float:
    """The time back at the depot; rows of `windows` are (ready, due, service)."""
    clock = 0.0
    for node, duration in zip([*route, 0], travel, strict=True):
        ready, due, service = windows[node]
        require(clock + duration <= due + 1e-3, "time windows")
        clock = max(clock + duration, ready) + service
    return clock


def vrptw(text: str, routes: list, **_: object) -> float:
    (_, capacity), *rows = numbers(text)
    table = np.array(rows)
    d = np.floor(10 * cdist(table[:, 1:3], table[:, 1:3])) / 10
    each_once(routes, len(table))
    for route in routes:
        require(table[route, 3].sum() <= capacity, "capacity")
        timetable(route, [d[a, b] for a, b in pairwise([0, *route, 0])], table[:, 4:7])
    return sum(length(d, route) for route in routes)


def vrpspd(text: str, routes: list, **_: object) -> float:
    file = sections(text)
    d, (pickup, delivery) = distances(file), np.array(file["PICKUP_AND_DELIVERY_SECTION"])[:, 5:7].T
    each_once(routes, len(d))
    for route in routes:
        peak = delivery[route].sum() + max(0, np.cumsum(pickup[route] - delivery[route]).max())
        require(peak <= float(file["CAPACITY"]), "capacity along the route")
    return sum(length(d, route) for route in routes)


def prp(text: str, routes: list, speeds: list[list[float]], **_: object) -> float:
    (customers,), (_, capacity), (slowest, fastest), *rows = numbers(text)
    size = int(customers) + 1
    d, nodes = np.array(rows[:size]), np.array([row[-4:] for row in rows[size:]])
    each_once(routes, size)
    cost = 0.0
    for route, v in zip(routes, map(np.array, speeds), strict=True):
        require(nodes[route, 0].sum() <= capacity, "capacity")
        require(slowest / 3.6 - EPS <= v.min() and v.max() <= fastest / 3.6 + EPS, "speed limits")
        metres = np.array([d[a, b] for a, b in pairwise([0, *route, 0])])
        load = np.array([nodes[route[leg:], 0].sum() for leg in range(len(metres))])
        litres = metres * (1.01763908e-3 / v + 5.33605218e-5 + 8.40323178e-9 * load + 1.41223439e-7 * v**2)
        cost += 1.4 * litres.sum() + 8 / 3600 * timetable(route, metres / v, nodes[:, 1:])
    return cost


def ctsp(text: str, routes: list, **_: object) -> float:
    file = sections(text)
    d = distances(file, nearest_integer)
    cluster = {int(node): row[0] for row in file["CLUSTER_SECTION"] for node in row[1:-1]}
    require(len(routes) == 1, "one tour")
    each_once(routes, len(d))
    runs = [name for name, _ in groupby(cluster[node] for node in [0, *routes[0], 0])]
    require(len(runs) - 1 <= len(file["CLUSTER_SECTION"]), "each cluster in one pass")
    return length(d, routes[0])


def opm(text: str, sites: list[int], **_: object) -> float:
    size = {key: int(re.search(rf"^{key}=(\d+)", text, re.MULTILINE)[1]) for key in "mp"}
    table = np.array(re.findall(r"[\d.]+", text.split("table = ")[1]), float).reshape(size["m"], -1)
    require(len(set(sites)) == len(sites) == size["p"] and min(sites) >= 0, "exactly p sites")
    return table[sites].min(axis=0).sum()


KINDS = {"tpp": purchaser, "cmtpp": purchaser} | {
    check.__name__: check for check in (sbrp, cvrp, vrptw, hfvrp, vrpspd, prp, fcvrp, emvrp, ctsp, opm)
}


def checked_cost(kind: str, instance: Path, solution: dict) -> float:
    raw = instance.read_bytes()
    cost = KINDS[kind]((gzip.decompress(raw) if instance.suffix == ".gz" else raw).decode("latin-1"), **solution)
    require(abs(cost - solution["cost"]) <= 0.01 + 1e-5 * cost, f"reported {solution['cost']}, costs {cost}")
    return float(cost)


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in KINDS:
        sys.exit(f"usage: check_solution.py {{{','.join(KINDS)}}} INSTANCE SOLUTION.json")
    try:
        print(checked_cost(sys.argv[1], Path(sys.argv[2]), json.loads(Path(sys.argv[3]).read_text())))
    except Broken as rule:
        sys.exit(f"broken: {rule}")
