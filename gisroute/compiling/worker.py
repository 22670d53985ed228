"""Compiles one group of kernels, in a process that `base.warm_up` starts."""

import gc
import os
import threading
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from filelock import FileLock

from gisroute.base.kernel_cache import use_only
from gisroute.base.kernels import DECLARED
from gisroute.base.warm_up import KernelGroup
from gisroute.compiling.rehearsals import REHEARSALS

REPORT_EVERY_S = 0.25
LONGEST_WAIT_S = 180  # for another program's worker, which may have been suspended
ASSEMBLING = 0.3  # of the work: LLVM's, on a kernel with all that it calls, which tells nothing until it ends


def main(name: str, folder: str) -> None:
    """Fill a folder with a group's machine code, or wait for another program's worker that is doing so."""
    group, rehearsing = KernelGroup[name], threading.Event()
    gc.disable()  # numba makes millions of objects, and this process is too brief to need them collected
    use_only(Path(folder))
    receipt = Path(folder, group.receipt)
    notice = receipt.with_suffix(".share")
    threading.Thread(target=_report, args=(group, notice, rehearsing), daemon=True).start()
    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):  # without the lock, work is only done twice
            held.enter_context(FileLock(receipt.with_suffix(".lock"), LONGEST_WAIT_S))
        if not receipt.exists():
            rehearsing.set()
            REHEARSALS[group]()
            rehearsing.clear()
            _require_saved(group)
            receipt.touch()
    os._exit(0)  # freeing all that was made would take a second


def _require_saved(group: KernelGroup) -> None:
    for kernel in DECLARED:
        if hasattr(kernel._cache, "holds") and not all(map(kernel._cache.holds, kernel.signatures)):
            raise OSError(f"{kernel.__name__} of {group.name} was compiled, but could not be saved")


def _report(group: KernelGroup, notice: Path, rehearsing: threading.Event) -> None:
    """Tell the parent the share that is done, by this worker or by the one that has the lock. End if it is gone."""
    while True:
        share = ""
        with suppress(OSError):
            if rehearsing.is_set():
                notice.write_text(share := f"{_share_compiled(group):.3f}", "ascii")
            else:
                share = notice.read_text("ascii", "ignore")
        try:
            os.write(1, f"{share}\n".encode())
        except OSError:
            os._exit(1)
        time.sleep(REPORT_EVERY_S)


def _share_compiled(group: KernelGroup) -> float:
    kernels = [kernel for kernel in DECLARED if KernelGroup.of(kernel.py_func.__module__) is group]
    sizes = [(len(kernel.py_func.__code__.co_code), bool(kernel.overloads)) for kernel in kernels]
    return (1 - ASSEMBLING) * sum(size for size, done in sizes if done) / max(1, sum(size for size, _ in sizes))
