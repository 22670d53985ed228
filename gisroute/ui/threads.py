"""Runs work off the UI thread and brings its outcome back."""

import threading
from collections.abc import Callable
from functools import cache, partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Qt, Signal, Slot

Result = TypeVar("Result")
_running: set[threading.Thread] = set()


class _Courier(QObject):
    """Lives as long as the program, so that no thread ever signals a deleted object."""

    posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.posted.connect(self._call, Qt.ConnectionType.QueuedConnection)

    @Slot(object)
    def _call(self, function: Callable[[], None]) -> None:
        function()


_courier = cache(_Courier)


def on_ui_thread(function: Callable[..., Any], *arguments: Any) -> None:
    """Call it soon. For use inside background work, which must not touch widgets itself."""
    _courier().posted.emit(partial(function, *arguments))


def in_background(
    work: Callable[[], Result], done: Callable[[Result], None], failed: Callable[[Exception], None]
) -> None:
    """Run work on another thread. Call this on the UI thread, where `done` or `failed` will be called too."""

    def finish(receiver: Callable[[Any], None], outcome: Any) -> None:
        _running.discard(thread)
        receiver(outcome)

    def run() -> None:
        try:
            result = work()
        except Exception as error:
            on_ui_thread(finish, failed, error)
        else:
            on_ui_thread(finish, done, result)

    _courier()
    thread = threading.Thread(target=run, name="gisroute-window")
    _running.add(thread)
    thread.start()


def is_idle() -> bool:
    """Tell whether all background work has ended and been delivered."""
    return not _running


class Latest(Generic[Result]):
    """Does one piece of work at a time, and skips those that a newer request overtook."""

    def __init__(self, done: Callable[[Result], None]) -> None:
        self._done = done
        self._waiting: Callable[[], Result] | None = None
        self._wanted = False
        self.busy = False

    def request(self, work: Callable[[], Result]) -> None:
        self._waiting = work
        if not self.busy:
            self._start_next()

    def drop(self) -> None:
        """Deliver nothing that was requested so far."""
        self._waiting, self._wanted = None, False

    def _start_next(self) -> None:
        work, self._waiting = self._waiting, None
        self.busy = self._wanted = work is not None
        if work:
            in_background(work, self._finish, self._fail)

    def _finish(self, result: Result) -> None:
        wanted = self._wanted
        self._start_next()
        if wanted:
            self._done(result)

    def _fail(self, error: Exception) -> None:
        wanted = self._wanted
        self._start_next()
        if wanted:
            raise error
