"""Says how fast traffic moves at each time of day, and so how long a drive takes."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import DAY_S, as_typed, clock
from gisroute.base.language import tr

SLOWEST, FASTEST = 0.1, 3.0  # the range of a speed factor
LEAST_PUNCTUAL, MOST_PUNCTUAL = 0.5, 0.99


class TrafficPeriod(NamedTuple):
    """A period gives the speeds between two times of day, as factors of the map's: 0.5 is half as fast."""

    from_min: int  # after midnight
    to_min: int  # on the next day if it is not after `from_min`
    main: float
    minor: float

    @property
    def hours(self) -> str:
        """The start and the end as times of day, with a dash between them."""
        return f"{clock(60 * self.from_min)}–{clock(60 * self.to_min)}"

    def holds(self, minute: float) -> bool:
        """Tell whether a time, in minutes after any midnight, is in the period."""
        return (minute - self.from_min) % 1440 < ((self.to_min - self.from_min) % 1440 or 1440)

    def overlaps(self, other: "TrafficPeriod") -> bool:
        """Tell whether two periods share any time of day."""
        return self.holds(other.from_min) or other.holds(self.from_min)


@dataclass(frozen=True)
class Traffic:
    """Traffic moves at the map's speeds outside every period. Where periods overlap, the last one counts.

    A bus changes speed as it passes from one period into the next (Ichoua, Gendreau and Potvin, 2003), so leaving
    later never means arriving earlier. Times are seconds after any midnight, and may be negative.
    """

    periods: tuple[TrafficPeriod, ...] = ()
    variation: tuple[float, ...] = ()  # recorded trips' driving times over a middling day's, in rising order
    punctual_share: float = 0.9  # of the days, on which a bus should keep to its timetable

    def __post_init__(self) -> None:
        for factor in (factor for period in self.periods for factor in (period.main, period.minor)):
            if not SLOWEST <= factor <= FASTEST:
                raise InputError(tr("A speed factor must be from 0.1 to 3, not {value}.", value=as_typed(factor)))
        if not LEAST_PUNCTUAL <= self.punctual_share <= MOST_PUNCTUAL:
            raise InputError(
                tr(
                    "The share of punctual days must be from 50% to 99%, not {value}%.",
                    value=as_typed(round(100 * self.punctual_share, 6)),
                )
            )

    @cached_property
    def allowance(self) -> float:
        """How many times as long as on a middling day a drive is timed, so as to be punctual on enough days."""
        rank = math.ceil(self.punctual_share * len(self.variation) - 1e-9)
        return max(1.0, self.variation[rank - 1]) if rank else 1.0

    def factors_at(self, time_s: float) -> tuple[float, float]:
        """Give the speed factors of main and of minor roads at a time, on a middling day."""
        period = next((one for one in reversed(self.periods) if one.holds(time_s / 60)), None)
        return (period.main, period.minor) if period else (1.0, 1.0)

    def arrival_s(self, departure_s: float, main_s: float, minor_s: float) -> float:
        """Give the time at which a drive ends, from its seconds on main and on minor roads at the map's speeds."""
        return self._drive(departure_s, main_s, minor_s, forwards=True)

    def departure_s(self, arrival_s: float, main_s: float, minor_s: float) -> float:
        """Give the time at which a drive must start in order to end at `arrival_s`."""
        return self._drive(arrival_s, main_s, minor_s, forwards=False)

    @cached_property
    def _steps(self) -> tuple[list[int], list[tuple[float, float]]]:
        """The times of one day at which speeds change, from 0 to its end, and the factors between them."""
        changes = {60 * (minute % 1440) for period in self.periods for minute in (period.from_min, period.to_min)}
        edges = sorted({0, DAY_S, *changes})
        return edges, [self.factors_at(edge) for edge in edges[:-1]]

    def _drive(self, clock_s: float, main_s: float, minor_s: float, *, forwards: bool) -> float:
        """Minor roads are taken to be spread evenly along the drive."""
        sign = 1 if forwards else -1
        if not self.periods or not math.isfinite(clock_s + main_s + minor_s):
            return clock_s + sign * (main_s + minor_s) * self.allowance
        edges, factors = self._steps
        days, time_s = divmod(clock_s, DAY_S)
        step = (bisect_right if forwards else bisect_left)(edges, time_s) - 1
        left = 1.0  # the share of the drive that is still to do
        while True:
            more_days, at = divmod(step, len(factors))
            main, minor = factors[at]
            whole_s = (main_s / main + minor_s / minor) * self.allowance
            edge_s = (days + more_days) * DAY_S + edges[at + forwards]
            room_s = abs(edge_s - clock_s)
            if left * whole_s <= room_s:
                return clock_s + sign * left * whole_s
            left, clock_s, step = max(0.0, left - room_s / whole_s), edge_s, step + sign
