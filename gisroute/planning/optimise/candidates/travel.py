"""Answers the search's questions about drives between candidates, from the street network."""

from functools import cached_property

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.routing.rows import group, spread
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import DriveTables
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.optimise.roads import NO_WAY, Speeds, TripRoads, metres_a_weight

TRAFFIC_POWER = 0.5
KNOWN_STOP_APPEAL = 20.0
# In the choice of a stop's opposite, as metres between the two:
HEADING_M = 150.0  # for each radian by which they fail to face each other
BUSY_M = 60.0  # less, for a street with e times the appeal
ACROSS_M = 2.0  # no more: they are the two sides of one street
OPPOSITES_TRIED = 8


class StreetTravel:
    """Implements `optim.cmtpp.problem.Travel` over a shift's candidates, with the streets and speeds of each trip.

    A drive that leads on towards work from a `hurried` candidate takes the quickest roads. So the search never counts
    on less time than a route takes when all of it is drawn on those.
    """

    def __init__(self, candidates: CandidateStops, roads: dict[Direction, TripRoads]) -> None:
        self._candidates, self._directions, self._roads = candidates, list(roads), list(roads.values())
        spots = candidates.network.locate(candidates.kerbs)
        along = np.argsort(spots.along_m, kind="stable")
        self._first_on_arc, by_arc = group(spots.arc[along] + 1, len(candidates.network.open_arcs) + 1)
        self._by_arc = along[by_arc]
        self._weight_scale = 1.0
        self.hurried = np.zeros((len(roads), len(candidates.kerbs)), bool)  # [trip, candidate]
        self.appeal = np.ones(self.hurried.shape)
        self.appeal[:, candidates.at_city_stop] = KNOWN_STOP_APPEAL
        self.appeal[:, [candidate for candidate, stop in candidates.stops.items() if stop.kept]] = KNOWN_STOP_APPEAL

    def scale_weights(self, homes: IntArray, work_stop: int) -> None:
        """Scale all weights so that the drives from work to some homes weigh their metres."""
        drives = self.drives(np.array([work_stop]), homes, 0)
        self._weight_scale *= metres_a_weight(drives.weight, drives.metres)

    def favour_thoroughfares(self, homes: IntArray, work_stop: int) -> None:
        """Raise the appeal of streets that carry many riders' best ways to work, as lines are likeliest there."""
        kerbs = self._candidates.kerbs
        for trip, (direction, roads) in enumerate(zip(self._directions, self._roads, strict=True)):
            hub, outbound = self._candidates.kerb(work_stop), direction is Direction.OUTBOUND
            traffic = roads.network.traffic(hub, kerbs[homes], kerbs, outbound=outbound)
            self.appeal[trip] *= (1 + traffic) ** TRAFFIC_POWER

    @cached_property
    def opposite(self) -> IntArray:
        """The candidate across the street from each; on a one-way street, a near and busy one that faces it."""
        candidates, work = self._candidates, 1 + len(self._candidates.work_stops)
        angle = np.radians(candidates.kerbs[:, 2])
        facing = HEADING_M * np.column_stack([np.sin(angle), np.cos(angle)])
        places, turned = np.hstack([candidates.xy, facing]), np.hstack([candidates.xy, -facing])
        opposite = np.arange(len(places))
        for stops in candidates.work_stop_walks_m.values():
            own = np.array(list(stops), int)
            opposite[own] = own[cdist(turned[own], places[own]).argmin(axis=1)] if len(own) else own
        if len(public := np.flatnonzero(candidates.public)):
            tree = KDTree(places[public], balanced_tree=False)
            apart_m, nearest = tree.query(turned[work:])
            opposite[work:], one_way = public[nearest], work + np.flatnonzero(apart_m > ACROSS_M)
            apart_m, near = tree.query(turned[one_way], range(1, 1 + min(OPPOSITES_TRIED, len(public))))
            best = (apart_m - BUSY_M * np.log(self.appeal[-1, public[near]])).argmin(axis=1)
            opposite[one_way] = public[near[np.arange(len(one_way)), best]]
        return opposite

    def drives(self, sources: IntArray, targets: IntArray, trip: int) -> DriveTables:
        """Measure the drives between candidates on the streets and at the speeds of one trip."""
        roads = self._roads[trip]
        calm = self._measure(roads.network, roads.speeds, sources, targets)
        return self._with_quick_roads(calm, sources, targets, trip)

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        """Give the metres from one candidate to others, as the crow flies."""
        return np.hypot(*(self._candidates.xy[others] - self._candidates.xy[stop]).T)

    def passed(self, stops: IntArray, trip: int) -> IntArray:
        """Give the candidates along the streets that a trip drives through some stops, in order."""
        if len(stops) < 2:
            return stops
        roads = self._roads[trip]
        network = roads.quickest if self.hurried[trip, stops].any() else roads.network
        arcs = network.arcs_driven(self._candidates.kerbs[stops]) + 1
        owner, nth = spread(self._first_on_arc[arcs + 1] - self._first_on_arc[arcs])
        return self._by_arc[self._first_on_arc[arcs[owner]] + nth]

    def _measure(self, network: Network, speeds: Speeds, sources: IntArray, targets: IntArray) -> DriveTables:
        kerbs = self._candidates.kerbs
        tables = network.weighted_matrix(kerbs[sources], None if targets is sources else kerbs[targets], speeds=speeds)
        np.multiply(tables.weights, self._weight_scale, out=tables.weights)
        for table in tables:
            np.minimum(table, NO_WAY, out=table)
            table[sources == 0] = table[:, targets == 0] = 0
        return DriveTables(*tables)

    def _with_quick_roads(self, calm: DriveTables, sources: IntArray, targets: IntArray, trip: int) -> DriveTables:
        inbound, roads = self._directions[trip] is Direction.INBOUND, self._roads[trip]
        hurried = self.hurried[trip, sources if inbound else targets]
        if not hurried.any():
            return calm
        rows, columns = (hurried, slice(None)) if inbound else (slice(None), hurried)
        quick = self._measure(roads.quickest, roads.speeds, sources[rows], targets[columns])
        weight, metres, seconds = (table.copy() for table in calm)
        weight[rows, columns] = np.maximum(weight[rows, columns], quick.metres)
        metres[rows, columns], seconds[rows, columns] = quick.metres, quick.seconds
        return DriveTables(weight, metres, seconds)
