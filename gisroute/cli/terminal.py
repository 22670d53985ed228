"""Shows a job's progress on standard error."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from gisroute.base.language import tr
from gisroute.base.progress import Progress


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """Show progress as a bar in a terminal, or as lines in a log. Ctrl+C cancels the job; a second one quits."""
    from gisroute.base.kernels import announcing_compilation

    display = _Display()
    progress = Progress(display.show)
    try:
        with announcing_compilation(display.say_compiling), _interrupt_cancels(progress):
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
        self._said_compiling = False

    def show(self, activity: str, fraction: float | None) -> None:
        if not self._bar.disable:
            self._bar.bar_format = "{desc}" if fraction is None else "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
            self._bar.n = round(100 * min(1.0, fraction or 0.0))
            self._bar.set_description_str(activity)
        elif activity != self._activity:
            print(activity, file=sys.stderr)
        self._activity = activity

    def say_compiling(self) -> None:
        if not self._said_compiling:
            self._said_compiling = True
            self._bar.write(
                tr("Compiling for this computer. It takes a minute or two, the first time only."), sys.stderr
            )

    def close(self) -> None:
        self._bar.close()
