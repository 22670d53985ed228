"""How one bus, on one trip, sees the streets."""

from collections.abc import Iterable
from typing import NamedTuple

DAY_MIN = 24 * 60
WEEK_MIN = 7 * DAY_MIN

# Sorted, disjoint (from, to) minutes after the midnight that starts Monday, all within one week.
Hours = tuple[tuple[int, int], ...]


class Size(NamedTuple):
    """The dimensions of a vehicle, or the greatest that a street admits."""

    height_m: float
    width_m: float
    length_m: float
    weight_t: float  # when full


class View(NamedTuple):
    """Everything about a bus and its trip that decides which streets are open, and which drive is best."""

    road_preference: float = 0.0  # 0: the shortest drive; 1: streets that suit a coach; 2: main roads
    quickest: bool = False  # the quickest drive, whatever the preference
    size: Size = Size(0.0, 0.0, 0.0, 0.0)
    hours: Hours = ()  # when the bus may be on the road; with none, no timed rule applies


def weekly(spans: Iterable[tuple[int, int]]) -> Hours:
    """Wrap spans of minutes round the week, and merge those that touch."""
    pieces = []
    for start, end in spans:
        first, length = start % WEEK_MIN, min(end - start, WEEK_MIN)
        pieces += [(first, min(first + length, WEEK_MIN)), (0, first + length - WEEK_MIN)]
    merged: list[tuple[int, int]] = []
    for start, end in sorted(piece for piece in pieces if piece[0] < piece[1]):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return tuple(merged)


def overlaps(one: Hours, other: Hours) -> bool:
    """Tell whether two sets of hours share a minute."""
    return any(start < other_end and other_start < end for start, end in one for other_start, other_end in other)


def covers(outer: Hours, inner: Hours) -> bool:
    """Tell whether every minute of `inner` is within `outer`."""
    return all(any(first <= start and end <= last for first, last in outer) for start, end in inner)
