"""Runs the long work that the user asked for, which shows its progress and can be cancelled."""

import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.base.warm_up import waits_cancelled_by
from gisroute.ui.errors import show_error, showing_errors
from gisroute.ui.threads import in_background, on_ui_thread

Result = TypeVar("Result")
REPORT_EVERY_S = 0.05


class Job(QObject):
    """One piece of long work, whose signals come on the UI thread."""

    progressed = Signal()
    ended = Signal()  # however it went, just before `done` or `failed` is called

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title
        self.activity = title
        self.fraction: float | None = None
        self.progress = Progress(self._report)
        self.abandoned = False
        self._reported_s = 0.0

    def cancel(self) -> None:
        """Ask it to stop. A search still hands over its best so far."""
        self.progress.cancel()

    def abandon(self) -> None:
        """Stop it, and call neither `done` nor `failed`."""
        self.abandoned = True
        self.cancel()

    def _report(self, activity: str, fraction: float | None) -> None:
        due = activity != self.activity or time.monotonic() - self._reported_s > REPORT_EVERY_S
        self.activity, self.fraction = activity, fraction
        if due:
            self._reported_s = time.monotonic()
            on_ui_thread(self.progressed.emit)


class Jobs(QObject):
    """The jobs that are running in a window."""

    started = Signal()
    changed = Signal()  # one started or ended
    progressed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.running: list[Job] = []

    def start(
        self,
        title: str,
        work: Callable[[Progress], Result],
        done: Callable[[Result], object],
        failed: Callable[[Exception], object] | None = None,
    ) -> Job:
        """Run `work` off the UI thread.

        Without `failed`, an error is shown in a dialog and a cancel passes in silence.
        """
        job = Job(title)
        job.progressed.connect(self.progressed)
        self.running.append(job)

        def run() -> Result:
            with waits_cancelled_by(job.progress):
                return work(job.progress)

        in_background(run, partial(self._end, job, done), partial(self._end, job, failed or _show_failure))
        self.started.emit()
        self.changed.emit()
        return job

    def abandon_all(self) -> None:
        """Stop every job, and deliver none of their results."""
        for job in self.running:
            job.abandon()
        self.running.clear()
        self.changed.emit()

    def _end(self, job: Job, receiver: Callable[[Result], object], outcome: Result) -> None:
        if job in self.running:
            self.running.remove(job)
            self.changed.emit()
        job.ended.emit()
        if not job.abandoned:
            with showing_errors():
                receiver(outcome)


def _show_failure(error: Exception) -> None:
    if not isinstance(error, CancelledError):
        show_error(error)
