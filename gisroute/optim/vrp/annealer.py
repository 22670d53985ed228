"""Holds one thread's plan, and passes it in and out of the kernels that anneal it."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.optim.randomness import RandomState
from gisroute.optim.vrp import layout
from gisroute.optim.vrp.annealing import anneal
from gisroute.optim.vrp.layout import NOWHERE, Instance, Pool, RouteSet, VrpScratch
from gisroute.optim.vrp.problem import VrpRoute, VrpSolution
from gisroute.optim.vrp.scales import Scales
from gisroute.optim.vrp.speeds import TIMED_LEG

POOL_SLOTS = 32_749
LONGEST_POOLED_ROUTE = 64
PROHIBITIVE = 1e15  # the price of overloading in a first plan


class Annealer:
    """Owns the arrays with which one thread anneals a plan and pools its routes."""

    def __init__(self, instance: Instance, random: RandomState) -> None:
        nodes = len(instance.stops)
        self.iterations = 0
        self._instance = instance
        self._plan, self._accepted, self._best = (_empty_plan(instance) for _ in range(3))
        self.state = np.zeros(1, layout.STATE)[0]
        self._bound_penalty(PROHIBITIVE, PROHIBITIVE)
        members, touched, removed, trail = np.zeros((4, nodes + 2), np.int64)
        keys, timed_legs = np.zeros(nodes), np.zeros(nodes, TIMED_LEG)
        self._scratch = VrpScratch(self.state, random, members, touched, removed, trail, keys, timed_legs)
        slots = min(POOL_SLOTS, 8 * nodes**2 + 1)
        self.pool = Pool(np.zeros(slots, layout.POOLED), np.zeros((slots, min(nodes, LONGEST_POOLED_ROUTE)), np.int32))
        self.pool.entries["merit"] = math.inf

    def adopt(self, scales: Scales) -> None:
        """Take a problem's own scale of cost and its bounds on the price of overloading."""
        self.state["step"] = scales.step
        self._bound_penalty(*scales.penalties)

    def _bound_penalty(self, least: float, most: float) -> None:
        self.state["penalty"], self.state["least_penalty"], self.state["most_penalty"] = least, least, most

    def take_up(self, routes: Sequence[VrpRoute], vehicles: IntArray, unplaced: Sequence[int] = ()) -> None:
        """Start from these routes and insert the unplaced stops, with so many vehicles of each type in all."""
        plan, nodes = self._plan, len(self._instance.stops)
        for each in (plan, self._accepted):
            each.links["after"], each.links["route"], each.routes[:] = 0, NOWHERE, 0
        plan.spare[:] = vehicles
        for slot, route in enumerate(routes):
            plan.links["after"][[nodes + slot, *route.stops[:-1]]] = route.stops
            plan.routes["vehicle"][slot] = route.vehicle
        members = [*(stop for route in routes for stop in route.stops), *unplaced]
        self._scratch.members[: len(members)] = members
        self._scratch.removed[: len(unplaced)] = unplaced
        self.state["slots"], self.state["members"], self.state["removed"] = len(routes), len(members), len(unplaced)
        self.state["fresh"], self.state["best_cost"], self.state["cost_elsewhere"] = True, math.inf, 0.0
        self.run(0)

    def run(self, iterations: int) -> None:
        """Anneal for so many iterations, at the temperature in `state`."""
        anneal(self._instance, self._plan, self._accepted, self._best, self.pool, self._scratch, iterations)
        self.iterations += iterations

    @property
    def current(self) -> VrpSolution:
        """The plan as it stands, which may break rules."""
        return VrpSolution(float(self.state["cost"]), self._routes(self._plan, range(self.state["slots"])))

    @property
    def faulty(self) -> tuple[VrpRoute, ...]:
        """The current routes that are late or overloaded."""
        return self._routes(self._plan, np.flatnonzero(self._plan.routes["late"] | (self._plan.routes["excess"] > 0)))

    @property
    def route_costs(self) -> FloatArray:
        """The costs of the current routes, in their order."""
        return self._plan.routes["cost"][self._plan.routes["size"] > 0]

    @property
    def best(self) -> VrpSolution | None:
        """The best feasible plan since the last `take_up`."""
        if self.state["best_cost"] == math.inf:
            return None
        return VrpSolution(float(self.state["best_cost"]), self._routes(self._best, range(self.state["best_slots"])))

    def _routes(self, plan: RouteSet, slots: Iterable[int]) -> tuple[VrpRoute, ...]:
        after, routes = plan.links["after"].tolist(), []
        for slot in slots:
            stops, entry = [], len(self._instance.stops) + slot
            while entry := after[entry]:
                stops.append(entry)
            if stops:
                routes.append(VrpRoute(tuple(stops), int(plan.routes["vehicle"][slot])))
        return tuple(routes)


def _empty_plan(instance: Instance) -> RouteSet:
    slots = len(instance.stops) + 1
    entries = len(instance.stops) + slots
    links, legs = np.zeros(entries, layout.LINK), np.zeros(entries, layout.LEG)
    return RouteSet(links, legs, np.zeros(slots, layout.ROUTE), np.zeros(len(instance.vehicles), np.int64))
