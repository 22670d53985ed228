"""Decides when a search stops, and shares its work among the cores."""

import math
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass
from typing import Any, TypeVar

from numba.core import event

from gisroute.base.errors import InputError
from gisroute.base.kernels import cores
from gisroute.base.language import tr
from gisroute.base.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")
REPEATABLE_WORKERS = 2


@dataclass(frozen=True)
class Budget:
    """Says how long to search. With `iterations` the clock is ignored, and a seed repeats its result on any machine."""

    seconds: float = 10.0
    iterations: int | None = None
    seed: int = 1
    until_settled: bool = False  # a search for lines spends it again and again, until that stops paying

    def __post_init__(self) -> None:
        if not (math.isfinite(self.seconds) and self.seconds >= 0):
            raise InputError(tr("The search time must be zero or more seconds, not {value}.", value=self.seconds))
        if self.iterations is not None and self.iterations < 0:
            raise InputError(tr("The iterations must be zero or more, not {value}.", value=self.iterations))

    @property
    def workers(self) -> int:
        """The number of threads that search side by side, which is fixed where results must repeat."""
        return cores() if self.iterations is None else REPEATABLE_WORKERS

    def share(self, fraction: float) -> "Budget":
        """Give a fraction of this budget, for one of several searches. It is spent once."""
        iterations = None if self.iterations is None else math.ceil(self.iterations * fraction)
        return Budget(self.seconds * fraction, iterations, self.seed)


class _SearchTime(event.Listener):
    """A clock that stands still while numba compiles or loads a kernel, so a first run searches as long as any."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth = 0
        self._paused_at = self._lost_s = 0.0

    def now(self) -> float:
        with self._lock:
            return (self._paused_at if self._depth else time.perf_counter()) - self._lost_s

    def on_start(self, started: Any) -> None:
        with self._lock:
            if not self._depth:
                self._paused_at = time.perf_counter()
            self._depth += 1

    def on_end(self, ended: Any) -> None:
        with self._lock:
            if self._depth == 1:
                self._lost_s += time.perf_counter() - self._paused_at
            self._depth = max(0, self._depth - 1)  # another thread may have been compiling when this was registered


_SEARCH_TIME = _SearchTime()
event.register("numba:compiler_lock", _SEARCH_TIME)


class Clock:
    """Tells a search, between short batches of kernel work, how much of its budget is spent. Compiling is free."""

    def __init__(self, budget: Budget, progress: Progress | None = None) -> None:
        self.budget = budget
        self.progress = progress or Progress()
        self._started = _SEARCH_TIME.now()

    @property
    def elapsed(self) -> float:
        """The seconds since the clock was made, less those spent compiling."""
        return _SEARCH_TIME.now() - self._started

    def spent(self, iterations: int) -> float:
        """Give the share of the budget, from 0 to 1, that is used after so many iterations; 1 after a cancel."""
        if self.progress.cancelled:
            return 1.0
        if self.budget.iterations is None:
            used, allowed = self.elapsed, self.budget.seconds
        else:
            used, allowed = iterations, self.budget.iterations
        return used / allowed if used < allowed else 1.0


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Run kernel work on all cores; the results keep the order of the items."""
    if len(items := list(items)) == 1:
        return [work(items[0])]
    context = copy_context()  # it holds the job whose cancel ends a wait for a kernel
    with ThreadPoolExecutor(cores(), thread_name_prefix="gisroute-search") as pool:
        return list(pool.map(lambda item: context.copy().run(work, item), items))
