"""Compiles kernels ahead of their use, in other processes, as numba compiles only one thing at a time in each.

A process of `gisroute.compiling.worker` fills the cache for one group of kernels. A thread that calls a kernel which is
not cached yet waits for that, and compiles it itself only if the worker fails.
"""

import atexit
import subprocess
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from enum import Enum
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from gisroute.base.errors import CancelledError
from gisroute.base.folders import PACKAGE
from gisroute.base.hardware import cores
from gisroute.base.kernel_cache import digest, is_kept, source_digest, source_of, writable_folder
from gisroute.base.language import tr
from gisroute.base.processes import can_start_python, start_python
from gisroute.base.progress import Progress

Watcher = Callable[[float], None]  # hears, on any thread, what share of the compiling is done; 1 when it has ended
POLL_S = 0.1
_awaiting: ContextVar[Progress | None] = ContextVar("awaiting", default=None)


class KernelGroup(Enum):
    """Kernels that are compiled together, in the order of need: the package that holds them, and their work."""

    MAP = ("gisroute.drawing.raster", 2)
    STREETS = ("gisroute.geo.routing", 9)
    LINES = ("gisroute.optim.cmtpp", 20)
    PATHS = ("gisroute.optim.cmtpp.paths", 9)
    FUEL = ("gisroute.optim.vrp.speeds", 2)
    ONE_ROUTE = ("gisroute.optim.tpp", 9)
    FIXED_STOPS = ("gisroute.optim.vrp", 10)
    SITES = ("gisroute.optim.opm", 3)

    def __init__(self, package: str, work: int) -> None:
        self.package, self.work = package, work

    @classmethod
    def of(cls, module: str) -> "KernelGroup | None":
        """Give the group with the innermost package that holds a module."""
        holders = [group for group in cls if f"{module}.".startswith(f"{group.package}.")]
        return max(holders, key=lambda group: len(group.package), default=None)

    @property
    def receipt(self) -> str:
        """The name of the file that says that this group is compiled, for the source as it now stands."""
        folder = PACKAGE.joinpath(*self.package.split(".")[1:])
        inside = (
            ".".join((self.package, *path.relative_to(folder).with_suffix("").parts)) for path in folder.rglob("*.py")
        )
        digests = [source_digest(name) for name in sorted([self.package, *inside]) if "\n@kernel" in source_of(name)]
        return f"{self.name.lower()}-{digest(''.join(digests) + source_of('gisroute.compiling.rehearsals'))}.done"


def missing_groups(groups: Iterable[KernelGroup] = KernelGroup) -> list[KernelGroup]:
    """List those of the groups that are neither shipped with the program nor in the user's cache."""
    return [group for group in groups if not is_kept(group.receipt)]


def start_worker(group: KernelGroup, folder: Path, *, urgent: bool, **options: Any) -> "subprocess.Popen[bytes]":
    """Start a process that compiles a group into a folder. It writes its progress, and ends if nobody reads that."""
    return start_python("gisroute.compiling.worker:main", group.name, str(folder), urgent=urgent, **options)


class WarmUp:
    """Runs a worker on each core until all the groups that were asked for are compiled. Any thread may use it."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._done: dict[KernelGroup, float] = {}  # the share of each group that was found missing
        self._queue: dict[KernelGroup, bool] = {}  # whether each is urgent
        self._workers: dict[KernelGroup, subprocess.Popen[bytes]] = {}
        self._watchers: list[Watcher] = []
        self._announcers: list[Callable[[], None]] = []
        self._started = self._stopped = False

    def start(self, soon: Iterable[KernelGroup] = (), later: Iterable[KernelGroup] = ()) -> None:
        """Compile those that are missing, the later ones at a low priority, and any other once it is called."""
        if numba.config.DISABLE_JIT or not can_start_python():
            return
        wanted = dict.fromkeys(soon, True)
        wanted |= {group: False for group in later if group not in wanted}
        with self._changed:
            if not self._started:
                self._started = True
                atexit.register(self.stop)
            for group in missing_groups(group for group in wanted if group not in self._done):
                self._done[group], self._queue[group] = 0.0, wanted[group]
            self._fill_cores()

    def stop(self) -> None:
        """End the workers for good, keeping the kernels that they have finished. Whoever waits is cancelled."""
        with self._changed:
            self._stopped, workers = True, list(self._workers.values())
            self._changed.notify_all()
        for worker in workers:
            worker.kill()
            worker.wait()

    def wait_for(self, module: str, is_cached: Callable[[], bool]) -> None:
        """Wait until a kernel of a module is cached or its worker has ended. Raises CancelledError on a cancel."""
        group = KernelGroup.of(module)
        if not self._started or group is None or global_compiler_lock.is_locked() or is_cached():
            return
        for announce in list(self._announcers):
            announce()
        # The event stops the searches' clocks. The lock itself stays free, so other threads can load their kernels.
        with event.trigger_event("numba:compiler_lock"), self._changed:
            if not self._stopped and (group in self._queue or (group not in self._done and missing_groups([group]))):
                self._queue.pop(group, None)
                self._launch(group, urgent=True)
            while not is_cached():
                if self._stopped or ((progress := _awaiting.get()) and progress.cancelled):
                    raise CancelledError(tr("Cancelled."))
                if group not in self._workers:
                    return
                self._changed.wait(POLL_S)

    @contextmanager
    def watched_by(self, watcher: Watcher) -> Iterator[None]:
        """Tell a watcher of the progress, at once if workers are running."""
        with self._changed:
            self._watchers.append(watcher)
            if self._workers:
                watcher(self._share())
        try:
            yield
        finally:
            with self._changed:
                self._watchers.remove(watcher)

    @contextmanager
    def announcing(self, announce: Callable[[], None]) -> Iterator[None]:
        """Call `announce` whenever a kernel is called before it is compiled, so the user learns why they wait."""
        self._announcers.append(announce)
        try:
            with event.install_listener("numba:compile", _Announcer(announce)):
                yield
        finally:
            self._announcers.remove(announce)

    def _fill_cores(self) -> None:
        while self._queue and len(self._workers) < cores() and not self._stopped:
            group = next(iter(self._queue))
            self._launch(group, urgent=self._queue.pop(group))

    def _launch(self, group: KernelGroup, *, urgent: bool) -> None:
        self._done[group] = 1.0
        with suppress(OSError):
            self._workers[group] = start_worker(group, writable_folder(), urgent=urgent, stderr=subprocess.DEVNULL)
            self._done[group] = 0.0
            threading.Thread(target=self._follow, args=(group,), name="gisroute-warm-up", daemon=True).start()

    def _follow(self, group: KernelGroup) -> None:
        try:
            with self._workers[group] as worker:
                for line in worker.stdout or ():
                    with suppress(ValueError), self._changed:  # a library may print too
                        self._advance(group, min(float(line), 0.99))
        finally:
            with self._changed:
                del self._workers[group]
                self._fill_cores()
                self._changed.notify_all()
                self._advance(group, 1.0)

    def _advance(self, group: KernelGroup, share: float) -> None:
        if share > self._done[group] and not self._stopped:
            self._done[group] = share
            for watcher in self._watchers:
                watcher(self._share())

    def _share(self) -> float:
        return sum(group.work * share for group, share in self._done.items()) / sum(group.work for group in self._done)


class _Announcer(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce = announce

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func.__module__.startswith("gisroute."):
            self._announce()

    def on_end(self, ended: Any) -> None:
        pass


WARM_UP = WarmUp()
announcing_compilation = WARM_UP.announcing


@contextmanager
def waits_cancelled_by(progress: Progress) -> Iterator[None]:
    """Let a job's cancel end its waits for kernels, on this thread and on any that is given a copy of its context."""
    token = _awaiting.set(progress)
    try:
        yield
    finally:
        _awaiting.reset(token)
