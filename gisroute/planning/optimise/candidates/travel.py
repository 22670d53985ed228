"""Answers the search's questions about drives between candidates, from the street network."""

from collections.abc import Sequence

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.routing.rows import group, spread
from gisroute.model.staff import Direction
from gisroute.optim.cmtpp.problem import DriveTables
from gisroute.planning.optimise.candidates.stops import CandidateStops
from gisroute.planning.optimise.roads import NO_WAY, Speeds, TripRoads, metres_a_weight

TRAFFIC_POWER = 0.5
KNOWN_STOP_APPEAL = 20.0


class StreetTravel:
    """Implements `optim.cmtpp.problem.Travel` over a shift's candidates, with the streets and speeds of each trip.

    A drive that leads on towards work from a `hurried` candidate takes the quickest roads. So the search never counts
    on less time than a route takes when all of it is drawn on those.
    """

    def __init__(self, candidates: CandidateStops, roads: dict[Direction, TripRoads]) -> None:
        self._candidates, self._directions, self._roads = candidates, list(roads), list(roads.values())
        spots = candidates.network.locate(candidates.kerbs)
        self._arc, self._arc_count = spots.arc, len(candidates.network.open_arcs)
        along = np.argsort(spots.along_m, kind="stable")
        self._first_on_arc, by_arc = group(spots.arc[along] + 1, self._arc_count + 1)
        self._by_arc = along[by_arc]
        self._weight_scale = 1.0
        self.hurried = np.zeros((len(roads), len(candidates.kerbs)), bool)  # [trip, candidate]
        self.appeal = np.ones(self.hurried.shape)
        self.appeal[:, candidates.at_city_stop] = KNOWN_STOP_APPEAL
        self.appeal[:, [candidate for candidate, stop in candidates.stops.items() if stop.kept]] = KNOWN_STOP_APPEAL

    def scale_weights(self, homes: IntArray, work_stop: int) -> None:
        """Scale all weights so that the drives from work to some homes weigh their metres."""
        (drives,) = self.drives(np.array([work_stop]), homes, [0])
        self._weight_scale *= metres_a_weight(drives.weight, drives.metres)

    def favour_thoroughfares(self, homes: IntArray, work_stop: int) -> None:
        """Raise the appeal of streets that carry many riders' best ways to work, as lines are likeliest there."""
        kerbs = self._candidates.kerbs
        towards = self._roads[0].network.traffic_towards(self._candidates.kerb(work_stop), kerbs[homes], kerbs)
        by_arc = np.zeros(self._arc_count)
        by_arc[self._arc] = towards
        for trip, direction in enumerate(self._directions):
            traffic = towards if direction is Direction.INBOUND else by_arc[self._arc ^ 1]
            self.appeal[trip] *= (1 + traffic) ** TRAFFIC_POWER

    def drives(self, sources: IntArray, targets: IntArray, trips: Sequence[int]) -> list[DriveTables]:
        """Measure the drives between candidates for each of some trips, once for those that meet the same roads."""
        measured: dict[tuple[Network, Speeds], DriveTables] = {}
        found = []
        for trip in trips:
            roads = self._roads[trip]
            if (key := (roads.network, roads.speeds)) not in measured:
                measured[key] = self._measure(*key, sources, targets)
            found.append(self._with_quick_roads(measured[key], sources, targets, trip))
        return found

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
