"""Keeps track of the best solution among a search's threads."""

import math
import threading
from collections.abc import Callable
from typing import Generic, TypeVar

Solution = TypeVar("Solution")


class BestRecord(Generic[Solution]):
    """Announces each solution that beats those of all threads, one at a time."""

    def __init__(self, announce: Callable[[Solution], object]) -> None:
        self._announce = announce
        self._lock = threading.Lock()
        self._least = math.inf

    def offer(self, solution: Solution, cost: float) -> None:
        """Announce a solution if it costs less than every one before it."""
        with self._lock:
            if cost < self._least:
                self._least = cost
                self._announce(solution)
