"""The graph that buses are routed on: its vertices are arcs, and its edges the lawful turns between them.

A rule that spans three or more arcs needs memory, so an arc in the middle of one has a further vertex for each
way of reaching it that matters. It then also has an arrival vertex, which all those ways lead to.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from gisroute.base.arrays import BoolArray, IntArray
from gisroute.geo.routing.correcting import SLOWEST_KMH, Corrected
from gisroute.geo.routing.rows import group, spread
from gisroute.geo.routing.shapes import Shapes, Spots, reversed_arcs, turn_degrees
from gisroute.geo.routing.weights import AWKWARD_TURN, COST_SHIFT, weigh
from gisroute.geo.streets import NodeUse, Use

MEDIAN_M = 25.0  # two turns closer than this are one manoeuvre
TURN_DEGREES = 45.0
ABOUT_TURN_DEGREES = 155.0
Arcs = tuple[int, ...]


class Edges(NamedTuple):
    source: IntArray
    target: IntArray
    awkward: IntArray  # 1 where the bus turns about


class TurnGraph:
    """Vertex `arc` is that arc with no memory. An edge weighs the whole of the arc that it leaves."""

    def __init__(self, corrected: Corrected, *, bus_lanes: bool) -> None:
        streets, shapes = corrected.streets, corrected.shapes
        bits = (Use.TRANSIT_FORWARD, Use.TRANSIT_BACKWARD) if bus_lanes else (Use.DRIVE_FORWARD, Use.DRIVE_BACKWARD)
        self.open: BoolArray = (streets.use[:, None] & np.array(bits) > 0).ravel()
        self.seconds_per_m = np.repeat(3.6 / np.fmax(streets.speed_kmh.astype(np.float64), SLOWEST_KMH), 2)
        self.blocked = streets.node_use & (NodeUse.BLOCKS_TRANSIT if bus_lanes else NodeUse.BLOCKS_BUS) > 0

        twin = self.twin = _first_twins(shapes, self.open)
        self.driven = self.open & (twin == np.arange(len(twin)))
        rules = _Rules(corrected, twin, bus_lanes)
        turns, about_turns = self._turns(corrected, rules)
        self.inside_rule = np.zeros(len(twin), np.bool_)  # a bus that stopped here would forget the rule
        self.inside_rule[[history[-1] for history in rules.histories()]] = True

        edges, self.arc_of = _remember(turns, rules, about_turns, len(twin))
        edges, self.arc_of, self.arrival = _add_arrivals(edges, self.arc_of, len(twin))
        self.starts, order = group(edges.source, len(self.arc_of))
        self.sources, self.targets = edges.source[order], edges.target[order]
        arc_weights = np.maximum(weigh(shapes.metres, shapes.metres * self.seconds_per_m), 1 << COST_SHIFT)
        self.weights = arc_weights[self.arc_of[self.sources]] + AWKWARD_TURN * edges.awkward[order]
        self.start_xy = shapes.xy[shapes.first_vertex[self.arc_of]]
        self.connected = self._largest_strong_part(shapes)

    def weigh(self, spots: Spots) -> IntArray:
        """The weights from the starts of their arcs to spots."""
        return weigh(spots.along_m, spots.along_m * self.seconds_per_m[spots.arc])

    def after(self, vertex: int) -> dict[int, int]:
        """The arcs that a bus may take next, each with the vertex that it is then at."""
        targets = self.targets[self.starts[vertex] : self.starts[vertex + 1]].tolist()
        return {int(self.arc_of[target]): target for target in sorted(targets, reverse=True)}

    def has_turns(self, arcs: IntArray, onto: IntArray) -> BoolArray:
        """Whether a bus with no memory may go from each arc on to another."""
        turn, nth = spread(self.starts[arcs + 1] - self.starts[arcs])
        leads_there = self.arc_of[self.targets[self.starts[arcs[turn]] + nth]] == onto[turn]
        return np.bincount(turn[leads_there], minlength=len(arcs)) > 0

    def as_sparse(self) -> csr_array:
        return csr_array((self.weights.astype(np.float64), self.targets, self.starts), shape=(len(self.arc_of),) * 2)

    def _turns(self, corrected: Corrected, rules: "_Rules") -> tuple[Edges, set[Arcs]]:
        """The turns that no rule over two arcs forbids, and the triples that turn about across a median."""
        shapes, node_use = corrected.shapes, corrected.streets.node_use
        arcs = np.flatnonzero(self.driven)
        starts, order = group(shapes.tail[arcs], shapes.node_count)
        owner, nth = spread(np.diff(starts)[shapes.head[arcs]])
        source = arcs[owner]
        node = shapes.head[source]
        target = arcs[order[starts[node] + nth]]

        reverses = reverses_on(shapes, source, target)
        lawful = ~self.blocked[node] & (~reverses | (node_use[node] & NodeUse.TURNING_PLACE > 0))
        ruled = np.isin(source, rules.first_arcs())
        for at in np.flatnonzero(ruled).tolist():
            turn = (int(source[at]), int(target[at]))
            lawful[at] = turn in rules.allowed or (lawful[at] and not rules.forbid(turn))
        source, target, reverses = source[lawful], target[lawful], reverses[lawful]

        heading = np.zeros(len(self.driven))
        either_way = np.flatnonzero(self.driven | reversed_arcs(self.driven))
        heading[either_way] = shapes.end_headings(either_way)
        degrees = turn_degrees(heading[source], heading[target ^ 1] + 180)
        roundabout = np.repeat(corrected.streets.use & Use.ROUNDABOUT > 0, 2)
        degrees[reverses | roundabout[source] | roundabout[target] | (shapes.metres[source] == 0)] = 0
        degrees[shapes.metres[target] == 0] = 0
        turns = Edges(source, target, (np.abs(degrees) > ABOUT_TURN_DEGREES).astype(np.int64))
        return turns, _about_turns(turns, degrees, heading, shapes)

    def _largest_strong_part(self, shapes: Shapes) -> BoolArray:
        """The arcs from each of which a bus can reach all the others, and come back."""
        _, part = connected_components(self.as_sparse(), connection="strong")
        cycling = self.sources[part[self.sources] == part[self.targets]]
        connected = np.zeros(len(self.open), np.bool_)
        if len(cycling):
            largest = np.bincount(part[cycling], shapes.metres[self.arc_of[cycling]]).argmax()
            connected[self.arc_of[part == largest]] = True
        return connected


class _Rules:
    """The turn restrictions that bind this kind of bus."""

    def __init__(self, corrected: Corrected, twin: IntArray, bus_lanes: bool) -> None:
        self.allowed = {(int(twin[source]), int(twin[target])) for source, target in corrected.allowed_turns}
        self._banned: set[Arcs] = set()
        self._only: dict[Arcs, set[int]] = defaultdict(set)
        for rule in corrected.streets.restrictions:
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
    """Whether each turn goes back the way it came, be it along another segment drawn on the same line."""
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


def _remember(turns: Edges, rules: _Rules, about_turns: set[Arcs], arc_count: int) -> tuple[Edges, IntArray]:
    """Add a vertex for each history, and return the edges with the arc of every vertex."""
    histories = sorted(rules.histories() | {arcs[:2] for arcs in about_turns})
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
