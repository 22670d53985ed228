"""Finds which of a list's towns the map covers, so that an address in another is not put on a namesake."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

from gisroute.base.arrays import FloatArray
from gisroute.base.folding import plain, words_of
from gisroute.geo.geocoding.addresses import Address, ParsedAddress, readings_of
from gisroute.geo.geocoding.likeness import word_likeness
from gisroute.geo.geocoding.street import Street
from gisroute.geo.geocoding.vocabulary import COUNTRIES, DISTRICT_WORDS, LINKS, STATES, TITLES
from gisroute.geo.streets import AddressPoint, Streets

# The share of a town's street names that a map has, if it covers the town and if it does not.
FOUND_IF_COVERED, FOUND_IF_NOT, IN_RANGE_IF_NOT = 0.8, 0.35, 0.1
# These are logarithms of the odds that the map covers a town.
LEADING, OTHER = 3.0, -1.0  # before its streets are looked for: the town with the most streets found, and the rest
DECISIVE = 2.0

TOWN_M = 4_000.0  # a street farther than this from all that is known of a town is not taken to be in it
LINKED_M = 2_000.0
MOST_PLACES = 300
REGISTER_HOUSES = 1_000
NO_TOWN = frozenset(("", "n a", "na", "n d", "nd", "null", "none", "nan", "0", "nao informado", "outro", "outra"))
_WITH_STATE = re.compile(r"[/-] ?[a-z]{2}\b|\b[a-z]{2} \d{5}\b", re.IGNORECASE)


class Coverage(Enum):
    """Says whether the map covers a town."""

    ON_MAP = auto()
    IN_DOUBT = auto()
    OFF_MAP = auto()


class Sighting(NamedTuple):
    """One street of a list's town was looked for on the map."""

    found: bool
    xy: FloatArray | None = None  # where, if the map has only one such street
    in_range: bool = False  # the map's ranges hold the house number too


class MappedTowns(NamedTuple):
    """Holds what is known of towns before any list is read, by their keys and in the frame's metres."""

    places: dict[str, FloatArray]  # samples of whatever has a name, districts and hamlets too
    centres: dict[str, FloatArray]
    registered: set[str]  # those whose houses are known so fully that each of their streets has some


@lru_cache(maxsize=10_000)
def town_key(town: str) -> str:
    """Give the key under which a town is known, without its state, case, accents and links such as "de"."""
    words = words_of(town)
    if len(words) > 1 and (words[-1] in STATES or town.endswith(f"({words[-1].upper()})")):
        words.pop()
    if " ".join(words) in NO_TOWN:
        return ""
    return " ".join(TITLES.get(word, word) for at, word in enumerate(words) if not at or word not in LINKS)


def last_area(address: Address) -> tuple[str, bool]:
    """Give an address's town, or else the last area in its text, and whether that is surely a town."""
    if address.town:
        return address.town, True
    reading = next(iter(readings_of(address.text)), ParsedAddress(""))
    areas = [plain(area) for area in reading.areas]
    sure = bool(areas and reading.postcode) and plain(address.text).endswith(f"{reading.postcode} {areas[-1]}")
    while areas and (areas[-1] in STATES or areas[-1] in COUNTRIES or not areas[-1]):
        sure |= areas.pop() in STATES
    words = areas[-1].split() if areas else []
    if len(words) > 1 and (
        (sure and len(words[-1]) == 2) or (words[-1] in STATES and _WITH_STATE.search(address.text))
    ):
        words, sure = words[:-1], True
    if not words or any(map(str.isdecimal, words)) or (words[0] in DISTRICT_WORDS and not sure):
        return "", False
    return " ".join(words).title(), sure


def mapped_towns(streets: Streets, points: Sequence[AddressPoint]) -> MappedTowns:
    """Gather what the map and the address points tell of towns."""
    named = defaultdict(list)
    for mark in streets.landmarks:
        if mark.kind != "bus_stop":
            named[mark.name].append((mark.lon, mark.lat))
    for point in points:
        named[point.town or point.district].append((point.lon, point.lat))
    places: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, some in named.items():
        places[town_key(name)] += some[:: 1 + len(some) // MOST_PLACES]
    houses = Counter(town_key(point.town) for point in points if point.town)
    return MappedTowns(
        {key: streets.frame.to_xy(some) for key, some in places.items() if key},
        {town_key(one.name): streets.frame.to_xy(one[2:]) for one in streets.landmarks if one.kind == "town"},
        {key for key, count in houses.items() if count >= REGISTER_HOUSES},
    )


def towns_of(addresses: Iterable[Address], known: Iterable[str]) -> dict[Address, str]:
    """Give the key of each address's town, or "". Abbreviations and slips get the key of the usual spelling.

    The last area of a text counts as a town if a state or a postcode marks it, if it is `known` or marked so
    elsewhere, or if most of the list's texts end in one and the same name.
    """
    areas = {address: last_area(address) for address in addresses}
    keys = {address: town_key(area) for address, (area, _) in areas.items()}
    towns = {*known, *(keys[address] for address, (_, sure) in areas.items() if sure)}
    endings = Counter(key for address, key in keys.items() if key and not address.town)
    if any(count >= max(5, endings.total() / 2) for count in endings.values()):
        towns.update(endings)
    counts = Counter(key for key in keys.values() if key and key in towns)
    usual: dict[str, str] = {}
    for key, count in counts.most_common():
        commoner = (other for other in list(usual)[:20] if counts[other] > count and _same_town(key, other))
        usual[key] = key if key in known else usual.get(next(commoner, ""), key)
    return {address: usual.get(key, "") for address, key in keys.items()}


def _same_town(rare: str, usual: str) -> bool:
    """Tell whether one key is a slip or an abbreviation for another, as "p alegre" and "bh" are."""
    ones, others = rare.split(), usual.split()
    if len(ones) != len(others):
        return len(others) > 1 and rare in ("".join(others), "".join(word[0] for word in others))
    alike = [word_likeness(one, other) for one, other in zip(ones, others, strict=True)]
    return min(alike) >= 0.85 and (len(ones) > 1 or abs(len(rare) - len(usual)) <= 1)


class ListTowns:
    """Judges each town of a list: by the engineer's word, else by the map's names, else by its streets.

    Most streets of a town that the map covers are found, and lie together. Of another town's, only the names that
    every town has are found, all over the map.
    """

    def __init__(
        self,
        sightings: Mapping[str, Sequence[Sighting]],
        mapped: MappedTowns,
        answers: Mapping[str, bool],
        map_spread_m: float,
        presume_leading: bool,
    ) -> None:
        """`presume_leading` lets the town with the most streets found be the map's, unless its streets say no."""
        self._map_spread_m, self._registered = map_spread_m, mapped.registered
        self._presume_leading = presume_leading and not (mapped.centres or mapped.registered)
        found = {town: sum(one.found for one in some) for town, some in sightings.items() if answers.get(town, True)}
        ranked = sorted(found, key=lambda town: (-found[town], -len(sightings[town])))
        rivalled = len(ranked) > 1 and found[ranked[0]] == found[ranked[1]]
        self.leading = "" if rivalled else next(iter(ranked), "")
        self._coverage, self._places = {"": Coverage.ON_MAP}, {}
        for town, some in sightings.items():
            seen = np.array([one.xy for one in some if one.xy is not None]).reshape(-1, 2)
            seen = seen[:: 1 + len(seen) // MOST_PLACES]
            if town in answers or town in mapped.places:
                self._coverage[town] = Coverage.ON_MAP if answers.get(town, True) else Coverage.OFF_MAP
            else:
                self._coverage[town] = self._judged(town, some, seen)
            known = mapped.places.get(town, np.empty((0, 2)))
            self._places[town] = np.vstack([known, seen]) if town == self.leading else _extent(known, seen)

    def coverage(self, town: str) -> Coverage:
        """Tell whether the map covers the town with a key. An address with no town counts as covered."""
        return self._coverage[town]

    def metres_to(self, town: str, street: Street) -> float | None:
        """Give the distance from a street to what is known of a town, or None if nothing is."""
        places = self._places.get(town, ())
        return float(shapely.distance(street.shape, shapely.multipoints(places))) if len(places) else None

    def excludes(self, town: str, street: Street) -> bool:
        """Tell whether a street lies too far from a town to be one of its own, or has only another town's houses."""
        if town in self._registered and street.towns:
            return town not in street.towns
        return town != self.leading and (self.metres_to(town, street) or 0) > TOWN_M

    def _judged(self, town: str, sightings: Sequence[Sighting], seen: FloatArray) -> Coverage:
        log_odds, found = sum(map(_log_odds, sightings)), sum(one.found for one in sightings)
        if town == self.leading:  # a map may lack many of its own town's streets, so this one is never ruled out
            presumed = self._presume_leading and (LEADING + log_odds >= 0 or 2 * found >= len(sightings))
            return Coverage.ON_MAP if presumed or OTHER + log_odds >= DECISIVE else Coverage.IN_DOUBT
        log_odds += OTHER
        if log_odds >= 4 * DECISIVE and found >= FOUND_IF_COVERED * len(sightings):
            return Coverage.ON_MAP
        spread_m = float(np.median(np.hypot(*(seen - np.median(seen, axis=0)).T))) if len(seen) > 1 else math.inf
        together = spread_m <= 0.6 * self._map_spread_m
        if log_odds >= DECISIVE and together:
            return Coverage.ON_MAP
        ruled_out = not found or (log_odds <= -2 * DECISIVE and not together)
        return Coverage.OFF_MAP if ruled_out and self.leading else Coverage.IN_DOUBT


def _log_odds(sighting: Sighting) -> float:
    if not sighting.found:
        return math.log((1 - FOUND_IF_COVERED) / (1 - FOUND_IF_NOT))
    return math.log(FOUND_IF_COVERED / (IN_RANGE_IF_NOT if sighting.in_range else FOUND_IF_NOT))


def _extent(known: FloatArray, seen: FloatArray) -> FloatArray:
    """Give a town's known places with the list's streets that chain to them, or else the largest such chain."""
    places = np.vstack([known, seen])
    if not len(seen):
        return places
    _, groups = connected_components(cdist(places, places) <= LINKED_M, directed=False)
    sizes = np.bincount(groups)
    kept = np.isin(groups, groups[: len(known)]) if len(known) else (groups == sizes.argmax()) & (sizes.max() >= 3)
    return places[kept]
