"""Keeps kernels' machine code between runs, and finds the code that came with an installed program.

numba's own cache watches only the file that defines a kernel, so it goes stale when a kernel calls one in another file
that changed. Here the key is the text of the kernel's module and of every gisroute module that it imports, directly or
not. Kernel modules therefore use absolute imports. No path or file time is in the key, so a cache can be shipped. Each
signature has a file of its own and there is no index, so any number of processes may write at once.
"""

import atexit
import hashlib
import pickle
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from llvmlite import binding
from numba.core import caching, codegen, compiler, serialize

from gisroute.base.errors import InputError
from gisroute.base.folders import PACKAGE, bundled, cache_folder
from gisroute.base.writing import whole_file

IMPORT = re.compile(r"^from (gisroute[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
ARCHITECTURE = binding.get_process_triple().partition("-")[0]
# What can be shipped: LLVM's names for kinds of processor, the fastest first, with the features that each must have.
# The last is the baseline, below which numpy does not run either.
PROCESSORS = (
    {"x86-64-v3": ("avx", "avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe", "xsave"), "x86-64-v2": ()}
    if ARCHITECTURE == "x86_64"
    else {"generic": ()}
)
SHAPE_ALL_CODE = ("gisroute.base.kernels", "gisroute.base.vectors")  # nothing else in base ends up in machine code
_folders: list[Path] = []


class KernelCache(caching.NullCache):
    """Loads and saves the machine code of one kernel, for numba."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._module, self._name = function.__module__, function.__name__
        self._source = source_digest(self._module)  # now, as the file may be edited while the program runs

    def holds(self, signature: Any) -> bool:
        """Tell whether there is machine code for these types of argument."""
        return is_kept(self._file_name(signature))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Give cached machine code, or None to compile it, also if a crash left its file empty or cut short."""
        target_context.refresh()
        for folder in readable_folders():
            with suppress(Exception):  # unpickling nonsense can raise anything
                kept = pickle.loads((folder / self._file_name(sig)).read_bytes())
                return compiler.CompileResult._rebuild(target_context, *kept)
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        """Cache machine code if the disk takes it, and it holds no address of this run. The kernel runs either way."""
        if not cres.library.has_dynamic_globals:
            with suppress(OSError, InputError), whole_file(writable_folder() / self._file_name(sig)) as scratch:
                scratch.write_bytes(serialize.dumps(cres._reduce()))

    def _file_name(self, signature: Any) -> str:
        return f"{self._name}-{digest(f'{self._module} {self._source} {signature}')}.kernel"


def digest(text: str) -> str:
    """Shorten a text to 16 characters that are fit for a file's name."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def is_kept(file_name: str) -> bool:
    """Tell whether any folder of code for this processor has a file."""
    for folder in readable_folders():
        with suppress(OSError):
            if (folder / file_name).is_file():
                return True
    return False


def readable_folders() -> list[Path]:
    """List the folders whose code this processor can run, the fastest code first."""
    if not _folders:
        name, features = numba.config.CPU_NAME or binding.get_host_cpu_name(), numba.config.CPU_FEATURES
        features = codegen.get_host_cpu_features() if features is None else features
        present = {feature[1:] for feature in features.split(",") if feature.startswith("+")}
        shipped = [bundled("kernels", kind) for kind, needed in PROCESSORS.items() if present.issuperset(needed)]
        _folders[:] = [cache_folder() / "kernels" / digest(f"{name} {features}"), *shipped]
    return _folders


@cache
def writable_folder() -> Path:
    """Give the folder for new code: the first readable one or, if it takes no files, one that lasts for this run."""
    folder = readable_folders()[0]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "writable").touch()  # tempfile would try two billion names in a folder that Windows forbids
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="gisroute-kernels-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        _folders.insert(0, folder)
    return folder


def use_only(folder: Path | None) -> None:
    """Read and write code in this folder alone or, given None, in the usual ones again."""
    _folders[:] = [folder] if folder else []
    writable_folder.cache_clear()


@cache
def source_of(module: str) -> str:
    """Read the text of a gisroute module, which is empty if there is no such module."""
    stem = PACKAGE.joinpath(*module.split(".")[1:])
    for path in (stem.with_suffix(".py"), stem / "__init__.py"):
        if path.is_file():
            return path.read_text("utf-8")
    return ""


@cache
def _imports(module: str) -> list[str]:
    found = []
    for package, names in IMPORT.findall(source_of(module)):
        found += [package, *(f"{package}.{name}" for name in re.findall(r"\b[a-z]\w*", names))]
    return [name for name in found if name.count(".") > 1 and not name.startswith("gisroute.base.") and source_of(name)]


@cache
def source_digest(module: str) -> str:
    """Give a digest that changes with a module, what it imports from gisroute, the compiler and its bounds checks."""
    seen, waiting = {module, *SHAPE_ALL_CODE}, [module]
    while waiting:
        fresh = set(_imports(waiting.pop())) - seen
        seen |= fresh
        waiting += fresh
    tools = (numba.__version__, llvmlite.__version__, sys.version_info[:2], sys.platform, ARCHITECTURE)
    return digest("".join(map(source_of, sorted(seen))) + f"{tools} {bool(numba.config.BOUNDSCHECK)}")
