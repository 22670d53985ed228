"""House numbers, bus stops and the names of districts in an OpenStreetMap file."""

from collections.abc import Iterator
from itertools import pairwise

import shapely

from gisroute.base.progress import Progress
from gisroute.geo.osm.extract import Extract, Way, checked
from gisroute.geo.osm.measures import Tags
from gisroute.geo.streets import AddressPoint, Landmark

PLACE_KINDS = (
    dict.fromkeys(("city", "town"), "town")
    | dict.fromkeys(("suburb", "quarter", "neighbourhood", "borough"), "district")
    | dict.fromkeys(("village", "hamlet", "locality", "square"), "place")
)
NUMBER_STEPS = {"all": 1, "odd": 2, "even": 2}
MAX_INTERPOLATED = 50  # on one address line; the geocoder fills in between them


def read_addresses(extract: Extract, progress: Progress) -> tuple[AddressPoint, ...]:
    """Return the numbered houses, with those along address lines."""
    houses = [house for tags, place in checked(_tagged_places(extract), progress) for house in _houses(tags, place)]
    lines = [way for way in extract.other_ways if way.tags.get("addr:interpolation") in NUMBER_STEPS]
    return tuple(dict.fromkeys(houses + [house for line in lines for house in _interpolated(line, extract)]))


def read_landmarks(extract: Extract, progress: Progress) -> tuple[Landmark, ...]:
    """Return the bus stops, and the named districts and places."""
    return tuple(
        Landmark(kind, tags.get("name", tags.get("ref", "")), *place)
        for tags, place in checked(_tagged_places(extract), progress)
        if (kind := _landmark_kind(tags))
    )


def _landmark_kind(tags: Tags) -> str | None:
    if tags.get("highway") == "bus_stop" or (tags.get("public_transport") == "platform" and tags.get("bus") == "yes"):
        return "bus_stop"
    return PLACE_KINDS.get(tags.get("place", "")) if "name" in tags else None


def _tagged_places(extract: Extract) -> Iterator[tuple[Tags, tuple[float, float]]]:
    for node, tags in extract.node_tags.items():
        yield tags, extract.places[node]
    for nodes, tags in extract.other_ways:
        if corners := [extract.places[node] for node in dict.fromkeys(nodes) if node in extract.places]:
            lon, lat = (round(sum(values) / len(corners), 7) for values in zip(*corners, strict=True))
            yield tags, (lon, lat)


def _houses(tags: Tags, place: tuple[float, float]) -> Iterator[AddressPoint]:
    street = tags.get("addr:street", tags.get("addr:place", ""))
    district = tags.get("addr:suburb", tags.get("addr:neighbourhood", tags.get("addr:city", "")))
    for number in tags.get("addr:housenumber", "").split(";"):
        if street and number.strip():
            yield AddressPoint(
                street, number.strip(), *place, district, tags.get("addr:postcode", ""), tags.get("addr:city", "")
            )


def _interpolated(line: Way, extract: Extract) -> Iterator[AddressPoint]:
    """The houses along an address line, from one numbered node to the next."""
    nodes = [node for node in line.nodes if node in extract.places]
    written = [extract.node_tags.get(node, {}).get("addr:housenumber", "") for node in nodes]
    numbered = [(at, int(text)) for at, text in enumerate(written) if text.isdecimal() and len(text) < 7]
    for (first, low), (last, high) in pairwise(numbered):
        if low == high:
            continue
        shape = shapely.LineString([extract.places[node] for node in nodes[first : last + 1]])
        step = NUMBER_STEPS[line.tags["addr:interpolation"]]
        step *= (1 + abs(high - low) // (step * MAX_INTERPOLATED)) * (1 if high > low else -1)
        for number in (*range(low, high, step), high):
            point = shape.interpolate((number - low) / (high - low), normalized=True)
            tags = {**line.tags, **extract.node_tags[nodes[first]], "addr:housenumber": str(number)}
            yield from _houses(tags, (round(point.x, 7), round(point.y, 7)))
