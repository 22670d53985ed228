"""Keeps a binary heap in two arrays. The caller keeps its size."""

from typing import NamedTuple, cast

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel

EMPTY = cast(int, np.int64(0))  # for a plain 0, numba would compile each function a second time


class Heap(NamedTuple):
    """The items of a heap, each beside its key."""

    keys: IntArray
    items: IntArray


def new_heap(capacity: int) -> Heap:
    """Allocate a heap with room for so many items."""
    return Heap(np.empty(capacity, np.int64), np.empty(capacity, np.int64))


@inner_kernel
def push(heap: Heap, size: int, key: int, item: int) -> int:
    """Add an item and return the new size."""
    at = size
    while at > 0 and heap.keys[(at - 1) >> 1] > key:
        parent = (at - 1) >> 1
        heap.keys[at], heap.items[at] = heap.keys[parent], heap.items[parent]
        at = parent
    heap.keys[at], heap.items[at] = key, item
    return size + 1


@inner_kernel
def drop_least(heap: Heap, size: int) -> int:
    """Remove the item at position 0, which has the least key, and return the new size."""
    size -= 1
    key, item = heap.keys[size], heap.items[size]
    at, child = 0, 1
    while child < size:
        child += heap.keys[child + 1] < heap.keys[child]
        if heap.keys[child] >= key:
            break
        heap.keys[at], heap.items[at] = heap.keys[child], heap.items[child]
        at, child = child, 2 * child + 1
    heap.keys[at], heap.items[at] = key, item
    return size
