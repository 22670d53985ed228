"""Draws seeded random numbers inside kernels. Each search thread owns one state."""

import numpy as np
from numpy.typing import NDArray

from gisroute.base.arrays import IntArray
from gisroute.base.kernels import inner_kernel

RandomState = NDArray[np.uint64]


def random_state(seed: int, stream: int = 0) -> RandomState:
    """Make the state of a generator, which is independent for each pair of a seed and a stream."""
    return np.random.SeedSequence([seed % 2**64, stream]).generate_state(1, np.uint64).astype(np.uint64)


@inner_kernel
def uniform(state: RandomState) -> float:
    """Draw a number in [0, 1), by SplitMix64."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@inner_kernel
def below(state: RandomState, bound: int) -> int:
    """Draw a whole number from 0 to `bound` - 1."""
    return int(uniform(state) * bound)


@inner_kernel
def shuffle(state: RandomState, items: IntArray, count: int) -> None:
    """Put the first `count` items in random order."""
    for last in range(count - 1, 0, -1):
        other = below(state, last + 1)
        items[last], items[other] = items[other], items[last]


@inner_kernel
def tolerated_worsening(state: RandomState, temperature: float) -> float:
    """Draw how much worse a solution may be and still be accepted, by the rule of simulated annealing."""
    return -temperature * np.log(1.0 - uniform(state))
