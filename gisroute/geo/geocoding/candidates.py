"""Finds the streets and corners that one address may mean, each with its odds."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray
from gisroute.geo.geocoding import numbering
from gisroute.geo.geocoding.addresses import ParsedAddress
from gisroute.geo.geocoding.gazetteer import Gazetteer
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.geocoding.street import Street

SURE = 0.78  # the likeness from which a name is taken without review
ODDS_PER_LIKENESS = 28.0  # a tenth more likeness makes a street about 16 times as likely
OTHER_NAME = 0.07  # taken off the likeness of a former or a popular name
DETAIL_ODDS = 1.5  # a logarithm, for the same kind or title: "Avenida Brasil" is seldom the street called "Brasil"
MOST_NAMES = 6
CORNER_M = 60.0
CORNER_RADIUS_M = 120.0  # a house said to be at a corner may be a few doors from it
NEAR_CORNER_M = 150.0  # maps leave out the last stretch of many a street


class Candidate(NamedTuple):
    """One reading of an address may mean this street, or its corner with another."""

    street: Street
    reading: ParsedAddress
    likeness: float
    log_odds: float
    crossing: Street | None = None
    corner: numbering.Spot | None = None


def candidates_for(readings: list[ParsedAddress], gazetteer: Gazetteer) -> list[Candidate]:
    """List each street or corner once, under the reading that suits it best; the likeliest first."""
    best: dict[tuple[Street, Street | None], Candidate] = {}
    top = 0.0
    for reading in readings:
        if 1 - reading.doubt < top and top >= 0.97:
            continue
        for found in _corners(reading, gazetteer) if reading.crossing else _houses(reading, gazetteer):
            key = found.street, found.crossing
            if key not in best or found.likeness > best[key].likeness:
                best[key] = found
            top = max(top, found.likeness)
    return sorted(best.values(), key=lambda candidate: -candidate.log_odds)


def _streets_like(text: str, gazetteer: Gazetteer) -> list[tuple[float, Street]]:
    matches = gazetteer.index.matches(parse_name(text))[:MOST_NAMES]
    return [
        (match.likeness - (OTHER_NAME if street.by_other_name else 0), street)
        for position, match in enumerate(matches)
        if position < 3 or match.likeness > matches[0].likeness - 0.2
        for street in gazetteer.streets_named(match.name)
    ]


def _houses(reading: ParsedAddress, gazetteer: Gazetteer) -> Iterator[Candidate]:
    typed = parse_name(reading.street)
    for likeness, street in _streets_like(reading.street, gazetteer):
        likeness -= reading.doubt
        details = (street.name.kinds == typed.kinds) + bool(street.name.titles & typed.titles)
        log_odds = ODDS_PER_LIKENESS * likeness + math.log(numbering.fit(street, reading.number))
        yield Candidate(street, reading, likeness, log_odds + (0 if street.by_other_name else DETAIL_ODDS * details))


def _corners(reading: ParsedAddress, gazetteer: Gazetteer) -> list[Candidate]:
    firsts, seconds = _streets_like(reading.street, gazetteer), _streets_like(reading.crossing, gazetteer)
    found = []
    for first_likeness, first in firsts:
        for second_likeness, second in seconds:
            if first is not second and (corner := _meeting(first, second)):
                meets = corner.precision is numbering.Precision.CROSSING
                # That two streets meet bears out both names.
                likeness = (first_likeness + second_likeness) / 2 - reading.doubt + (0.1 if meets else -0.05)
                found.append(Candidate(first, reading, likeness, ODDS_PER_LIKENESS * likeness, second, corner))
    if reading.doubt or any(candidate.likeness >= SURE for candidate in found):
        return found
    return found + _either_street(reading, gazetteer)


def _either_street(reading: ParsedAddress, gazetteer: Gazetteer) -> list[Candidate]:
    """With no such corner, offer the one street that is on the map, or both as rivals if they never meet."""
    other = reading._replace(street=reading.crossing, number=None)
    found = [*_houses(reading, gazetteer), *_houses(other, gazetteer)]
    return [candidate._replace(log_odds=ODDS_PER_LIKENESS * candidate.likeness) for candidate in found]


def _meeting(first: Street, second: Street) -> numbering.Spot | None:
    if not shapely.dwithin(first.shape, second.shape, NEAR_CORNER_M):
        return None
    link = shapely.shortest_line(first.shape, second.shape)
    xy: FloatArray = shapely.get_coordinates(link)[0]
    if link.length > CORNER_M:
        return numbering.Spot(xy, numbering.Precision.STREET, CORNER_RADIUS_M + link.length)
    # A crescent meets its street twice, and a divided road at each carriageway.
    meetings = shapely.get_coordinates(shapely.intersection(first.shape, second.shape))
    farthest_m = float(np.hypot(*(meetings - xy).T).max(initial=0))
    return numbering.Spot(xy, numbering.Precision.CROSSING, math.hypot(CORNER_RADIUS_M, farthest_m))
