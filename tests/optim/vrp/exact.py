"""Slow, obvious twins of the vehicle routing search, and small random problems for them."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np

from gisroute.optim.vrp.problem import Vehicle, VrpProblem


def random_problem(seed, stops=6):
    """Each rule is on about half the time."""
    random = np.random.default_rng(seed)
    nodes = stops + 1

    def sometimes(value, otherwise=None):
        return value if random.random() < 0.5 else otherwise

    points, heights = random.uniform(0, 100, (nodes, 2)), random.uniform(0, 30, nodes)
    distances = np.linalg.norm(points[:, None] - points, axis=2) + np.maximum(0, heights[:, None] - heights)
    opens = random.uniform(0, 200, nodes)
    windows = np.column_stack([opens, opens + random.uniform(100, 200, nodes)])
    windows[0] = 0, 600
    large = Vehicle(20, sometimes(3), sometimes(50, 0), 1.5, sometimes(0.1, 0), sometimes(0.3, 0))
    return VrpProblem(
        distances,
        sometimes([large, Vehicle(9, int(random.integers(0, 3)), 10)], [large]),
        deliveries=random.integers(0, 9, nodes),
        pickups=sometimes(random.integers(0, 9, nodes)),
        times=distances / 2,
        windows=sometimes(windows),
        service_times=np.full(nodes, 5.0),
        max_duration=sometimes(170, math.inf),
        open_start=sometimes(True, False),
        open_end=sometimes(True, False),
    )


def route_cost(problem, stops, vehicle):
    """Infinite if the route breaks a rule."""
    nothing = np.zeros(len(problem.distances))
    deliveries, pickups, services = (
        nothing if values is None else values for values in (problem.deliveries, problem.pickups, problem.service_times)
    )
    times = problem.distances if problem.times is None else problem.times
    load, cost, clock, busy = sum(deliveries[stop] for stop in stops), vehicle.fixed_cost, 0.0, 0.0
    for here, there in pairwise([0, *stops, 0]):
        if not ((here == 0 and problem.open_start) or (there == 0 and problem.open_end)):
            cost += problem.distances[here, there] * (vehicle.per_distance + vehicle.per_load_distance * load)
            clock, busy = clock + times[here, there], busy + times[here, there]
        ready, due = (0, math.inf) if problem.windows is None else problem.windows[there]
        if load > vehicle.capacity or clock > due + 1e-6:
            return math.inf
        if there:
            clock, busy = max(clock, ready) + services[there], busy + services[there]
            load += pickups[there] - deliveries[there]
    return cost + vehicle.per_time * clock if busy <= problem.max_duration + 1e-6 else math.inf


def plan_cost(problem, routes):
    assert sorted(stop for route in routes for stop in route.stops) == list(range(1, len(problem.distances)))
    for kind, vehicle in enumerate(problem.vehicles):
        assert vehicle.count is None or sum(route.vehicle == kind for route in routes) <= vehicle.count
    return sum(route_cost(problem, route.stops, problem.vehicles[route.vehicle]) for route in routes)


def optimum(problem):
    @cache
    def best_route(stops, kind):
        return min(route_cost(problem, order, problem.vehicles[kind]) for order in permutations(stops))

    @cache
    def best_plan(stops, spare):
        if not stops:
            return 0.0
        costs = [
            best_route((stops[0], *others), kind)
            + best_plan(tuple(s for s in stops[1:] if s not in others), (*spare[:kind], left - 1, *spare[kind + 1 :]))
            for size in range(len(stops))
            for others in combinations(stops[1:], size)
            for kind, left in enumerate(spare)
            if left
        ]
        return min(costs, default=math.inf)

    counts = tuple(math.inf if vehicle.count is None else vehicle.count for vehicle in problem.vehicles)
    return best_plan(tuple(range(1, len(problem.distances))), counts)
