"""Runs work off the UI thread and brings its outcome back.

Threads share the interpreter evenly, so a repaint beside five busy ones takes six times as long. Work that follows an
edit therefore starts after the repaint, and what is not urgent is done one piece at a time.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal, Slot

Result = TypeVar("Result")
AFTER_REPAINTS = -2  # as an event's priority; Qt's requests to paint have -1
LONGEST_TURN_MS = 2_000  # then the next piece of work starts beside a slow one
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


class _Starter(QObject):
    """Starts waiting work once the window has been painted."""

    def __init__(self) -> None:
        super().__init__()
        self.holding = False
        self.held: deque[Latest[Any]] = deque()
        self.queue: deque[Latest[Any]] = deque()
        self._in_turn: Latest[Any] | None = None
        self._patience = QTimer(self, singleShot=True, interval=LONGEST_TURN_MS)
        self._patience.timeout.connect(self._pass_turn)

    def wake(self) -> None:
        QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), AFTER_REPAINTS)

    def note_ended(self, work: "Latest[Any]") -> None:
        if work is self._in_turn:
            self._pass_turn()

    def customEvent(self, event: QEvent) -> None:
        while self.held:
            self.held.popleft()._start()
        while self.queue and self._in_turn is None:
            if (work := self.queue.popleft())._start():
                self._in_turn = work
                self._patience.start()

    def _pass_turn(self) -> None:
        self._in_turn = None
        self._patience.stop()
        self.wake()


_courier, _starter = cache(_Courier), cache(_Starter)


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
    return not (_running or _starter().held or _starter().queue)


@contextmanager
def repaint_first() -> Iterator[None]:
    """Hold back the work that any `Latest` is asked for in this block, until the window has been painted."""
    starter = _starter()
    before, starter.holding = starter.holding, True
    try:
        yield
    finally:
        starter.holding = before


class Latest(Generic[Result]):
    """Does one piece of work at a time, and skips those that a newer request overtook."""

    def __init__(self, done: Callable[[Result], None], *, in_turn: bool = False) -> None:
        """Work that is done `in_turn` waits for all other such work that was requested before it."""
        self._done, self._in_turn = done, in_turn
        self._waiting: Callable[[], Result] | None = None
        self._wanted = False
        self.busy = False

    def request(self, work: Callable[[], Result]) -> None:
        self._waiting = work
        if not self.busy:
            self._start_or_queue()

    def drop(self) -> None:
        """Deliver nothing that was requested so far."""
        self._waiting, self._wanted = None, False

    def _start_or_queue(self) -> None:
        starter = _starter()
        if self._waiting and (self._in_turn or starter.holding):
            self.busy = True
            (starter.queue if self._in_turn else starter.held).append(self)
            starter.wake()
        else:
            self._start()

    def _start(self) -> bool:
        work, self._waiting = self._waiting, None
        self.busy = self._wanted = work is not None
        if work:
            in_background(work, self._finish, self._fail)
        return self.busy

    def _end(self) -> bool:
        """Go on to the next piece of work, and tell whether the outcome of the last is still wanted."""
        wanted = self._wanted
        _starter().note_ended(self)
        self._start_or_queue()
        return wanted

    def _finish(self, result: Result) -> None:
        if self._end():
            self._done(result)

    def _fail(self, error: Exception) -> None:
        if self._end():
            raise error
