"""Removes from the installed libraries what gisroute never loads."""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from gisroute.base.language import LANGUAGES
from gisroute.ui.icon_font import FONT_FILES
from installer.linking import binaries, needed_by

FOR_PROGRAMMERS = {".a", ".c", ".cpp", ".h", ".hpp", ".lib", ".pxd", ".pxi", ".pyi", ".pyx"}
UNUSED = (
    "bin",  # pip's launchers, which name the Python that built this
    "*.dist-info/direct_url.json",
    "**/tests",
    "numba/np/ufunc/omppool*.pyd",  # kernels run on Python's threads
    "numba/np/ufunc/tbbpool*.pyd",
)
QT_PLUGINS = (
    "iconengines/qsvgicon.dll",
    "imageformats/qjpeg.dll",  # for tiles. PNG needs no plug-in
    "imageformats/qsvg.dll",
    "imageformats/qwebp.dll",
    "platforms/qoffscreen.dll",
    "platforms/qwindows.dll",
    "tls/qschannelbackend.dll",
)


def trim(libraries: Path, qt_modules: Iterable[str]) -> None:
    """Remove tests, headers, unused icon fonts and all of Qt that the `qt_modules`, such as QtCore, do not need."""
    for pattern in UNUSED:
        remove(list(libraries.glob(pattern)))
    remove([path for path in libraries.rglob("*") if path.suffix in FOR_PROGRAMMERS and path.is_file()])
    remove([path for path in libraries.glob("qtawesome/fonts/*") if not path.match(FONT_FILES)])
    _trim_qt(libraries / "PySide6", qt_modules)


def qt_modules_in(*sources: Path) -> set[str]:
    """Name the Qt modules that the Python files under some folders mention."""
    texts = (path.read_text("utf-8") for folder in sources for path in folder.rglob("*.py"))
    return {module for text in texts for module in re.findall(r"\bPySide6\.(Qt\w+)", text)}


def remove(paths: Iterable[Path]) -> None:
    """Delete files and whole folders, if they exist."""
    for path in paths:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _trim_qt(qt: Path, modules: Iterable[str]) -> None:
    wanted = {*(qt / f"{module}.pyd" for module in modules), *(qt / "plugins" / name for name in QT_PLUGINS)}
    kept = {
        *wanted,
        *needed_by(wanted, binaries(qt)),
        *qt.glob("*.py"),
        *qt.glob("support/*.py"),
        *(qt / "translations" / f"qtbase_{language}.qm" for language in LANGUAGES),
    }
    folders = {folder for path in kept for folder in path.parents}
    remove([path for path in qt.rglob("*") if path not in kept and path not in folders])
