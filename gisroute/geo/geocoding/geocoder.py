"""Places addresses, says how exactly, and leaves those in doubt for review."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeVar

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.geocoding import metres
from gisroute.geo.geocoding.addresses import Address, readings_of
from gisroute.geo.geocoding.areas import Areas, area_keys, mapped_areas
from gisroute.geo.geocoding.candidates import SURE, Candidate, candidates_for
from gisroute.geo.geocoding.choosing import (
    SHORT_STREET_M,
    Shortlist,
    beyond_doubt,
    choose,
    has_own_postcode,
    keys_of,
    known_spot,
)
from gisroute.geo.geocoding.choosing import SUGGESTIONS as SUGGESTIONS
from gisroute.geo.geocoding.estimates import StreetEstimator, TypedHouse
from gisroute.geo.geocoding.gazetteer import Gazetteer
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.geocoding.numbering import Precision, Spot, in_a_range
from gisroute.geo.geocoding.starts import StreetStarts
from gisroute.geo.geocoding.street import Street
from gisroute.geo.geocoding.towns import Coverage, ListTowns, Sighting, mapped_towns, town_key, towns_of
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets

TELLING_M = 1_000.0  # a home that is surer than this shows where its district is
NUMBERED_NAMES = 40
PASSES = 4  # over the list: reading, choosing and estimating twice
Item = TypeVar("Item")
Placed = Mapping[Address, FloatArray]
Spots = dict[tuple[Address, int], Spot]  # by the candidate's rank


class Status(StrEnum):
    """Says whether an address has its place, has only suggestions, or has neither."""

    PLACED = "placed"
    REVIEW = "review"
    NOT_FOUND = "not_found"


class Place(NamedTuple):
    """An address is, or may be, at this point."""

    point: LonLat
    street: str
    label: str  # with the number or the other street, and the district
    precision: Precision
    uncertainty_m: float  # the radius that holds the true place nine times in ten


class Result(NamedTuple):
    """Holds what was found for one address."""

    status: Status
    places: tuple[Place, ...] = ()  # the best first
    town: Coverage = Coverage.ON_MAP

    @property
    def place(self) -> Place | None:
        """Give the address's place, unless it is in doubt."""
        return self.places[0] if self.status is Status.PLACED else None


class Geocoder:
    """Places addresses by a map's streets and house numbers, and by any further address points.

    `towns` says, by name, whether the map covers a town. That and `numbers_are_metres` are otherwise learnt.
    """

    def __init__(
        self,
        streets: Streets,
        points: Sequence[AddressPoint] = (),
        progress: Progress | None = None,
        *,
        towns: Mapping[str, bool] | None = None,
        numbers_are_metres: bool | None = None,
    ) -> None:
        known = (*streets.addresses, *points)
        self._map, self._frame = streets, streets.frame
        self._gazetteer = Gazetteer(streets, known, progress or Progress())
        self._areas = mapped_areas(streets, known)
        self._mapped_towns = mapped_towns(streets, known)
        self._answers = {town_key(town): covered for town, covered in (towns or {}).items()}
        self._numbers_are_metres = numbers_are_metres
        self._starts = StreetStarts(streets, self._gazetteer)

    def geocode(self, address: Address | str) -> Result:
        """Place one address, with no list to learn from."""
        return self.geocode_all([Address(address) if isinstance(address, str) else address])[0]

    def geocode_all(
        self,
        addresses: Sequence[Address],
        placed: Iterable[tuple[Address, LonLat]] = (),
        progress: Progress | None = None,
        *,
        others: Iterable[Address] = (),
    ) -> list[Result]:
        """Place a list, whose addresses show each other where districts and towns are and how streets are numbered.

        Addresses already `placed`, and `others` of the same list that need no result, help in the same way.
        """
        progress = progress or Progress()
        known = {address: self._frame.to_xy(point) for address, point in placed}
        distinct = list(dict.fromkeys((*addresses, *others)))
        town_of = towns_of((*distinct, *known), {*self._mapped_towns.places, *self._answers})
        named = {*town_of.values(), *self._mapped_towns.places, *self._answers}
        found = {address: self._candidates(address, named) for address in _reported(distinct, 0, progress)}
        towns = self._towns(found, known, town_of)
        covered = {one: found[one] for one in found if towns.coverage(town_of[one]) is Coverage.ON_MAP}
        areas = self._areas_from(_plain_sightings(covered), known)
        chosen = {one: choose(one, found[one], areas, towns, town_of[one]) for one in _reported(distinct, 1, progress)}
        coverage = {one: _coverage(one, chosen[one], towns.coverage(town_of[one])) for one in distinct}
        chosen = {one: _held_back(chosen[one], coverage[one]) for one in distinct}
        typed = _typed_by_street(chosen)
        spots = self._spots({one: chosen[one] for one in addresses}, typed, areas, known, town_of, progress)
        return [self._result(address, chosen[address], spots, coverage[address]) for address in addresses]

    def _candidates(self, address: Address, towns: set[str]) -> list[Candidate]:
        """Find what an address may mean. A town's name alone does not mean the street called after that town."""
        readings = [one for one in readings_of(address.text) if not (one.bare and town_key(one.street) in towns)]
        return candidates_for(readings, self._gazetteer)

    def _towns(self, found: dict[Address, list[Candidate]], known: Placed, town_of: dict[Address, str]) -> ListTowns:
        sightings: dict[str, dict[object, Sighting]] = {town: {} for town in town_of.values() if town}
        for address, candidates in found.items():
            if town := town_of[address]:
                best, readings = beyond_doubt(candidates), readings_of(address.text)
                sighting = Sighting(any(candidate.likeness >= SURE for candidate in candidates))
                if best:
                    sighting = Sighting(True, best.street.middle, in_a_range(best.street, best.reading.number))
                sightings[town][parse_name(readings[0].street).words if readings else None] = sighting
        sample = self._frame.to_xy(self._map.points[:: 1 + len(self._map.points) // 1_000])
        for address, xy in known.items():
            if (town := town_of[address]) and address not in found:
                inside = bool(np.all((sample.min(axis=0) <= xy) & (xy <= sample.max(axis=0))))
                sightings[town][address] = Sighting(inside, xy if inside else None)
        spread_m = float(np.median(np.hypot(*(sample - np.median(sample, axis=0)).T)))
        seen = {town: list(some.values()) for town, some in sightings.items()}
        # Where most addresses name no town, those that do are likely to be the exceptions.
        presume = 2 * sum(map(bool, town_of.values())) >= len(town_of)
        return ListTowns(seen, self._mapped_towns, self._answers, spread_m, presume)

    def _areas_from(self, sightings: Iterable[tuple[Address, Candidate, FloatArray]], known: Placed) -> Areas:
        areas = Areas(self._areas)
        for address, xy in known.items():
            if readings := readings_of(address.text):
                districts = (address.district or address.town, *readings[0].areas)
                areas.add(area_keys(districts, address.postcode or readings[0].postcode), xy)
        for address, candidate, xy in sightings:
            areas.add(keys_of(address, candidate), xy, candidate.street)
        return areas

    def _spots(
        self,
        chosen: dict[Address, Shortlist],
        typed: Mapping[Street, list[TypedHouse]],
        areas: Areas,
        known: Placed,
        town_of: dict[Address, str],
        progress: Progress,
    ) -> Spots:
        """Place every candidate: by known numbers where they are near, and else by an estimate along its street."""
        settled = {address: one.candidates[0] for address, one in chosen.items() if one.settled}
        by_metres = self._by_metres(typed)
        spots: Spots = {}
        waiting: dict[Street, list[tuple[Address, int]]] = defaultdict(list)
        for address, shortlist in chosen.items():
            progress.check()
            for rank, candidate in enumerate(shortlist.candidates):
                street, spot = candidate.street, known_spot(address, candidate)
                loose = spot is None or (by_metres and _is_beyond_known(candidate, spot))
                if loose and len(street.lines) and street.axis.length:
                    waiting[street].append((address, rank))
                else:
                    spots[address, rank] = spot or Spot(street.middle, Precision.STREET, TELLING_M / 5 + street.metres)
        for step in (2, 3):
            for street in _reported(list(waiting), step, progress):
                estimator = StreetEstimator(street, typed.get(street, []), areas)
                for address, rank in waiting[street]:
                    centre = self._mapped_towns.centres.get(town_of[address])
                    odds = self._starts.log_odds(street, centre) if by_metres else None
                    spots[address, rank] = estimator.spot(_typed(address, chosen[address].candidates[rank]), odds)
            telling = [
                (one, best, spots[one, 0].xy) for one, best in settled.items() if spots[one, 0].radius_m < TELLING_M
            ]
            if not any(keys_of(address, candidate) for address, candidate, _ in telling):
                break
            areas = self._areas_from(telling, known)
        return spots

    def _by_metres(self, typed: Mapping[Street, list[TypedHouse]]) -> bool:
        if self._numbers_are_metres is not None:
            return self._numbers_are_metres
        numbers = {street: some for street in typed if (some := [one.number for one in typed[street] if one.number])}
        return metres.numbers_are_metres(self._map, numbers, self._gazetteer.numbered(NUMBERED_NAMES))

    def _result(self, address: Address, shortlist: Shortlist, spots: Spots, town: Coverage) -> Result:
        places = tuple(
            self._place(candidate, spots[address, rank], shortlist.rival_m)
            for rank, candidate in enumerate(shortlist.candidates)
        )
        return Result(
            Status.PLACED if shortlist.settled else Status.REVIEW if places else Status.NOT_FOUND, places, town
        )

    def _place(self, candidate: Candidate, spot: Spot, rival_m: float) -> Place:
        label = street = candidate.street.label
        if candidate.crossing:
            label = f"{street} × {candidate.crossing.label}"
        elif spot.precision is not Precision.STREET:
            label = f"{street}, {candidate.reading.number}"
        if candidate.street.district not in label:
            label = f"{label} – {candidate.street.district}"
        lon, lat = self._frame.point(*spot.xy)
        radius_m = 10.0 * math.ceil(max(spot.radius_m, rival_m) / 10)
        return Place(LonLat(round(lon, 7), round(lat, 7)), street, label, spot.precision, radius_m)


def _reported(items: Sequence[Item], step: int, progress: Progress) -> Iterator[Item]:
    for done, item in enumerate(items):
        progress.check()
        if done % 100 == 0:
            progress.report(tr("Placing addresses"), (step + done / len(items)) / PASSES)
        yield item


def _plain_sightings(found: dict[Address, list[Candidate]]) -> Iterator[tuple[Address, Candidate, FloatArray]]:
    """Give the addresses whose street is beyond doubt and whose place is about known, with that place."""
    for address, candidates in found.items():
        if (best := beyond_doubt(candidates)) and keys_of(address, best):
            spot = known_spot(address, best)
            if spot or best.street.metres <= SHORT_STREET_M:
                yield address, best, spot.xy if spot else best.street.middle


def _coverage(address: Address, shortlist: Shortlist, of_town: Coverage) -> Coverage:
    """An address whose street has its very postcode is on the map, whatever is in doubt about its town."""
    if of_town is Coverage.IN_DOUBT and shortlist.settled and has_own_postcode(address, shortlist.candidates[0]):
        return Coverage.ON_MAP
    return of_town


def _held_back(shortlist: Shortlist, town: Coverage) -> Shortlist:
    if town is Coverage.ON_MAP:
        return shortlist
    return Shortlist(shortlist.candidates if town is Coverage.IN_DOUBT else [])


def _is_beyond_known(candidate: Candidate, spot: Spot) -> bool:
    """Tell whether a place was only reached by going on from the last known house of its street."""
    number, known = candidate.reading.number, candidate.street.numbers
    between = bool(number and len(known) and known[0] <= number <= known[-1])
    return spot.precision is Precision.STREET and not candidate.corner and not between


def _typed_by_street(chosen: dict[Address, Shortlist]) -> dict[Street, list[TypedHouse]]:
    typed = defaultdict(list)
    for address, shortlist in chosen.items():
        if shortlist.settled and not (best := shortlist.candidates[0]).crossing:
            typed[best.street].append(_typed(address, best))
    return typed


def _typed(address: Address, candidate: Candidate) -> TypedHouse:
    return TypedHouse(candidate.reading.number, tuple(keys_of(address, candidate)))
