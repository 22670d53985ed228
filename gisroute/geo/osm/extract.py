"""Picks out of an OpenStreetMap file the objects that gisroute uses."""

from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import osmium

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm.tags import is_mapped

MAX_OBJECTS = 5_000_000
KEYS = (
    "highway", "barrier", "restriction", "restriction:bus", "addr:housenumber", "addr:interpolation", "place",
    "public_transport",
)  # fmt: skip


class Way(NamedTuple):
    nodes: list[int]
    tags: dict[str, str]


class Relation(NamedTuple):
    members: list[tuple[str, str, int]]  # role, "n" or "w", id
    tags: dict[str, str]


@dataclass
class Extract:
    places: dict[int, tuple[float, float]] = field(default_factory=dict)  # by node; those past the map's edge have none
    node_tags: dict[int, dict[str, str]] = field(default_factory=dict)
    highways: dict[int, Way] = field(default_factory=dict)
    other_ways: list[Way] = field(default_factory=list)  # buildings, address lines and districts
    relations: list[Relation] = field(default_factory=list)


def read_extract(file: osmium.io.File, name: str, progress: Progress) -> Extract:
    extract = Extract()
    unplaced: set[int] = set()
    objects: Any = osmium.FileProcessor(file).with_locations().with_filter(osmium.filter.KeyFilter(*KEYS))
    for count, item in enumerate(objects):
        if count % 2000 == 0:
            progress.check()
        if count > MAX_OBJECTS:
            raise InputError(
                tr(
                    "{file} has more than {limit} streets and addresses. Cut out your city and its surroundings.",
                    file=name,
                    limit=MAX_OBJECTS,
                )
            )
        tags = dict(islice(item.tags, len(item.tags)))  # running off the end costs a slow C++ exception
        if item.is_way():
            _add_way(extract, item, tags, unplaced)
        elif item.is_relation():
            extract.relations.append(Relation([(m.role, m.type, m.ref) for m in item.members], tags))
        elif item.is_node() and item.location.valid():
            extract.node_tags[item.id] = tags
            extract.places[item.id] = (item.lon, item.lat)
    if len(unplaced) > len(extract.places) / 2 or min(unplaced, default=0) < 0:
        _place_nodes(extract, file, unplaced, progress)
    return extract


def _add_way(extract: Extract, way: Any, tags: dict[str, str], unplaced: set[int]) -> None:
    nodes, places = [], extract.places
    for node in islice(way.nodes, len(way.nodes)):
        nodes.append(ref := node.ref)
        if ref not in places:
            location = node.location
            if location.valid():
                places[ref] = (location.lon, location.lat)
            else:
                unplaced.add(ref)
    if "highway" in tags:
        if is_mapped(tags):
            extract.highways[way.id] = Way(nodes, tags)
    elif "barrier" not in tags or "addr:housenumber" in tags:
        extract.other_ways.append(Way(nodes, tags))


def _place_nodes(extract: Extract, file: osmium.io.File, unplaced: set[int], progress: Progress) -> None:
    """One pass misses nodes that follow their ways, as Overpass may send them, and an editor's negative ids."""
    nodes: Any = osmium.FileProcessor(file, osmium.osm.NODE)
    for node in nodes:
        progress.check()
        if node.id in unplaced and node.location.valid():
            extract.places[node.id] = (node.lon, node.lat)
