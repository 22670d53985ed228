"""Picks out of an OpenStreetMap file the objects that gisroute uses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, islice
from typing import Any, NamedTuple, TypeVar

import osmium
from osmium.filter import IdFilter, KeyFilter

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.osm.access import COACH_MODES, LIMIT_KEYS, TRANSIT_MODES
from gisroute.geo.osm.file import OsmFile
from gisroute.geo.osm.tags import LAND_AREAS, LAND_LINES, is_mapped, land_kinds
from gisroute.geo.streets import LandKind

MAX_OBJECTS = 5_000_000
CHECK_EVERY = 2000
PLACE_KEYS = ("addr:housenumber", "addr:interpolation", "place", "public_transport")
RULE_KEYS = tuple(
    f"restriction{mode and ':'}{mode}{suffix}"
    for mode in ("", "vehicle", "motor_vehicle", *TRANSIT_MODES, *COACH_MODES)
    for suffix in ("", ":conditional")
)
KEYS = {
    osmium.osm.NODE: ("highway", "barrier", *PLACE_KEYS, *LIMIT_KEYS),
    osmium.osm.WAY: ("highway", *PLACE_KEYS, *LAND_AREAS, *LAND_LINES),
    osmium.osm.RELATION: (*RULE_KEYS, *LAND_AREAS),
}
Item = TypeVar("Item")


class Way(NamedTuple):
    """A way's node ids and its tags."""

    nodes: list[int]
    tags: dict[str, str]


class Relation(NamedTuple):
    """A relation's members and its tags."""

    members: list[tuple[str, str, int]]  # role, "n" or "w", id
    tags: dict[str, str]


@dataclass
class Extract:
    """The useful objects of a file, by their ids."""

    places: dict[int, tuple[float, float]] = field(default_factory=dict)  # by node; those past the map's edge have none
    node_tags: dict[int, dict[str, str]] = field(default_factory=dict)
    highways: dict[int, Way] = field(default_factory=dict)
    other_ways: list[Way] = field(default_factory=list)  # buildings, address lines and districts
    relations: list[Relation] = field(default_factory=list)  # turn rules
    land_lines: list[tuple[LandKind, list[int]]] = field(default_factory=list)  # with the nodes of each
    land_areas: list[tuple[LandKind, list[int]]] = field(default_factory=list)  # with the ways around each
    outlines: dict[int, list[int]] = field(default_factory=dict)  # the nodes of those ways

    def placed_runs(self, nodes: list[int]) -> Iterator[list[int]]:
        """Yield the parts of a way that lie on the map: one that leaves the extract and comes back has two."""
        if len(set(nodes)) == len(nodes) > 1 and all(map(self.places.__contains__, nodes)):  # as nearly all ways are
            yield nodes
            return
        for placed, group in groupby(nodes, self.places.__contains__):
            run = [node for node, _ in groupby(group)]
            if placed and len(run) > 1:
                yield run


def checked(items: Iterable[Item], progress: Progress) -> Iterator[Item]:
    """Yield the items, and stop with an error soon after the job is cancelled."""
    for count, item in enumerate(items):
        if count % CHECK_EVERY == 0:
            progress.check()
        yield item


def read_extract(file: OsmFile, name: str, progress: Progress) -> Extract:
    """Read the useful objects of a file; `name` is for messages."""
    extract = Extract()
    unplaced: set[int] = set()
    objects: Any = osmium.FileProcessor(file).with_locations()
    for kind, keys in KEYS.items():
        wanted = KeyFilter(*keys)
        wanted.enable_for(kind)
        objects.with_filter(wanted)
    for count, item in enumerate(checked(objects, progress)):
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
            _add_relation(extract, Relation([(m.role, m.type, m.ref) for m in item.members], tags))
        elif item.is_node() and item.location.valid():
            extract.node_tags[item.id] = tags
            extract.places[item.id] = (item.lon, item.lat)
    _add_outlines(extract, file, objects.node_location_storage, unplaced, progress)
    if len(unplaced) > len(extract.places) / 2 or min(unplaced, default=0) < 0:
        _place_nodes(extract, file, unplaced, progress)
    return extract


def _add_way(extract: Extract, way: Any, tags: dict[str, str], unplaced: set[int]) -> None:
    if "highway" in tags:
        if is_mapped(tags):
            extract.highways[way.id] = Way(_nodes(extract, way, unplaced), tags)
        return
    lines, areas = land_kinds(tags, LAND_LINES), land_kinds(tags, LAND_AREAS)
    is_place = any(key in tags for key in PLACE_KEYS)
    if not (lines or areas or is_place):
        return
    nodes = _nodes(extract, way, unplaced)
    extract.land_lines += [(kind, nodes) for kind in sorted(lines)]
    if areas:
        extract.land_areas.append((max(areas), [way.id]))
        extract.outlines[way.id] = nodes
    if is_place:
        extract.other_ways.append(Way(nodes, tags))


def _add_relation(extract: Extract, relation: Relation) -> None:
    if any(key in relation.tags for key in RULE_KEYS):
        extract.relations.append(relation)
    elif relation.tags.get("type") == "multipolygon" and (kinds := land_kinds(relation.tags, LAND_AREAS)):
        ways = dict.fromkeys(ref for _, sort, ref in relation.members if sort == "w")
        extract.land_areas.append((max(kinds), list(ways)))


def _add_outlines(extract: Extract, file: OsmFile, locations: Any, unplaced: set[int], progress: Progress) -> None:
    """The ways around a large lake have no tags, and come before the relation that names them."""
    if wanted := {way for _, ways in extract.land_areas for way in ways if way > 0} - extract.outlines.keys():
        placing = osmium.NodeLocationsForWays(locations)
        placing.ignore_errors()
        ways: Any = osmium.FileProcessor(file, osmium.osm.WAY).with_filter(IdFilter(wanted)).with_filter(placing)
        for way in checked(ways, progress):
            extract.outlines[way.id] = _nodes(extract, way, unplaced)


def _nodes(extract: Extract, way: Any, unplaced: set[int]) -> list[int]:
    """The ids of a way's nodes, whose places are noted in passing."""
    nodes, places = [], extract.places
    for node in islice(way.nodes, len(way.nodes)):
        nodes.append(ref := node.ref)
        if ref not in places:
            location = node.location
            if location.valid():
                places[ref] = (location.lon, location.lat)
            else:
                unplaced.add(ref)
    return nodes


def _place_nodes(extract: Extract, file: OsmFile, unplaced: set[int], progress: Progress) -> None:
    """One pass misses nodes that follow their ways, as Overpass may send them, and an editor's negative ids."""
    nodes: Any = osmium.FileProcessor(file, osmium.osm.NODE)
    for node in nodes:
        progress.check()
        if node.id in unplaced and node.location.valid():
            extract.places[node.id] = (node.lon, node.lat)
