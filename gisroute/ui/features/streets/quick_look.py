"""A quick look at a file or a server, whose refusal is shown in place and not in a dialog."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtWidgets import QWidget

from gisroute.base.errors import GisrouteError
from gisroute.base.progress import Progress
from gisroute.ui.threads import Latest

Found = TypeVar("Found")


class Lookout(Generic[Found]):
    """Runs quick jobs off the UI thread, and delivers only the latest, while its widget lasts."""

    def __init__(self, widget: QWidget, done: Callable[[Found | GisrouteError], None]) -> None:
        self._latest = Latest(done)
        self._progress = Progress()
        widget.destroyed.connect(lambda: self.stop())

    def look(self, work: Callable[[Progress], Found]) -> None:
        """Start a job in place of any that is running."""
        self.stop()
        progress = self._progress = Progress()

        def outcome() -> Found | GisrouteError:
            try:
                return work(progress)
            except GisrouteError as error:
                return error

        self._latest.request(outcome)

    def stop(self) -> None:
        """Cancel the running job."""
        self._progress.cancel()
        self._latest.drop()
