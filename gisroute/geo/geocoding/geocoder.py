"""Places addresses, says how exactly, and leaves those in doubt for review."""

import math
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

import shapely

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.geocoding.addresses import Address, readings_of
from gisroute.geo.geocoding.areas import Areas, area_keys, mapped_areas
from gisroute.geo.geocoding.candidates import SURE, Candidate, candidates_for
from gisroute.geo.geocoding.gazetteer import Gazetteer
from gisroute.geo.geocoding.numbering import Precision, Spot, fit, locate
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets

SUGGESTIONS = 3
CONFIDENCE = 0.8  # the share of all odds that the best place must have
SAME_PLACE_M = 150.0  # candidates this near each other are not rivals
AREA_ODDS = 4.0  # the logarithm of what being in the right district multiplies the odds by
INSIDE_ODDS = 1.5  # and by this too, where the map or a known house gives the street that very area
AREA_REACH_M = 1_500.0
BORNE_OUT = 0.1  # added to the likeness of a street in the stated district, and taken off one not known to be there
ANY_DISTRICT = 0.25  # taken off instead, for a street with only a number or a letter for a name
SHORT_STREET_M = 1_500.0


class Status(StrEnum):
    PLACED = "placed"
    REVIEW = "review"
    NOT_FOUND = "not_found"


class Place(NamedTuple):
    point: LonLat
    street: str
    label: str  # with the number or the other street, and the district
    precision: Precision


class Result(NamedTuple):
    status: Status
    places: tuple[Place, ...] = ()  # the best first

    @property
    def place(self) -> Place | None:
        return self.places[0] if self.status is Status.PLACED else None


class Geocoder:
    """Knows a map's streets and house numbers, and any further address points."""

    def __init__(self, streets: Streets, points: Sequence[AddressPoint] = (), progress: Progress | None = None) -> None:
        known = (*streets.addresses, *points)
        self._frame = streets.frame
        self._gazetteer = Gazetteer(streets, known, progress or Progress())
        self._areas = mapped_areas(streets, known)

    def geocode(self, address: Address | str) -> Result:
        return self.geocode_all([Address(address) if isinstance(address, str) else address])[0]

    def geocode_all(
        self,
        addresses: Sequence[Address],
        placed: Iterable[tuple[Address, LonLat]] = (),
        progress: Progress | None = None,
    ) -> list[Result]:
        """The addresses that leave no doubt, with those already `placed`, show where the others' districts are."""
        progress = progress or Progress()
        distinct = list(dict.fromkeys(addresses))
        found = {}
        for done, address in enumerate(distinct):
            _report(progress, done, 2 * len(distinct))
            found[address] = candidates_for(readings_of(address.text), self._gazetteer)
        areas = self._learnt_areas(found, placed)
        results = {}
        for done, address in enumerate(distinct, len(distinct)):
            _report(progress, done, 2 * len(distinct))
            results[address] = self._decide(address, found[address], areas)
        return [results[address] for address in addresses]

    def _learnt_areas(self, found: dict[Address, list[Candidate]], placed: Iterable[tuple[Address, LonLat]]) -> Areas:
        areas = Areas(self._areas)
        for address, point in placed:
            if readings := readings_of(address.text):
                keys = area_keys((address.district, *readings[0].areas), address.postcode or readings[0].postcode)
                areas.add(keys, self._frame.to_xy(point))
        for address, candidates in found.items():
            if not candidates or candidates[0].likeness < SURE + BORNE_OUT or _shares(candidates)[0] < 0.95:
                continue
            best = candidates[0]
            if (keys := _keys(address, best)) and not _could_be_anywhere(best):
                spot = best.corner or locate(best.street.in_area(keys), best.reading.number)
                if spot or best.street.metres <= SHORT_STREET_M:
                    areas.add(keys, spot.xy if spot else best.street.middle)
        return areas

    def _decide(self, address: Address, candidates: list[Candidate], areas: Areas) -> Result:
        if not candidates:
            return Result(Status.NOT_FOUND)
        if len(candidates) > 1 or candidates[0].likeness < SURE + BORNE_OUT or _could_be_anywhere(candidates[0]):
            weighed = (_weighed(candidate, _keys(address, candidate), areas) for candidate in candidates)
            candidates = sorted(weighed, key=lambda candidate: -candidate.log_odds)
        shares = _shares(candidates)
        rivals = 1 if shares[0] >= CONFIDENCE and candidates[0].likeness >= SURE else 2 * SUGGESTIONS
        spots = [_spot(candidate, _keys(address, candidate), areas) for candidate in candidates[:rivals]]
        share = sum(
            share
            for share, rival, spot in zip(shares, candidates, spots, strict=False)
            if math.dist(spot.xy, spots[0].xy) <= SAME_PLACE_M or _same_road(candidates[0], rival, spot)
        )
        if share >= CONFIDENCE and candidates[0].likeness >= SURE:
            return Result(Status.PLACED, (self._place(candidates[0], spots[0]),))
        return Result(Status.REVIEW, tuple(map(self._place, candidates[:SUGGESTIONS], spots)))

    def _place(self, candidate: Candidate, spot: Spot) -> Place:
        label = street = candidate.street.label
        if candidate.crossing:
            label = f"{street} × {candidate.crossing.label}"
        elif spot.precision is not Precision.STREET:
            label = f"{street}, {candidate.reading.number}"
        if candidate.street.district not in label:
            label = f"{label} – {candidate.street.district}"
        lon, lat = self._frame.point(*spot.xy)
        return Place(LonLat(round(lon, 7), round(lat, 7)), street, label, spot.precision)


def _report(progress: Progress, done: int, total: int) -> None:
    progress.check()
    if done % 100 == 0:
        progress.report(tr("Placing addresses"), done / total)


def _keys(address: Address, candidate: Candidate) -> list[str]:
    return area_keys(
        (address.district or address.town, *candidate.reading.areas), address.postcode or candidate.reading.postcode
    )


def _shares(candidates: list[Candidate]) -> list[float]:
    odds = [math.exp(candidate.log_odds - candidates[0].log_odds) for candidate in candidates]
    return [one / sum(odds) for one in odds]


def _same_road(best: Candidate, rival: Candidate, spot: Spot) -> bool:
    """Maps often name one road in two ways, as with and without a title. A stretch with no numbers is no rival."""
    if spot.precision is not Precision.STREET or best.crossing or rival.crossing:
        return False
    one, other = best.street.name, rival.street.name
    if (one.words, one.kinds) != (other.words, other.kinds):
        return False
    return bool(shapely.dwithin(best.street.shape, rival.street.shape, SAME_PLACE_M))


def _weighed(candidate: Candidate, keys: list[str], areas: Areas) -> Candidate:
    """Raise the odds of a street for each of the address's areas that it lies in or near."""
    nearness = [
        math.exp(-shapely.distance(candidate.street.shape, shapely.multipoints(samples)) / AREA_REACH_M)
        for key in keys
        if len(samples := areas.samples(key))
    ]
    own = set(area_keys([candidate.street.district])).union(*candidate.street.house_areas)
    inside = INSIDE_ODDS * len(own.intersection(keys))
    if inside or max(nearness, default=0) > 0.3:
        borne_out = BORNE_OUT
    elif keys:
        borne_out = -(ANY_DISTRICT if _could_be_anywhere(candidate) else BORNE_OUT)
    else:
        borne_out = 0.0
    return candidate._replace(
        log_odds=candidate.log_odds + AREA_ODDS * sum(nearness) + inside, likeness=candidate.likeness + borne_out
    )


def _could_be_anywhere(candidate: Candidate) -> bool:
    """Many districts have a "Rua 5" or a "Rua B", and maps lack some of them."""
    unnamed = all(word.isdecimal() or len(word) == 1 for word in candidate.street.name.words)
    return unnamed and not candidate.crossing and fit(candidate.street, candidate.reading.number or 1) < 0.5


def _spot(candidate: Candidate, keys: list[str], areas: Areas) -> Spot:
    street = candidate.street
    if spot := candidate.corner or locate(street.in_area(keys), candidate.reading.number):
        return spot
    if street.metres > SHORT_STREET_M / 3:
        for key in sorted(keys, key=lambda key: len(areas.samples(key))):
            centre = areas.centre(key)
            if centre is not None and math.dist(nearest := street.nearest(centre), centre) <= AREA_REACH_M:
                return Spot(nearest, Precision.STREET)
    return Spot(street.middle, Precision.STREET)
