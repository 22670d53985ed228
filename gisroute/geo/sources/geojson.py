"""Mends or refuses the features of a GeoJSON file that GDAL would pass over without a word."""

import json
import math
import re
from pathlib import Path
from typing import Any

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr

_SHAPES = ("Point", "LineString", "Polygon")
GEOMETRIES = (*_SHAPES, *(f"Multi{shape}" for shape in _SHAPES), "GeometryCollection")
_SPELLINGS = {name.lower(): name for name in GEOMETRIES}
# In a sound file, each of these types is met as often as the member that goes with it.
_PAIRS = (
    (r'"type"\s*:\s*"Feature"', r'"geometry"\s*:'),
    (rf'"type"\s*:\s*"(?:Multi)?(?:{"|".join(_SHAPES)})"', r'"coordinates"\s*:'),
    (r'"type"\s*:\s*"GeometryCollection"', r'"geometries"\s*:'),
)
_NOT_NUMBERS = re.compile(r'"coordinates"\s*:[\s\[]*"')


def sound_geojson(text: str, source: Path) -> str:
    """Put types in their right spelling and coordinates into numbers, or raise InputError naming the feature."""
    counted = all(len(re.findall(kind, text)) == len(re.findall(member, text)) for kind, member in _PAIRS)
    if counted and not (_NOT_NUMBERS.search(text) or "NaN" in text or "Infinity" in text):
        return text  # parsing a large map would take seconds
    try:
        whole = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return text  # GDAL is more lenient, and else calls it damaged
    features = whole.get("features")
    if not isinstance(features, list) or "type" not in whole:  # Esri's JSON has features too, but no type
        return text
    for position, feature in enumerate(features, 1):
        try:
            feature["type"] = "Feature"
            _mend(feature.get("geometry"), source, position)
        except (TypeError, ValueError, KeyError, OverflowError, RecursionError) as error:
            raise unreadable_geometry(source, position) from error
    return json.dumps(whole | {"type": "FeatureCollection"})


def unreadable_geometry(source: Path, position: int) -> InputError:
    """Return the error for a feature, counted from 1, whose geometry is faulty."""
    return InputError(
        tr(
            "{file}, feature {position}: its geometry is missing or cannot be read. Mend or remove it.",
            file=source,
            position=position,
        )
    )


def _mend(geometry: Any, source: Path, position: int) -> None:
    if geometry is None:
        return
    written = str(geometry["type"])
    if (kind := _SPELLINGS.get(plain(written).replace(" ", ""))) is None:
        raise InputError(
            tr(
                '{file}, feature {position}: "{text}" is not a type of geometry. Write one of: {types}.',
                file=source,
                position=position,
                text=written[:40],
                types=", ".join(GEOMETRIES),
            )
        )
    geometry["type"] = kind
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            _mend(part, source, position)
    else:
        geometry["coordinates"] = _numbers(geometry["coordinates"])


def _numbers(nested: Any) -> Any:
    if not isinstance(nested, list):
        if not math.isfinite(number := float(nested)):
            raise ValueError(nested)
        return number
    is_position = nested and not isinstance(nested[0], list)
    return [_numbers(part) for part in (nested[:2] if is_position else nested)]  # heights are not read
