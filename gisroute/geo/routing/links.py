"""Adds the engineer's missing links to a map, cutting the segments that they join."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.corrections import Correction
from gisroute.geo.routing.rows import spread, starts_of
from gisroute.geo.routing.shapes import Shapes, Spots, handicaps, shapes_of
from gisroute.geo.streets import BY_SEGMENT, DRIVE, Restriction, RoadClass, Streets, Use

JOIN_REACH_M = 30.0
AT_NODE_M = 1.0  # a link that ends this near a node joins it, and cuts nothing
LINK_SPEED_KMH = 20.0
LINK_USE = DRIVE | Use.WALK | Use.STOP


class Linked:
    """A map with links added. Segments keep their numbers; a cut one keeps its first part."""

    def __init__(self, streets: Streets, links: Sequence[Correction]) -> None:
        self.streets = streets
        self.segment_of: dict[str, int] = {}  # by correction; a link that reaches no street has none
        self.cut_from: dict[int, int] = {}  # for each later part of a cut segment, that segment
        self.cut_by: dict[int, list[str]] = defaultdict(list)  # the links that cut each segment
        waiting = [link for link in links if len(link.points) > 1]
        while waiting:
            waiting = self._add_round(waiting)

    def whole(self, segment: int) -> int:
        """Give the segment that this one was part of before links cut it."""
        return self.cut_from.get(segment, segment)

    def _add_round(self, links: list[Correction]) -> list[Correction]:
        """Add the links that end on the present streets, and return those that end on one of these."""
        streets, shapes = self.streets, shapes_of(self.streets)
        lines = [streets.frame.to_xy(link.points) for link in links]
        tips = np.array([line[[0, -1]] for line in lines]).reshape(-1, 2)
        is_road = np.repeat((streets.road_class != RoadClass.FOOTPATH) | (streets.use & DRIVE > 0), 2)
        joints = shapes.nearest(tips, handicaps(is_road & (np.arange(len(is_road)) % 2 == 0)), JOIN_REACH_M)
        later = _ends_on_earlier_link(lines, tips, joints)
        builder = _Builder(streets, shapes)
        for at, link in enumerate(links):
            ends = joints.take(slice(2 * at, 2 * at + 2))
            if at not in later and (ends.arc >= 0).all():
                self.segment_of[link.id], cut = builder.add_link(np.array(link.points), ends)
                for segment in cut:
                    self.cut_by[self.whole(segment)].append(link.id)
        self.streets = builder.finish()
        self.cut_from |= {part: self.whole(segment) for part, segment in builder.cut_from.items()}
        return [links[at] for at in sorted(later)]


def _ends_on_earlier_link(lines: list[FloatArray], tips: FloatArray, joints: Spots) -> set[int]:
    tree = shapely.STRtree([shapely.LineString(line) for line in lines])
    reach_m = np.minimum(joints.off_m - AT_NODE_M, JOIN_REACH_M)
    loose = np.flatnonzero(reach_m > 0)
    tip, link = tree.query(shapely.points(tips[loose]), "dwithin", reach_m[loose])
    return set((loose[tip] // 2)[link < loose[tip] // 2].tolist())


class _Builder:
    """Collects new nodes and the shapes of new and shortened segments."""

    def __init__(self, streets: Streets, shapes: Shapes) -> None:
        self._streets, self._shapes = streets, shapes
        self._cuts: dict[int, dict[float, int]] = defaultdict(dict)  # by segment: the node at each distance along it
        self._lines: dict[int, tuple[FloatArray, int, int]] = {}  # by segment: its points, first node and last
        self._shares: dict[int, tuple[float, float]] = {}  # of the whole, where each part starts and ends
        self._last_part: dict[int, int] = {}
        self._segment_count, self._node_count = len(streets), shapes.node_count
        self.cut_from: dict[int, int] = {}

    def add_link(self, points: FloatArray, ends: Spots) -> tuple[int, list[int]]:
        """Return the link's segment, and those that it cuts."""
        segments = (ends.arc // 2).tolist()
        (first, start), (last, end) = map(self._joint, segments, ends.along_m.tolist())
        self._lines[self._segment_count] = (np.vstack([start, points[1:-1], end]), first, last)
        self._segment_count += 1
        cut = [at for at, node in zip(segments, (first, last), strict=True) if node >= self._shapes.node_count]
        return self._segment_count - 1, cut

    def finish(self) -> Streets:
        """Return the map with the links added and the segments cut."""
        for segment, cuts in self._cuts.items():
            self._cut(segment, cuts)
        old, added = self._streets, range(len(self._streets), self._segment_count)
        if not added:
            return old

        def extended(values: np.ndarray, for_link: float) -> np.ndarray:
            new = [values[self.cut_from[at]] if at in self.cut_from else for_link for at in added]
            return np.concatenate([values, np.array(new, values.dtype)])

        def inherited(values: dict[int, Any]) -> dict[int, Any]:
            return values | {part: values[whole] for part, whole in self.cut_from.items() if whole in values}

        ends = np.concatenate([old.ends, np.zeros((len(added), 2), old.ends.dtype)])
        ends[list(self._lines)] = [line[1:] for line in self._lines.values()]
        new_points = np.concatenate([line[0] for line in self._lines.values()])
        offsets, vertices = self._vertices()
        return old.changed(
            xy=np.concatenate([old.xy, old.frame.to_xy(new_points)])[vertices],
            points=np.concatenate([old.points, new_points])[vertices],
            offsets=offsets,
            ends=ends,
            names=old.names + [old.names[self.cut_from[at]] if at in self.cut_from else "" for at in added],
            road_class=extended(old.road_class, RoadClass.RESIDENTIAL),
            use=extended(old.use.astype(np.uint32), LINK_USE),
            speed_kmh=extended(old.speed_kmh, LINK_SPEED_KMH),
            node_use=np.pad(old.node_use, (0, self._node_count - len(old.node_use))),
            restrictions=tuple(map(self._rerouted, old.restrictions)),
            timed_restrictions=tuple(each._replace(rule=self._rerouted(each.rule)) for each in old.timed_restrictions),
            house_ranges=old.house_ranges | self._house_ranges(),
            **{name: inherited(getattr(old, name)) for name in BY_SEGMENT},
        )

    def _joint(self, segment: int, along_m: float) -> tuple[int, FloatArray]:
        """The node where a link meets a segment, and its point."""
        shapes, arc = self._shapes, 2 * segment
        ends = {0.0: int(shapes.tail[arc]), float(shapes.metres[arc]): int(shapes.head[arc])}
        nodes = ends | self._cuts.get(segment, {})
        at_m = min(nodes, key=lambda node_m: abs(node_m - along_m))
        if abs(at_m - along_m) > AT_NODE_M:
            at_m = along_m
            nodes[at_m] = self._cuts[segment][at_m] = self._node_count
            self._node_count += 1
        return nodes[at_m], self._point(segment, at_m)

    def _point(self, segment: int, along_m: float) -> FloatArray:
        shapes, arc = self._shapes, 2 * segment
        if along_m in (0, shapes.metres[arc]):
            return shapes.points[shapes.first_vertex[arc + (along_m > 0)]]
        return shapes.frame.to_lonlat(shapes.at(np.array([arc]), np.array([along_m]))[0][0])

    def _cut(self, segment: int, cuts: dict[float, int]) -> None:
        shapes, arc = self._shapes, 2 * segment
        length_m = float(shapes.metres[arc])
        nodes = [(0.0, int(shapes.tail[arc])), *sorted(cuts.items()), (length_m, int(shapes.head[arc]))]
        added = range(self._segment_count, self._segment_count + len(cuts))
        for part, ((start_m, first), (end_m, last)) in zip([segment, *added], pairwise(nodes), strict=True):
            between = shapes.points_between(np.array([arc]), start_m, end_m)
            points = np.vstack([self._point(segment, start_m), between, self._point(segment, end_m)])
            self._lines[part], self._shares[part] = (points, first, last), (start_m / length_m, end_m / length_m)
        self.cut_from |= dict.fromkeys(added, segment)
        self._last_part[segment] = added[-1]
        self._segment_count += len(cuts)

    def _vertices(self) -> tuple[IntArray, IntArray]:
        """The new offsets, and where each vertex is among the old points followed by the new."""
        old, padding = self._streets, (0, self._segment_count - len(self._streets))
        first, counts = np.pad(old.offsets[:-1], padding), np.pad(np.diff(old.offsets), padding)
        new_counts = np.array([len(line[0]) for line in self._lines.values()])
        first[list(self._lines)], counts[list(self._lines)] = len(old.points) + starts_of(new_counts)[:-1], new_counts
        owner, nth = spread(counts)
        return starts_of(counts), first[owner] + nth

    def _rerouted(self, rule: Restriction) -> Restriction:
        """A turn rule starts on the last part of its first arc, and ends on the first part of its last."""
        first, *through, last = map(self._parts, rule.arcs)
        return rule._replace(arcs=(first[-1], *(part for parts in through for part in parts), last[0]))

    def _parts(self, arc: int) -> list[int]:
        segment = arc // 2
        if segment not in self._last_part:
            return [arc]
        past = self._last_part[segment] + 1
        parts = [2 * part + arc % 2 for part in (segment, *range(past - len(self._cuts[segment]), past))]
        return parts[::-1] if arc % 2 else parts

    def _house_ranges(self) -> dict[int, tuple[int, ...]]:
        """Share each range out among the parts, keeping each side odd or even."""
        return {
            part: tuple(low + 2 * round((high - low) * at / 2) for low, high in (whole[:2], whole[2:]) for at in shares)
            for part, shares in self._shares.items()
            if (whole := self._streets.house_ranges.get(self.cut_from.get(part, part)))
        }
