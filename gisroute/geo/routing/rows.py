"""Lists of lists held in flat arrays: row r is `values[starts[r]:starts[r + 1]]`."""

import numpy as np

from gisroute.base.arrays import IntArray


def group(rows: IntArray, row_count: int) -> tuple[IntArray, IntArray]:
    """Give the starts of the rows, and the order that brings items with these row numbers into them."""
    return starts_of(np.bincount(rows, minlength=row_count)), np.argsort(rows, kind="stable")


def starts_of(lengths: IntArray) -> IntArray:
    """Give where rows of these lengths start, and where the last one ends."""
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=starts[1:])
    return starts


def spread(lengths: IntArray) -> tuple[IntArray, IntArray]:
    """Give, for each item of rows with these lengths, its row and its position in that row."""
    rows = np.repeat(np.arange(len(lengths)), lengths)
    return rows, np.arange(len(rows)) - starts_of(lengths)[rows]
