"""Reads a place as people paste it: degrees, a link to a map, a Plus Code or UTM. Nothing is looked up online."""

import re
from functools import cache
from typing import Any
from urllib.parse import unquote

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.files.tables.values import parse_degrees, parse_number
from gisroute.geo.places import LonLat
from gisroute.geo.streets import Streets

LONGEST_TEXT = 4_000
EASTINGS_M = (100_000, 900_000)
NORTHINGS_M = (200_000, 10_000_000)
_PAIR_SEPARATORS = (r" ?[;/|] ?", r", ", r",", r",(?=-)", r" (?=[^NSEW])", r"(?<=[NS]) ")
_LABEL = re.compile(r"\b(?:lat|lon|lng|long)(?:itude?)?\b ?[:=]? ?", re.IGNORECASE)
_WKT = re.compile(r"point ?z? ?\( ?(-?[\d.]+) (-?[\d.]+)(?: -?[\d.]+)? ?\)", re.IGNORECASE)
_LINK = re.compile(r"https?://|geo:|www\.|(?:maps\.)?google\.[a-z.]+/|(?:maps\.app\.)?goo\.gl/", re.IGNORECASE)
_DEGREES = r"(-?\d{1,3}\.\d+)"
# The pin comes first: the "@" of a Google Maps link is only the middle of the view.
_IN_LINK = tuple(
    re.compile(pattern)
    for pattern in (
        rf".*!3d{_DEGREES}!4d{_DEGREES}",
        rf"[?&]mlat={_DEGREES}&mlon={_DEGREES}",
        rf"(?:[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?|/(?:place|search)/){_DEGREES},[ +]*{_DEGREES}",
        rf"(?:@|geo:|[?&](?:ll|center|cp)=|to=ll\.){_DEGREES}[,~][ +]*{_DEGREES}",
        rf"#map=[\d.]+/{_DEGREES}/{_DEGREES}",
    )
)
_CODE_DIGITS = "23456789CFGHJMPQRVWX"
_PLUS_CODE = re.compile(rf"(?<![^\s/=])((?:[{_CODE_DIGITS}]{{2}}){{2,4}})\+([{_CODE_DIGITS}]{{2,7}})(?![^\s,/&+])")
_METRES = r"(\d[\d.,]{4,}\d) ?(?:M ?)?"
_UTM = re.compile(
    rf"(?:UTM ?)?(?:(?:ZON[EA] |FUSO )?(\d\d?) ?([C-X])?[ ,;]+)?(?:[EX] ?[:=]? ?)?{_METRES}[EL]?[ ,;/]+"
    rf"(?:[NY] ?[:=]? ?)?{_METRES}[NS]?(?:[ ,;]+(?:ZON[EA] |FUSO )?(\d\d?) ?([C-X])?)?"
)


def parse_place(text: str, near: LonLat | None = None) -> LonLat | None:
    """Give the place that a text names by its coordinates, or None for other text, such as an address.

    `near` is any point of the map: it completes a short Plus Code, and UTM without a zone. Raises InputError, with the
    way out, for a link or a code that does not hold enough to find the place.
    """
    text = " ".join(text[:LONGEST_TEXT].split())
    if _LINK.search(text):
        return _in_link(unquote(text), near)
    place = parse_pair(text) or _plus_code(text, near) or _utm(text, near)
    return place if place and abs(place.lat) <= 90 and abs(place.lon) <= 180 else None


def middle_of(streets: Streets) -> LonLat:
    """Give the middle of a map's extent, to serve as `near`."""
    return LonLat(*((streets.points.min(axis=0) + streets.points.max(axis=0)) / 2).tolist())


def parse_pair(text: str) -> LonLat | None:
    """Read a latitude and then a longitude in degrees, or a WKT point, without checking their range."""
    if point := _WKT.fullmatch(text):
        text = f"{point[2]};{point[1]}"
    text = _LABEL.sub("", text).strip("()[] ")
    for separator in _PAIR_SEPARATORS:
        parts = [part.strip() for part in re.split(separator, text)]
        if len(parts) == 2 and not all(map(str.isdecimal, parts)):  # "25, 10" is a numbered street and a house
            first, second = map(parse_degrees, parts)
            if first is not None and second is not None:
                return LonLat(first, second) if re.search("[NS]", parts[1]) else LonLat(second, first)
    return None


def from_utm(easting: float, northing: float, near: LonLat, zone: int | None = None) -> LonLat | None:
    """Convert UTM metres on WGS84, which SIRGAS 2000 matches, taking the hemisphere and a missing zone from `near`."""
    if not (EASTINGS_M[0] <= easting <= EASTINGS_M[1] and 0 <= northing <= NORTHINGS_M[1]):
        return None
    own = int((near.lon + 180) // 6)
    zones = [zone] if zone else [(own + step) % 60 + 1 for step in (-1, 0, 1)]
    places = [LonLat(*_zone(one, south)(easting, northing, inverse=True)) for one in zones for south in (False, True)]
    return min(places, key=lambda place: abs(place.lon - near.lon) + abs(place.lat - near.lat))


@cache
def _zone(zone: int, south: bool) -> Any:
    from pyproj import Proj

    return Proj(proj="utm", zone=zone, south=south, ellps="WGS84")


def _in_link(link: str, near: LonLat | None) -> LonLat:
    for pattern in _IN_LINK:
        if (found := pattern.search(link)) and abs(float(found[1])) <= 90 and abs(float(found[2])) <= 180:
            return LonLat(float(found[2]), float(found[1]))
    if place := _plus_code(link, near):
        return place
    raise InputError(
        tr("That link holds no coordinates. Open it in a browser, and copy the long link or the coordinates.")
    )


def _plus_code(text: str, near: LonLat | None) -> LonLat | None:
    """Give the middle of an Open Location Code's cell; for a short code, of the cell nearest to `near`."""
    if not (found := _PLUS_CODE.search(text.upper())) or (found[1] + found[2]).isdecimal():
        return None
    digits = [_CODE_DIGITS.index(letter) for letter in found[1] + found[2]]
    missing = (8 - len(found[1])) // 2
    period = height = width = 400 / 20**missing
    lat = lon = 0.0
    paired = len(found[1]) + 2
    for north, east in zip(digits[:paired:2], digits[1:paired:2], strict=True):
        height = width = height / 20
        lat, lon = lat + north * height, lon + east * width
    for digit in digits[paired:]:
        height, width = height / 5, width / 4
        lat, lon = lat + digit // 4 * height, lon + digit % 4 * width
    lat, lon = lat + height / 2 - 90, lon + width / 2 - 180
    if not missing:
        return LonLat(lon, lat)
    if near is None:
        raise InputError(tr("A short Plus Code needs a map. Give the whole code, with eight signs before the plus."))
    return LonLat(lon + period * round((near.lon - lon) / period), lat + period * round((near.lat - lat) / period))


def _utm(text: str, near: LonLat | None) -> LonLat | None:
    if not (found := _UTM.fullmatch(text.upper())):
        return None
    zone, band = int(found[1] or found[5] or 0), found[2] or found[6]
    easting, northing = sorted(parse_metres(part) or 0 for part in (found[3], found[4]))
    if zone > 60 or northing < NORTHINGS_M[0]:
        return None
    if zone and band and band != "S":  # "S" is both "south" and a band of the north
        near = LonLat(6 * zone - 183, -30 if band < "N" else 30)
    if near is None:
        raise InputError(tr("UTM needs its zone and its band here. Write it like 22J 481060 6678400."))
    return from_utm(easting, northing, near, zone)


def parse_metres(text: str) -> float | None:
    """Read a UTM easting or northing, in which "481.060" can only be thousands."""
    return max(filter(None, (parse_number(text, mark) for mark in ".,")), default=None)
