"""Prices each street and each turn by how well it suits a coach, in metres of main road."""

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.geo.routing.access import Access
from gisroute.geo.routing.correcting import Corrected
from gisroute.geo.routing.rows import spread
from gisroute.geo.routing.shapes import Spots, bearing, turn_degrees
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.weights import CENTIMETRE, ENTRY, UNREACHED, pack
from gisroute.geo.streets import RoadClass, Streets, Use

# What a metre costs more than one of a main road, for each unit of road preference.
TERTIARY, THROUGH_ROAD, RESIDENTIAL, LANE = 0.05, 0.15, 0.7, 4.0
UNPAVED, ROUGH, RESIDENTS_ONLY = 12.0, 0.2, 4.0
TOO_NARROW, NO_ROOM_TO_PASS = 6.0, 0.7
NOT_MAIN = 0.4  # on anything below a secondary road, for each unit of preference past the first
ONE_COACH_M, TWO_COACHES_M = 2.8, 4.5  # of carriageway

# What a turn costs, for each unit of road preference.
TURN_DEGREES, SHARP_DEGREES, HAIRPIN_DEGREES = 50.0, 125.0, 150.0
TURN_M, SHARP_TURN_M, HAIRPIN_M = 70.0, 280.0, 1_200.0
ABOUT_TURN_M = 60.0  # at any preference

PREFERRED, AVOIDED = 0.75, 8.0  # what the engineer's marks multiply a street's cost by, at any preference
QUICK_M_PER_S = 10.0  # on the quickest road, a second costs as much as this many metres
QUICK_CARE = 0.3  # the preference with which the quickest road still minds turns, dirt and residents' streets
QUICK_SURFACE = 1.5  # the most that a surface then adds, as time matters more


class StreetCosts:
    """What each arc and turn costs for a unit of road preference, which all views share."""

    def __init__(self, corrected: Corrected, turns: TurnGraph) -> None:
        streets, self.metres = corrected.streets, corrected.shapes.metres
        self.leaves, enters = turns.arc_of[turns.sources], turns.arc_of[turns.targets]
        self.surface, self.build = np.repeat([_surface(streets), _build(streets, turns.minor[::2])], 2, axis=1)
        self.not_main = np.repeat(streets.road_class > RoadClass.SECONDARY, 2)
        self.judged = np.repeat(corrected.marks >= 0, 2) & ~turns.on_grounds
        self.marks = np.repeat(np.array([PREFERRED, 1.0, AVOIDED])[corrected.marks + 1], 2)
        self.turn_m = _turn_m(turns, self.leaves, enters)
        self.entries = ENTRY * (turns.on_grounds[enters] & ~turns.on_grounds[self.leaves])


class Costs:
    """The weight of each edge of the turn graph in one view; a turn that the view forbids weighs UNREACHED."""

    def __init__(self, street: StreetCosts, access: Access, preference: float, *, quickest: bool) -> None:
        self.turns = turns = access.turns
        care = QUICK_CARE if quickest else preference
        surface = np.minimum(street.surface, QUICK_SURFACE) if quickest else street.surface
        extra = care * (surface + RESIDENTS_ONLY * access.residents_only)
        if not quickest:
            extra += preference * street.build + NOT_MAIN * max(preference - 1, 0) * street.not_main
        self.per_m = (1 + extra * street.judged) * street.marks
        if quickest:
            self.per_m *= turns.seconds_per_m * QUICK_M_PER_S
        arcs = np.maximum(pack(street.metres * self.per_m, street.metres * turns.seconds_per_m), CENTIMETRE)
        turn = pack(ABOUT_TURN_M * turns.awkward + care * street.turn_m, 0.0) + street.entries
        self.weights = np.where(access.lawful, arcs[street.leaves] + turn, UNREACHED)

    def weigh(self, spots: Spots) -> IntArray:
        """Give the weights from the starts of their arcs to some spots."""
        return pack(spots.along_m * self.per_m[spots.arc], spots.along_m * self.turns.seconds_per_m[spots.arc])


def _surface(streets: Streets) -> FloatArray:
    return np.select([streets.use & Use.UNPAVED > 0, streets.use & Use.ROUGH > 0], [UNPAVED, ROUGH])


def _build(streets: Streets, minor: BoolArray) -> FloatArray:
    """Price each segment's class, width and corners, for a metre of it."""
    kind, use = streets.road_class, streets.use
    lane = minor & ((kind != RoadClass.RESIDENTIAL) | (use & Use.LIVING_STREET > 0))
    extra = np.select(
        [lane, minor, kind == RoadClass.RESIDENTIAL, kind == RoadClass.TERTIARY],
        [LANE, RESIDENTIAL, THROUGH_ROAD, TERTIARY],
    )
    width_m = np.full(len(streets), np.inf)
    width_m[list(streets.width_m)] = list(streets.width_m.values())
    two_way = (use & Use.DRIVE_FORWARD > 0) & (use & Use.DRIVE_BACKWARD > 0)
    extra += np.select([width_m < ONE_COACH_M, two_way & (width_m < TWO_COACHES_M)], [TOO_NARROW, NO_ROOM_TO_PASS])
    return extra + _corners_m(streets) / np.maximum(streets.metres, 1.0)


def _corners_m(streets: Streets) -> FloatArray:
    """Price the corners within each segment, which a coach feels as it does those at junctions."""
    segment, nth = spread(np.diff(streets.offsets) - 2)
    at = streets.offsets[segment] + nth + 1
    before, after = streets.xy[at] - streets.xy[at - 1], streets.xy[at + 1] - streets.xy[at]
    sharp = (np.abs(turn_degrees(bearing(before), bearing(after))) > TURN_DEGREES) & before.any(1) & after.any(1)
    return TURN_M * np.bincount(segment[sharp], minlength=len(streets)) * (streets.use & Use.ROUNDABOUT == 0)


def _turn_m(turns: TurnGraph, leaves: IntArray, enters: IntArray) -> FloatArray:
    degrees = np.abs(turns.degrees)
    hairpin = degrees > HAIRPIN_DEGREES
    sharp = (degrees > SHARP_DEGREES) | turns.awkward | (enters == leaves ^ 1)
    return np.select(
        [hairpin & (turns.minor[leaves] | turns.minor[enters]), hairpin, sharp, degrees > TURN_DEGREES],
        [HAIRPIN_M, HAIRPIN_M / 2, SHARP_TURN_M, TURN_M],
    )
