"""Judges from the map alone at which end a street's numbers start.

Brazilian towns number a street from the end nearer to their centre, and a side street from the larger road.
"""

import math
from collections import Counter
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from gisroute.base.arrays import FloatArray
from gisroute.geo.geocoding.gazetteer import Gazetteer
from gisroute.geo.geocoding.street import Street
from gisroute.geo.streets import Streets

# These are logarithms of odds.
FROM_CENTRE = 2.0  # for a street of a kilometre that leads straight away from the centre
LONGER = 0.4  # the power of its length by which that grows
FROM_LARGER_ROAD = 0.3  # for each time that the road at one end is e times as long as that at the other

LONG_NAMES = 400
LONG_M = 800.0
GRID = 50
AT_END_M = 25.0
# The share of long streets that point at a place by chance, and at the middle of a plainly radial town.
BY_CHANCE, RADIAL = 0.3, 0.45
NAMED = 0.7  # the least clarity of a centre that the map names


class TownCentre(NamedTuple):
    """A town is numbered outwards from about here. `clarity` runs from 0, for a mere guess, to 1."""

    xy: FloatArray
    clarity: float


class StreetStarts:
    """Gives the odds on each end of a street, working out what it needs of the whole map when first asked."""

    def __init__(self, streets: Streets, gazetteer: Gazetteer) -> None:
        self._map = streets
        self._gazetteer = gazetteer
        self._roads: dict[Street, list[float]] = {}

    def log_odds(self, street: Street, town_centre: FloatArray | None = None) -> float:
        """Give the logarithm of the odds that numbers rise along a street's axis, from a known or found centre."""
        centre = self.centre if town_centre is None else TownCentre(town_centre, max(NAMED, self.centre.clarity))
        ends = shapely.get_coordinates(street.axis)[[0, -1]]
        first_m, last_m = np.hypot(*(ends - centre.xy).T)
        outwards = (last_m - first_m) / max(math.dist(*ends), street.axis.length / 2, 1.0)
        weight = FROM_CENTRE * centre.clarity * min(max(street.axis.length / 1_000, 0.3), 5) ** LONGER
        if street not in self._roads:
            self._roads[street] = [self._road_at(end, street) for end in ends]
        first_road, last_road = self._roads[street]
        return float(weight * outwards + FROM_LARGER_ROAD * math.log((first_road + 100) / (last_road + 100)))

    @cached_property
    def centre(self) -> TownCentre:
        """Find the place that the long streets around it point at most, or the named town beside that place."""
        streets = [street for street in self._gazetteer.longest(LONG_NAMES) if len(street.lines)]
        ends = np.array([_far_ends(one) for one in streets if shapely.length(one.lines).sum() > LONG_M])
        low, high = np.quantile(self._map.xy, [0.005, 0.995], axis=0)
        span_m = max(1_000.0, math.sqrt(np.prod(high - low)))
        found = TownCentre((low + high) / 2, 0.0)
        if len(ends):
            grid = np.stack(np.meshgrid(*np.linspace(low, high, GRID).T), axis=-1).reshape(-1, 2)
            found = _convergence(ends, grid, span_m / 5)
        towns = self._map.frame.to_xy([(mark.lon, mark.lat) for mark in self._map.landmarks if mark.kind == "town"])
        nearest = min(towns, key=lambda town: math.dist(town, found.xy), default=None)
        if nearest is not None and math.dist(nearest, found.xy) <= span_m / 4:
            return TownCentre(nearest, max(found.clarity, NAMED))
        return found

    def _road_at(self, end: FloatArray, street: Street) -> float:
        """Give the metres of the longest other road that passes a street's end."""
        near = self._map.tree.query(shapely.points(end), "dwithin", distance=AT_END_M).tolist()
        names = {self._map.names[segment] for segment in near} - {"", street.label}
        return max((self._metres_by_name[name] for name in names), default=0.0)

    @cached_property
    def _metres_by_name(self) -> Counter[str]:
        totals: Counter[str] = Counter()
        for name, metres in zip(self._map.names, self._map.metres.tolist(), strict=True):
            totals[name] += metres
        return totals


def _far_ends(street: Street) -> FloatArray:
    """Give two points of a street that are about as far apart as any, which is quicker than finding its axis."""
    points = shapely.get_coordinates(street.lines)
    one = points[np.hypot(*(points - points[0]).T).argmax()]
    return np.array([one, points[np.hypot(*(points - one).T).argmax()]])


def _convergence(ends: FloatArray, places: FloatArray, reach_m: float) -> TownCentre:
    chords = np.hypot(*(ends[:, 0] - ends[:, 1]).T).clip(1)
    first_m, last_m = cdist(places, ends[:, 0]), cdist(places, ends[:, 1])
    weights = chords * np.exp(-np.minimum(first_m, last_m) / reach_m)
    pointing = (((first_m - last_m) / chords) ** 8 * weights).sum(axis=1)
    best = int(pointing.argmax())
    share = pointing[best] / weights[best].sum()
    return TownCentre(places[best], float(np.clip((share - BY_CHANCE) / (RADIAL - BY_CHANCE), 0.3, 1)))
