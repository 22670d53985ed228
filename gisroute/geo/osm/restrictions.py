"""Turns OpenStreetMap's restriction relations into rules over arcs. Broken relations are left out."""

from collections import defaultdict
from collections.abc import Iterator

from gisroute.geo.hours import standard_hours
from gisroute.geo.osm import tags as osm
from gisroute.geo.osm.access import COACH_MODES, TRANSIT_MODES
from gisroute.geo.osm.conditions import Clause, clauses_of
from gisroute.geo.osm.extract import Extract, Relation
from gisroute.geo.osm.measures import Tags, listed
from gisroute.geo.osm.segments import Segment
from gisroute.geo.streets import Condition, Restriction, TimedRestriction

MAX_VIA_ARCS = 60
Arcs = tuple[int, ...]


def read_restrictions(
    extract: Extract, segments: list[Segment]
) -> tuple[tuple[Restriction, ...], tuple[TimedRestriction, ...]]:
    """Return the turn rules that always hold, and those that hold on a condition."""
    ways = _Ways(extract, segments)
    found: dict[TimedRestriction, None] = {}
    for relation in extract.relations:
        charter, transit = (list(_rules(relation.tags, transit=transit)) for transit in (False, True))
        for rule in dict.fromkeys(charter + transit):
            only, when, unless, text = rule
            for arcs in ways.manoeuvres(relation, only=only):
                if not only or ways.can_be_entered(arcs[-1]):
                    turn = Restriction(arcs, only, binds_charter=rule in charter, binds_transit=rule in transit)
                    found[TimedRestriction(turn, when, unless, text)] = None
    timed = {each: None for each in found if each.when != Condition() or each.unless}
    return tuple(dict.fromkeys(each.rule for each in found if each not in timed)), tuple(timed)


def _rules(tags: Tags, *, transit: bool) -> Iterator[tuple[bool, Condition, tuple[Condition, ...], str]]:
    """Each rule that binds one kind of bus: whether it is an order, its condition, its exemptions and its text.

    A rule for buses binds a charter bus too, but an exemption for public transport does not free it.
    """
    own = TRANSIT_MODES if transit else COACH_MODES
    exempt = listed(tags.get("except", "")) & set(own)
    groups: list[tuple[str, ...]] = [own if exempt else ("", "vehicle", "motor_vehicle", *own)]
    if not transit and not exempt:
        groups.append(("bus", *own))
    for modes in groups:
        clauses = clauses_of(tags, tuple(f"restriction:{mode}".rstrip(":") for mode in modes), "")
        clauses[0] = _with_old_hours(clauses[0], tags)
        for at, clause in enumerate(clauses):
            if clause.value.startswith(("no_", "only_")) and not clause.value.endswith("_on_red"):
                later = [each for each in clauses[at + 1 :] if not each.when.unread and not each.for_visitors]
                text = "; ".join(dict.fromkeys(each.text for each in (clause, *later)))
                yield clause.value.startswith("only_"), clause.when, tuple(each.when for each in later), text


def _with_old_hours(clause: Clause, tags: Tags) -> Clause:
    """Read the tags day_on, day_off, hour_on and hour_off. Where they make no sense, the rule holds always."""
    days = "-".join(tags[key] for key in ("day_on", "day_off") if key in tags)
    starts, ends = tags.get("hour_on", ""), tags.get("hour_off", "")
    if "-" not in starts and starts.count(";") == ends.count(";") and starts:
        starts = ",".join(map("-".join, zip(starts.split(";"), ends.split(";"), strict=True)))
    hours = standard_hours(f"{days} {starts}")
    return clause._replace(when=Condition(hours), text=f"{clause.text} @ ({hours})") if hours else clause


class _Ways:
    """The arcs of the ways that relations name."""

    def __init__(self, extract: Extract, segments: list[Segment]) -> None:
        self._extract, self._segments = extract, segments
        named = {ref for relation in extract.relations for _, kind, ref in relation.members if kind == "w"}
        self._arcs: dict[int, list[int]] = defaultdict(list)
        for index, segment in enumerate(segments):
            if segment.way in named:
                self._arcs[segment.way] += [2 * index, 2 * index + 1]

    def manoeuvres(self, relation: Relation, *, only: bool) -> Iterator[Arcs]:
        """Yield each run of arcs that the relation speaks of."""

        def members(role: str, kind: str) -> list[int]:
            return [ref for has_role, has_kind, ref in relation.members if (has_role, has_kind) == (role, kind)]

        via_nodes, via_ways = members("via", "n"), set(members("via", "w"))
        for source in members("from", "w"):
            for target in members("to", "w"):
                for first in self._arcs[source]:
                    if via_ways:
                        yield from self._through_ways(first, via_ways, target)
                    elif via_nodes == [self._head(first)]:
                        yield from self._through_node(first, target, only)

    def can_be_entered(self, arc: int) -> bool:
        """Say whether traffic may take an arc. An order to take another is a mapping error that would trap the bus."""
        return osm.may_be_entered(self._extract.highways[self._segments[arc // 2].way].tags, arc % 2)

    def _through_node(self, first: int, target: int, only: bool) -> Iterator[Arcs]:
        onto_itself = self._segments[first // 2].way == target
        for last in self._leaving(target, self._head(first)):
            if not onto_itself or only or last == first ^ 1:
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
