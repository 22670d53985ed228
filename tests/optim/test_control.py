import time

from numba.core.compiler_lock import global_compiler_lock

from gisroute.base.progress import Progress
from gisroute.optim.control import Budget, Clock


def test_the_clock_stands_still_while_a_kernel_compiles():
    clock = Clock(Budget(seconds=1))
    with global_compiler_lock:
        before = clock.elapsed
        time.sleep(0.01)
        assert clock.elapsed == before
    time.sleep(0.01)
    assert clock.elapsed > before


def test_iterations_ignore_the_time_but_not_a_cancel():
    progress = Progress()
    clock = Clock(Budget(seconds=0, iterations=200), progress)
    assert clock.spent(50) == 0.25
    progress.cancel()
    assert clock.spent(50) == 1
