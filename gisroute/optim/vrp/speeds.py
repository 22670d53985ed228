"""Finds the cheapest speeds for a fixed route, within its time windows and each leg's speed limit.

A pace is the time taken for a unit of distance. Between two stops whose windows bind, the cheapest schedule holds one
pace, except on legs whose limit is slower. The stop that misses its window by most is pinned to that window's edge, and
the parts before and after it are solved in turn (Norstad, Fagerholt and Laporte; Kramer).
"""

import numpy as np

from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.vrp.layout import TOLERANCE, Record, Records

TIMED_LEG = np.dtype([(name, "f8") for name in ("length", "least_time", "ready", "due", "service", "pinned", "time")])
FREE = -1.0


@kernel
def choose_times(legs: Records, vehicle: Record) -> float:
    """Set each leg's driving `time`, and return what the route pays for time and speed.

    A leg's window and service are those of the stop at its end. The route leaves at time 0.
    """
    for leg in legs:
        leg.pinned = FREE
    first, last, clock, cost = 0, len(legs) - 1, 0.0, 0.0
    while first < len(legs):
        part = legs[first : last + 1]
        pace = vehicle.cruising_pace if legs[last].pinned == FREE else _pace_to_pin(part, clock)
        worst = _pin_worst(part, clock, pace)
        if worst >= 0:
            last = first + worst
            continue
        for leg in part:
            leg.time = max(leg.least_time, leg.length * min(pace, vehicle.thrifty_pace))
            clock += max(leg.least_time, leg.length * pace) + leg.service
            if leg.time > 0:
                cost += vehicle.per_driving_time * leg.time + vehicle.drag * leg.length * (leg.length / leg.time) ** 2
        if legs[last].pinned != FREE:
            clock = legs[last].pinned + legs[last].service
        first = last = last + 1
        while last < len(legs) - 1 and legs[last].pinned == FREE:
            last += 1
    return cost + vehicle.per_time * clock


@inner_kernel
def _pace_to_pin(legs: Records, clock: float) -> float:
    """The pace that reaches the last leg's end just at its pinned time; 0 if only full speed comes near."""
    available, length = legs[-1].pinned + legs[-1].service - clock, 0.0
    for leg in legs:
        available -= leg.service
        length += leg.length
    pace = available / length if length > 0 else 0.0
    # Legs held back by their limits leave less time for the others, which may bring more legs to their limits.
    for _ in range(len(legs)):
        left, length = available, 0.0
        for leg in legs:
            if leg.length * pace > leg.least_time:
                length += leg.length
            else:
                left -= leg.least_time
        if length == 0 or left <= 0:
            return 0.0
        if left / length >= pace:
            break
        pace = left / length
    return pace


@inner_kernel
def _pin_worst(legs: Records, clock: float, pace: float) -> int:
    """Pin the stop that this pace takes farthest outside its window, and return its leg; -1 if all fit."""
    worst, most, edge = -1, TOLERANCE, 0.0
    for index in range(len(legs)):
        leg = legs[index]
        clock += max(leg.least_time, leg.length * pace)
        miss = max(leg.ready - clock, clock - leg.due)
        if miss > most and leg.pinned == FREE:
            worst, most, edge = index, miss, leg.ready if clock < leg.ready else leg.due
        clock += leg.service
    if worst >= 0:
        legs[worst].pinned = edge
    return worst
