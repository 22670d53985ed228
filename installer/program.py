"""Puts together the folder that gets installed: Windows' embeddable Python, gisroute and its libraries."""

import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from installer import HERE, ROOT
from installer.linking import binaries, missing_imports, needed_by
from installer.trimming import qt_modules_in, remove, trim

LIBRARIES = Path("Lib", "site-packages")
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
# pip judges a requirement's markers by the system that it runs on, so what only Windows needs is named here.
ONLY_ON_WINDOWS = ("colorama", "msvc-runtime")


def assemble(python_zip: Path, program: Path, *, extra: str = "", more_qt: Iterable[str] = ()) -> None:
    """Make the folder `program` anew. Tests need their `extra` requirements and `more_qt` modules."""
    remove([program])
    version = _unpack_python(python_zip, program)
    libraries = program / LIBRARIES
    _install(libraries, version, extra)
    trim(libraries, {*qt_modules_in(ROOT / "gisroute"), *more_qt})
    _share_one_runtime(program)
    if missing := missing_imports(program):
        sys.exit("\n".join(["A bare Windows could not load the program:", *missing]))


def _unpack_python(python_zip: Path, program: Path) -> str:
    """Unpack Python, let it find the libraries and nothing of any other Python, and give its version, as 3.12."""
    advice = f"{python_zip} is not python.org's embeddable package for 64-bit Windows, python-3.12.N-embed-amd64.zip."
    if not zipfile.is_zipfile(python_zip):
        sys.exit(advice)
    shutil.unpack_archive(python_zip, program, "zip")
    search_path = next(program.glob("python3*._pth"), None)
    if not (search_path and (program / "vcruntime140_1.dll").exists()):  # which 32-bit Python lacks
        sys.exit(advice)
    search_path.write_text(f"{search_path.stem}.zip\n.\n{LIBRARIES.as_posix()}\n", "ascii")
    return re.sub(r"python3", "3.", search_path.stem)


def _install(libraries: Path, python_version: str, extra: str) -> None:
    """Download first and install after, as `pip install` would choose by the version of the Python that runs it."""
    target = ("--platform=win_amd64", f"--python-version={python_version}", "--only-binary=:all:")
    with tempfile.TemporaryDirectory() as scratch:
        own, wheels = Path(scratch, "own"), Path(scratch, "all")
        subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", own, ROOT], check=True)
        wanted = [f"{next(own.iterdir())}[{extra}]".removesuffix("[]"), *ONLY_ON_WINDOWS]
        pinned = ("--constraint", HERE / "constraints.txt")
        subprocess.run([*PIP, "download", *target, *pinned, "--dest", wheels, *wanted], check=True)
        as_they_are = ("--no-deps", "--no-compile", "--ignore-requires-python")
        subprocess.run([*PIP, "install", *target, *as_they_are, "--target", libraries, *wheels.iterdir()], check=True)


def _share_one_runtime(program: Path) -> None:
    """Put the newest Visual C++ runtime beside python.exe, and remove the older copies that Qt brings.

    A process loads one DLL of each name, the first it meets, and code built for a newer runtime fails on an older.
    """
    libraries = program / LIBRARIES
    runtime = list((libraries / "Scripts").glob("*.dll"))  # where msvc-runtime keeps the whole set
    names = {path.name.lower() for path in runtime}
    remove(libraries.glob("msvc_runtime*.pyd"))
    present = binaries(program)
    needed = needed_by([path for path in present if path.name.lower() not in names], runtime)
    remove(path for path in present if path.name.lower() in names and path not in needed)
    for path in needed:
        path.rename(program / path.name)
    remove([libraries / "Scripts"])
