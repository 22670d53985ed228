"""Kernels are compiled in other processes, which never outlive their use."""

import os
import subprocess
import sys

import pytest

from gisroute.base import kernel_cache, warm_up
from gisroute.base.errors import CancelledError
from gisroute.base.folders import PACKAGE
from gisroute.base.progress import Progress
from gisroute.base.warm_up import KernelGroup, WarmUp, missing_groups, start_worker, waits_cancelled_by

UNGUARDED_SCRIPT = """
from gisroute.cli.terminal import terminal_progress
from gisroute.compiling.rehearsals import REHEARSALS, KernelGroup
from gisroute.drawing.raster import stroke_into

with terminal_progress():
    REHEARSALS[KernelGroup.MAP]()
print("loaded" if stroke_into.stats.cache_hits else "compiled here")
"""


@pytest.fixture
def warming(tmp_path):
    kernel_cache.use_only(tmp_path)
    yield (warming := WarmUp())
    warming.stop()
    kernel_cache.use_only(None)


@pytest.fixture
def workers(monkeypatch):
    """Put in each worker's place a process that ends when its input is closed."""
    started = {}

    def start(group, folder, **options):
        command = [sys.executable, "-c", "import sys; sys.stdin.read()"]
        started[group] = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        return started[group]

    monkeypatch.setattr(warm_up, "start_worker", start)
    monkeypatch.setattr(warm_up, "cores", lambda: 2)
    return started


@pytest.mark.parametrize("cache_is_writable", [True, False])
def test_two_scripts_started_at_once_get_their_kernel_from_workers_and_say_so_once(tmp_path, cache_is_writable):
    (tmp_path / "script.py").write_text(UNGUARDED_SCRIPT)
    cache = tmp_path / ("cache" if cache_is_writable else "script.py")
    environment = os.environ | {"GISROUTE_CACHE": str(cache), "PYTHONPATH": str(PACKAGE.parent)}
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, errors="replace")
    scripts = [subprocess.Popen([sys.executable, tmp_path / "script.py"], env=environment, **pipes) for _ in range(2)]
    outputs, errors = zip(*(script.communicate() for script in scripts), strict=True)
    assert outputs == ("loaded\n", "loaded\n"), errors
    assert max(text.count("first time only") for text in errors) == 1


def test_progress_rises_to_the_end_and_then_nothing_is_missing(warming):
    shares, group = [], KernelGroup.MAP
    with warming.watched_by(shares.append):
        warming.start([group])
        warming.wait_for(group.package, lambda: False)
    assert shares == sorted(shares) and shares[-1] == 1
    assert missing_groups([group, KernelGroup.SITES]) == [KernelGroup.SITES]


def test_a_warm_start_runs_no_worker(warming, workers, tmp_path):
    for group in KernelGroup:
        (tmp_path / group.receipt).touch()
    warming.start(KernelGroup)
    assert workers == {}


def test_each_core_gets_a_worker_and_a_kernel_that_is_called_jumps_the_queue(warming, workers):
    warming.start([KernelGroup.STREETS], KernelGroup)
    assert list(workers) == [KernelGroup.STREETS, KernelGroup.MAP]
    warming.wait_for("gisroute.optim.opm.swaps", lambda: KernelGroup.SITES in workers)
    assert len(workers) == 3


def test_a_cancel_ends_the_wait_but_not_the_compiling(warming, workers):
    (progress := Progress()).cancel()
    warming.start([KernelGroup.MAP])
    with waits_cancelled_by(progress), pytest.raises(CancelledError):
        warming.wait_for(KernelGroup.MAP.package, lambda: False)
    assert workers[KernelGroup.MAP].poll() is None


def test_a_worker_that_fails_leaves_the_compiling_to_the_caller(warming, workers):
    warming.start([KernelGroup.MAP])
    workers[KernelGroup.MAP].kill()
    warming.wait_for(KernelGroup.MAP.package, lambda: False)
    assert missing_groups([KernelGroup.MAP])


def test_quitting_ends_the_workers_and_starts_no_more(warming, workers):
    warming.start(KernelGroup)
    warming.stop()
    with pytest.raises(CancelledError):
        warming.wait_for(KernelGroup.LINES.package, lambda: False)
    assert [worker.poll() is not None for worker in workers.values()] == [True, True]


def test_a_worker_ends_when_its_parent_is_gone(tmp_path):
    with start_worker(KernelGroup.LINES, tmp_path, urgent=False) as worker:
        worker.stdout.close()
    assert worker.returncode == 1 and not list(tmp_path.glob("*.done"))
