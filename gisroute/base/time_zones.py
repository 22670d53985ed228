"""Names time zones, and guesses the one that a place is in."""

import math
import re
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzlocal

from gisroute.base.errors import InputError
from gisroute.base.language import tr

SAME_REGION_DEGREES = 14.0
_ROW = re.compile(r"^\w\w\t([+-]\d\d)(\d\d)\d*([+-]\d{3})(\d\d)\d*\t(\S+)", re.M)


@cache
def zone_cities() -> dict[str, tuple[float, float]]:
    """Give the longitude and latitude of the city that each zone is named for."""

    def degrees(whole: str, minutes: str) -> float:
        return math.copysign(abs(int(whole)) + int(minutes) / 60, -1 if whole[0] == "-" else 1)

    table = files("tzdata").joinpath("zoneinfo", "zone.tab").read_text("utf-8")
    return {row[4]: (degrees(*row[2:4]), degrees(*row[:2])) for row in _ROW.findall(table)}


def likely_zone(lon: float, lat: float) -> ZoneInfo:
    """Give this computer's zone if its city is in a place's region, or else the zone of the nearest city."""

    def apart(name: str) -> float:
        city_lon, city_lat = zone_cities()[name]
        return math.hypot(((city_lon - lon + 180) % 360 - 180) * math.cos(math.radians(lat)), city_lat - lat)

    try:
        own = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        own = ""
    return ZoneInfo(own if own in zone_cities() and apart(own) < SAME_REGION_DEGREES else min(zone_cities(), key=apart))


def zone_named(name: str) -> ZoneInfo:
    """Give a zone by its name, or refuse the name."""
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise InputError(tr('"{name}" is not a time zone. Write it like America/Sao_Paulo.', name=name)) from error
