"""Packs the figures of a drive into two integers that add up along it: its weight and its measure.

A weight holds, from its highest bits down, how often the bus enters private grounds, its cost in centimetres of main
road, and its time. Weights compare as plain integers, so every kind of search breaks ties alike. A measure is carried
along and never compared; it holds the true length, and the time on minor streets.
"""

import numpy as np
from numpy.typing import ArrayLike

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel

TIME_BITS = 24  # hundredths of a second: 46 hours
LENGTH_BITS = 31  # centimetres: 21,000 km
CENTIMETRE = 1 << TIME_BITS
ENTRY = CENTIMETRE << LENGTH_BITS
UNREACHED = 1 << 61  # two of these add up without overflow


def pack(metres: ArrayLike, seconds: ArrayLike) -> IntArray:
    """Pack lengths and times into weights or measures."""
    centimetres, hundredths = (np.rint(np.multiply(value, 100)).astype(np.int64) for value in (metres, seconds))
    return centimetres * CENTIMETRE + hundredths


def metres_of(packed: int) -> float:
    """Unpack the cost of a weight, or the true length of a measure, in metres."""
    return ((packed & (ENTRY - 1)) >> TIME_BITS) / 100


def seconds_of(packed: int) -> float:
    """Unpack the whole time of a weight, or the time on minor streets of a measure, in seconds."""
    return (packed & (CENTIMETRE - 1)) / 100


compiled_metres_of = inner_kernel(metres_of)
compiled_seconds_of = inner_kernel(seconds_of)
