"""Points, kerbs and paths.

They are held by their coordinates and never by a street's index, so they keep their meaning when the
map is corrected or replaced.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray


class LonLat(NamedTuple):
    """A point in WGS84 degrees."""

    lon: float
    lat: float


class Kerb(NamedTuple):
    """A point on a street's centre-line with the way a bus faces there, which gives it a side."""

    lon: float
    lat: float
    heading: float  # degrees clockwise from north

    @property
    def point(self) -> LonLat:
        """Its place, without the heading."""
        return LonLat(self.lon, self.lat)


@dataclass(frozen=True, eq=False, slots=True)
class Path:
    """A drive or a walk: its ends and every street vertex between them."""

    points: FloatArray  # (two or more, 2) of longitude and latitude; never written to
    metres: float
    seconds: float  # in free-flowing traffic, or on foot
    minor_s: float = 0.0  # the part of `seconds` that is driven on minor streets

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Path)
            and (self.metres, self.seconds, self.minor_s) == (other.metres, other.seconds, other.minor_s)
            and np.array_equal(self.points, other.points)
        )

    def __hash__(self) -> int:
        return hash((self.metres, self.seconds, len(self.points)))
