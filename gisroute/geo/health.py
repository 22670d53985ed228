"""Finds a map's islands, one-way traps, long dead ends and near misses, each with the corrections that mend it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.formatting import distance, number
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.network import Network
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.sources.arrows import headings_near
from gisroute.geo.streets import RoadClass, Streets, Use

NEAR_MISS_M = 10.0
LONG_DEAD_END_M = 400.0
ROUTINE_LINK_M = 15.0  # a longer gap is seldom a slip of the pen
LEAST_GAP_M = 0.05  # a line that touches another without a junction passes over it


class Flaw(StrEnum):
    """The kinds of flaw that a map is checked for."""

    ISLAND = "island"  # no street leads there
    TRAP = "trap"  # one-way streets lead only in, or only out
    DEAD_END = "dead-end"  # a long way in, with nowhere to turn round
    NEAR_MISS = "near-miss"  # a dead end just short of another street


_HEADINGS = {
    Flaw.ISLAND: tr_later("Islands: {count}"),
    Flaw.TRAP: tr_later("One-way traps: {count}"),
    Flaw.DEAD_END: tr_later("Long dead ends: {count}"),
    Flaw.NEAR_MISS: tr_later("Near-miss ends: {count}"),
}


@dataclass(frozen=True, eq=False)
class MapFlaw:
    """One flaw of a map, with its place and its fix."""

    flaw: Flaw
    place: LonLat
    street: str
    segments: IntArray
    metres: float  # of those segments
    fix: tuple[Correction, ...]  # with no ids yet
    gap_m: float = 0.0  # the length of the fix's link

    @property
    def label(self) -> str:
        """The name of its street."""
        return self.street or tr("Unnamed street")

    @property
    def size_m(self) -> float:
        """The figure that its description gives."""
        return max(self.gap_m, 1) if self.flaw is Flaw.NEAR_MISS else self.metres

    @property
    def description(self) -> str:
        """A sentence that says what is wrong."""
        if self.flaw is Flaw.NEAR_MISS:
            return tr("Ends {gap} short of another street.", gap=distance(self.size_m))
        if self.flaw is Flaw.DEAD_END:
            return tr("{length} of streets have no place for a bus to turn round.", length=distance(self.metres))
        if self.flaw is Flaw.ISLAND:
            return tr("{length} of streets are cut off from the rest.", length=distance(self.metres))
        return tr("{length} of streets can be entered but not left, or the reverse.", length=distance(self.metres))

    @property
    def remedy(self) -> str:
        """What its fix does, as the caption of a button."""
        if self.flaw is Flaw.DEAD_END:
            return tr("Allow turning round at the end")
        if self.flaw is Flaw.TRAP:
            return tr("Make it two-way")
        return tr("Add a link of {length}", length=distance(max(self.gap_m, 1)))


@dataclass(frozen=True, eq=False)
class Health:
    """All the flaws of a map, and how much of it buses can use."""

    streets: Streets  # what the problems' segments are counted in
    problems: tuple[MapFlaw, ...]  # the largest islands and traps first, and the nearest misses
    connected: float  # the share, by length, of drivable streets that a bus can both reach and leave

    def of(self, flaw: Flaw) -> list[MapFlaw]:
        """List the flaws of one kind."""
        return [problem for problem in self.problems if problem.flaw is flaw]

    def routine(self, flaw: Flaw) -> list[MapFlaw]:
        """List the flaws of one kind that may be mended all at once."""
        return [problem for problem in self.of(flaw) if problem.gap_m <= ROUTINE_LINK_M]

    def heading(self, flaw: Flaw) -> str:
        """Name a kind of flaw, with its count."""
        return tr(_HEADINGS[flaw], count=number(len(self.of(flaw))))

    @property
    def summary(self) -> str:
        """A sentence that gives the usable share of the streets."""
        return tr("{share}% of the drivable streets can be reached and left.", share=number(100 * self.connected, 1))


def check_health(streets: Streets | Network, progress: Progress | None = None) -> Health:
    """Check a map as it was read, or a network with its corrections and its workplaces."""
    progress = progress or Progress()
    progress.report(tr("Checking the map"))
    network = streets if isinstance(streets, Network) else Network(streets)
    streets = network.streets
    roads = _Roads(streets, network.connected_arcs[::2] | network.connected_arcs[1::2])
    problems = []
    for find in (_islands, _traps, _dead_ends, _near_misses):
        for problem in find(roads):
            progress.check()
            problems.append(problem)
    problems.sort(key=lambda problem: problem.gap_m if problem.flaw is Flaw.NEAR_MISS else -problem.metres)
    connected = streets.metres[roads.served & roads.drivable].sum() / max(streets.metres[roads.drivable].sum(), 1.0)
    return Health(streets, tuple(problems), float(connected))


class _Roads:
    """The drivable segments as a graph of junctions. Its core is the largest strongly connected part."""

    def __init__(self, streets: Streets, served: BoolArray) -> None:
        """`served` tells the segments that a bus can reach and leave, turns and all."""
        self.streets, self.served = streets, served
        forward, backward = ((streets.use & int(way)) > 0 for way in (Use.DRIVE_FORWARD, Use.DRIVE_BACKWARD))
        self.drivable, self.one_way = forward | backward, forward ^ backward
        self.ordinary = self.drivable & ((streets.use & int(Use.STOP)) > 0)
        self.strong = self._parts(np.concatenate([streets.ends[forward], streets.ends[backward, ::-1]]), "strong")
        inside = self.drivable & (self.strong[:, 0] == self.strong[:, 1])
        self.in_core = inside & (self.strong[:, 0] == np.bincount(self.strong[:, 0], streets.metres * inside).argmax())
        weak = self._parts(streets.ends[self.drivable], "weak")[:, 0]
        self.on_mainland = self.drivable & (weak == weak[self.in_core.argmax()])
        self.end_xy = streets.xy[np.column_stack([streets.offsets[:-1], streets.offsets[1:] - 1])]

    def groups(self, chosen: BoolArray) -> list[IntArray]:
        """The chosen segments, in groups that hang together and have somewhere to stop."""
        segments = np.flatnonzero(chosen)
        part = self._parts(self.streets.ends[chosen], "weak")[chosen, 0]
        order = np.argsort(part, kind="stable")
        groups = np.split(segments[order], np.flatnonzero(np.diff(part[order])) + 1)
        return [group for group in groups if self.ordinary[group].any()]

    def problem(
        self, flaw: Flaw, xy: FloatArray, segments: IntArray, fix: tuple[Correction, ...], gap_m: float = 0.0
    ) -> MapFlaw:
        street = next(filter(None, (self.streets.names[segment] for segment in segments)), "")
        metres = float(self.streets.metres[segments].sum())
        return MapFlaw(flaw, self.streets.frame.point(*xy), street, segments, metres, fix, gap_m)

    def linked(self, flaw: Flaw, segments: IntArray, start: FloatArray, target: int) -> MapFlaw:
        """A problem whose fix is a link from a point to the nearest point of a segment."""
        link = shapely.shortest_line(shapely.Point(start), self.streets.lines[target])
        points = tuple(self.streets.frame.point(*xy) for xy in link.coords)
        fix = Correction("", Change.LINK, Kerb(*points[0], 0.0), points=points)
        return self.problem(flaw, start, segments, (fix,), link.length)

    def _parts(self, arcs: IntArray, connection: str) -> IntArray:
        """The connected part of both ends of every segment."""
        size = len(self.streets.node_use)
        graph = coo_array((np.ones(len(arcs), bool), tuple(arcs.T)), shape=(size, size))
        return connected_components(graph, connection=connection)[1][self.streets.ends]


def _islands(roads: _Roads) -> Iterator[MapFlaw]:
    shore = np.flatnonzero(roads.in_core & roads.ordinary)
    if not len(shore):
        return
    tree = shapely.STRtree(roads.streets.lines[shore])
    for group in roads.groups(roads.drivable & ~roads.on_mainland):
        ends = roads.end_xy[group].reshape(-1, 2)
        (end, target), gaps_m = tree.query_nearest(shapely.points(ends), return_distance=True, all_matches=False)
        best = np.where(gaps_m < LEAST_GAP_M, np.inf, gaps_m).argmin()
        yield roads.linked(Flaw.ISLAND, group, ends[end[best]], shore[target[best]])


def _traps(roads: _Roads) -> Iterator[MapFlaw]:
    """Motorways that run off the map's edge are traps too, but nobody boards there and none may be two-way."""
    streets = roads.streets
    culprit = roads.one_way & (roads.strong[:, 0] != roads.strong[:, 1]) & (streets.road_class != RoadClass.MOTORWAY)
    for group in roads.groups(roads.on_mainland & ~roads.in_core):
        lines = streets.lines[group[culprit[group]]]
        if len(lines):
            middles = shapely.line_interpolate_point(lines, 0.5, normalized=True)
            xy = shapely.get_coordinates(middles)
            kerbs = np.column_stack([streets.frame.to_lonlat(xy), headings_near(lines, middles)]).tolist()
            fix = tuple(Correction("", Change.TWO_WAY, Kerb(*kerb)) for kerb in kerbs)
            yield roads.problem(Flaw.TRAP, xy[0], group, fix)


def _dead_ends(roads: _Roads) -> Iterator[MapFlaw]:
    """Find the streets with no turning place that reach farther from the served ones than people walk."""
    streets, served = roads.streets, roads.streets.lines[roads.served]
    is_end = np.bincount(streets.ends[roads.drivable].ravel(), minlength=len(streets.node_use))[streets.ends] == 1
    tree = shapely.STRtree(served)
    for group in roads.groups(roads.in_core & ~roads.served) if len(served) else ():
        segment, side = np.nonzero(is_end[group])
        if not len(segment) or streets.metres[group].sum() < LONG_DEAD_END_M:
            continue
        xy = roads.end_xy[group[segment], side]
        _, away_m = tree.query_nearest(shapely.points(xy), return_distance=True, all_matches=False)
        if away_m[end := away_m.argmax()] >= LONG_DEAD_END_M:
            lines = streets.lines[group[segment[[end]]]]
            middle = shapely.line_interpolate_point(lines, 0.5, normalized=True)
            heading = float(headings_near(lines, middle)[0] + 180 * (1 - side[end])) % 360
            kerb = Kerb(*streets.frame.point(*shapely.get_coordinates(middle)[0]), heading)
            yield roads.problem(Flaw.DEAD_END, xy[end], group, (Correction("", Change.ALLOW_TURNING_ROUND, kerb),))


def _near_misses(roads: _Roads) -> Iterator[MapFlaw]:
    """Dead ends that point at a street close by, other than one that they branch from."""
    streets = roads.streets
    segment, side = np.nonzero((np.bincount(streets.ends.ravel())[streets.ends] == 1) & roads.ordinary[:, None])
    xy = roads.end_xy[segment, side]
    inner = streets.xy[np.where(side, streets.offsets[segment + 1] - 2, streets.offsets[segment] + 1)]
    end, target = streets.tree.query(shapely.points(xy), "dwithin", NEAR_MISS_M)
    adjoining = (streets.ends[target] == streets.ends[segment[end], 1 - side[end], None]).any(axis=1)
    kept = roads.ordinary[target] & ~adjoining
    end, target = end[kept], target[kept]
    gaps = (
        shapely.get_coordinates(shapely.shortest_line(shapely.points(xy[end]), streets.lines[target]))[1::2] - xy[end]
    )
    gaps_m = np.hypot(*gaps.T)
    plausible = np.flatnonzero((gaps_m >= LEAST_GAP_M) & ((gaps * (xy - inner)[end]).sum(axis=1) > 0))
    ends_done, pairs_done = set(), set()
    for at in plausible[np.argsort(gaps_m[plausible], kind="stable")]:
        own = segment[end[at]]
        if end[at] not in ends_done and (target[at], own) not in pairs_done:
            pairs_done.add((own, target[at]))
            yield roads.linked(Flaw.NEAR_MISS, np.array([own]), xy[end[at]], target[at])
        ends_done.add(end[at])
