"""Finds where stored drives break the rules that one view is under."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.geo.places import LonLat
from gisroute.geo.routing.access import Access
from gisroute.geo.routing.correcting import DRIVE_ALONG, Corrected
from gisroute.geo.routing.shapes import handicaps
from gisroute.geo.routing.traces.tracing import SAMPLE_SPACING_M, Trace
from gisroute.geo.routing.turns import reverses_on
from gisroute.geo.streets import Size

SAME_LINE_M = 0.01


class FaultKind(StrEnum):
    """The ways in which a drive can break the rules of the streets."""

    OFF_STREET = "off_street"
    WRONG_WAY = "wrong_way"
    CLOSED = "closed"
    BANNED_TURN = "banned_turn"
    U_TURN = "u_turn"
    TOO_LARGE = "too_large"
    CLOSED_THEN = "closed_then"  # by a rule with a condition
    CLOSED_AREA = "closed_area"


class Fault(NamedTuple):
    """One place where a drive breaks a rule."""

    kind: FaultKind
    place: LonLat
    street: str = ""
    rule: str = ""  # the map's text of a conditional rule, or the name of a closed area
    limit: Size = Size()


class Inspector:
    """Follows paths turn by turn through one view."""

    def __init__(self, corrected: Corrected, access: Access) -> None:
        self._streets, self._shapes = corrected.streets, corrected.shapes
        self._access, self._turns = access, access.turns

    def faults(self, runs: Trace, count: int) -> list[list[Fault]]:
        """List the faults of each of `count` paths. Nearly all are plainly lawful, so only the others are followed."""
        arcs = np.maximum(runs.arc, 0)
        plain = (runs.arc >= 0) & self._access.open[arcs] & ~self._turns.inside_rule[arcs]
        plain[1:] &= self._access.has_turns(arcs[:-1], arcs[1:]) | (np.diff(runs.path) > 0)
        suspects = set(runs.path[~plain].tolist())
        return [self._faults(runs.of_path(at)) if at in suspects else [] for at in range(count)]

    def _faults(self, trace: Trace) -> list[Fault]:
        faults, vertex, last_kind = [], -1, None
        for at, arc in enumerate(trace.arc.tolist()):
            fault = None
            if arc < 0 or not self._access.open[arc]:
                fault, vertex = self._street_fault(arc, trace.middle_xy[at]), -1
                if fault.kind is not last_kind:
                    faults.append(fault)
            elif vertex < 0:
                vertex = arc
            elif (onward := self._take_turn(vertex, arc)) is not None:
                vertex = onward
            else:
                if not (self._in_doubt(trace, at - 1) or self._in_doubt(trace, at)):
                    faults.append(self._turn_fault(int(self._turns.arc_of[vertex]), arc, trace.start_xy[at]))
                vertex = arc
            last_kind = fault.kind if fault else None
        return faults

    def _in_doubt(self, trace: Trace, run: int) -> bool:
        """Tell whether the map has another street drawn under a run, so that the bus may have been on that one."""
        others = self._access.driven.copy()
        others[[trace.arc[run], trace.arc[run] ^ 1]] = False
        return bool(self._shapes.nearest(trace.middle_xy[[run]], handicaps(others), SAME_LINE_M).arc[0] >= 0)

    def _street_fault(self, arc: int, xy: FloatArray) -> Fault:
        place, segment, streets = self._shapes.frame.point(*xy), arc // 2, self._streets
        if arc < 0:
            return Fault(FaultKind.OFF_STREET, place)
        name = streets.names[segment]
        if not self._turns.open[arc]:
            return Fault(FaultKind.WRONG_WAY if self._turns.open[arc ^ 1] else FaultKind.CLOSED, place, name)
        if area := self._access.area_of.get(segment):
            return Fault(FaultKind.CLOSED_AREA, place, name, area.name)
        if streets.limits.get(segment) in self._access.bans.limits:
            return Fault(FaultKind.TOO_LARGE, place, name, limit=streets.limits[segment])
        texts = (rule.text for rule in streets.closures.get(segment, ()) if rule.use & DRIVE_ALONG[arc % 2])
        return Fault(FaultKind.CLOSED_THEN, place, name, "; ".join(dict.fromkeys(texts)))

    def _take_turn(self, vertex: int, arc: int) -> int | None:
        """Give the vertex that a bus is at after going on to an arc, if it may."""
        access, shapes = self._access, self._shapes
        if arc in (onward := access.after(vertex)):
            return onward[arc]
        for _ in range(3):  # arcs too short to have been sampled
            short = [each for step, each in onward.items() if shapes.metres[step] < SAMPLE_SPACING_M]
            onward = {step: each for between in short for step, each in access.after(between).items()}
            if arc in onward and shapes.head[self._turns.arc_of[vertex]] != shapes.tail[arc]:
                return onward[arc]
        return None

    def _turn_fault(self, before: int, arc: int, xy: FloatArray) -> Fault:
        shapes, streets, bans = self._shapes, self._streets, self._access.bans
        node = int(shapes.tail[arc])
        fault = Fault(FaultKind.BANNED_TURN, shapes.frame.point(*xy), streets.names[arc // 2])
        if shapes.head[before] != node:
            return fault._replace(kind=FaultKind.OFF_STREET)
        if reverses_on(shapes, np.array([before]), np.array([arc]))[0]:
            return fault._replace(kind=FaultKind.U_TURN)
        if streets.node_limits.get(node) in bans.limits:
            return fault._replace(kind=FaultKind.TOO_LARGE, limit=streets.node_limits[node])
        if node in bans.rules.closed_nodes:
            return fault._replace(kind=FaultKind.CLOSED_THEN, rule=streets.node_closures[node][0].text)
        if self._turns.blocked[node]:
            return fault._replace(kind=FaultKind.CLOSED)
        timed = (each for each in streets.timed_restrictions if each.rule in bans.rules.restrictions)
        return fault._replace(rule=next((each.text for each in timed if before in each.rule.arcs[:-1]), ""))
