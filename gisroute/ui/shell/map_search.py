"""The search box over the map, which shows what it finds or runs it."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QModelIndex, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView, QMenu

from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.drawing.canvas import faded
from gisroute.drawing.streets import segment_lines
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.selection import Kind
from gisroute.ui.shell.searching import MOST_RESULTS, SearchEntry, search, search_commands
from gisroute.ui.text import plain_tip
from gisroute.ui.theme import icon
from gisroute.ui.threads import Latest

ICONS = {None: "sign-direction", Kind.EMPLOYEES: "account", Kind.LINES: "bus", Kind.STOPS: "bus-stop"}
WIDEST_LIST_PX = 640
LIST_EDGES_PX = 24
ICONS_PX = 48  # the magnifier and the margins


class SearchBox(QLineEdit):
    """Floats over the map, and lists what matches as the user types."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window.map, clearButtonEnabled=True)
        self.setObjectName("search")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self._session, self._map, self._commands = window.session, window.map, window.commands
        self._only_commands = False
        self.results: list[SearchEntry] = []
        self._model = QStandardItemModel(self)
        self._list = QCompleter(self._model, self, maxVisibleItems=MOST_RESULTS)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setWidget(self)
        self._popup = QListView()
        self._popup.setIconSize(QSize(16, 16))
        self._list.setPopup(self._popup)
        self._list.activated[QModelIndex].connect(self._take)  # type: ignore[index]
        self._searching: Latest[list[SearchEntry]] = Latest(self._list_results)
        self.destroyed.connect(self._searching.drop)
        self.textEdited.connect(self._search)
        self._ask_for(only_commands=False)

    def begin(self, *, only_commands: bool = False) -> None:
        """Take the focus, ready for a new search of everything or of the commands alone."""
        self.setFocus()
        self._ask_for(only_commands=only_commands)
        self.selectAll()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._ask_for(only_commands=self._only_commands)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self._ask_for(only_commands=False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Go to the best match on Enter, and give the map the focus back on Escape."""
        if event.key() == Qt.Key.Key_Escape:
            self._ask_for(only_commands=False)
            self.clear()
            self._search("")
            self._map.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._popup.isVisible() and self._popup.selectionModel().hasSelection():
                self._take(self._popup.currentIndex())
            elif self.text().strip():
                self._searching.drop()
                self.results = self._finder(self.text())()
                self._go(next((at for at, entry in enumerate(self.results) if self._is_usable(entry)), 0))
            event.accept()
        else:
            super().keyPressEvent(event)
            event.accept()

    def _ask_for(self, *, only_commands: bool) -> None:
        if only_commands != self._only_commands:
            self.clear()
        self._only_commands = only_commands
        hint = tr("What do you want to do?") if only_commands else tr("Find a place, person or command")
        fits = self.fontMetrics().horizontalAdvance(hint) + ICONS_PX <= self.width()
        self.setPlaceholderText(hint if fits else tr("Search"))
        self.setToolTip(plain_tip(tr("A street, an employee, a line, a stop, coordinates, a map link or a command")))

    def _finder(self, query: str) -> Callable[[], list[SearchEntry]]:
        """Read the commands' names now, so that the search itself can run off the UI thread."""
        commands = [
            SearchEntry(None, one.id, f"{one.name}   ·   {one.where}", plain(one.name), None, True, plain(one.about))
            for one in self._commands.described()
        ]
        if self._only_commands:
            return partial(search_commands, commands, query.strip())
        return partial(search, self._session.shown, query.strip(), commands)

    def _search(self, query: str) -> None:
        self._map.set_overlay("found", None)
        self._searching.request(self._finder(query))

    def _is_usable(self, entry: SearchEntry) -> bool:
        return self._commands[entry.id].isEnabled() if entry.command else bool(entry.id or entry.place)

    def _item(self, entry: SearchEntry) -> QStandardItem:
        if not entry.command:
            return QStandardItem(icon(ICONS[entry.kind] if entry.id else "map-marker"), entry.text)
        action = self._commands[entry.id]
        item = QStandardItem(icon("chevron-right") if action.icon().isNull() else action.icon(), entry.text)
        item.setEnabled(action.isEnabled())
        return item

    def _list_results(self, results: list[SearchEntry]) -> None:
        self.results = results
        self._model.clear()
        for entry in results:
            self._model.appendRow(self._item(entry))
        if self.text().strip() and not results:
            nothing = QStandardItem(tr("Nothing by that name"))
            nothing.setEnabled(False)
            self._model.appendRow(nothing)
        width = max(min(self._popup.sizeHintForColumn(0) + LIST_EDGES_PX, WIDEST_LIST_PX), self.width())
        self._list.complete(QRect(0, 0, width, self.height()))

    def _take(self, index: QModelIndex) -> None:
        self._go(index.row())

    def _go(self, row: int) -> None:
        if row >= len(self.results) or not self._is_usable(self.results[row]):
            self._list_results(self.results)  # it says what is wrong
            return
        entry = self.results[row]
        self._popup.hide()
        if entry.command:
            self._run(entry.id)
            return
        self.setText(entry.key if entry.place else entry.text)
        self.setCursorPosition(0)
        self._map.setFocus()
        if entry.place:
            self._map.set_overlay("found", partial(draw_marks, marks=[Mark(entry.place)]))
            self._map.zoom_to([entry.place], 1_200)
        elif entry.kind is None:
            self._show_street(entry.id)
        else:
            self._session.select_one(entry.kind, entry.id)
            self._map.zoom_to_selection()

    def _run(self, command: str) -> None:
        self.clear()
        self._map.setFocus()
        action = self._commands[command]
        if isinstance(menu := action.menu(), QMenu):
            menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        else:
            QTimer.singleShot(0, action, action.trigger)  # later, as it may close the project and this box with it

    def _show_street(self, name: str) -> None:
        streets = self._session.shown.streets
        segments = np.array([at for at, other in enumerate(streets.names) if other == name], np.int64)
        lines = segment_lines(streets, streets.frame, segments)
        self._map.set_overlay("found", lambda canvas: canvas.stroke(lines, faded(canvas.style.selection, 0.5), 9))
        self._map.zoom_to(streets.frame.to_lonlat(lines.points))
