"""Runs PyVRP with its default settings, as the peer for the cvrp, hfvrp and vrpspd suites. A run uses one core."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from gisroute.files.instances.vrp_formats import read_cvrp, read_hfvrp, read_vrpspd
from gisroute.optim.vrp.problem import VrpProblem

FRACTION_SCALE = 1000  # PyVRP takes whole numbers; its own "exact" rounding scales by the same


def solve(kind: str, path: Path, seconds: float, seed: int) -> dict:
    """Give a solution in the form that `gisroute solve --json` prints. It may be infeasible: check it."""
    if kind == "hfvrp":
        problem, numbers = read_hfvrp(path)
    else:
        problem, numbers = {"cvrp": read_cvrp, "vrpspd": read_vrpspd}[kind](path), None
    data = problem_data(problem)
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    routes = [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]
    types = [route.vehicle_type() for route in best.routes()]
    cost = 0.0
    for route, index in zip(routes, types, strict=True):
        length = sum(problem.distances[leg] for leg in pairwise([0, *route, 0]))
        cost += problem.vehicles[index].fixed_cost + problem.vehicles[index].per_distance * length
    vehicles = {"vehicles": [numbers[index].pop() for index in types]} if numbers else {}
    return {"cost": float(cost), "routes": routes, **vehicles}


def problem_data(problem: VrpProblem) -> pyvrp.ProblemData:
    nodes = len(problem.distances)
    pickups = np.zeros(nodes) if problem.pickups is None else problem.pickups
    scale = 1 if (problem.distances % 1 == 0).all() else FRACTION_SCALE
    cost_scale = 1 if all(vehicle.per_distance % 1 == 0 for vehicle in problem.vehicles) else 100
    # Loads are scaled with the distances, as PyVRP's reader does: its penalties expect them in proportion.
    clients = [
        pyvrp.Client(node, delivery=[round(scale * problem.deliveries[node])], pickup=[round(scale * pickups[node])])
        for node in range(1, nodes)
    ]
    fleet = [
        pyvrp.VehicleType(
            vehicle.count or nodes - 1,
            [round(scale * vehicle.capacity)],
            fixed_cost=round(scale * cost_scale * vehicle.fixed_cost),
            unit_distance_cost=round(cost_scale * vehicle.per_distance),
        )
        for vehicle in problem.vehicles
    ]
    distances = np.round(scale * problem.distances).astype(np.int64)
    places = [pyvrp.Location(0, 0) for _ in range(nodes)]
    return pyvrp.ProblemData(places, clients, [pyvrp.Depot(0)], fleet, [distances], [np.zeros_like(distances)])
