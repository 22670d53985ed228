"""Describes stored drives as their driver would: their turns, their poor streets and their doubtful signs."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray
from gisroute.geo.closures import unread
from gisroute.geo.places import LonLat
from gisroute.geo.routing.correcting import DRIVE_ALONG, Corrected
from gisroute.geo.routing.suitability import HAIRPIN_DEGREES, ONE_COACH_M, TURN_DEGREES
from gisroute.geo.routing.traces.tracing import Trace
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.streets import Use


class HazardKind(StrEnum):
    """What a driver should be warned of, though no rule forbids it."""

    UNPAVED = "unpaved"
    HAIRPIN = "hairpin"
    NARROW = "narrow"
    AVOIDED = "avoided"  # by the engineer's mark
    PRIVATE = "private"  # the employer's own grounds
    UNREAD_RULE = "unread_rule"


class Hazard(NamedTuple):
    """One place on a drive that its driver should know of."""

    kind: HazardKind
    place: LonLat
    street: str
    metres: float = 0.0  # driven there; of a narrow street, its width
    rule: str = ""  # as the map has it


class Survey(NamedTuple):
    """How a drive uses the streets."""

    turns: int  # at junctions
    minor_m: float
    unpaved_m: float
    hazards: tuple[Hazard, ...]


def survey(corrected: Corrected, turns: TurnGraph, runs: Trace, count: int) -> list[Survey]:
    """Describe each of `count` paths from its runs. A street that the engineer prefers is no hazard."""
    streets, shapes = corrected.streets, corrected.shapes
    arcs, on_map = np.maximum(runs.arc, 0), runs.arc >= 0
    segments, before = arcs // 2, np.roll(arcs, 1)
    follows = on_map & np.roll(on_map, 1) & (np.diff(runs.path, prepend=-1) == 0)
    degrees = np.abs(turns.turned(before, arcs)) * follows
    doubtful = on_map & (corrected.marks[segments] >= 0)
    hazards: list[list[Hazard]] = [[] for _ in range(count)]

    def note(kind: HazardKind, at: int, metres: float = 0.0, rule: str = "") -> None:
        place = shapes.frame.point(*(runs.start_xy if kind is HazardKind.HAIRPIN else runs.middle_xy)[at])
        hazards[runs.path[at]].append(Hazard(kind, place, streets.names[segments[at]], metres, rule))

    def where(mask: BoolArray) -> list[int]:
        return np.flatnonzero(mask & on_map).tolist()

    unpaved = on_map & (streets.use[segments] & int(Use.UNPAVED) > 0)
    for at in where(corrected.marks[segments] > 0):
        note(HazardKind.AVOIDED, at)
    for at in where(doubtful & unpaved):
        note(HazardKind.UNPAVED, at, float(runs.metres[at]))
    for at in where(turns.on_grounds[arcs]):
        note(HazardKind.PRIVATE, at, float(runs.metres[at]))
    for at in where(doubtful & (degrees > HAIRPIN_DEGREES)):
        note(HazardKind.HAIRPIN, at)
    for at in where(doubtful & np.isin(segments, [key for key, wide in streets.width_m.items() if wide < ONE_COACH_M])):
        note(HazardKind.NARROW, at, streets.width_m[segments[at]])

    turn_rules = {each.rule.arcs[0]: each for each in streets.timed_restrictions if each.when.unread}
    nodes = np.where(follows, shapes.tail[arcs], -1)
    signed = np.isin(segments, list(streets.closures)) | np.isin(nodes, list(streets.node_closures))
    for at in where(signed | (follows & np.isin(before, list(turn_rules)))):
        turn = turn_rules.get(before[at]) if follows[at] else None
        rules = [
            *(rule for rule in streets.closures.get(segments[at], ()) if rule.use & DRIVE_ALONG[arcs[at] % 2]),
            *streets.node_closures.get(nodes[at], ()),
        ]
        for text in unread([*rules, turn] if turn and (turn.rule.arcs[1] == arcs[at]) != turn.rule.only else rules):
            note(HazardKind.UNREAD_RULE, at, rule=text)

    turned = np.bincount(runs.path[degrees > TURN_DEGREES], minlength=count).tolist()
    minor_m = np.bincount(runs.path, runs.metres * (on_map & turns.minor[arcs]), count).tolist()
    unpaved_m = np.bincount(runs.path, runs.metres * unpaved, count).tolist()
    return [Survey(*figures) for figures in zip(turned, minor_m, unpaved_m, map(tuple, hazards), strict=True)]
