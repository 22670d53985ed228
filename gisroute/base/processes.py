"""Runs work in another Python process, where it holds up no thread of this one and can be ended at any moment."""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from gisroute.base.errors import GisrouteError
from gisroute.base.formatting import current_region, use_region
from gisroute.base.language import current_language, tr, use_language
from gisroute.base.progress import Progress

Result = TypeVar("Result")
POLL_S = 0.1
NICENESS = 5


def can_start_python() -> bool:
    """Tell whether the running program is Python itself. Inside a host such as QGIS, it is the host."""
    return Path(sys.executable or "").name.lower().startswith("python")


def start_python(entry: str, *arguments: str, urgent: bool = True, **options: Any) -> "subprocess.Popen[bytes]":
    """Call "module:function" in a new process, whose standard output is a pipe to this one.

    Unlike multiprocessing, this does not run the caller's main script again. The process has no console, so it misses
    the Ctrl+C that may only cancel a job.
    """
    module, function = entry.split(":")
    past = 1 + len(arguments)
    script = f"import os, sys; sys.path[:] = sys.argv[{past}:]; "
    if sys.platform == "win32":
        priority = 0 if urgent else subprocess.BELOW_NORMAL_PRIORITY_CLASS
        options["creationflags"] = subprocess.CREATE_NO_WINDOW | priority
    else:
        options["process_group"] = 0
        script += "" if urgent else f"os.nice({NICENESS}); "
    script += f"import {module}; {module}.{function}(*sys.argv[1:{past}])"
    command = [sys.executable, "-c", script, *arguments, *map(str, sys.path)]
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, **options)


def run_apart(work: Callable[[Progress], Result], progress: Progress) -> Result:
    """Give the result of picklable work from a process of its own, or raise its error. A cancel ends it at once.

    This is for libraries that hold the interpreter for seconds. Starting costs about a second.
    """
    with tempfile.TemporaryDirectory(prefix="gisroute-", ignore_cleanup_errors=True) as scratch:
        request = Path(scratch, "request")
        request.write_bytes(pickle.dumps((current_language(), current_region(), work)))
        try:
            child = (
                start_python(f"{__name__}:serve", str(request), stderr=subprocess.DEVNULL)
                if can_start_python()
                else None
            )
        except OSError:
            child = None
        if child is None:
            return work(progress)
        messages: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        receiver = threading.Thread(target=_receive, args=(child.stdout, messages), daemon=True)
        with child:
            receiver.start()
            try:
                return _outcome(messages, progress)
            finally:
                child.kill()
                receiver.join()


def _receive(pipe: IO[bytes], messages: SimpleQueue[tuple[str, Any]]) -> None:
    with suppress(Exception):  # at the pipe's end, which may cut a message short
        while True:
            messages.put(pickle.load(pipe))
    ended = tr("The work ended unexpectedly. The file may be damaged, or too large for this computer's memory.")
    messages.put(("error", GisrouteError(ended)))


def _outcome(messages: SimpleQueue[tuple[str, Any]], progress: Progress) -> Any:
    while True:
        progress.check()
        try:
            kind, content = messages.get(timeout=POLL_S)
        except Empty:
            continue
        if kind == "error":
            raise content
        if kind == "result":
            return content
        if kind == "progress":
            progress.report(*content)


def serve(request: str) -> None:
    """Do the work of `run_apart` in the new process, which ends if its parent does."""
    pipe, sending = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # libraries may print
    tempfile.tempdir = str(Path(request).parent)  # which the parent clears, even after a kill

    def send(kind: str, content: Any = None) -> None:
        message = pickle.dumps((kind, content))
        try:
            with sending:
                pipe.write(message)
                pipe.flush()
        except OSError:
            os._exit(1)

    def beat() -> None:
        while True:
            send("alive")
            time.sleep(POLL_S)

    threading.Thread(target=beat, daemon=True).start()
    try:
        language, region, work = pickle.loads(Path(request).read_bytes())
        use_language(language)
        use_region(region)
        send("result", work(Progress(lambda *report: send("progress", report))))
    except Exception as error:
        error.add_note(traceback.format_exc())
        send("error", error)
    os._exit(0)
