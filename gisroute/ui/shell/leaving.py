"""Asks before a project is closed with a search running, a result not accepted, or changes that are not in its file."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.ui.shell.session import Session
from gisroute.ui.widgets.question import ask


def nothing_to_lose(
    window: QWidget, session: Session, leave: Callable[[], object], stay: Callable[[], object] | None
) -> bool:
    """Finish saving, and tell whether the session can end. If it cannot, the user's answer calls `leave` or `stay`."""

    def leave_if_saved() -> None:
        if is_saved():
            leave()

    def is_saved() -> bool:
        if session.saver is None or session.saver.flush():
            return True
        answers = {tr("Try again"): leave_if_saved, tr("Close without saving"): leave}
        ask(window, session.saver.explanation(), answers, stay)
        return False

    if session.searching:
        question = tr('"{job}" is still running. Closing the project would lose its result.', job=session.searching)
        ask(window, question, {tr("Discard and close"): leave_if_saved}, stay)
        return False
    if (offered := session.offered) is None:
        return is_saved()

    def accept() -> None:
        if session.apply(offered):
            leave_if_saved()
        elif stay:
            stay()

    question = tr('The result of "{job}" has not been accepted. Closing the project would lose it.', job=offered.label)
    ask(window, question, {tr("Accept and close"): accept, tr("Discard and close"): leave_if_saved}, stay)
    return False
