"""A street map as its source gave it, before any correction. Every map reader produces one."""

from dataclasses import dataclass, field, replace
from enum import IntEnum, IntFlag, StrEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.frame import Frame
from gisroute.geo.places import LonLat

EDITION = 2  # of what the readers take from a source. The first had no surfaces, size limits, hours or landforms.
LINES_AT_ONCE = 10_000  # shapely holds the interpreter while it makes them
BY_SEGMENT = ("other_names", "districts", "postcodes", "width_m", "limits", "closures")  # true of any part of one too


class RoadClass(IntEnum):
    """The classes of road, from the largest to the smallest. Project files store these numbers."""

    MOTORWAY = 0
    TRUNK = 1
    PRIMARY = 2
    SECONDARY = 3
    TERTIARY = 4
    RESIDENTIAL = 5
    SERVICE = 6
    FOOTPATH = 7


class Use(IntFlag):
    """What may be done on a segment, and what it is like. Project files store these bits.

    A direction is open here if some bus may drive it at some hour. Size limits and closures are kept beside it.
    """

    DRIVE_FORWARD = 1  # by a charter bus, from the segment's first point to its last
    DRIVE_BACKWARD = 2
    TRANSIT_FORWARD = 4  # by a bus that counts as public transport
    TRANSIT_BACKWARD = 8
    WALK = 16
    STOP = 32  # riders may board: no expressway, ramp, bridge or tunnel
    RAMP = 64
    ROUNDABOUT = 128
    PRIVATE_FORWARD = 1 << 8  # closed, but for a bus that the owner lets in: private roads, driveways and car parks
    PRIVATE_BACKWARD = 1 << 9
    CAR_PARK = 1 << 10  # a parking aisle, driveway or alley
    DESTINATION = 1 << 11  # for residents and their visitors only
    LIVING_STREET = 1 << 12
    UNCLASSIFIED = 1 << 13  # of the residential class, but a through road
    UNPAVED = 1 << 14
    ROUGH = 1 << 15  # cobbles, or a broken surface
    EXPRESSWAY = 1 << 16  # a motorway or the like, which nobody crosses on foot
    BRIDGE = 1 << 17
    TUNNEL = 1 << 18


DRIVE = Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD | Use.TRANSIT_FORWARD | Use.TRANSIT_BACKWARD
PRIVATE = Use.PRIVATE_FORWARD | Use.PRIVATE_BACKWARD


class NodeUse(IntFlag):
    """What is special about a node. Project files store these bits."""

    TURNING_PLACE = 1
    BLOCKS_BUS = 2
    BLOCKS_TRANSIT = 4
    BLOCKS_WALK = 8
    PRIVATE_GATE = 16  # it blocks buses, but opens for one that the owner lets in


class Size(NamedTuple):
    """A vehicle's size, or limits on it. Zero stands for a measure that is not stated."""

    height_m: float = 0.0
    width_m: float = 0.0
    length_m: float = 0.0
    weight_t: float = 0.0


class Condition(NamedTuple):
    """When a rule holds, and for which vehicles. All its parts must be met, so the default always holds."""

    hours: str = ""  # in OpenStreetMap's opening_hours syntax
    over: Size = Size()
    under: Size = Size()
    unread: str = ""  # the words that could not be understood; such a rule binds nobody, and raises a warning


class AccessRule(NamedTuple):
    """A rule that closes a segment or a node at some hours, or to some vehicles."""

    use: int  # the DRIVE and TRANSIT bits of `Use` that it takes away
    when: Condition = Condition()
    unless: tuple[Condition, ...] = ()
    destination: bool = False  # true: it closes nothing, but leaves the street to residents and their visitors
    text: str = ""  # as the map has it


class Restriction(NamedTuple):
    """A turn rule over arcs: 2s drives segment s forward and 2s + 1 backward."""

    arcs: tuple[int, ...]  # from, any that it goes through, to
    only: bool  # true: the one way on from the first arc; false: banned
    binds_charter: bool = True
    binds_transit: bool = True


class TimedRestriction(NamedTuple):
    """A turn rule that holds only at some hours, or for some vehicles."""

    rule: Restriction
    when: Condition = Condition()
    unless: tuple[Condition, ...] = ()
    text: str = ""  # as the map has it


class LandKind(StrEnum):
    """What a landform is. Project files store these words."""

    WATER = "water"  # an area, or the line of a river, canal or coast
    STREAM = "stream"
    PARK = "park"
    RAILWAY = "railway"
    FENCE = "fence"  # or a wall; a point of this kind is a gate in one
    FERRY = "ferry"  # a crossing that buses are not planned over


class Landform(NamedTuple):
    """Something on the map that is no street, but is drawn or stands in the way of a walk."""

    kind: LandKind
    shape: str  # a line or a polygon, as well-known text in longitude and latitude


class AddressPoint(NamedTuple):
    """A house whose place is known."""

    street: str
    number: str
    lon: float
    lat: float
    district: str = ""
    postcode: str = ""
    town: str = ""


class Landmark(NamedTuple):
    """A named point that came with the map."""

    kind: str  # "bus_stop", "town", "district" or "place"
    name: str
    lon: float
    lat: float


@dataclass(frozen=True, eq=False)
class Streets:
    """A street map of segments that run from node to node and meet nothing in between. Nothing in it is changed."""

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
    width_m: dict[int, float] = field(default_factory=dict)  # of the carriageway, by segment
    limits: dict[int, Size] = field(default_factory=dict)  # the largest vehicle, by segment
    node_limits: dict[int, Size] = field(default_factory=dict)
    closures: dict[int, tuple[AccessRule, ...]] = field(default_factory=dict)  # by segment
    node_closures: dict[int, tuple[AccessRule, ...]] = field(default_factory=dict)
    timed_restrictions: tuple[TimedRestriction, ...] = ()
    landforms: tuple[Landform, ...] = ()
    classes_guessed: bool = False  # the source had no road classes
    edition: int = EDITION

    def __post_init__(self) -> None:
        if self.use.itemsize < 4:  # too few bits to be compared with the later members of Use
            object.__setattr__(self, "use", self.use.astype(np.uint32))

    def __len__(self) -> int:
        return len(self.ends)

    def __getstate__(self) -> dict[str, Any]:
        """Pickle no shapely objects, which are made again far sooner than they are read."""
        return {name: part for name, part in vars(self).items() if name not in ("lines", "tree", "landform_shapes")}

    def changed(self, *, xy: FloatArray | None = None, **fields: Any) -> "Streets":
        """Return a copy in the same frame. It shares the geometry, unless new points come with their `xy`."""
        copy = replace(self, **fields)
        shared = ("xy", "lines", "metres", "tree") if xy is None else ()
        vars(copy).update({"frame": self.frame, "xy": xy} | {name: getattr(self, name) for name in shared})
        if "landform_shapes" in vars(self) and "landforms" not in fields:
            vars(copy)["landform_shapes"] = self.landform_shapes
        return copy

    @cached_property
    def frame(self) -> Frame:
        """The plane of metres around the middle of the map."""
        lon, lat = np.median(self.points, axis=0).round(3)
        return Frame(LonLat(float(lon), float(lat)))

    @cached_property
    def xy(self) -> FloatArray:
        """The vertices of all segments, in the frame's metres."""
        return self.frame.to_xy(self.points)

    @cached_property
    def lines(self) -> NDArray[Any]:
        """A shapely line for each segment, in the frame's metres."""
        lines = np.empty(len(self), object)
        for first in range(0, len(self), LINES_AT_ONCE):
            offsets = self.offsets[first : first + LINES_AT_ONCE + 1]
            owners = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
            shapely.linestrings(self.xy[offsets[0] : offsets[-1]], indices=owners, out=lines[first:][:LINES_AT_ONCE])
        return lines

    @cached_property
    def metres(self) -> FloatArray:
        """The length of each segment."""
        return shapely.length(self.lines)

    @cached_property
    def tree(self) -> shapely.STRtree:
        """A spatial index of the segments' lines."""
        return shapely.STRtree(self.lines)

    @cached_property
    def landform_shapes(self) -> NDArray[Any]:
        """A shapely geometry for each landform, in the frame's metres."""
        shapes = shapely.from_wkt(np.array([each.shape for each in self.landforms], object), on_invalid="ignore")
        return shapely.transform(shapes, self.frame.to_xy) if len(shapes) else shapes
