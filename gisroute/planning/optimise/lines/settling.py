"""Decides how long a search that runs until it stops improving goes on, and tells what it has gained lately."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import replace

from gisroute.optim.control import Budget

WORTHWHILE = 0.0005  # of the cost: a round that gains less is fruitless
FRUITLESS_ROUNDS = 2
MINUTE_S = 60.0
TOLD_EVERY_S = 15.0


def rounds(budget: Budget, cost: Callable[[], float], worth: Callable[[], float]) -> Iterator[Budget]:
    """Yield the budget of each round of search: twice as much after a fruitless one, and none after two in a row.

    `cost` gives what the search minimises, and `worth` the part of that which is no penalty.
    """
    yield budget
    times, fruitless, seed = 1, 0, budget.seed
    while budget.until_settled and fruitless < FRUITLESS_ROUNDS:
        before, seed = cost(), seed + 1
        yield replace(budget.share(times), seed=seed)
        if before - cost() > WORTHWHILE * worth():
            fruitless = 0
        else:
            times, fruitless = 2 * times, fruitless + 1


class RecentGain:
    """Follows a plan's cost through a search."""

    def __init__(self) -> None:
        self._seconds: list[float] = []
        self._costs: list[float] = []

    def note(self, seconds: float, cost: float) -> None:
        """Note the cost after so many seconds, unless the last was noted a moment ago."""
        if not self._seconds or seconds - self._seconds[-1] >= TOLD_EVERY_S:
            self._seconds.append(seconds)
            self._costs.append(cost)

    def share(self) -> float | None:
        """Give the share of the cost that went in the minute up to the last note; None before a minute has passed."""
        at = bisect_right(self._seconds, self._seconds[-1] - MINUTE_S) - 1 if self._seconds else -1
        return max(0.0, 1 - self._costs[-1] / self._costs[at]) if at >= 0 and self._costs[at] else None
