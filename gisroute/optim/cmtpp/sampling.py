"""Draws a few candidate stops from the hundreds within each rider's walk."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.randomness import RandomState, uniform

ON_THE_WAY, DRAWN = 1, 2  # bits of `chosen`


class OfferRanges(NamedTuple):
    """Marks rows of offers, each a run of one rider's, of which some must be drawn."""

    first: IntArray
    last: IntArray
    stop: IntArray  # by offer


@kernel
def last_chances(ranges: OfferRanges, position: IntArray) -> IntArray:
    """Give, for each row, the greatest position among its stops."""
    latest = np.zeros(len(ranges.first), np.int64)
    for row in range(len(latest)):
        found = 0
        for offer in range(np.uint64(ranges.first[row]), np.uint64(ranges.last[row])):
            found = max(found, position[np.uint32(ranges.stop[offer])])
        latest[row] = found
    return latest


@kernel
def stab(ranges: OfferRanges, order: IntArray, stops: IntArray, position: IntArray, chosen: IntArray) -> None:
    """Choose `stops[i]` for row `order[i]`, unless one chosen here before serves it. Those get position -1."""
    for turn in range(len(order)):
        met = False
        for offer in range(ranges.first[order[turn]], ranges.last[order[turn]]):
            met |= position[ranges.stop[offer]] < 0
        if not met:
            position[stops[turn]] = -1
            chosen[stops[turn]] |= ON_THE_WAY


@inner_kernel
def _draw_one(stops: IntArray, weight: FloatArray, chosen: IntArray, random: RandomState) -> None:
    total = 0.0
    for stop in stops:
        total += 0.0 if chosen[stop] else weight[stop]
    left = total * uniform(random)
    for stop in stops:
        left -= 0.0 if chosen[stop] else weight[stop]
        if left < 0:
            chosen[stop] = DRAWN
            return


@kernel
def draw(
    ranges: OfferRanges, appeal: FloatArray, quota: int, power: float, chosen: IntArray, random: RandomState
) -> None:
    """Draw stops until each row has its quota, favouring those with appeal and those that many riders share."""
    sharing = np.zeros(len(chosen), np.int32)
    weight = np.zeros(len(chosen))
    for row in range(len(ranges.first)):
        for stop in ranges.stop[ranges.first[row] : ranges.last[row]]:
            sharing[stop] += 1
    for stop in range(len(chosen)):
        if sharing[stop]:
            weight[stop] = appeal[stop] * float(sharing[stop]) ** power
    for row in range(len(ranges.first)):
        stops, lacking = ranges.stop[ranges.first[row] : ranges.last[row]], quota
        for stop in stops:
            lacking -= chosen[stop] >= DRAWN
        for _ in range(lacking):
            _draw_one(stops, weight, chosen, random)


@kernel
def chosen_offers(rows: OfferRanges, table: IntArray, chosen: IntArray, picked: IntArray, counts: IntArray) -> int:
    """List the offers of each row whose stops are chosen in its `table`. Returns how many there are."""
    count = 0
    for row in range(len(counts)):
        before, marks = count, chosen[table[row]]
        for offer in range(rows.first[row], rows.last[row]):
            picked[count] = offer
            count += marks[rows.stop[offer]] > 0
        counts[row] = count - before
    return count
