"""Downloads a city's streets from an Overpass server. Only a place's name or a box is ever sent."""

import json
import math
import os
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.writing import whole_file
from gisroute.geo.osm.tags import LAND_AREAS, LAND_LINES
from gisroute.geo.sources.fetching import TryAgainError, post_with_retries

PUBLIC_SERVER = "https://overpass-api.de/api/interpreter"
MAX_AREA_KM2 = 20_000
MAX_MAP_BYTES = 2 << 30
MAX_PLACES_BYTES = 8 << 20
KM_PER_DEGREE = 111.2
SERVER_MEMORY_BYTES = (512 << 20, 1 << 30)  # asked for in turn; a busy server refuses the larger more often
ACCENTED = {"a": "áàâãäå", "c": "çč", "e": "éèêë", "i": "íìîï", "n": "ñ", "o": "óòôõö", "s": "š", "u": "úùûü", "z": "ž"}
REGION = re.compile(r"\s*(?:[,/(]|\s[-–]\s|[-–\s](?=[A-Z]{2}$)).*")  # as in "Campinas - SP"

_MAP_QUERY = """[out:xml][timeout:300][maxsize:{memory}];
(way[highway]({box}); way["addr:housenumber"]({box}); way["addr:interpolation"]({box}); {land})->.ways;
(relation[type=multipolygon][natural=water]({box}); relation[type=multipolygon][leisure=park]({box});)->.areas;
(.ways; way(r.areas);)->.all;
(.all; node(w.all); .areas; relation(bw.ways)[type~"^restriction"];
 node["addr:housenumber"]({box}); node[highway=bus_stop]({box}); node[place]({box}););
out body;"""


class _OutOfMemoryError(InputError):
    """The server needs more memory than was asked for, so the same query would fail again."""


@dataclass(frozen=True)
class Box:
    """An area between two latitudes and two longitudes, in degrees."""

    south: float
    west: float
    north: float
    east: float

    def __post_init__(self) -> None:
        if not (-90 <= self.south < self.north <= 90 and -180 <= self.west < self.east <= 180):
            raise _not_a_box(str(self))

    def __str__(self) -> str:
        return f"{self.south:.5f},{self.west:.5f},{self.north:.5f},{self.east:.5f}"

    @property
    def area_km2(self) -> float:
        """The size of the box on the ground."""
        narrowing = math.cos(math.radians((self.south + self.north) / 2))
        return (self.north - self.south) * (self.east - self.west) * narrowing * KM_PER_DEGREE**2


class NamedArea(NamedTuple):
    """A place that the server knows, with the box around it."""

    name: str
    region: str  # whatever tells it from its namesakes; may be empty
    box: Box

    @property
    def label(self) -> str:
        """The place's name, with what tells it from its namesakes."""
        return tr(
            "{place}: {area} km² around {lat}, {lon}",
            place=f"{self.name} ({self.region})" if self.region else self.name,
            area=number(self.box.area_km2),
            lat=f"{(self.box.south + self.box.north) / 2:.2f}",
            lon=f"{(self.box.west + self.box.east) / 2:.2f}",
        )


def default_server() -> str:
    """Return the server that GISROUTE_OVERPASS names, or else the public one."""
    return os.environ.get("GISROUTE_OVERPASS") or PUBLIC_SERVER


def parse_box(text: str) -> Box:
    """Read a box that is written as south, west, north and east."""
    try:
        return Box(*map(float, re.split(r"\s*[,; ]\s*", text.strip())))
    except (TypeError, ValueError):
        raise _not_a_box(text) from None


def find_places(name: str, server: str, progress: Progress | None = None) -> list[NamedArea]:
    """Find the towns, cities and districts of a name, the largest first. A region after the name is left out.

    The name is looked up as it is typed, which is quick, and only then without regard to accents and capitals.
    """
    name, progress = REGION.sub("", name.strip()) or name, progress or Progress()
    capitalised = " ".join(
        word if len(word) < 4 and at else word.title() for at, word in enumerate(name.lower().split())
    )

    def search(sign: str, *values: str) -> list[NamedArea]:
        quoted = (json.dumps(value, ensure_ascii=False) for value in dict.fromkeys(values))
        searches = "".join(f"relation[boundary=administrative][name{sign}{value}];" for value in quoted)
        query = f"[out:json][timeout:120];({searches});out tags bb;"
        return post_with_retries(server, {"data": query}, _places, MAX_PLACES_BYTES, progress)

    places = search("=", name, capitalised) or search("~", _any_spelling(name))
    if not places:
        raise InputError(tr('No place is called "{name}". Spell it as it is spelt there, or give a box.', name=name))
    return sorted(places, key=lambda place: -place.box.area_km2)


def download_map(box: Box, path: Path, server: str, progress: Progress | None = None) -> None:
    """Save the streets, turn rules, house numbers, bus stops and landforms in a box as an .osm file."""
    if box.area_km2 > MAX_AREA_KM2:
        raise InputError(
            tr(
                "That area has {area} km², past the limit of {limit} km². Give a smaller box.",
                area=number(box.area_km2),
                limit=number(MAX_AREA_KM2),
            )
        )
    land = " ".join(
        f'way[{key}~"^({"|".join(values)})$"]({box});'
        for table in (LAND_AREAS, LAND_LINES)
        for key, values in table.items()
    )

    def fetch(memory: int) -> bytearray:
        form = {"data": _MAP_QUERY.format(box=box, land=land, memory=memory)}
        return post_with_retries(server, form, _whole_map, MAX_MAP_BYTES, progress or Progress())

    with whole_file(path) as scratch:
        try:
            scratch.write_bytes(fetch(SERVER_MEMORY_BYTES[0]))
        except _OutOfMemoryError:
            scratch.write_bytes(fetch(SERVER_MEMORY_BYTES[1]))


def _any_spelling(name: str) -> str:
    """A pattern for a name with any accents and capitals. Letters are listed whole, as a server may match bytes."""

    def either(letter: str) -> str:
        plain = unicodedata.normalize("NFD", letter)[0]
        forms = letter + plain + ACCENTED.get(plain, "")
        return f"({'|'.join(dict.fromkeys(forms + forms.upper()))})" if letter.isalnum() else ".{1,3}"

    return f"^{''.join(map(either, unicodedata.normalize('NFC', name).lower()))}$"


def _not_a_box(text: str) -> InputError:
    return InputError(
        tr('"{text}" is not a box. Write south, west, north and east, like -23.0,-47.2,-22.7,-46.9.', text=text)
    )


def _places(answer: bytearray) -> list[NamedArea]:
    try:
        found = json.loads(answer)
        if "remark" in found:
            raise TryAgainError(str(found["remark"])[:200])
        return [_place(element) for element in found["elements"] if "bounds" in element]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise TryAgainError(tr("its answer was not a list of places")) from None


def _place(element: dict[str, Any]) -> NamedArea:
    tags, bounds = element["tags"], element["bounds"]
    region = next((tags[key] for key in ("is_in", "is_in:state", "wikipedia", "ISO3166-2") if key in tags), "")
    box = Box(bounds["minlat"], bounds["minlon"], bounds["maxlat"], bounds["maxlon"])
    return NamedArea(tags["name"], re.sub(r"^[a-z]{2}:", "", region), box)


def _whole_map(answer: bytearray) -> bytearray:
    """A server that runs out of time or memory still answers 200, with a remark after the data so far."""
    tail = answer[-4096:].decode(errors="replace")
    if remark := re.search(r"<remark>(.*?)</remark>", tail, re.DOTALL):
        if "memory" in remark[1]:
            raise _OutOfMemoryError(tr("That area is too large for the server. Give a smaller box, or load a file."))
        raise TryAgainError(remark[1].strip()[:200])
    if not tail.rstrip().endswith("</osm>"):
        raise TryAgainError(tr("its answer was cut short"))
    if b"<way " not in answer:
        raise InputError(tr("There are no streets in that area. Check that latitude comes before longitude."))
    return answer
