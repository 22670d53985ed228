"""Finds a street, an employee, a line or a stop by name, or a place by its coordinates, and shows it."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView
from rapidfuzz import fuzz, process

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.base.remembering import by_identity
from gisroute.drawing.canvas import faded
from gisroute.drawing.streets import segment_lines
from gisroute.files.tables.pasted import middle_of, parse_place
from gisroute.files.tables.places import MARGIN_DEGREES
from gisroute.geo.places import LonLat
from gisroute.geo.streets import Streets
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Employee
from gisroute.planning.labels import line_label
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.selection import Kind
from gisroute.ui.theme import icon
from gisroute.ui.threads import Latest

MOST_RESULTS = 12
LEAST_LIKENESS = 75
ICONS = {None: "sign-direction", Kind.EMPLOYEES: "account", Kind.LINES: "bus", Kind.STOPS: "bus-stop"}


class SearchEntry(NamedTuple):
    """The search offers a record, a street or a pasted place, or says why it cannot."""

    kind: Kind | None  # None for a street or a place
    id: str
    text: str
    key: str
    place: LonLat | None = None


def pasted_place(text: str, streets: Streets) -> LonLat | None:
    """Read coordinates, a map link or a Plus Code, and refuse a place off the map. Other text gives None."""
    if (place := parse_place(text, middle_of(streets))) is None:
        return None
    low, high = streets.points.min(axis=0) - MARGIN_DEGREES, streets.points.max(axis=0) + MARGIN_DEGREES
    if not np.all((low <= place) & (place <= high)):
        raise InputError(tr("That place is off the map. Write the latitude first."))
    return place


def search(project: Project, query: str) -> list[SearchEntry]:
    """List the names that hold every word, lines and short ones first, or else the likeliest misspellings."""
    try:
        if place := pasted_place(query, project.streets):
            return [SearchEntry(None, "", f"{place.lat:.6f}, {place.lon:.6f}", "", place)]
    except InputError as error:
        # Two plain numbers may as well be a line's name or someone's id.
        return _by_name(project, query, loosely=False) or [SearchEntry(None, "", str(error), "")]
    return _by_name(project, query, loosely=True)


def _by_name(project: Project, query: str, *, loosely: bool) -> list[SearchEntry]:
    words = plain(query).split()
    if not words:
        return []
    entries = _plan(project.scenario) + _staff(project.employees) + _streets(project.streets)
    found = entries
    for word in words:
        found = [entry for entry in found if word in entry.key]
    if found or not loosely:
        rank = {Kind.LINES: 0, None: 1, Kind.EMPLOYEES: 1, Kind.STOPS: 2}
        return sorted(found, key=lambda entry: (entry.id != query, rank[entry.kind], len(entry.key)))[:MOST_RESULTS]
    keys = [entry.key for entry in entries]
    alike = process.extract(" ".join(words), keys, scorer=fuzz.WRatio, limit=MOST_RESULTS, score_cutoff=LEAST_LIKENESS)
    return [entries[at] for _, _, at in alike]


def _entry(kind: Kind | None, key: str, text: str) -> SearchEntry:
    return SearchEntry(kind, key, text, plain(text))


@by_identity(1)
def _streets(streets: Streets) -> list[SearchEntry]:
    return [_entry(None, name, name) for name in dict.fromkeys(streets.names) if name]


@by_identity(1)
def _staff(employees: Mapping[str, Employee]) -> list[SearchEntry]:
    return [_entry(Kind.EMPLOYEES, key, f"{one.name} ({key})" if one.name else key) for key, one in employees.items()]


@by_identity(1)
def _plan(scenario: Scenario) -> list[SearchEntry]:
    lines = [_entry(Kind.LINES, key, line_label(line)) for key, line in scenario.lines.items()]
    return lines + [_entry(Kind.STOPS, key, stop.name) for key, stop in scenario.stops.items()]


class SearchBox(QLineEdit):
    """Floats over the map, and lists what matches as the user types."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window.map, placeholderText=tr("Find a street, employee or line"), clearButtonEnabled=True)
        self.setObjectName("search")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self._session, self._map = window.session, window.map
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

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Go to the best match on Enter, and give the map the focus back on Escape."""
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
            self._search("")
            self._map.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._popup.isVisible() and self._popup.selectionModel().hasSelection():
                self._take(self._popup.currentIndex())
            else:
                self._searching.drop()
                self.results = search(self._session.shown, self.text().strip())
                self._go(0)
            event.accept()
        else:
            super().keyPressEvent(event)
            event.accept()

    def _search(self, query: str) -> None:
        self._map.set_overlay("found", None)
        self._searching.request(partial(search, self._session.shown, query.strip()))

    def _list_results(self, results: list[SearchEntry]) -> None:
        self.results = results
        self._model.clear()
        for entry in results:
            self._model.appendRow(QStandardItem(icon(ICONS[entry.kind] if entry.id else "map-marker"), entry.text))
        if self.text().strip() and not results:
            nothing = QStandardItem(tr("Nothing by that name"))
            nothing.setEnabled(False)
            self._model.appendRow(nothing)
        self._list.complete()

    def _take(self, index: QModelIndex) -> None:
        self._go(index.row())

    def _go(self, row: int) -> None:
        if row >= len(self.results):
            return
        entry = self.results[row]
        if not (entry.id or entry.place):
            self._list_results(self.results)  # it says what is wrong
            return
        self._popup.hide()
        self.setText(entry.text)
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

    def _show_street(self, name: str) -> None:
        streets = self._session.shown.streets
        segments = np.array([at for at, other in enumerate(streets.names) if other == name], np.int64)
        lines = segment_lines(streets, streets.frame, segments)
        self._map.set_overlay("found", lambda canvas: canvas.stroke(lines, faded(canvas.style.selection, 0.5), 9))
        self._map.zoom_to(streets.frame.to_lonlat(lines.points))
