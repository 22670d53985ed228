"""Lays a recorded or drawn track on the streets, and finds its stops along it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.planning.streets.legs import drive, shortest_choice

ON_COURSE_M = 0.5
ALIGNED_COSINE = 0.85
STOP_REACH_M = 60.0
SKETCH_REACH_M = 200.0


class TrackStop(NamedTuple):
    name: str
    place: LonLat


class Track(NamedTuple):
    """One trip of a line, as a file gives it."""

    name: str  # of its line
    points: FloatArray  # longitude and latitude
    stops: tuple[TrackStop, ...] = ()  # may include other lines'; only those beside the track count
    times_s: tuple[int, int] | None = None  # at its start and its end
    sketched: bool = False  # the points are places to call at, and not the way between them


class TrackKerb(NamedTuple):
    """A kerb on a course. They sort in the order of driving."""

    along_m: float
    kerb: Kerb
    name: str = ""


class Course:
    """The drive through some kerbs by shortest paths."""

    def __init__(self, network: Network, kerbs: Sequence[Kerb]) -> None:
        self._network = network
        legs = [network.frame.to_xy(leg.points) for leg in drive(network, kerbs, {})]
        xy = np.concatenate(legs)
        self._along_m = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(xy, axis=0).T))])
        self._steps = np.diff(xy, axis=0)
        self._pieces = shapely.STRtree(shapely.linestrings(np.stack([xy[:-1], xy[1:]], axis=1)))
        self.line = shapely.LineString(xy)
        ends = [0, *(np.cumsum([len(leg) for leg in legs]) - 1)]
        self.vias = [TrackKerb(float(self._along_m[end]), kerb) for end, kerb in zip(ends, kerbs, strict=True)]

    def passing(self, kerbs: Sequence[Kerb] | FloatArray) -> list[TrackKerb]:
        """Each time that the drive passes one of the kerbs, facing its way."""
        rows = np.reshape(kerbs, (-1, 3))
        points = shapely.points(self._network.frame.to_xy(rows))
        kerb, piece = self._pieces.query(points, "dwithin", ON_COURSE_M)
        headings, steps = np.radians(rows[kerb, 2]), self._steps[piece]
        aligned = np.sin(headings) * steps[:, 0] + np.cos(headings) * steps[:, 1] > ALIGNED_COSINE * np.hypot(*steps.T)
        kerb, piece = kerb[aligned], piece[aligned]
        along_m = self._along_m[piece] + shapely.line_locate_point(self._pieces.geometries[piece], points[kerb])
        return sorted(
            TrackKerb(metres, Kerb(*row)) for metres, row in zip(along_m.tolist(), rows[kerb].tolist(), strict=True)
        )

    def beside(self, stops: Sequence[TrackStop]) -> list[TrackKerb]:
        """Where the bus stops for each of the stops that it passes, on the stop's own side if it passes both ways."""
        frame, found = self._network.frame, []
        points = shapely.points(frame.to_xy([stop.place for stop in stops]))
        for at in np.unique(self._pieces.query(points, "dwithin", STOP_REACH_M)[0]):
            nearest = frame.point(*shapely.shortest_line(self.line, points[at]).coords[0])
            kerbs = (
                kerb
                for place in (stops[at].place, nearest)
                for kerb in self._network.kerbs_near(place, for_stop=True, within_m=STOP_REACH_M)
            )
            if passes := next(filter(None, (self.passing([kerb]) for kerb in kerbs)), None):
                found.append(passes[0]._replace(name=stops[at].name))
        return sorted(found)


def course_of(network: Network, track: Track) -> Course | None:
    """None for a track that is off the map."""
    if track.sketched:
        points = [LonLat(*row) for row in track.points.tolist()]
        near = (network.kerbs_near(point, for_stop=False, within_m=SKETCH_REACH_M) for point in points)
        choices = [kerbs for kerbs in near if kerbs]
        kerbs = shortest_choice(network, choices) if choices else []
    else:
        kerbs = network.match(track.points)
    return Course(network, kerbs) if any(one != other for one, other in pairwise(kerbs)) else None
