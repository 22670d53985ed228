"""Downloads a city's streets from an Overpass server. Only a place's name or a box is ever sent."""

import json
import math
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.writing import whole_file
from gisroute.geo.sources.fetching import TryAgainError, post_with_retries

PUBLIC_SERVER = "https://overpass-api.de/api/interpreter"
MAX_AREA_KM2 = 20_000
MAX_MAP_BYTES = 2 << 30
MAX_PLACES_BYTES = 8 << 20
KM_PER_DEGREE = 111.2

_MAP_QUERY = """[out:xml][timeout:300];
(way[highway]({box}); way["addr:housenumber"]({box}); way["addr:interpolation"]({box});)->.ways;
(.ways; node(w.ways); relation(bw.ways)[type=restriction];
 node["addr:housenumber"]({box}); node[highway=bus_stop]({box}); node[place]({box}););
out body;"""


@dataclass(frozen=True)
class Box:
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
        narrowing = math.cos(math.radians((self.south + self.north) / 2))
        return (self.north - self.south) * (self.east - self.west) * narrowing * KM_PER_DEGREE**2


class NamedArea(NamedTuple):
    name: str
    region: str  # whatever tells it from its namesakes; may be empty
    box: Box

    @property
    def label(self) -> str:
        return tr(
            "{place}: {area} km² around {lat}, {lon}",
            place=f"{self.name} ({self.region})" if self.region else self.name,
            area=number(self.box.area_km2),
            lat=f"{(self.box.south + self.box.north) / 2:.2f}",
            lon=f"{(self.box.west + self.box.east) / 2:.2f}",
        )


def default_server() -> str:
    return os.environ.get("GISROUTE_OVERPASS") or PUBLIC_SERVER


def parse_box(text: str) -> Box:
    try:
        return Box(*map(float, re.split(r"\s*[,; ]\s*", text.strip())))
    except (TypeError, ValueError):
        raise _not_a_box(text) from None


def find_places(name: str, server: str, progress: Progress | None = None) -> list[NamedArea]:
    """The towns, cities and districts of that name, the largest first. What follows a comma is not searched for."""
    name = name.partition(",")[0].strip()
    capitalised = " ".join(
        word if len(word) < 4 and at else word.title() for at, word in enumerate(name.lower().split())
    )
    searches = "".join(
        f"relation[boundary=administrative][name={json.dumps(spelling, ensure_ascii=False)}];"
        for spelling in dict.fromkeys([name, capitalised])
    )
    query = f"[out:json][timeout:60];({searches});out tags bb;"
    places = post_with_retries(server, {"data": query}, _places, MAX_PLACES_BYTES, progress or Progress())
    if not places:
        raise InputError(
            tr('No place is called "{name}". Spell it as it is spelt there, with accents, or give a box.', name=name)
        )
    return sorted(places, key=lambda place: -place.box.area_km2)


def download_map(box: Box, path: Path, server: str, progress: Progress | None = None) -> None:
    """Save the streets, turn rules, house numbers and bus stops in a box as an .osm file."""
    if box.area_km2 > MAX_AREA_KM2:
        raise InputError(
            tr(
                "That area has {area} km², past the limit of {limit} km². Give a smaller box.",
                area=number(box.area_km2),
                limit=number(MAX_AREA_KM2),
            )
        )
    form = {"data": _MAP_QUERY.format(box=box)}
    with whole_file(path) as scratch:
        scratch.write_bytes(post_with_retries(server, form, _whole_map, MAX_MAP_BYTES, progress or Progress()))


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
        raise TryAgainError(remark[1].strip()[:200])
    if not tail.rstrip().endswith("</osm>"):
        raise TryAgainError(tr("its answer was cut short"))
    if b"<way " not in answer:
        raise InputError(tr("There are no streets in that area. Check that latitude comes before longitude."))
    return answer
