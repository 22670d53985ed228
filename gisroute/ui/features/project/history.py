"""Declares the Undo and Redo actions."""

from gisroute.base.language import tr, tr_later
from gisroute.ui.shell.feature import Action, Feature, Menu
from gisroute.ui.shell.window import MainWindow


def _undo(window: MainWindow) -> None:
    label = window.session.editor.undo_label
    window.session.editor.undo()
    window.status.announce(tr("Undone: {change}", change=label))


def _redo(window: MainWindow) -> None:
    label = window.session.editor.redo_label
    window.session.editor.redo()
    window.status.announce(tr("Redone: {change}", change=label))


def _undo_caption(window: MainWindow) -> str:
    label = window.session.editor.undo_label
    return tr("Undo “{change}”", change=label) if label else tr("Undo")


def _redo_caption(window: MainWindow) -> str:
    label = window.session.editor.redo_label
    return tr("Redo “{change}”", change=label) if label else tr("Redo")


FEATURE = Feature(
    actions=(
        Action(
            "undo",
            tr_later("Undo"),
            _undo,
            Menu.EDIT,
            0,
            icon="undo",
            shortcut="Ctrl+Z",
            toolbar="icon",
            caption=_undo_caption,
            enabled=lambda window: window.session.editor.undo_label is not None,
        ),
        Action(
            "redo",
            tr_later("Redo"),
            _redo,
            Menu.EDIT,
            0,
            icon="redo",
            shortcut="Ctrl+Y; Ctrl+Shift+Z",
            toolbar="icon",
            caption=_redo_caption,
            enabled=lambda window: window.session.editor.redo_label is not None,
        ),
    )
)
