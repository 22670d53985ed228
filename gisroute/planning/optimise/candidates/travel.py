"""The street network, as the search asks about it."""

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.network import Network
from gisroute.geo.routing.rows import group, spread
from gisroute.model.staff import Direction
from gisroute.planning.optimise.candidates.stops import CandidateStops

NO_WAY = 1e6  # metres or seconds, to a locked stop that the streets no longer lead to
TRAFFIC_POWER = 0.5
KNOWN_STOP_APPEAL = 20.0


class StreetTravel:
    """Implements `optim.cmtpp.problem.Roads` over a shift's candidates."""

    def __init__(
        self, network: Network, candidates: CandidateStops, directions: tuple[Direction, ...], speed_factor: float
    ) -> None:
        self._network, self._candidates, self._directions, self._speed_factor = (
            network,
            candidates,
            directions,
            speed_factor,
        )
        spots = network.locate(candidates.kerbs)
        self._arc = spots.arc
        along = np.argsort(spots.along_m, kind="stable")
        self._first_on_arc, by_arc = group(spots.arc[along] + 1, len(network.open_arcs) + 1)
        self._by_arc = along[by_arc]
        self.appeal = np.ones((len(directions), len(candidates.kerbs)))
        self.appeal[:, candidates.at_city_stop] = KNOWN_STOP_APPEAL
        self.appeal[:, [candidate for candidate, stop in candidates.stops.items() if stop.kept]] = KNOWN_STOP_APPEAL

    def favour_thoroughfares(self, homes: IntArray, work_stop: int) -> None:
        """Streets that carry many riders' shortest ways to work are the likeliest to carry a line."""
        kerbs = self._candidates.kerbs
        towards = self._network.traffic_towards(self._candidates.kerb(work_stop), kerbs[homes], kerbs)
        by_arc = np.zeros(len(self._network.open_arcs))
        by_arc[self._arc] = towards
        for trip, direction in enumerate(self._directions):
            traffic = towards if direction is Direction.INBOUND else by_arc[self._arc ^ 1]
            self.appeal[trip] *= (1 + traffic) ** TRAFFIC_POWER

    def drives(self, sources: IntArray, targets: IntArray) -> tuple[FloatArray, FloatArray]:
        kerbs = self._candidates.kerbs
        metres, seconds = self._network.matrix(kerbs[sources], None if targets is sources else kerbs[targets])
        seconds /= np.float32(self._speed_factor)
        for table in (metres, seconds):
            np.minimum(table, NO_WAY, out=table)
            table[sources == 0] = table[:, targets == 0] = 0
        return metres, seconds

    def approx_distance(self, stop: int, others: IntArray) -> FloatArray:
        return np.hypot(*(self._candidates.xy[others] - self._candidates.xy[stop]).T)

    def passed(self, stops: IntArray) -> IntArray:
        if len(stops) < 2:
            return stops
        arcs = self._network.arcs_driven(self._candidates.kerbs[stops]) + 1
        owner, nth = spread(self._first_on_arc[arcs + 1] - self._first_on_arc[arcs])
        return self._by_arc[self._first_on_arc[arcs[owner]] + nth]
