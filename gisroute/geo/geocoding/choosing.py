"""Chooses among the streets that an address may mean, by its district, postcode and town."""

import math
from typing import NamedTuple

import shapely

from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.areas import Areas, area_keys
from gisroute.geo.geocoding.candidates import SURE, Candidate
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.geocoding.numbering import Precision, Spot, fit, locate
from gisroute.geo.geocoding.towns import ListTowns

SUGGESTIONS = 3
CONFIDENCE = 0.8  # the share of all odds that the best place must have
SAME_PLACE_M = 150.0  # candidates this near each other are not rivals
AREA_ODDS = 4.0  # the logarithm of what being in the right district, or the right town, multiplies the odds by
INSIDE_ODDS = 1.5  # and by this too, where the map or a known house gives the street that very area
AREA_REACH_M = 1_500.0
TOWN_REACH_M = 3_000.0
BORNE_OUT = 0.1  # added to the likeness of a street in the stated district, and taken off one not known to be there
ANY_DISTRICT = 0.25  # taken off instead, for a street with only a number or a letter for a name
SHORT_STREET_M = 1_500.0


class Shortlist(NamedTuple):
    """An address is settled on one candidate, or left with a few for review."""

    candidates: list[Candidate]  # the best first
    settled: bool = False
    rival_m: float = 0.0  # how far off a rival is that has more than one chance in ten


def choose(address: Address, candidates: list[Candidate], areas: Areas, towns: ListTowns, town: str) -> Shortlist:
    """Settle on the candidate that is far likelier than the rest, if its name is near enough and its town is right."""
    if not candidates:
        return Shortlist([])
    first = candidates[0]
    if len(candidates) > 1 or first.likeness < SURE + BORNE_OUT or _could_be_anywhere(first) or first.reading.bare:
        weighed = (_in_town(_weighed(one, keys_of(address, one), areas), towns, town) for one in candidates)
        candidates = sorted(weighed, key=lambda candidate: -candidate.log_odds)
    best, shares = candidates[0], _shares(candidates)
    rivals = 1 if shares[0] >= 0.9 else 2 * SUGGESTIONS
    spots = [_rough_spot(address, candidate, areas) for candidate in candidates[:rivals]]
    elsewhere = [
        (share, metres)
        for share, rival, spot in zip(shares, candidates, spots, strict=False)
        if (metres := math.dist(spot.xy, spots[0].xy)) > SAME_PLACE_M and not _same_road(best, rival, spot)
    ]
    doubt = sum(shares[rivals:]) + sum(share for share, _ in elsewhere)
    astray = towns.excludes(town, best.street) and not has_own_postcode(address, best)
    if 1 - doubt >= CONFIDENCE and best.likeness >= SURE and not astray:
        return Shortlist([best], True, max((metres for share, metres in elsewhere if share > 0.1), default=0.0))
    return Shortlist(_exact_name_first(candidates)[:SUGGESTIONS])


def beyond_doubt(candidates: list[Candidate]) -> Candidate | None:
    """Give the candidate that an address means whatever its district is, if there is one."""
    if not candidates or candidates[0].likeness < SURE + BORNE_OUT or _shares(candidates)[0] < 0.95:
        return None
    return None if _could_be_anywhere(candidates[0]) or candidates[0].reading.bare else candidates[0]


def keys_of(address: Address, candidate: Candidate) -> list[str]:
    """Give the keys of the areas that an address names, under a candidate's reading of it."""
    districts = (address.district or address.town, *candidate.reading.areas)
    return area_keys(districts, address.postcode or candidate.reading.postcode)


def known_spot(address: Address, candidate: Candidate) -> Spot | None:
    """Place an address at its corner or by the known numbers of its street, if there are any."""
    keys = [*keys_of(address, candidate), *area_keys([address.town])]
    return candidate.corner or locate(candidate.street.in_area(keys), candidate.reading.number)


def has_own_postcode(address: Address, candidate: Candidate) -> bool:
    """Tell whether the map or a known house gives a street the very postcode of an address."""
    typed = area_keys([], address.postcode or candidate.reading.postcode)[:1]
    mapped = {key for postcode in candidate.street.postcodes for key in area_keys([], postcode)}
    return not mapped.union(*candidate.street.house_areas).isdisjoint(typed)


def _shares(candidates: list[Candidate]) -> list[float]:
    odds = [math.exp(candidate.log_odds - candidates[0].log_odds) for candidate in candidates]
    return [one / sum(odds) for one in odds]


def _exact_name_first(candidates: list[Candidate]) -> list[Candidate]:
    """Whatever the odds, a reviewer expects to see first the street that has the very name typed."""
    for position, candidate in enumerate(candidates):
        typed, mapped = parse_name(candidate.reading.street), candidate.street.name
        exact = (typed.words, typed.titles) == (mapped.words, mapped.titles)
        if exact and bool(candidate.crossing) == bool(candidates[0].crossing):
            return [candidate, *candidates[:position], *candidates[position + 1 :]]
    return candidates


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
    elif candidate.reading.bare or (keys and _could_be_anywhere(candidate)):
        borne_out = -ANY_DISTRICT
    else:
        borne_out = -BORNE_OUT if keys else 0.0
    return candidate._replace(
        log_odds=candidate.log_odds + AREA_ODDS * sum(nearness) + inside, likeness=candidate.likeness + borne_out
    )


def _in_town(candidate: Candidate, towns: ListTowns, town: str) -> Candidate:
    if (metres := towns.metres_to(town, candidate.street)) is None:
        return candidate
    nearness = -1 if towns.excludes(town, candidate.street) else math.exp(-((metres / TOWN_REACH_M) ** 2))
    return candidate._replace(log_odds=candidate.log_odds + AREA_ODDS * nearness)


def _could_be_anywhere(candidate: Candidate) -> bool:
    """Many districts have a "Rua 5" or a "Rua B", and maps lack some of them."""
    unnamed = all(word.isdecimal() or len(word) == 1 for word in candidate.street.name.words)
    return unnamed and not candidate.crossing and fit(candidate.street, candidate.reading.number or 1) < 0.5


def _rough_spot(address: Address, candidate: Candidate, areas: Areas) -> Spot:
    """Place a candidate only well enough to tell whether two are rivals."""
    street = candidate.street
    if spot := known_spot(address, candidate):
        return spot
    if street.metres > SHORT_STREET_M / 3:
        for key in sorted(keys_of(address, candidate), key=lambda key: len(areas.samples(key))):
            centre = areas.centre(key)
            if centre is not None and math.dist(nearest := street.nearest(centre), centre) <= AREA_REACH_M:
                return Spot(nearest, Precision.STREET, street.metres)
    return Spot(street.middle, Precision.STREET, street.metres / 2)
