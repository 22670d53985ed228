"""Lays out a part's drives as the kernels read them."""

from collections.abc import Sequence

import numpy as np

from gisroute.base.arrays import FloatArray, aligned_zeros
from gisroute.base.kernels import kernel

OUT_OF_REACH = 1e12
BLOCK = 16  # rows and columns; a block's lines of memory stay in the cache while it is turned over


def stacked(matrices: Sequence[FloatArray], homeward: Sequence[bool], size: int) -> FloatArray:
    """Give each trip's matrix from home to work, and then their transposes, as `TravelData` describes.

    They are padded to one size, with stops that are out of reach.
    """
    tables = aligned_zeros((2 * len(matrices), size, size), np.float32)
    for trip, (matrix, turned) in enumerate(zip(matrices, homeward, strict=True)):
        straight, transposed = (tables[-1 - trip], tables[trip]) if turned else (tables[trip], tables[-1 - trip])
        _copy_both_ways(np.ascontiguousarray(matrix, np.float32), straight, transposed)
    return tables


@kernel
def _copy_both_ways(matrix: FloatArray, straight: FloatArray, transposed: FloatArray) -> None:
    size = len(matrix)
    for row in range(len(straight)):
        for column in range(size if row < size else 0, len(straight)):
            straight[row, column] = transposed[row, column] = OUT_OF_REACH
    for first in range(0, size, BLOCK):
        last = min(first + BLOCK, size)
        for row in range(first, last):
            for column in range(size):
                straight[row, column] = matrix[row, column]
        for column in range(size):
            for row in range(np.uint64(first), np.uint64(last)):
                transposed[column, row] = matrix[row, column]
