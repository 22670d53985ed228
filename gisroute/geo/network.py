"""The streets as a bus and its riders can use them."""

import threading
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.corrections import Correction
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.drives import Drives
from gisroute.geo.routing.hierarchy import Hierarchy
from gisroute.geo.routing.kerbside import Kerbside
from gisroute.geo.routing.matching import match_track
from gisroute.geo.routing.matrix import Matrix, WeightedMatrix, drive_matrix
from gisroute.geo.routing.shapes import Kerbs, Points, Spots
from gisroute.geo.routing.tracing import Fault, FaultKind, Stretch, Tracer
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.walks import Reach, Walks
from gisroute.geo.streets import DRIVE, NodeUse, RoadClass, Streets
from gisroute.geo.views import View

__all__ = ["Fault", "FaultKind", "Matrix", "Network", "Reach", "Stretch", "WeightedMatrix"]

CANCEL_POLL_S = 0.1
Part = TypeVar("Part")


def _built_once(build: Callable[["Network"], Part]) -> Callable[["Network"], Part]:
    """Each part has its own lock, so a thread that builds a slow one holds up only those that need it."""

    @wraps(build)
    def part(network: "Network") -> Part:
        with network._locks.setdefault(build, threading.Lock()):
            if build not in network._parts:
                network._parts[build] = build(network)
        return network._parts[build]

    return part


class Network:
    """A map with its corrections. It never changes, any thread may use it, and its parts are built when needed.

    Arrays by arc have 2s for segment s of `streets` driven forward, and 2s + 1 for it driven backward.
    """

    def __init__(self, streets: Streets, corrections: Sequence[Correction] = (), *, bus_lanes: bool = False) -> None:
        """With `bus_lanes` the bus counts as public transport."""
        self.frame = streets.frame
        self.corrections, self.bus_lanes = tuple(corrections), bus_lanes
        self._uncorrected = streets
        self._parts: dict[object, Any] = {}
        self._locks: dict[object, threading.Lock] = {}

    def seen_as(self, view: View) -> "Network":
        """Give the same map as another bus sees it. Views that come to the same thing share one network."""
        return self

    def unrestricted(self) -> "Network":
        """Give the same segments with every road open both ways and every turn allowed, to follow any track."""
        return self._unrestricted()

    @_built_once
    def _unrestricted(self) -> "Network":
        streets = self.streets
        is_road = (streets.road_class != RoadClass.FOOTPATH) | (streets.use & DRIVE > 0)
        use = np.where(is_road, streets.use | DRIVE, streets.use)
        node_use = np.full_like(streets.node_use, NodeUse.TURNING_PLACE)
        return Network(streets.changed(use=use, node_use=node_use, restrictions=()))

    def weighted_matrix(
        self,
        sources: Kerbs,
        targets: Kerbs | None = None,
        progress: Progress | None = None,
        *,
        speeds: tuple[float, float] = (1.0, 1.0),
    ) -> WeightedMatrix:
        """Give `matrix` with each drive's weight too. `speeds` are traffic's factors on main and minor streets."""
        metres, seconds = self.matrix(sources, targets, progress)
        return WeightedMatrix(metres.copy(), metres, seconds / np.float32(speeds[0]))

    def prepare(self) -> None:
        """Build all parts now, so that no later call has to."""
        for part in (self._drives, self._tracer, self._walks, self._hierarchy):
            part()
        _ = self.streets.tree

    @property
    def streets(self) -> Streets:
        """The map with its corrections applied."""
        return self._corrected().streets if self.corrections else self._uncorrected

    @property
    def corrected_segments(self) -> Mapping[str, tuple[int, ...]]:
        """The segments that each correction, by id, has changed; none where it fits no street of this map."""
        return self._corrected().segments

    @property
    def open_arcs(self) -> BoolArray:
        """By arc: whether the bus may drive it."""
        return self._turns().open

    @property
    def connected_arcs(self) -> BoolArray:
        """By arc: whether it is in the strongly connected part, which a bus can both reach and leave."""
        turns = self._turns()
        return turns.connected[turns.twin]

    @property
    def drives_on_left(self) -> bool:
        return self._kerbside().drives_on_left

    def kerbs_near(self, point: LonLat, *, for_stop: bool, within_m: float = 500) -> list[Kerb]:
        """The one or two directions at the nearest place where a bus can be, or stop; the point's own side first."""
        return self._kerbside().near(point, for_stop, within_m)

    def street_at(self, point: LonLat, within_m: float) -> Kerb | None:
        """The nearest place on a segment of any kind."""
        return self._kerbside().street_at(point, within_m)

    def segment_of(self, kerb: Kerb) -> int | None:
        return self._kerbside().segment_of(kerb)

    def locate(self, kerbs: Kerbs) -> Spots:
        """The arc of each kerb, or -1, and how far along it the kerb is."""
        return self._kerbside().locate(kerbs)

    def opposite(self, kerb: Kerb) -> Kerb | None:
        """The kerb across the street, if a bus can be there."""
        return self._kerbside().opposite(kerb)

    def can_stop(self, kerb: Kerb) -> bool:
        return bool(self.can_stop_at([kerb])[0])

    def can_stop_at(self, kerbs: Kerbs) -> BoolArray:
        arcs = self.locate(kerbs).arc
        return (arcs >= 0) & self._kerbside().stoppable[arcs]

    def describe(self, kerb: Kerb) -> str:
        """A name for a stop: its street and the nearest crossing."""
        return self._kerbside().describe(kerb)

    def onward(self, kerb: Kerb) -> list[Kerb]:
        """The middles of the segments that a bus may take next, leaving out traps."""
        return self._kerbside().onward(kerb)

    @_built_once
    def candidate_kerbs(self) -> FloatArray:
        """Every candidate kerb of the map, as rows of longitude, latitude and heading. Never written to."""
        return self._kerbside().sites()

    def path(self, start: Kerb, end: Kerb) -> Path | None:
        """The shortest lawful drive, if there is one."""
        return self.paths([(start, end)])[0]

    def paths(self, pairs: Sequence[tuple[Kerb, Kerb]]) -> list[Path | None]:
        kerbs = np.asarray(pairs, np.float64).reshape(-1, 3)
        return self._drives().paths(kerbs, self.locate(kerbs))

    def arcs_driven(self, kerbs: Kerbs) -> IntArray:
        """The arcs of the shortest drive through the kerbs in order, without the legs that have no way."""
        return self._drives().through(self.locate(kerbs))

    def matrix(self, sources: Kerbs, targets: Kerbs | None = None, progress: Progress | None = None) -> Matrix:
        """The figures that `path` gives, from every source to every target; the targets default to the sources."""
        starts = self.locate(sources)
        return self._matrix(starts, starts if targets is None else self.locate(targets), progress)

    def traffic_towards(self, target: Kerb, sources: Kerbs, kerbs: Kerbs) -> FloatArray:
        """How many of the sources' shortest drives to the target pass along each kerb's arc."""
        traffic = self._drives().traffic_towards(int(self.locate([target]).arc[0]), self.locate(sources).arc)
        arcs = self.locate(kerbs).arc
        return np.where(arcs >= 0, traffic[arcs], 0.0)

    def faults(self, path: Path) -> list[Fault]:
        """Where a drive breaks the rules of these streets, in order."""
        return self.faults_of([path])[0]

    def faults_of(self, paths: Sequence[Path]) -> list[list[Fault]]:
        return self._tracer().faults(paths)

    def retimed(self, path: Path) -> Path:
        """The same drive at the speeds of these streets; the very same object if they make no difference."""
        return self.all_retimed([path])[0]

    def all_retimed(self, paths: Sequence[Path]) -> list[Path]:
        return self._tracer().retimed(paths)

    def stretches(self, path: Path) -> list[Stretch]:
        """A drive street by street."""
        return self._tracer().stretches(path)

    def match(self, points: Points) -> list[Kerb]:
        """Few kerbs whose shortest paths follow a track; none if it is not on this map."""
        xy = self.frame.to_xy(_rows(points))
        return match_track(
            xy, self._corrected(), self._turns().connected, self._drives(), lambda at: self._matrix(at, at, None).metres
        )

    def walk(self, home: LonLat, kerb: Kerb) -> Path | None:
        return self._walks().path(_rows([home]), self.locate([kerb]))

    def walk_metres(self, homes: Points, kerbs: Kerbs) -> FloatArray:
        """From each home to the kerb in the same position; infinite where there is no way."""
        return self._walks().metres(_rows(homes), self.locate(kerbs))

    def walks_within(self, homes: Points, kerbs: Kerbs, limits_m: ArrayLike) -> Reach:
        """The kerbs that each home can walk to, within one limit for all or its own."""
        return self._walks().within(_rows(homes), self.locate(kerbs), limits_m)

    def _matrix(self, sources: Spots, targets: Spots, progress: Progress | None) -> Matrix:
        if progress:
            _wait_for(self._hierarchy, progress)
        return drive_matrix(self._turns(), self._hierarchy(), sources, targets, progress or Progress())

    @_built_once
    def _corrected(self) -> Corrected:
        return Corrected(self._uncorrected, self.corrections)

    @_built_once
    def _turns(self) -> TurnGraph:
        return TurnGraph(self._corrected(), bus_lanes=self.bus_lanes)

    @_built_once
    def _kerbside(self) -> Kerbside:
        return Kerbside(self._corrected(), self._turns())

    @_built_once
    def _drives(self) -> Drives:
        return Drives(self._corrected().shapes, self._turns())

    @_built_once
    def _hierarchy(self) -> Hierarchy:
        return Hierarchy(self._turns())

    @_built_once
    def _tracer(self) -> Tracer:
        return Tracer(self._corrected(), self._turns(), self._kerbside().any_road)

    @_built_once
    def _walks(self) -> Walks:
        return Walks(self._corrected(), self._kerbside().stoppable, drives_on_left=self.drives_on_left)


def _wait_for(part: Callable[[], object], progress: Progress) -> None:
    """Build a part on another thread, as a large city's takes seconds and cannot be interrupted."""
    builder = threading.Thread(target=part)
    builder.start()
    while builder.is_alive():
        progress.check()
        builder.join(CANCEL_POLL_S)


def _rows(points: Points) -> FloatArray:
    return np.asarray(points, np.float64).reshape(-1, 2)
