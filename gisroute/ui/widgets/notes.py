"""Tells the outcome of a job, with its notes."""

from collections.abc import Sequence

from PySide6.QtWidgets import QMessageBox, QWidget

from gisroute.ui.text import message_box, open_box

SHOWN_NOTES = 8


def show_notes(window: QWidget, summary: str, notes: Sequence[str] = ()) -> None:
    """Show a summary with its first notes, and all of them under Details if there are more."""
    box = message_box(
        window, "\n\n".join([summary, "\n".join(notes[:SHOWN_NOTES])]).strip(), QMessageBox.Icon.Information
    )
    if len(notes) > SHOWN_NOTES:
        box.setDetailedText("\n".join(notes))
        box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Ok))
    open_box(box)
