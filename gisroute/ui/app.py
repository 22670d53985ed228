"""Makes the Qt application around the main window, and runs it."""

import errno
import gc
import os
import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from gisroute.base.warm_up import WARM_UP, KernelGroup
from gisroute.base.writing import whole_file
from gisroute.files.store.project_file import ProjectFile
from gisroute.ui.errors import show_error
from gisroute.ui.features.catalogue import all_features
from gisroute.ui.shell.language import localise_qt
from gisroute.ui.shell.projects import show_file
from gisroute.ui.shell.session import Session
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import show_message
from gisroute.ui.threads import is_idle, on_ui_thread

DRAWING = (KernelGroup.MAP, KernelGroup.STREETS)  # what showing any project needs
SCREENSHOT_SIZE = (1600, 900)
SWITCH_INTERVAL_S = 0.0005
YOUNG_OBJECTS = 20_000  # at Python's 700, the tuples of a few drag previews set off a full collection


def make_window() -> MainWindow:
    """Make the main window with every feature, at its start screen."""
    # By default a busy job keeps the interpreter for 5 ms each time that a frame asks for it.
    sys.setswitchinterval(SWITCH_INTERVAL_S)
    gc.set_threshold(YOUNG_OBJECTS)
    localise_qt()
    features = all_features()
    if not gc.get_freeze_count():
        gc.freeze()  # the libraries' objects live for ever, and make up most of a collection's pause
    return MainWindow(features)


def run_window(project: Path | None, screenshot: Path | None, complaint: str = "") -> int:
    """Show the window until it closes, with any `complaint` over it. A project that cannot be read raises first."""
    WARM_UP.start(DRAWING, () if screenshot else KernelGroup)
    file = ProjectFile(project, read_only=screenshot is not None) if project else None
    app = QApplication.instance() or QApplication(["gisroute"])
    window = make_window()
    if screenshot:
        return _photograph(window, file, screenshot)
    sys.excepthook = lambda _, error, __: on_ui_thread(show_error, error)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # each edit is written as soon as it is made
    window.show()
    if file:
        QTimer.singleShot(0, lambda: show_file(window, file))
    if complaint:
        QTimer.singleShot(0, lambda: show_message(window, complaint, QMessageBox.Icon.Warning))
    try:
        with WARM_UP.watched_by(partial(on_ui_thread, window.status.show_compiling)):
            return app.exec()
    finally:
        WARM_UP.stop()  # or the program would live on, unseen, while its threads wait for kernels


def settle() -> None:
    """Handle events until no background work is left, timers that start some included."""
    loop, quiet_turns = QEventLoop(), 0
    while quiet_turns < 3:
        QTimer.singleShot(10, loop.quit)
        loop.exec()
        quiet_turns = quiet_turns + 1 if is_idle() else 0


def _photograph(window: MainWindow, file: ProjectFile | None, picture: Path) -> int:
    window.showNormal()
    window.resize(*SCREENSHOT_SIZE)
    if file:
        window.show_session(Session(file.project, file))
    settle()
    image = window.grab()
    window.close()
    with whole_file(picture) as scratch:
        if not image.save(str(scratch), "PNG"):
            raise OSError(errno.EIO, os.strerror(errno.EIO))
    return 0
