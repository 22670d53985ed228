"""How fast traffic moves at each time of day."""

from dataclasses import dataclass
from typing import NamedTuple


class TrafficPeriod(NamedTuple):
    """Speeds between two times of day, as factors of the map's: 0.5 is half as fast."""

    from_min: int  # after midnight
    to_min: int  # on the next day if it is not after `from_min`
    main: float
    minor: float


@dataclass(frozen=True)
class Traffic:
    """Outside every period, traffic moves at the map's speeds."""

    periods: tuple[TrafficPeriod, ...] = ()
