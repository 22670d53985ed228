"""A broken rule or a warning, with its place and its remedy."""

from dataclasses import dataclass
from enum import StrEnum

from gisroute.geo.places import LonLat
from gisroute.model.staff import Direction

# The search sums single-precision figures, so a plan at a limit may pass it by this much.
SLACK_M = 1.0
SLACK_S = 1.0


class FindingKind(StrEnum):
    """What a finding is about. `check --json` prints these values."""

    UNLAWFUL = "unlawful"
    STOP = "stop"
    SEATS = "seats"
    MIN_LOAD = "min_load"
    FLEET = "fleet"
    MARGIN = "margin"
    WALK = "walk"
    RIDE = "ride"
    WORKPLACE = "workplace"
    SHIFT = "shift"
    PERSONAL = "personal"
    VOUCHER = "voucher"
    CITY_STOP = "city_stop"
    CONTRACT = "contract"
    DISTRICT = "district"
    EMPTY_RUNNING = "empty_running"
    EMPTY = "empty"
    NO_ROUTE = "no_route"
    APPROXIMATE = "approximate"
    ROAD = "road"
    DOOR_WALK = "door_walk"
    PASSES_WORK = "passes_work"
    STOP_NAME = "stop_name"
    OLD_MAP = "old_map"
    TRACK = "track"
    TIME = "time"
    CLOSURE = "closure"
    REQUEST = "request"
    DRIFT = "drift"


@dataclass(frozen=True)
class Finding:
    """A broken rule or a warning, with its remedy and with whatever it is about, for the map to show."""

    kind: FindingKind
    message: str
    remedy: str
    broken: bool = True  # false for a warning
    place: LonLat | None = None
    line: str | None = None
    direction: Direction | None = None
    employee: str | None = None
    stop: str | None = None
