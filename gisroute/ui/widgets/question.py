"""Asks a question whose buttons say what they do."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QMessageBox, QWidget

from gisroute.base.language import tr
from gisroute.ui.errors import showing_errors
from gisroute.ui.text import message_box, open_box, plain_caption


def ask(
    parent: QWidget,
    question: str,
    answers: Mapping[str, Callable[[], object]],
    cancelled: Callable[[], object] | None = None,
) -> None:
    """Show a question with a button for each answer, and return at once. Enter and Escape both mean Cancel."""
    box = message_box(parent, question, QMessageBox.Icon.Warning)
    runs = [(box.addButton(plain_caption(text), box.ButtonRole.ActionRole), run) for text, run in answers.items()]
    cancel = box.addButton(tr("Cancel"), box.ButtonRole.RejectRole)
    box.setDefaultButton(cancel)
    box.setEscapeButton(cancel)

    def answered() -> None:
        if run := next((run for button, run in runs if button is box.clickedButton()), cancelled):
            with showing_errors():
                run()

    box.finished.connect(answered)
    open_box(box)
