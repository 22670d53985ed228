"""Tells the user what went wrong, and logs what nobody expected."""

import platform
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QMessageBox

from gisroute.base.errors import GisrouteError
from gisroute.base.folders import settings_folder
from gisroute.base.language import tr
from gisroute.base.version import VERSION
from gisroute.ui.text import message_box, open_box, show_message

LARGEST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    return settings_folder() / "gisroute.log"


@contextmanager
def showing_errors() -> Iterator[None]:
    """Show a refusal in a dialog. Other errors go on to `sys.excepthook`, and so fail a test."""
    try:
        yield
    except GisrouteError as error:
        show_error(error)


def show_error(error: BaseException) -> None:
    if isinstance(error, GisrouteError):
        show_message(None, str(error), QMessageBox.Icon.Warning)
        return
    details = "".join(traceback.format_exception(error))
    text = tr("Something went wrong in gisroute. Your work is saved up to the last finished change.")
    if _logged(details):
        text += "\n\n" + tr("If it happens again, send this file with your report:\n{file}", file=log_path())
    box = message_box(None, text, QMessageBox.Icon.Critical)
    box.setDetailedText(details)
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Ok))
    open_box(box)


def _logged(details: str) -> bool:
    path = log_path()
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} gisroute {VERSION} on {platform.platform()}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > LARGEST_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{heading}\n{details}\n")
    except OSError:
        return False
    return True
