"""How a long job tells its caller what it is doing, and learns that it should stop."""

import threading
from collections.abc import Callable

from gisroute.base.errors import CancelledError
from gisroute.base.language import tr

Listener = Callable[[str, float | None], None]


class Progress:
    """A job and its caller share this, on any threads. `Progress()` is silent and never cancelled."""

    def __init__(self, listener: Listener | None = None) -> None:
        self._listener = listener
        self._cancel = threading.Event()

    def report(self, activity: str, fraction: float | None = None) -> None:
        """Say what is being done and, when it is known, how much of that is done (0 to 1)."""
        if self._listener:
            self._listener(activity, fraction)

    def cancel(self) -> None:
        self._cancel.set()

    @property
    def cancelled(self) -> bool:
        return self._cancel.is_set()

    def check(self) -> None:
        """Leave a job that has no partial result, if it was cancelled."""
        if self.cancelled:
            raise CancelledError(tr("Cancelled."))
