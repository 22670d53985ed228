"""The flat, metric view of a city in which all lengths are measured."""

import numpy as np
import pyproj
from numpy.typing import ArrayLike

from gisroute.base.arrays import FloatArray
from gisroute.geo.places import LonLat


class Frame:
    """Metres east and north of a centre, on an azimuthal equidistant projection."""

    def __init__(self, centre: LonLat) -> None:
        self.centre = centre
        self._projection = pyproj.Proj(proj="aeqd", lon_0=centre.lon, lat_0=centre.lat, ellps="WGS84")

    def to_xy(self, lonlat: ArrayLike) -> FloatArray:
        """Project one point or rows of points; columns past the second, such as a kerb's heading, are ignored."""
        return self._transform(lonlat, inverse=False)

    def to_lonlat(self, xy: ArrayLike) -> FloatArray:
        return self._transform(xy, inverse=True)

    def point(self, x: float, y: float) -> LonLat:
        return LonLat(*self._projection(float(x), float(y), inverse=True))

    def _transform(self, points: ArrayLike, inverse: bool) -> FloatArray:
        rows = np.asarray(points, np.float64)
        if rows.size == 0:
            return np.empty((0, 2))
        if rows.size == rows.shape[-1]:
            one = self._projection(float(rows.flat[0]), float(rows.flat[1]), inverse=inverse)
            return np.reshape(one, (*rows.shape[:-1], 2))
        return np.stack(self._projection(rows[..., 0], rows[..., 1], inverse=inverse), axis=-1)
