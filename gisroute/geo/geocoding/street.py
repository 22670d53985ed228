"""Describes one real street: a stretch of the map under one name, with the houses known along it."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.geocoding.axis import axis_of
from gisroute.geo.geocoding.names import Name

OTHER_TOWN_M = 500.0


class HouseRange(NamedTuple):
    """The house numbers on one side of a segment run from `first` at its start to `last` at its end."""

    first: int
    last: int
    line: shapely.LineString
    side: int  # 1: on the line's left; -1: on its right


@dataclass(eq=False)
class Street:
    """A street has lines and houses in the frame's metres. One that only address points tell of has no lines."""

    name: Name
    label: str
    lines: NDArray[Any]
    numbers: IntArray  # of the known houses, rising
    houses: FloatArray
    ranges: list[HouseRange] = field(default_factory=list)
    house_areas: list[frozenset[str]] = field(default_factory=list)  # the keys of each house's district and postcode
    district: str = ""
    by_other_name: bool = False  # the map knows it mainly by another name
    postcodes: set[str] = field(default_factory=set)  # as the map gives them for its segments
    towns: set[str] = field(default_factory=set)  # the keys of those that its known houses are in

    @cached_property
    def shape(self) -> shapely.Geometry:
        """Give the street's lines joined end to end, or its houses if it has no lines."""
        if len(self.lines):
            return shapely.line_merge(shapely.multilinestrings(self.lines))
        return shapely.multipoints(self.houses)

    @cached_property
    def metres(self) -> float:
        """Give the length of all the street's lines, so a divided road counts twice."""
        return float(self.shape.length if len(self.lines) else np.hypot(*np.ptp(self.houses, axis=0)))

    @cached_property
    def axis(self) -> shapely.LineString:
        """Give one line from end to end of a street that has lines."""
        return axis_of(self.shape)

    @cached_property
    def middle(self) -> FloatArray:
        """Give the street's point nearest to its centre of mass."""
        return self.nearest(shapely.get_coordinates(self.shape.centroid)[0])

    def in_area(self, keys: Collection[str]) -> "Street":
        """Where each town along a road numbers its houses anew, keep only those of the town that is meant."""
        inside = [not own.isdisjoint(keys) for own in self.house_areas]
        if not any(inside) or not self._numbers_recur:
            return self
        return replace(self, numbers=self.numbers[inside], houses=self.houses[inside], house_areas=[])

    @cached_property
    def _numbers_recur(self) -> bool:
        apart_m = np.hypot(*np.diff(self.houses, axis=0).T)
        return bool(np.count_nonzero((np.diff(self.numbers) == 0) & (apart_m > OTHER_TOWN_M)) >= 2)

    def nearest(self, xy: FloatArray) -> FloatArray:
        """Give the street's point nearest to a place."""
        return shapely.get_coordinates(shapely.shortest_line(self.shape, shapely.points(xy)))[0]
