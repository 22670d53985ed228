"""What comes up while a published plan is running: riders' requests, and streets closed for some days."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from gisroute.geo.places import Kerb, LonLat


class Wish(StrEnum):
    """What a rider asks for."""

    OTHER_STOP = "other_stop"
    EARLIER_BUS = "earlier_bus"
    NEW_ADDRESS = "new_address"
    OTHER_LINE = "other_line"


class Decision(StrEnum):
    """What has become of a request."""

    OPEN = "open"
    GRANTED = "granted"
    REFUSED = "refused"


@dataclass(frozen=True)
class Request:
    """A rider's request, which stays on record after it is decided."""

    id: str
    employee: str
    wish: Wish
    noted: date
    note: str = ""
    place: LonLat | None = None  # the stop that they ask for, or the new home
    address: str = ""  # the new one
    minutes: int = 10  # how much earlier
    decision: Decision = Decision.OPEN
    reason: str = ""  # why it was refused, or what was granted


@dataclass(frozen=True)
class Closure:
    """Streets that are closed to buses from one day to another, both included. No plan is changed for them."""

    id: str
    name: str
    starts: date
    ends: date
    kerbs: tuple[Kerb, ...] = ()  # one on each closed segment
