"""The weight of a drive: its cost, its awkward turns and its time, packed into one integer.

Cost, in the highest bits, is the length in centimetres plus a penalty for each awkward turn. Packed weights add
and compare as plain integers, so one search yields true metres and seconds, and every kind of search breaks
ties alike and gives the very same figures.
"""

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel

TIME_BITS = 24  # hundredths of a second: 46 hours
TURN_BITS = 9
COST_SHIFT = TIME_BITS + TURN_BITS
UNREACHED = 1 << 61  # 2,684 km; two of these add up without overflow
AWKWARD_TURN_CM = 6_000
AWKWARD_TURN = (AWKWARD_TURN_CM << COST_SHIFT) + (1 << TIME_BITS)


def weigh(metres: ArrayLike, seconds: ArrayLike) -> IntArray:
    centimetres, hundredths = (np.rint(np.multiply(value, 100)).astype(np.int64) for value in (metres, seconds))
    return (centimetres << COST_SHIFT) + hundredths


def metres_of(weight: int) -> float:
    turns = (weight >> TIME_BITS) & ((1 << TURN_BITS) - 1)
    return ((weight >> COST_SHIFT) - turns * AWKWARD_TURN_CM) / 100


def seconds_of(weight: int) -> float:
    return (weight & ((1 << TIME_BITS) - 1)) / 100


compiled_metres_of = inner_kernel(metres_of)
compiled_seconds_of = inner_kernel(seconds_of)
