"""Answers every question about the streets as a bus and its riders can use them."""

import threading
from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from functools import lru_cache, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.corrections import Change, ClosedArea, Correction
from gisroute.geo.hours import Minutes
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.geo.routing.access import Access, Bans, bans_of
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.drives import Drives
from gisroute.geo.routing.kerbside import Kerbside, keeps_left
from gisroute.geo.routing.matrices.hierarchy import Contraction, Hierarchy
from gisroute.geo.routing.matrices.matrix import Matrix, WeightedMatrix, fill_by_search, fill_by_sweep, new_cells
from gisroute.geo.routing.matrices.sweep import Cells
from gisroute.geo.routing.shapes import Kerbs, Points, Spots
from gisroute.geo.routing.suitability import Costs, StreetCosts
from gisroute.geo.routing.traces.faults import Fault, FaultKind, Inspector
from gisroute.geo.routing.traces.survey import Survey, survey
from gisroute.geo.routing.traces.tracing import Stretch, Tracer
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.walks import Reach, Walks
from gisroute.geo.streets import Size, Streets
from gisroute.geo.views import View

__all__ = ["Fault", "FaultKind", "Matrix", "Network", "Reach", "Stretch", "WeightedMatrix"]

CANCEL_POLL_S = 0.1
FEW_DRIVES = 16  # so many are found one by one sooner than a view's hierarchy is customised
KEPT_VIEWS = 48
ON_FOOT = (Change.LINK, Change.NO_WALKING, Change.NO_CROSSING)
Part = TypeVar("Part")


def _built_once(build: Callable[["Network"], Part]) -> Callable[["Network"], Part]:
    """Each part has its own lock, so a thread that builds a slow one holds up only those that need it."""

    @wraps(build)
    def part(network: "Network") -> Part:
        with network._locks.setdefault(build.__name__, threading.Lock()):
            if build.__name__ not in network._parts:
                network._parts[build.__name__] = build(network)
        return network._parts[build.__name__]

    return part


def _shared(build: Callable[["Network"], Part]) -> Callable[["Network"], Part]:
    """Build a part once for all the views of a map."""
    part = _built_once(build)
    return wraps(build)(lambda network: part(network.base))


class Network:
    """One view of a corrected map. It never changes, any thread may use it, and its parts are built when needed.

    A new network has the plainest view: the shortest drives of a bus of no size, at no particular hour. `seen_as` gives
    the others. Arrays by arc have 2s for segment s of `streets` driven forward, and 2s + 1 for it driven backward.
    """

    def __init__(
        self,
        streets: Streets,
        corrections: Sequence[Correction] = (),
        *,
        bus_lanes: bool = False,
        closed_areas: Sequence[ClosedArea] = (),
        workplaces: Sequence[LonLat] = (),
        drives_on_left: bool | None = None,
    ) -> None:
        """With `bus_lanes` the bus counts as public transport. It may use private roads to reach the `workplaces`."""
        self.frame, self.base = streets.frame, self
        self.corrections, self.bus_lanes = tuple(corrections), bus_lanes
        self._uncorrected, self._closed_areas, self._workplaces = streets, tuple(closed_areas), tuple(workplaces)
        self._keeps_left, self._turn_at_dead_ends = drives_on_left, False
        self._preference, self._quickest = 0.0, False
        self._parts: dict[str, Any] = {}
        self._locks: dict[str, threading.Lock] = {}
        self._scratch = threading.local()
        self._bans_of = lru_cache(maxsize=1_024)(self._find_bans)
        self._views = lru_cache(maxsize=KEPT_VIEWS)(self._new_view)
        self._accesses = lru_cache(maxsize=KEPT_VIEWS)(self._new_access)
        self._viewing = threading.Lock()
        self._bans: Bans | None = None  # None: those of the plainest view

    def seen_as(self, view: View) -> "Network":
        """Give the same map as another bus sees it. Views that come to the same thing share one network."""
        bans = self._bans_of(view.size, view.minutes)
        with self._viewing:
            return self._views(bans, 0.0 if view.quickest else view.road_preference, view.quickest)

    @_built_once
    def turning_at_dead_ends(self) -> "Network":
        """Give this view as it would be if buses could turn round at every dead end."""
        if self.base is not self:
            return self.base.turning_at_dead_ends()._views(self._bans, self._preference, self._quickest)
        network = Network(
            self._uncorrected, self.corrections, bus_lanes=self.bus_lanes, closed_areas=self._closed_areas,
            workplaces=self._workplaces, drives_on_left=self._keeps_left,
        )  # fmt: skip
        network._turn_at_dead_ends, network._parts["_corrected"] = True, self._corrected()
        return network

    def prepare(self) -> None:
        """Build all parts now, so that no later call has to."""
        for part in (self._drives, self._tracer, self._walks, self._hierarchy):
            part()
        _ = self.streets.tree
        self.matrix(self.candidate_kerbs()[:2])  # loads the kernels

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
        return self._access().open

    @property
    def connected_arcs(self) -> BoolArray:
        """By arc: whether a bus can drive from it to a workplace and back."""
        return self._access().connected[self._turns().twin]

    @property
    def drives_on_left(self) -> bool:
        """Whether traffic keeps left: as the project says, or else as the map's roundabouts show."""
        return self._left()

    @property
    def footways(self) -> tuple[Streets, Hashable]:
        """The map as read, and all else that walks depend on. Networks that agree in both have the same walks."""
        return self._uncorrected, (self._keeps_left, *(one for one in self.corrections if one.change in ON_FOOT))

    def kerbs_near(self, point: LonLat, *, for_stop: bool, within_m: float = 500) -> list[Kerb]:
        """Find the one or two kerbs at the nearest place where a bus can be, or stop; the point's own side is first."""
        return self._kerbside().near(point, for_stop, within_m)

    def street_at(self, point: LonLat, within_m: float) -> Kerb | None:
        """Find the nearest place on a segment of any kind."""
        return self.base._kerbside().street_at(point, within_m)

    def segment_of(self, kerb: Kerb) -> int | None:
        """Find the segment of any kind that a kerb lies on."""
        return self.base._kerbside().segment_of(kerb)

    def locate(self, kerbs: Kerbs) -> Spots:
        """Find the arc of each kerb, or -1, and how far along it the kerb is."""
        return self.base._kerbside().locate(kerbs)

    def opposite(self, kerb: Kerb) -> Kerb | None:
        """Give the kerb across the street, if a bus can be there."""
        return self._kerbside().opposite(kerb, int(self.locate([kerb]).arc[0]))

    def on_grounds(self, kerbs: Kerbs) -> BoolArray:
        """Tell whether each kerb is on the employer's private roads."""
        arcs = self.locate(kerbs).arc
        return (arcs >= 0) & self._turns().on_grounds[arcs]

    def can_stop(self, kerb: Kerb) -> bool:
        """Tell whether a bus can reach a kerb, and stop there."""
        return bool(self.can_stop_at([kerb])[0])

    def can_stop_at(self, kerbs: Kerbs) -> BoolArray:
        """Tell, for each kerb, whether a bus can reach it and stop there."""
        arcs = self.locate(kerbs).arc
        return (arcs >= 0) & self._kerbside().stoppable[arcs]

    def describe(self, kerb: Kerb, *, exact: bool = False) -> str:
        """Name a stop after its street and the nearest crossing; `exact` adds how far from that it is."""
        return self.base._kerbside().describe(kerb, exact=exact)

    def onward(self, kerb: Kerb) -> list[Kerb]:
        """Give the middles of the segments that a bus may take next, leaving out traps."""
        return self._kerbside().onward(int(self.locate([kerb]).arc[0]))

    @_built_once
    def candidate_kerbs(self) -> FloatArray:
        """List the candidate kerbs of the public streets, as read-only rows of longitude, latitude and heading."""
        return self._kerbside().candidates(on_grounds=False)

    @_built_once
    def grounds_kerbs(self) -> FloatArray:
        """List the candidate kerbs on the employer's private roads, which serve workplaces and never homes."""
        return self._kerbside().candidates(on_grounds=True)

    def path(self, start: Kerb, end: Kerb) -> Path | None:
        """Find this view's best lawful drive, if there is one."""
        return self.paths([(start, end)])[0]

    def paths(self, pairs: Sequence[tuple[Kerb, Kerb]]) -> list[Path | None]:
        """Find the best lawful drive for each pair of kerbs."""
        kerbs = np.asarray(pairs, np.float64).reshape(-1, 3)
        return self._drives().paths(kerbs, self.locate(kerbs))

    def arcs_driven(self, kerbs: Kerbs) -> IntArray:
        """List the arcs of the best drive through the kerbs in order, without the legs that have no way."""
        return self._drives().through(self.locate(kerbs))

    def matrix(self, sources: Kerbs, targets: Kerbs | None = None, progress: Progress | None = None) -> Matrix:
        """Give the figures of `path` from every source to every target; the targets default to the sources."""
        starts = self.locate(sources)
        ends = starts if targets is None else self.locate(targets)
        cells = new_cells(len(starts.arc), len(ends.arc), weighted=False)
        self._fill(cells, starts, ends, progress)
        return Matrix(cells.metres, cells.seconds)

    def weighted_matrix(
        self,
        sources: Kerbs,
        targets: Kerbs | None = None,
        progress: Progress | None = None,
        *,
        speeds: tuple[float, float] = (1.0, 1.0),
    ) -> WeightedMatrix:
        """Give `matrix` with each drive's weight too. `speeds` are traffic's factors on main and minor streets."""
        starts = self.locate(sources)
        ends = starts if targets is None else self.locate(targets)
        cells = new_cells(len(starts.arc), len(ends.arc), weighted=True, speeds=speeds)
        self._fill(cells, starts, ends, progress)
        return WeightedMatrix(cells.weights, cells.metres, cells.seconds)

    def traffic(self, hub: Kerb, others: Kerbs, kerbs: Kerbs, *, outbound: bool = False) -> FloatArray:
        """Count how many best drives pass along each kerb's arc: from the others to the hub, or out from the hub."""
        traffic = self._drives().traffic(int(self.locate([hub]).arc[0]), self.locate(others).arc, outbound=outbound)
        arcs = self.locate(kerbs).arc
        return np.where(arcs >= 0, traffic[arcs], 0.0)

    def faults(self, path: Path) -> list[Fault]:
        """List, in order, where a drive breaks the rules that bind this view."""
        return self.faults_of([path])[0]

    def faults_of(self, paths: Sequence[Path]) -> list[list[Fault]]:
        """List the faults of many drives, far faster than one by one."""
        return Inspector(self._corrected(), self._access()).faults(self._tracer().trace(paths), len(paths))

    def surveys(self, paths: Sequence[Path]) -> list[Survey]:
        """Describe each drive's turns, its metres on minor streets, and what its driver should be warned of."""
        return survey(self._corrected(), self._turns(), self._tracer().trace(paths), len(paths))

    def retimed(self, path: Path) -> Path:
        """Give the same drive at the speeds of these streets, or the very same object if they make no difference."""
        return self.all_retimed([path])[0]

    def all_retimed(self, paths: Sequence[Path]) -> list[Path]:
        """Retime many drives at once."""
        return self._tracer().retimed(paths)

    def stretches(self, path: Path) -> list[Stretch]:
        """Split a drive into the streets that it follows."""
        return self._tracer().stretches(path)

    def walk(self, home: LonLat, kerb: Kerb, *, fenced: bool = False) -> Path | None:
        """Find the shortest walk from a home to a kerb. With `fenced`, as at work, it leaves by a mapped gate."""
        return self._walks().path(_rows([home]), self.locate([kerb]), fenced=fenced)

    def walk_metres(self, homes: Points, kerbs: Kerbs, *, fenced: bool = False) -> FloatArray:
        """Measure the walk from each home to the kerb in the same position; it is infinite where there is no way."""
        return self._walks().metres(_rows(homes), self.locate(kerbs), fenced=fenced)

    def walks_within(self, homes: Points, kerbs: Kerbs, limits_m: ArrayLike, *, fenced: bool = False) -> Reach:
        """Find the kerbs that each home can walk to, within one limit for all or its own."""
        return self._walks().within(_rows(homes), self.locate(kerbs), limits_m, fenced=fenced)

    def walks_to_door(self, homes: Points, door: LonLat, limit_m: float) -> FloatArray:
        """Measure the walk from each home to a workplace's door; it is infinite past the limit."""
        return self._walks().between(_rows(homes), _rows([door]), limit_m)

    def _fill(self, cells: Cells, sources: Spots, targets: Spots, progress: Progress | None) -> None:
        if cells.metres.size <= (0 if "_hierarchy" in self._parts else FEW_DRIVES):
            fill_by_search(cells, self._drives(), self._costs(), sources, targets)
            return
        if progress:
            _wait_for(self._hierarchy, progress)
        driven = self._access().driven
        fill_by_sweep(cells, self._hierarchy(), self._costs(), driven, sources, targets, progress or Progress())

    def _find_bans(self, size: Size, minutes: Minutes | None) -> Bans:
        return bans_of(self.streets, self._closed_areas, size, minutes, bus_lanes=self.bus_lanes)

    def _new_view(self, bans: Bans, preference: float, quickest: bool) -> "Network":
        view = copy(self)
        view._parts, view._locks = {}, {}
        view._bans, view._preference, view._quickest = bans, preference, quickest
        return view

    def _new_access(self, bans: Bans) -> Access:
        return Access(self._corrected(), self._turns(), bans, self._workplaces)

    @_shared
    def _corrected(self) -> Corrected:
        return Corrected(self._uncorrected, self.corrections)

    @_shared
    def _turns(self) -> TurnGraph:
        anywhere = self._turn_at_dead_ends
        return TurnGraph(self._corrected(), self._workplaces, bus_lanes=self.bus_lanes, turn_at_dead_ends=anywhere)

    @_shared
    def _left(self) -> bool:
        return keeps_left(self.streets) if self._keeps_left is None else self._keeps_left

    @_shared
    def _contraction(self) -> Contraction:
        return Contraction(self._turns())

    @_shared
    def _street_costs(self) -> StreetCosts:
        return StreetCosts(self._corrected(), self._turns())

    @_shared
    def _tracer(self) -> Tracer:
        return Tracer(self._corrected(), self._turns(), self._kerbside().any_road)

    @_shared
    def _walks(self) -> Walks:
        return Walks(self._corrected(), self._kerbside().stoppable, drives_on_left=self.drives_on_left)

    @_built_once
    def _access(self) -> Access:
        return self._accesses(self._bans or self._bans_of(Size(), None))

    @_built_once
    def _kerbside(self) -> Kerbside:
        return Kerbside(self._corrected(), self._access(), drives_on_left=self.drives_on_left)

    @_built_once
    def _costs(self) -> Costs:
        return Costs(self._street_costs(), self._access(), self._preference, quickest=self._quickest)

    @_built_once
    def _drives(self) -> Drives:
        return Drives(self._corrected().shapes, self._access(), self._costs(), self._scratch)

    @_built_once
    def _hierarchy(self) -> Hierarchy:
        return Hierarchy(self._contraction(), self._costs())


def _wait_for(part: Callable[[], object], progress: Progress) -> None:
    """Build a part on another thread, as a large city's takes seconds and cannot be interrupted."""
    builder = threading.Thread(target=part)
    builder.start()
    while builder.is_alive():
        progress.check()
        builder.join(CANCEL_POLL_S)


def _rows(points: Points) -> FloatArray:
    return np.asarray(points, np.float64).reshape(-1, 2)
