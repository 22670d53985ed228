"""Shows a job's progress on standard error."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from gisroute.base.language import tr
from gisroute.base.progress import Progress

WITH_BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """Show progress as a bar in a terminal, or as lines in a log. Ctrl+C cancels the job; a second one quits."""
    from gisroute.base.warm_up import WARM_UP, waits_cancelled_by

    display = _Display()
    progress = Progress(display.show)
    WARM_UP.start()
    try:
        with (
            WARM_UP.watched_by(display.show_compiling),
            WARM_UP.announcing(_say_compiling),
            waits_cancelled_by(progress),
            _interrupt_cancels(progress),
        ):
            yield progress
    finally:
        display.close()


@contextmanager
def _interrupt_cancels(progress: Progress) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def interrupted(*_: object) -> None:
        if progress.cancelled:
            raise KeyboardInterrupt
        progress.cancel()

    usual = signal.signal(signal.SIGINT, interrupted)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)


class _Display:
    def __init__(self) -> None:
        from tqdm import tqdm

        self._bar = tqdm(total=100, leave=False, disable=None, bar_format="{desc}")
        self._activity = ""
        self._compiling: Any = None  # a second bar
        self._tenths_compiled = 0

    def show(self, activity: str, fraction: float | None) -> None:
        if not self._bar.disable:
            self._bar.bar_format = "{desc}" if fraction is None else WITH_BAR
            self._bar.n = round(100 * min(1.0, fraction or 0.0))
            self._bar.set_description_str(activity)
        elif activity != self._activity:
            print(activity, file=sys.stderr)
        self._activity = activity

    def show_compiling(self, share: float) -> None:
        _say_compiling()
        if self._bar.disable:
            if int(10 * share) >= self._tenths_compiled + 2 and sys.stderr:
                self._tenths_compiled = int(10 * share)
                sys.stderr.write(tr("Compiling") + f" {share:.0%}\n")
        elif share < 1:
            if self._compiling is None:
                self._compiling = type(self._bar)(desc=tr("Compiling"), total=1, leave=False, bar_format=WITH_BAR)
            self._compiling.n = share
            self._compiling.refresh()
        else:
            self._close_compiling()

    def close(self) -> None:
        self._close_compiling()
        self._bar.close()

    def _close_compiling(self) -> None:
        if self._compiling is not None:
            self._compiling.close()
            self._compiling = None


@cache
def _say_compiling() -> None:
    """Once in a run, however many jobs it has."""
    from tqdm import tqdm

    if sys.stderr:
        tqdm.write(tr("Compiling for this computer, the first time only…"), sys.stderr)
