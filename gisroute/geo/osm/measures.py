"""Reads the quantities in OpenStreetMap's tags, which come with units, decimal commas and words."""

import re
from collections.abc import Mapping

Tags = Mapping[str, str]

NUMBER = r"(\d{1,6}(?:[.,]\d{1,6})?)"
MEASURE = re.compile(rf"\s*{NUMBER}\s*([a-z/]*)\s*(?:;.*)?", re.ASCII)
FEET_AND_INCHES = re.compile(rf"\s*{NUMBER}\s*'\s*(?:{NUMBER}\s*(?:\"|'')?)?\s*", re.ASCII)
METRES = {"": 1.0, "m": 1.0, "cm": 0.01, "ft": 0.3048}
TONNES = {"": 1.0, "t": 1.0, "kg": 0.001, "st": 0.907, "lbs": 0.000454}
KMH = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "mph": 1.609}


def measure(text: str, units: Mapping[str, float]) -> float | None:
    """Read a positive quantity such as "3,5 m" or "30 mph"; words such as "default" give None."""
    if "ft" in units and (found := FEET_AND_INCHES.fullmatch(text)):
        return (_number(found[1]) + _number(found[2] or "0") / 12) * units["ft"] or None
    found = MEASURE.fullmatch(text.lower())
    return _number(found[1]) * units[found[2]] or None if found and found[2] in units else None


def first_of(tags: Tags, keys: tuple[str, ...], default: str = "") -> str:
    """Return the value of the first of the keys that is tagged."""
    return next((tags[key] for key in keys if key in tags), default)


def listed(value: str) -> set[str]:
    """Return the items of a value such as "destination; delivery"."""
    return {item.strip().lower() for item in value.split(";")}


def _number(text: str) -> float:
    return float(text.replace(",", "."))
