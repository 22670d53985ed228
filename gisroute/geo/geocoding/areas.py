"""Learns where districts and postcodes are from the map, the address points and a list's other addresses."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.streets import AddressPoint, Streets

SECTOR_DIGITS = 5  # a longer postcode stands for one street; its start, for the neighbourhood
MOST_SAMPLES = 300
TOWN_WIDE_M = 2_000.0  # from an area's middle to a typical place in it


def area_keys(districts: Iterable[str], postcode: str = "") -> list[str]:
    """Give the keys under which districts, a postcode and its sector are known, however they are spelt."""
    keys = [key for district in districts if (key := _district_key(district))]
    if code := "".join(filter(str.isalnum, postcode)).lower():
        code = code.lstrip("0") if len(code) <= SECTOR_DIGITS else code.zfill(8 if code.isdecimal() else 0)
        keys += dict.fromkeys((f"#{code}", f"#{code[:SECTOR_DIGITS]}"))
    return keys


@lru_cache(maxsize=10_000)
def _district_key(district: str) -> str:
    name = parse_name(district.partition("(")[0])
    return " ".join((*sorted(name.titles), *name.words)) if any(len(word) > 2 for word in name.words) else ""


class Areas:
    """Holds each area as sample places inside it."""

    def __init__(self, known: "Areas | None" = None) -> None:
        self._samples: dict[str, list[FloatArray]] = defaultdict(list)
        self._sources: dict[str, list[object]] = defaultdict(list)
        self._known = known
        self._thinned: dict[str, FloatArray] = {}

    def add(self, keys: Iterable[str], xy: FloatArray, source: object = None) -> None:
        """Note that a place lies in some areas. `source` is the street whose address showed it."""
        for key in keys:
            self._samples[key].append(xy)
            self._sources[key].append(source)

    def apart_from(self, source: object, key: str) -> FloatArray:
        """Give an area's samples but for those of one street, whose homes must not bear themselves out."""
        samples = self.samples(key)
        if samples is not self._thinned.get(key):
            return samples
        sources = self._sources.get(key, [])
        return samples[[other is not source for other in sources[:: 1 + len(sources) // MOST_SAMPLES]]]

    def samples(self, key: str) -> FloatArray:
        """Give places in an area, once all are added. The map's own knowledge of an area goes before a list's."""
        if self._known and len(known := self._known.samples(key)):
            return known
        if key not in self._thinned:
            places = self._samples.get(key, [])
            self._thinned[key] = np.array(places[:: 1 + len(places) // MOST_SAMPLES]).reshape(-1, 2)
        return self._thinned[key]

    def centre(self, key: str) -> FloatArray | None:
        """Give an area's middle, unless it is unknown or so wide that its middle says nothing about a house."""
        if not len(samples := self.samples(key)):
            return None
        centre: FloatArray = np.median(samples, axis=0)
        return centre if np.median(np.hypot(*(samples - centre).T)) <= TOWN_WIDE_M else None


def mapped_areas(streets: Streets, points: Sequence[AddressPoint]) -> Areas:
    """Gather what the map's segments and named places, and the address points, tell of areas."""
    areas = Areas()
    segments = sorted(streets.districts.keys() | streets.postcodes.keys())
    places = [
        (streets.districts.get(segment, ""), streets.postcodes.get(segment, ""), *start)
        for segment, start in zip(segments, streets.points[streets.offsets[segments]].tolist(), strict=True)
    ]
    places += [(point.district, point.postcode, point.lon, point.lat) for point in points if any(point[4:6])]
    # A town's one point says too little of where its streets are.
    places += [(one.name, "", one.lon, one.lat) for one in streets.landmarks if one.kind not in ("bus_stop", "town")]
    for place, xy in zip(places, streets.frame.to_xy([place[2:] for place in places]), strict=True):
        areas.add(area_keys([place[0]], place[1]), xy)
    return areas
