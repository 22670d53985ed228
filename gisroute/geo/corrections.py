"""What the engineer knows about the streets and the map does not.

A kerb names the directed segment that it lies on, so a correction outlives the map that it was made on.
"""

from dataclasses import dataclass
from enum import StrEnum

from gisroute.geo.places import Kerb, LonLat


class Change(StrEnum):
    """The kinds of correction. Project files store these words."""

    ONE_WAY = "one_way"  # in the kerb's heading
    TWO_WAY = "two_way"
    CLOSE = "close"
    BAN_TURN = "ban_turn"  # from the kerb's segment onto that of `onto`
    ALLOW_TURN = "allow_turn"
    ALLOW_TURNING_ROUND = "allow_turning_round"  # at the end that the kerb faces
    NO_STOPS = "no_stops"
    NO_WALKING = "no_walking"
    NO_CROSSING = "no_crossing"
    SPEED = "speed"
    PREFER = "prefer"  # routes take it even if it is somewhat longer
    AVOID = "avoid"  # routes take it only to save a long way round
    LIFT_LIMITS = "lift_limits"  # the map's size limits and timed closures, on the segment and at its ends
    LINK = "link"  # a new two-way street along `points`, joined to the streets at its ends


@dataclass(frozen=True)
class Correction:
    """One change to one segment. Of two that disagree, the later holds."""

    id: str
    change: Change
    kerb: Kerb  # for a link, its first point
    onto: Kerb | None = None
    speed_kmh: float | None = None
    points: tuple[LonLat, ...] = ()
    note: str = ""


@dataclass(frozen=True)
class ClosedArea:
    """An area that buses may not enter."""

    id: str
    name: str
    outline: str  # a polygon, as well-known text in longitude and latitude
    hours: str = ""  # as OpenStreetMap writes them, such as "Mo-Fr 07:00-10:00"; empty: always
