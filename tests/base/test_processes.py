"""Work in another process behaves as it would here, but can be ended at any moment."""

import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import pytest

from gisroute.base import processes
from gisroute.base.errors import CancelledError, GisrouteError, InputError
from gisroute.base.language import tr
from gisroute.base.processes import run_apart
from gisroute.base.progress import Progress


def chatter(text, progress):
    os.write(1, b"a library's own output")
    progress.report(text, 0.5)
    return os.getpid()


def refuse(progress):
    raise InputError(tr("Cancelled."))


def crash(progress):
    os._exit(3)


def never_check(progress):
    progress.report(tempfile.mkdtemp())
    time.sleep(600)


def test_progress_and_the_result_come_back():
    heard = []
    process = run_apart(partial(chatter, "São Paulo"), Progress(lambda *report: heard.append(report)))
    assert (heard, process != os.getpid()) == ([("São Paulo", 0.5)], True)


def test_an_error_comes_back_in_the_users_language(portuguese):
    with pytest.raises(InputError, match="Cancelado"):
        run_apart(refuse, Progress())


def test_a_crash_gets_a_message():
    with pytest.raises(GisrouteError, match="ended unexpectedly"):
        run_apart(crash, Progress())


def test_a_cancel_ends_work_that_never_looks_for_one_and_clears_its_files():
    folders = []
    progress = Progress(lambda folder, _: (folders.append(Path(folder)), progress.cancel()))
    with pytest.raises(CancelledError):
        run_apart(never_check, progress)
    assert not folders[0].exists()


@pytest.mark.parametrize("executable", ["qgis-bin.exe", "python-that-was-removed"])
def test_with_no_python_to_start_the_work_is_done_here(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    assert processes.run_apart(partial(chatter, ""), Progress()) == os.getpid()
