"""Starts the window. Qt is imported only here, on request, so that a missing library gets a clear message."""

import ctypes
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.ui.log import log_path, logged

WINDOWS_ERROR_ICON = 0x10
BASE_PACKAGES = "libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1 libglib2.0-0"
X11_PACKAGES = (
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-image0 libxcb-randr0 libxcb-render-util0 libxcb-shape0 "
    "libxcb-xkb1 libxkbcommon-x11-0"
)


def has_display() -> bool:
    """Tell whether a window would be seen."""
    if os.environ.get("QT_QPA_PLATFORM") in ("offscreen", "minimal"):
        return False
    if sys.platform in ("win32", "darwin") or os.environ.get("WAYLAND_DISPLAY"):
        return True
    return bool(os.environ.get("DISPLAY")) and _x_server_answers()


def _x_server_answers() -> bool:
    """DISPLAY often outlives its server, as in a container, and Qt would abort on finding none."""
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # `require_qt` will name the missing packages
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    answers = not xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return answers


def run(project: Path | None = None, *, screenshot: Path | None = None, complaint: str = "") -> int:
    """Show the window until it is closed or, with `screenshot`, until its picture is saved, which needs no display."""
    if screenshot:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")  # about all that offscreen cannot do
    elif not (has_display() or os.environ.get("QT_QPA_PLATFORM")):
        raise GisrouteError(
            tr("There is no display to show the window on. Run `gisroute --help` for what works without one.")
        )
    require_qt(for_window=has_display())
    from gisroute.ui.app import run_window

    return run_window(project, screenshot, complaint)


def complain(error: GisrouteError) -> None:
    """Tell a user who has no console why the window did not open: in the log, and over the start screen if it can."""
    logged(f"{error}\n")
    try:
        run(complaint=str(error))
    except GisrouteError:
        _show_without_qt(str(error))


@contextmanager
def without_console() -> Iterator[None]:
    """Stand in for the console that a desktop shortcut lacks: take what is printed, and log and show a crash."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # as under pythonw.exe, where a library that writes to it would fail
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    try:
        yield
    except Exception as error:
        logged(traceback.format_exc())
        _show_without_qt(
            tr("gisroute could not start ({cause}). The details are in {log}", cause=error, log=log_path())
        )
        raise


def _show_without_qt(text: str) -> None:
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "gisroute", WINDOWS_ERROR_ICON)


def require_qt(*, for_window: bool = False) -> None:
    """Raise a GisrouteError if Qt lacks a system library, where Qt itself would abort the program."""
    try:
        from PySide6.QtCore import QLibraryInfo
        from PySide6.QtWidgets import QApplication  # noqa: F401

        plugin = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
        if for_window and plugin.exists() and not os.environ.get("WAYLAND_DISPLAY"):
            ctypes.CDLL(str(plugin))
    except (ImportError, OSError) as error:
        if sys.platform != "linux":  # where Qt brings all that it needs
            raise GisrouteError(
                tr(
                    "Qt cannot start ({cause}). Install gisroute again. If that does not help, update the system.",
                    cause=error,
                )
            ) from error
        raise GisrouteError(
            tr(
                "Qt cannot start, as a system library is missing ({cause}). On Debian or Ubuntu, run:\n"
                "  sudo apt-get install {packages}",
                cause=error,
                packages=f"{BASE_PACKAGES} {X11_PACKAGES}" if for_window else BASE_PACKAGES,
            )
        ) from error


def missing_packages() -> str:
    """Name the Debian packages to install if Qt cannot start, or else nothing."""
    try:
        require_qt(for_window=has_display())
    except GisrouteError:
        return f"{BASE_PACKAGES} {X11_PACKAGES}" if has_display() else BASE_PACKAGES
    return ""
