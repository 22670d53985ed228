"""The graph that buses are routed on: its vertices are arcs, and its edges the lawful turns between them.

A rule that spans three or more arcs needs memory, so an arc in the middle of one has a further vertex for each
way of reaching it that matters. It then also has an arrival vertex, which all those ways lead to.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.closures import CHARTER_WAYS, TRANSIT_WAYS
from gisroute.geo.places import LonLat
from gisroute.geo.routing.correcting import SLOWEST_KMH, Corrected
from gisroute.geo.routing.grounds import find_grounds
from gisroute.geo.routing.rows import group, spread
from gisroute.geo.routing.shapes import Shapes, Spots, reversed_arcs, turn_degrees
from gisroute.geo.routing.weights import pack
from gisroute.geo.streets import DRIVE, NodeUse, Restriction, RoadClass, Streets, Use

MEDIAN_M = 25.0  # two turns closer than this are one manoeuvre
TURN_DEGREES = 45.0
ABOUT_TURN_DEGREES = 155.0
Arcs = tuple[int, ...]


class Edges(NamedTuple):
    """Turns from one vertex of the graph to another."""

    source: IntArray
    target: IntArray
    awkward: IntArray  # 1 where the bus turns about


class TurnGraph:
    """All that some bus may do at some hour. Vertex `arc` is that arc with no memory.

    An edge stands for the whole of the arc that it leaves, and for the turn at its end.
    """

    def __init__(
        self,
        corrected: Corrected,
        workplaces: Sequence[LonLat] = (),
        *,
        bus_lanes: bool,
        turn_at_dead_ends: bool = False,
    ) -> None:
        streets, shapes = corrected.streets, corrected.shapes
        public = _by_arc(streets, TRANSIT_WAYS if bus_lanes else CHARTER_WAYS)
        blocked = streets.node_use & (NodeUse.BLOCKS_TRANSIT if bus_lanes else NodeUse.BLOCKS_BUS) > 0
        grounds = find_grounds(corrected, public[::2] | public[1::2], blocked, workplaces)
        self.on_grounds = np.repeat(grounds.segments, 2)
        self.open = public | (self.on_grounds & _by_arc(streets, (Use.PRIVATE_FORWARD, Use.PRIVATE_BACKWARD)))
        self.blocked = blocked & ~grounds.gates
        self.minor = np.repeat(minor_segments(streets), 2)
        self.seconds_per_m = np.repeat(3.6 / np.fmax(streets.speed_kmh.astype(np.float64), SLOWEST_KMH), 2)

        twin = self.twin = _first_twins(shapes, self.open)
        self.driven = self.open & (twin == np.arange(len(twin)))
        self.heading = np.zeros(len(twin))  # as each arc ends
        either_way = np.flatnonzero(self.open | reversed_arcs(self.open))
        self.heading[either_way] = shapes.end_headings(either_way)
        self._straight_on = np.repeat(streets.use & Use.ROUNDABOUT > 0, 2) | (shapes.metres == 0)
        # The employer's own drive ends in a yard, whether or not the map shows it.
        self.turning_places = (streets.node_use & NodeUse.TURNING_PLACE > 0) & ~self.blocked
        ends = shapes.head[self._dead_ends(shapes) & (self.on_grounds | turn_at_dead_ends)]
        self.turning_places[ends] = True

        self._shapes = shapes
        rules = _Rules(streets.restrictions, twin, bus_lanes=bus_lanes, allowed=corrected.allowed_turns)
        timed = _Rules([each.rule for each in streets.timed_restrictions], twin, bus_lanes=bus_lanes)
        self._bus_lanes = bus_lanes
        turns, about_turns = self._turns(shapes, rules)
        ruled = rules.histories() | timed.histories()
        self.inside_rule = np.zeros(len(twin), np.bool_)  # a bus that stopped here would forget the rule
        self.inside_rule[[history[-1] for history in ruled]] = True

        self._histories = sorted(ruled | {arcs[:2] for arcs in about_turns})
        edges, self.arc_of = _remember(turns, rules, self._histories, about_turns, len(twin))
        edges, self.arc_of, self.arrival = _add_arrivals(edges, self.arc_of, len(twin))
        self.starts, order = group(edges.source, len(self.arc_of))
        self.sources, self.targets, self.awkward = edges.source[order], edges.target[order], edges.awkward[order] > 0
        leaves, enters = self.arc_of[self.sources], self.arc_of[self.targets]
        self.degrees = self.turned(leaves, enters)
        self.allowed_edges = np.isin(leaves * len(twin) + enters, [a * len(twin) + b for a, b in rules.allowed])
        self.measures = self.measure(Spots(np.arange(len(twin)), shapes.metres, shapes.metres))  # by arc
        self.start_xy = shapes.xy[shapes.first_vertex[self.arc_of]]

    def measure(self, spots: Spots) -> IntArray:
        """Give the measures from the starts of their arcs to some spots."""
        return pack(spots.along_m, spots.along_m * self.seconds_per_m[spots.arc] * self.minor[spots.arc])

    def turned(self, arcs: IntArray, onto: IntArray) -> FloatArray:
        """Give the degrees of each turn, to the right; none on a roundabout, or where a bus turns round on the spot."""
        degrees = turn_degrees(self.heading[arcs], self.heading[onto ^ 1] + 180)
        degrees[self._straight_on[arcs] | self._straight_on[onto]] = 0
        back = np.flatnonzero(np.abs(degrees) > ABOUT_TURN_DEGREES)
        degrees[back[reverses_on(self._shapes, arcs[back], onto[back])]] = 0
        return degrees

    def edges_banned_by(self, restrictions: Sequence[Restriction]) -> list[int]:
        """Find the edges that some of the map's timed turn rules forbid."""
        rules = _Rules(restrictions, self.twin, bus_lanes=self._bus_lanes)
        firsts, count = set(rules.first_arcs()), len(self.twin)
        driven: dict[int, Arcs] = {arc: (arc,) for arc in firsts}
        driven |= {count + at: arcs for at, arcs in enumerate(self._histories) if not firsts.isdisjoint(arcs)}
        return [
            edge
            for vertex, arcs in driven.items()
            for edge in range(self.starts[vertex], self.starts[vertex + 1])
            if any(rules.forbid((*arcs[first:], int(self.arc_of[self.targets[edge]]))) for first in range(len(arcs)))
        ]

    def _dead_ends(self, shapes: Shapes) -> BoolArray:
        """Mark the arcs that end at a barrier, or where the only way on is back."""
        ways_on = np.bincount(shapes.tail[self.driven], minlength=shapes.node_count)[shapes.head]
        return self.driven & reversed_arcs(self.open) & ((ways_on == 1) | self.blocked[shapes.head])

    def _turns(self, shapes: Shapes, rules: "_Rules") -> tuple[Edges, set[Arcs]]:
        """List the turns that no rule over two arcs forbids, and the triples that turn about across a median."""
        arcs = np.flatnonzero(self.driven)
        starts, order = group(shapes.tail[arcs], shapes.node_count)
        owner, nth = spread(np.diff(starts)[shapes.head[arcs]])
        source = arcs[owner]
        node = shapes.head[source]
        target = arcs[order[starts[node] + nth]]

        lawful = np.where(reverses_on(shapes, source, target), self.turning_places[node], ~self.blocked[node])
        ruled = np.isin(source, rules.first_arcs())
        for at in np.flatnonzero(ruled).tolist():
            turn = (int(source[at]), int(target[at]))
            lawful[at] = turn in rules.allowed or (lawful[at] and not rules.forbid(turn))
        source, target = source[lawful], target[lawful]
        degrees = self.turned(source, target)
        turns = Edges(source, target, (np.abs(degrees) > ABOUT_TURN_DEGREES).astype(np.int64))
        return turns, _about_turns(turns, degrees, self.heading, shapes)


def minor_segments(streets: Streets) -> BoolArray:
    """Mark the residential streets and service roads, but not through roads or busways."""
    busway = (streets.use & DRIVE > 0) & (streets.use & sum(CHARTER_WAYS) == 0)
    return (streets.road_class >= RoadClass.RESIDENTIAL) & (streets.use & Use.UNCLASSIFIED == 0) & ~busway


def _by_arc(streets: Streets, ways: tuple[int, int]) -> BoolArray:
    return (streets.use[:, None] & np.array(ways) > 0).ravel()


class _Rules:
    """The turn restrictions that bind this kind of bus."""

    def __init__(
        self, rules: Sequence[Restriction], twin: IntArray, *, bus_lanes: bool, allowed: Iterable[Arcs] = ()
    ) -> None:
        self.allowed = {(int(twin[source]), int(twin[target])) for source, target in allowed}
        self._banned: set[Arcs] = set()
        self._only: dict[Arcs, set[int]] = defaultdict(set)
        for rule in rules:
            if rule.binds_transit if bus_lanes else rule.binds_charter:
                arcs = tuple(int(twin[arc]) for arc in rule.arcs)
                if rule.only:
                    for length in range(1, len(arcs)):
                        self._only[arcs[:length]].add(arcs[length])
                else:
                    self._banned.add(arcs)

    def first_arcs(self) -> list[int]:
        return [arcs[0] for arcs in (*self.allowed, *self._banned, *self._only)]

    def histories(self) -> set[Arcs]:
        """The runs of arcs that a bus must remember having driven."""
        runs = [*self._only, *(arcs[:-1] for arcs in self._banned)]
        return {run[:length] for run in runs for length in range(2, len(run) + 1)}

    def forbid(self, arcs: Arcs) -> bool:
        return arcs in self._banned or (arcs[:-1] in self._only and arcs[-1] not in self._only[arcs[:-1]])


def reverses_on(shapes: Shapes, source: IntArray, target: IntArray) -> BoolArray:
    """Tell whether each turn goes back the way it came, be it along another segment drawn on the same line."""
    behind = shapes.points[shapes.last_vertex[source] - 1 + 2 * (source & 1)]
    ahead = shapes.points[shapes.first_vertex[target] + 1 - 2 * (target & 1)]
    return (target == source ^ 1) | ((behind == ahead).all(axis=1) & (shapes.metres[source] > 0))


def _first_twins(shapes: Shapes, is_open: BoolArray) -> IntArray:
    """For each arc, the first open one drawn on the same line. Only that one is driven, under the rules of all."""
    straight = np.flatnonzero(is_open & (np.abs(shapes.last_vertex - shapes.first_vertex) == 1))
    nodes = shapes.tail[straight] * shapes.node_count + shapes.head[straight]
    _, first, same = np.unique(nodes, return_index=True, return_inverse=True)
    twin = np.arange(len(is_open))
    twin[straight] = straight[first[same]]
    return twin


def _about_turns(turns: Edges, degrees: np.ndarray, heading: np.ndarray, shapes: Shapes) -> set[Arcs]:
    """Two quick turns to the same side, which together head back."""
    turning = np.flatnonzero((np.abs(degrees) > TURN_DEGREES) & (turns.awkward == 0))
    starts, order = group(turns.source[turning], len(heading))
    onto_median = turning[shapes.metres[turns.target[turning]] < MEDIAN_M]
    owner, nth = spread(np.diff(starts)[turns.target[onto_median]])
    first = onto_median[owner]
    second = turning[order[starts[turns.target[first]] + nth]]
    triples = np.column_stack([turns.source[first], turns.target[first], turns.target[second]])
    in_all = turn_degrees(heading[triples[:, 0]], heading[triples[:, 2] ^ 1] + 180)
    about = (degrees[first] * degrees[second] > 0) & (np.abs(in_all) > ABOUT_TURN_DEGREES)
    return set(map(tuple, triples[about].tolist()))


def _remember(
    turns: Edges, rules: _Rules, histories: list[Arcs], about_turns: set[Arcs], arc_count: int
) -> tuple[Edges, IntArray]:
    """Add a vertex for each history, and return the edges with the arc of every vertex."""
    vertex_of = {history: arc_count + at for at, history in enumerate(histories)}
    arc_of = np.concatenate([np.arange(arc_count), np.array([history[-1] for history in histories], np.int64)])

    target = turns.target.copy()
    entering = np.flatnonzero(np.isin(turns.source, [history[0] for history in histories]))
    pairs = zip(turns.source[entering].tolist(), turns.target[entering].tolist(), strict=True)
    target[entering] = [vertex_of.get(pair, pair[1]) for pair in pairs]

    starts, _ = group(turns.source, arc_count)
    owner, nth = spread(np.diff(starts)[arc_of[arc_count:]])
    onward = starts[arc_of[arc_count + owner]] + nth
    added = []
    for at, arc, awkward in zip(owner.tolist(), *(column[onward].tolist() for column in turns[1:]), strict=True):
        driven = (*histories[at], arc)
        endings = [driven[first:] for first in range(len(driven) - 1)]
        if driven[-2:] in rules.allowed or not any(map(rules.forbid, endings)):
            vertex = next((vertex_of[ending] for ending in endings if ending in vertex_of), arc)
            added.append((arc_count + at, vertex, awkward or driven[-3:] in about_turns))
    columns = np.array(added, np.int64).reshape(-1, 3).T
    return Edges(*np.hstack([[turns.source, target, turns.awkward], columns])), arc_of


def _add_arrivals(edges: Edges, arc_of: IntArray, arc_count: int) -> tuple[Edges, IntArray, IntArray]:
    """Return the edges, the arc of every vertex, and for each arc the vertex that a drive to it ends at."""
    remembered = np.unique(arc_of[arc_count:])
    arrival = np.arange(arc_count)
    arrival[remembered] = len(arc_of) + np.arange(len(remembered))
    arrives_at = arrival[arc_of[edges.target]]
    doubled = arrives_at >= arc_count
    added = [edges.source[doubled], arrives_at[doubled], edges.awkward[doubled]]
    return Edges(*np.hstack([edges, added])), np.concatenate([arc_of, remembered]), arrival
