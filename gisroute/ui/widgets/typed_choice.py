"""A choice among many options, which the user finds by typing."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QCompleter

from gisroute.base.errors import InputError
from gisroute.base.folding import fold
from gisroute.base.language import tr
from gisroute.ui.widgets.fields import Choice


class TypedChoice(Choice):
    """Gives the one option that holds the typed words, and never one that was chosen before they were typed."""

    def __init__(self, value: Any, options: Iterable[tuple[Any, str]]) -> None:
        super().__init__(value, options)
        self.box.setEditable(True)
        self.box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        if completer := self.box.completer():
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)

    def value(self) -> Any:
        typed = self.box.currentText()
        if typed == self.box.itemText(self.box.currentIndex()):
            return super().value()
        words = fold(typed).split()
        found = [option for option, text in self._options if all(word in fold(text) for word in words)]
        if len(found) != 1:
            raise InputError(tr('"{text}" does not fit just one in the list. Choose from the list.', text=typed))
        return found[0]
