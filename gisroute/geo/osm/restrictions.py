"""Turns OpenStreetMap's restriction relations into rules over arcs. Broken relations are left out."""

from collections import defaultdict
from collections.abc import Iterator

from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.extract import Extract, Relation
from gisroute.geo.osm.segments import Segment
from gisroute.geo.streets import Restriction

MAX_VIA_ARCS = 60
Arcs = tuple[int, ...]


def read_restrictions(extract: Extract, segments: list[Segment]) -> tuple[Restriction, ...]:
    ways = _Ways(extract, segments)
    found = [
        Restriction(arcs, kind.startswith("only_"), binds_charter=True, binds_transit=binds_transit)
        for relation in extract.relations
        for kind, binds_transit in _kinds(relation)
        for arcs in ways.manoeuvres(relation)
        if kind.startswith("no_") or ways.can_be_entered(arcs[-1])
    ]
    return tuple(dict.fromkeys(found))


def _kinds(relation: Relation) -> Iterator[tuple[str, bool]]:
    """Each rule that a relation states, and whether it binds public transport as it does a charter bus."""
    tags = relation.tags
    exempt = bool({"bus", "psv"} & {word.strip() for word in tags.get("except", "").split(";")})
    for key, binds_transit in (
        ("restriction", not exempt and "restriction:bus" not in tags),
        ("restriction:bus", True),
    ):
        if tags.get(key, "").startswith(("no_", "only_")):
            yield tags[key], binds_transit


class _Ways:
    """The arcs of the ways that relations name."""

    def __init__(self, extract: Extract, segments: list[Segment]) -> None:
        self._extract, self._segments = extract, segments
        named = {ref for relation in extract.relations for _, kind, ref in relation.members if kind == "w"}
        self._arcs: dict[int, list[int]] = defaultdict(list)
        for index, segment in enumerate(segments):
            if segment.way in named:
                self._arcs[segment.way] += [2 * index, 2 * index + 1]

    def manoeuvres(self, relation: Relation) -> Iterator[Arcs]:
        def members(role: str, kind: str) -> list[int]:
            return [ref for has_role, has_kind, ref in relation.members if (has_role, has_kind) == (role, kind)]

        via_nodes, via_ways = members("via", "n"), set(members("via", "w"))
        for source in members("from", "w"):
            for target in members("to", "w"):
                for first in self._arcs[source]:
                    if via_ways:
                        yield from self._through_ways(first, via_ways, target)
                    elif via_nodes == [self._head(first)]:
                        yield from self._through_node(first, target, relation)

    def can_be_entered(self, arc: int) -> bool:
        """An order to turn into a footpath, or against a one-way, is a mapping error that would trap the bus."""
        tags = self._extract.highways[self._segments[arc // 2].way].tags
        is_road = tags["highway"] in osm.ROADS or tags.get("bus", tags.get("psv")) in osm.OPEN
        return is_road and (osm.directions(tags)[arc % 2] or osm.directions(tags, for_buses=True)[arc % 2])

    def _through_node(self, first: int, target: int, relation: Relation) -> Iterator[Arcs]:
        onto_itself = self._segments[first // 2].way == target
        kind = relation.tags.get("restriction:bus", relation.tags.get("restriction", ""))
        for last in self._leaving(target, self._head(first)):
            if not onto_itself or kind.startswith("only_") or last == first ^ 1:
                yield first, last

    def _through_ways(self, first: int, via_ways: set[int], target: int) -> Iterator[Arcs]:
        """Follow the via ways, which may be listed in any order, for as long as there is one way on."""
        for start in [arc for way in sorted(via_ways) for arc in self._leaving(way, self._head(first))]:
            arcs, unvisited = [first, start], set(via_ways)
            while len(arcs) <= MAX_VIA_ARCS:
                node = self._head(arcs[-1])
                unvisited.discard(self._segments[arcs[-1] // 2].way)
                if not unvisited and (exits := self._leaving(target, node)):
                    yield from ((*arcs, last) for last in exits)
                    break
                onward = [arc for way in via_ways for arc in self._leaving(way, node) if arc != arcs[-1] ^ 1]
                if len(onward) != 1:
                    break
                arcs += onward

    def _leaving(self, way: int, node: int) -> list[int]:
        return [arc for arc in self._arcs[way] if self._head(arc ^ 1) == node]

    def _head(self, arc: int) -> int:
        return self._segments[arc // 2].nodes[0 if arc % 2 else -1]
