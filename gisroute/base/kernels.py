"""Compiles hot loops with numba, and keeps the machine code between runs.

numba's own cache watches only the file that defines a kernel, so it goes stale when a kernel calls one
in another file that changed. Here the cache is keyed on the text of the kernel's module and of every
gisroute module that it imports, directly or not. Kernel modules therefore use absolute imports.
"""

import hashlib
import os
import pickle
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event

from gisroute.base.folders import PACKAGE, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
IMPORT = re.compile(r"^from (gisroute[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def kernel(function: Function) -> Function:
    """Compile on first call. Kernels release the interpreter lock, so threads run them on all cores."""
    return _compiled(function)


def inner_kernel(function: Function) -> Function:
    """Make a kernel that only other kernels call: it compiles faster, as it has no entry from Python.

    It runs without reference counting, which is what makes passing tuples of arrays cheap. So it may
    read, write and slice the arrays that it is given, but it may not make or return one.
    """
    return cast(
        Function,
        numba.njit(nogil=True, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)(
            function
        ),
    )


def cores() -> int:
    """Give the number of threads that can compute at once."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def announcing_compilation(announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` whenever a kernel is not in the cache, so the user learns why the wait is long."""
    with event.install_listener("numba:compile", _Announcer(announce)):
        yield


class _Announcer(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce = announce

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func.__module__.startswith("gisroute."):
            self._announce()

    def on_end(self, ended: Any) -> None:
        pass


def _compiled(function: Function) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    if function.__module__.startswith("gisroute.") and not numba.config.DISABLE_JIT:
        dispatcher._cache = _Cache(function)
    return cast(Function, dispatcher)


@cache
def _source(module: str) -> str:
    stem = PACKAGE.joinpath(*module.split(".")[1:])
    for path in (stem.with_suffix(".py"), stem / "__init__.py"):
        if path.is_file():
            return path.read_text("utf-8")
    return ""


@cache
def _imports(module: str) -> list[str]:
    found = []
    for package, names in IMPORT.findall(_source(module)):
        found += [package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    return [name for name in found if name.count(".") > 1 and _source(name)]


@cache
def source_digest(module: str) -> str:
    """Give a digest that changes with a module, with what it imports from gisroute, and with bounds checks."""
    seen, waiting = {module}, [module]
    while waiting:
        fresh = set(_imports(waiting.pop())) - seen
        seen |= fresh
        waiting += fresh
    # Of the base layer, only this module shapes machine code.
    shaping = sorted(name for name in seen if name == __name__ or not name.startswith("gisroute.base."))
    text = "".join(map(_source, shaping)) + f"{numba.__version__} {numba.config.BOUNDSCHECK}"
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@cache
def _kernel_folder() -> Path:
    folder = cache_folder() / "kernels"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="gisroute-kernels-"))
    return folder


class _Locator(caching._CacheLocator):
    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._module, self._py_file = function.__module__, file

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(_kernel_folder() / f"{self._module}-{source_digest(self._module)}")

    def get_source_stamp(self) -> str:
        return source_digest(self._module)

    def get_disambiguator(self) -> str:
        return "0"


class _CacheFiles(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _Cache(caching.FunctionCache):
    _impl_class = _CacheFiles

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Give cached machine code, or None to compile it again if a crash left its files empty or cut short."""
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling nonsense can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        """Cache machine code if the disk takes it. The kernel runs either way."""
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            super().save_overload(sig, data)
