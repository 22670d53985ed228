"""A street map as its source gave it, before any correction. Every map reader produces one."""

from dataclasses import dataclass, field, replace
from enum import IntEnum, IntFlag
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.frame import Frame
from gisroute.geo.places import LonLat


class RoadClass(IntEnum):
    """From the largest to the smallest. Project files store these numbers."""

    MOTORWAY = 0
    TRUNK = 1
    PRIMARY = 2
    SECONDARY = 3
    TERTIARY = 4
    RESIDENTIAL = 5
    SERVICE = 6
    FOOTPATH = 7


class Use(IntFlag):
    """What may be done on a segment. Project files store these bits."""

    DRIVE_FORWARD = 1  # by a charter bus, from the segment's first point to its last
    DRIVE_BACKWARD = 2
    TRANSIT_FORWARD = 4  # by a bus that counts as public transport
    TRANSIT_BACKWARD = 8
    WALK = 16
    STOP = 32  # riders may board: no motorway, ramp, bridge or tunnel
    RAMP = 64
    ROUNDABOUT = 128


DRIVE = Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD | Use.TRANSIT_FORWARD | Use.TRANSIT_BACKWARD


class NodeUse(IntFlag):
    """What is special about a node. Project files store these bits."""

    TURNING_PLACE = 1
    BLOCKS_BUS = 2
    BLOCKS_TRANSIT = 4
    BLOCKS_WALK = 8


class Restriction(NamedTuple):
    """A turn rule over arcs: 2s drives segment s forward and 2s + 1 backward."""

    arcs: tuple[int, ...]  # from, any that it goes through, to
    only: bool  # true: the one way on from the first arc; false: banned
    binds_charter: bool = True
    binds_transit: bool = True


class AddressPoint(NamedTuple):
    """A house whose place is known."""

    street: str
    number: str
    lon: float
    lat: float
    district: str = ""
    postcode: str = ""


class Landmark(NamedTuple):
    """A named point that came with the map."""

    kind: str  # "bus_stop", "district" or "place"
    name: str
    lon: float
    lat: float


@dataclass(frozen=True, eq=False)
class Streets:
    """Segments run from node to node, and meet nothing in between. The arrays are never written to."""

    points: FloatArray  # (vertices, 2) of longitude and latitude, segment after segment
    offsets: IntArray  # segment s has points[offsets[s]:offsets[s + 1]]
    ends: IntArray  # (segments, 2): the first and last node of each
    names: list[str]
    road_class: IntArray
    use: IntArray
    speed_kmh: FloatArray
    node_use: IntArray  # one for each node
    restrictions: tuple[Restriction, ...] = ()
    other_names: dict[int, tuple[str, ...]] = field(default_factory=dict)  # by segment
    house_ranges: dict[int, tuple[int, int, int, int]] = field(default_factory=dict)  # left from, to, right from, to
    districts: dict[int, str] = field(default_factory=dict)
    postcodes: dict[int, str] = field(default_factory=dict)
    addresses: tuple[AddressPoint, ...] = ()
    landmarks: tuple[Landmark, ...] = ()
    credit: str = ""  # printed under every map

    def __len__(self) -> int:
        return len(self.ends)

    def changed(self, *, xy: FloatArray | None = None, **fields: Any) -> "Streets":
        """A copy in the same frame. It shares the geometry, unless new points come with their `xy`."""
        copy = replace(self, **fields)
        shared = ("xy", "lines", "metres", "tree") if xy is None else ()
        vars(copy).update({"frame": self.frame, "xy": xy} | {name: getattr(self, name) for name in shared})
        return copy

    @cached_property
    def frame(self) -> Frame:
        lon, lat = np.median(self.points, axis=0).round(3)
        return Frame(LonLat(float(lon), float(lat)))

    @cached_property
    def xy(self) -> FloatArray:
        """`points` in the frame's metres."""
        return self.frame.to_xy(self.points)

    @cached_property
    def lines(self) -> NDArray[Any]:
        """A shapely line for each segment, in the frame's metres."""
        return shapely.linestrings(self.xy, indices=np.repeat(np.arange(len(self)), np.diff(self.offsets)))

    @cached_property
    def metres(self) -> FloatArray:
        return shapely.length(self.lines)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.lines)
