"""Names for the arrays that kernels take."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

IntArray = NDArray[np.integer[Any]]
FloatArray = NDArray[np.floating[Any]]
BoolArray = NDArray[np.bool_]
CACHE_LINE = 64  # bytes


def aligned_zeros(shape: tuple[int, ...], dtype: type) -> np.ndarray:
    """Allocate an array that begins on a line of the processor's cache, so that no vector of it lies across two."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + CACHE_LINE, np.uint8)
    first = -memory.ctypes.data % CACHE_LINE
    return memory[first : first + size].view(dtype).reshape(shape)
