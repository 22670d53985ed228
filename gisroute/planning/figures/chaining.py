"""Chains a day's trips into the fewest vehicles' work, exactly, and with the least empty running among those.

This is the periodic vehicle scheduling problem, solved as an assignment: each trip is given the trip that its bus
makes next, on the same day or on a later one. Every bus passes the end of the day once, so the nights that the links
span add up to the fleet. That holds even where buses run round the clock.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from gisroute.base.arrays import FloatArray, IntArray

SAME_LINE_M = 2.0**-13  # too little, over any day's trips, to outweigh a metre
NO_WAY_M = 1e6  # stands in for a night's drive that the streets do not allow


class ChainingProblem(NamedTuple):
    """The problem holds a day's trips and, as [from trip, to trip], the empty drives between them.

    Drives are infinite where there is no way. A night always links two trips, as a bus may be fetched for the second.
    """

    starts_s: FloatArray  # from the start of the day, and before its end
    free_s: FloatArray  # when each trip's bus may set off for another, which is after its start
    drive_s: FloatArray
    drive_m: FloatArray
    night_m: FloatArray  # where the bus spends a night in between
    day_s: float
    lines: IntArray | None = None  # by trip; where nothing else decides, a bus stays with its line


class Chains(NamedTuple):
    """The solution gives each trip the one that its bus makes next, and the nights that pass until then."""

    following: IntArray
    nights: IntArray

    @property
    def vehicles(self) -> int:
        """The size of the fleet, with any bus that ends one day too late to start the next."""
        return int(self.nights.sum())

    def blocks(self) -> list[list[int]]:
        """List each working vehicle's trips in order."""
        found = [[first] for first in self.following[self.nights > 0].tolist()]
        for block in found:
            while not self.nights[block[-1]]:
                block.append(int(self.following[block[-1]]))
        return found


def chain_trips(problem: ChainingProblem) -> Chains:
    """Find the fewest vehicles that can make the trips day after day, and then the fewest empty metres."""
    passable = np.isfinite(problem.drive_s)
    late_s = problem.free_s[:, None] + np.where(passable, problem.drive_s, 0) - problem.starts_s
    nights = np.maximum(np.ceil(late_s / problem.day_s), ~passable)
    metres = np.minimum(np.where(nights > 0, problem.night_m, problem.drive_m), NO_WAY_M).round()
    bus_m = 1 + metres.max(axis=1, initial=0).sum()  # more than any saving of empty running
    # Every column is used once, so taking a constant from each changes no answer. It shortens the solver's paths.
    metres -= np.median(metres, axis=0).round()
    if problem.lines is not None:
        metres -= SAME_LINE_M * (problem.lines[:, None] == problem.lines)
    trips, following = linear_sum_assignment(bus_m * nights + metres)
    return Chains(following, nights[trips, following].astype(np.int64))
