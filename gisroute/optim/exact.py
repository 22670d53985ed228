"""Rounds costs so that floating point adds them without error."""

import math

import numpy as np

from gisroute.base.arrays import FloatArray

EXACT_BITS = 50  # of a float's 53; the rest is room for a move that sums a few totals


def exactly_summable(values: FloatArray, greatest_total: float) -> FloatArray:
    """Round the values to the finest binary grid on which all sums up to `greatest_total` are exact.

    Running totals then never drift, and a descent needs no tolerance to be sure of ending.
    """
    step = 2.0 ** (math.frexp(max(greatest_total, 1e-200))[1] - EXACT_BITS)
    return np.ascontiguousarray(np.rint(values / step) * step, np.float64)
