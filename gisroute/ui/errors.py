"""Tells the user what went wrong, and logs what nobody expected."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtWidgets import QMessageBox

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.ui.log import log_path, logged
from gisroute.ui.text import message_box, open_box, show_message


@contextmanager
def showing_errors() -> Iterator[None]:
    """Show a refusal in a dialog. Other errors go on to `sys.excepthook`, and so fail a test."""
    try:
        yield
    except GisrouteError as error:
        show_error(error)


def show_error(error: BaseException) -> None:
    """Show a refusal as it is worded, or log an unexpected error and show it with its details."""
    if isinstance(error, GisrouteError):
        show_message(None, str(error), QMessageBox.Icon.Warning)
        return
    details = "".join(traceback.format_exception(error))
    text = tr("Something went wrong in gisroute. Your work is saved up to the last finished change.")
    if logged(details):
        text += "\n\n" + tr("If it happens again, send this file with your report:\n{file}", file=log_path())
    box = message_box(None, text, QMessageBox.Icon.Critical)
    box.setDetailedText(details)
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Ok))
    open_box(box)
