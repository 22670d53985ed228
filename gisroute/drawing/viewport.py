"""Which part of a city is shown, and how large."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import BoolArray, FloatArray
from gisroute.geo.frame import Frame
from gisroute.geo.places import LonLat

NEAREST_M_PER_PX = 0.08
FARTHEST_M_PER_PX = 2_000.0


@dataclass(frozen=True)
class Viewport:
    """A view of the map. Pixels count right and down from the top left corner; on paper one is 1/96 of an inch."""

    frame: Frame
    x: float  # the centre, in the frame's metres
    y: float
    metres_per_px: float
    width: float
    height: float
    keeps_left: bool = False  # the city's traffic, which puts lanes and stops on that side

    @classmethod
    def fitting(
        cls, frame: Frame, places: ArrayLike, width: float, height: float, *, margin: float = 32, least_m: float = 300
    ) -> "Viewport":
        """Make the closest view of rows of longitude and latitude that is at least `least_m` across."""
        xy = frame.to_xy(places).reshape(-1, 2)
        if not len(xy):
            xy = np.zeros((1, 2))
        low, high = xy.min(axis=0), xy.max(axis=0)
        room = np.maximum((width - 2 * margin, height - 2 * margin), 16)
        scale = min(float((np.maximum(high - low, least_m) / room).max()), FARTHEST_M_PER_PX)
        x, y = (low + high) / 2
        return cls(frame, float(x), float(y), scale, width, height)

    def to_px(self, xy: ArrayLike) -> FloatArray:
        """Convert points from the frame's metres to pixels."""
        scale = 1 / self.metres_per_px
        return np.asarray(xy) * (scale, -scale) + (self.width / 2 - self.x * scale, self.height / 2 + self.y * scale)

    def px_of(self, place: ArrayLike) -> tuple[float, float]:
        """Return the pixel of one longitude and latitude, or of one kerb."""
        x, y = self.to_px(self.frame.to_xy(place))
        return float(x), float(y)

    def xy_at(self, x: float, y: float) -> tuple[float, float]:
        """Return the point at a pixel, in the frame's metres."""
        return self.x + (x - self.width / 2) * self.metres_per_px, self.y - (y - self.height / 2) * self.metres_per_px

    def place_at(self, x: float, y: float) -> LonLat:
        """Return the longitude and latitude at a pixel."""
        return self.frame.point(*self.xy_at(x, y))

    def meets(self, low: FloatArray, high: FloatArray, margin: float = 24) -> BoolArray:
        """Say which boxes, given by their corners in metres, are in view. For points, pass them twice."""
        west, north = self.xy_at(-margin, -margin)
        east, south = self.xy_at(self.width + margin, self.height + margin)
        return (high[:, 0] >= west) & (low[:, 0] <= east) & (high[:, 1] >= south) & (low[:, 1] <= north)

    def panned(self, right: float, down: float) -> "Viewport":
        """Return the view after dragging the map by so many pixels."""
        return replace(self, x=self.x - right * self.metres_per_px, y=self.y + down * self.metres_per_px)

    def zoomed(self, factor: float, x: float, y: float) -> "Viewport":
        """Return the view magnified about a pixel, which keeps showing the same place."""
        scale = min(max(self.metres_per_px / factor, NEAREST_M_PER_PX), FARTHEST_M_PER_PX)
        change = self.metres_per_px - scale
        east, north = (x - self.width / 2) * change, (self.height / 2 - y) * change
        return replace(self, x=self.x + east, y=self.y + north, metres_per_px=scale)

    def resized(self, width: float, height: float) -> "Viewport":
        """Return the view with the same centre and scale, at another size in pixels."""
        return replace(self, width=width, height=height)
