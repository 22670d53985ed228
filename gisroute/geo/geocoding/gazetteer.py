"""Holds all the streets that an address may mean, by name: the map's, and those that only address points tell of."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from heapq import nlargest
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.addresses import house_number
from gisroute.geo.geocoding.areas import area_keys
from gisroute.geo.geocoding.index import NameIndex
from gisroute.geo.geocoding.names import Name, parse_name
from gisroute.geo.geocoding.street import HouseRange, Street
from gisroute.geo.geocoding.towns import town_key
from gisroute.geo.geocoding.vocabulary import PLACEHOLDERS
from gisroute.geo.streets import AddressPoint, Streets

GAP_M = 250.0  # pieces under one name that are farther apart are different streets
RARE_NAME_GAP_M = 1_500.0  # but a town does not give one person's full name to two streets so near
BESIDE_M = 80.0
SAME_NAME_NEARBY = 0.55  # enough likeness for address points that lie along the street
FEWEST_HOUSES_OFF_MAP = 3  # fewer, away from the mapped street of their name, are misplaced points
_PLACEHOLDER = re.compile("|".join(PLACEHOLDERS), re.IGNORECASE)
_REMARK = re.compile(r"\(| - ")


@dataclass(eq=False)
class _Namesakes:
    """Holds the segments and address points that go by one name."""

    name: Name
    label: str
    labels: dict[str, list[int]] = field(default_factory=dict)  # the segments under each of the map's spellings
    points: list[int] = field(default_factory=list)
    streets: list[Street] | None = None

    @property
    def segments(self) -> dict[int, str]:
        return {segment: label for label, segments in self.labels.items() for segment in segments}


class Gazetteer:
    """Indexes names at once, but splits a name into its separate streets only when it is first asked for."""

    def __init__(self, streets: Streets, points: Sequence[AddressPoint], progress: Progress) -> None:
        self._map = streets
        self._points = points
        self._named: dict[Name, _Namesakes] = {}
        self._add_segments(progress)
        self.index = NameIndex(list(self._named))
        self._xy = streets.frame.to_xy([(point.lon, point.lat) for point in points])
        self._numbers = np.array([house_number(point.number) or 0 for point in points], np.int64)
        if self._add_points(points, progress):
            self.index = NameIndex(list(self._named))

    def streets_named(self, name: Name) -> list[Street]:
        """List the separate streets that have one of the index's names."""
        namesakes = self._named[name]
        if namesakes.streets is None:
            rare = sum(map(self.index.weight, name.words)) > 1.2 and not any(map(str.isdecimal, name.words))
            namesakes.streets = self._split(namesakes, RARE_NAME_GAP_M if rare else GAP_M)
        return namesakes.streets

    def longest(self, names: int) -> list[Street]:
        """List the streets of so many names, taking those with the most metres on the map."""
        metres = self._map.metres.tolist()
        totals = {
            name: sum(metres[segment] for segments in namesakes.labels.values() for segment in segments)
            for name, namesakes in self._named.items()
            if name == namesakes.name
        }
        return [street for name in nlargest(names, totals, totals.__getitem__) for street in self.streets_named(name)]

    def numbered(self, names: int) -> list[Street]:
        """List the streets of at most so many names that have several known houses, from all over the index."""
        some = [name for name, namesakes in self._named.items() if len(namesakes.points) > 1]
        return [street for name in some[:: 1 + len(some) // names] for street in self.streets_named(name)]

    def _add_segments(self, progress: Progress) -> None:
        by_label = defaultdict(list)
        for segment, label in enumerate(self._map.names):
            by_label[label].append(segment)
        for segment, labels in self._map.other_names.items():
            for label in labels:
                by_label[label].append(segment)
        for label, segments in by_label.items():
            progress.check()
            name = parse_name(_REMARK.split(label, 1)[0] or label)
            if name.words and not _PLACEHOLDER.search(label):
                self._named.setdefault(name, _Namesakes(name, label)).labels[label] = segments

    def _add_points(self, points: Sequence[AddressPoint], progress: Progress) -> bool:
        """Give each point to the street it names, however it spells it. True if there are new names."""
        by_label = defaultdict(list)
        for position in np.flatnonzero((self._numbers > 0) & np.isfinite(self._xy).all(axis=1)).tolist():
            by_label[points[position].street].append(position)
        mapped = len(self._named)
        for label, positions in by_label.items():
            progress.check()
            name = parse_name(label)
            if name.words:
                if name not in self._named:
                    self._named[name] = self._mapped_along(name, self._xy[positions]) or _Namesakes(name, label)
                self._named[name].points.extend(positions)
        return len(self._named) > mapped

    def _mapped_along(self, name: Name, houses: FloatArray) -> _Namesakes | None:
        sample = shapely.points(houses[:: 1 + len(houses) // 20])
        for match in self.index.matches(name)[:5]:
            namesakes = self._named[match.name]
            shape = shapely.multilinestrings(self._lines(list(namesakes.segments)))
            if match.likeness >= SAME_NAME_NEARBY and shapely.dwithin(shape, sample, BESIDE_M).mean() >= 0.5:
                return namesakes
        return None

    def _lines(self, segments: Sequence[int]) -> NDArray[Any]:
        """Project segments only when they are needed, as a list names few of a large city's streets."""
        if not segments:
            return np.empty(0, object)
        offsets = self._map.offsets
        pieces = [self._map.points[offsets[segment] : offsets[segment + 1]] for segment in segments]
        owners = np.repeat(np.arange(len(pieces)), list(map(len, pieces)))
        return shapely.linestrings(self._map.frame.to_xy(np.concatenate(pieces)), indices=owners)

    def _split(self, namesakes: _Namesakes, gap_m: float) -> list[Street]:
        labels, points = namesakes.segments, np.array(namesakes.points, np.int64)
        segments, lines = np.array(list(labels), np.int64), self._lines(list(labels))
        groups = _clusters(np.concatenate([shapely.bounds(lines), np.tile(self._xy[points], 2)]), gap_m)
        found = []
        for group in dict.fromkeys(groups.tolist()):
            inside = groups[: len(segments)] == group
            own, houses = segments[inside].tolist(), points[groups[len(segments) :] == group]
            if own or not labels or len(houses) >= FEWEST_HOUSES_OFF_MAP:
                label = _commonest(labels[segment] for segment in own) or namesakes.label
                found.append(self._street(namesakes.name, label, own, lines[inside], houses))
        return found

    def _street(self, name: Name, label: str, segments: list[int], lines: NDArray[Any], points: IntArray) -> Street:
        points = points[np.argsort(self._numbers[points], kind="stable")]
        ranges = [
            HouseRange(first, last, line, side)
            for segment, line in zip(segments, lines, strict=True)
            if (ends := self._map.house_ranges.get(segment))
            for first, last, side in ((ends[0], ends[1], 1), (ends[2], ends[3], -1))
            if max(first, last) > 0
        ]
        district = _commonest(self._map.districts.get(segment, "") for segment in segments)
        district = district or label.partition(" - ")[2]
        by_other_name = bool(segments) and all(self._map.names[segment] != label for segment in segments)
        areas = [_area_of(*self._points[point][4:]) for point in points.tolist()]
        postcodes = {self._map.postcodes.get(segment, "") for segment in segments}
        numbers, houses = self._numbers[points], self._xy[points]
        towns = {town_key(self._points[point].town) for point in points.tolist()}
        return Street(
            name, label, lines, numbers, houses, ranges, areas, district, by_other_name, postcodes - {""}, towns - {""}
        )


@lru_cache(maxsize=10_000)
def _area_of(district: str, postcode: str, town: str) -> frozenset[str]:
    return frozenset(area_keys([district, town], postcode))


def _commonest(texts: Iterable[str]) -> str:
    counts = Counter(filter(None, texts))
    return max(counts, key=counts.__getitem__, default="")


def _clusters(boxes: FloatArray, gap_m: float) -> IntArray:
    """Give each box a label that it shares with those that a chain of gaps under `gap_m` leads to."""
    labels = np.full(len(boxes), -1)
    if len(boxes) and np.hypot(*(boxes[:, :2].max(axis=0) - boxes[:, 2:].min(axis=0)).clip(0)) <= gap_m:
        return labels
    while (free := np.flatnonzero(labels < 0)).size:
        seed = free[0]
        labels[seed] = seed
        frontier = [seed]
        while frontier and (free := np.flatnonzero(labels < 0)).size:
            box = boxes[frontier.pop()]
            apart = np.maximum(boxes[free, :2] - box[2:], box[:2] - boxes[free, 2:]).clip(0)
            reached = free[np.hypot(apart[:, 0], apart[:, 1]) <= gap_m]
            labels[reached] = seed
            frontier += reached.tolist()
    return labels
