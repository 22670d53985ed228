"""Chooses an area to download, by its name or its box."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QListWidget, QPushButton, QWidget

from gisroute.base.errors import GisrouteError, InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.sources.options import MapOptions
from gisroute.geo.sources.overpass import Box, NamedArea, default_server, download_map, find_places, parse_box
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import Streets
from gisroute.ui.features.streets.quick_look import Lookout
from gisroute.ui.preferences import preferences, preferred_text
from gisroute.ui.text import plain_label


class DownloadPage(QWidget):
    """The page on which a place is searched for, or a box is typed."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._places: list[NamedArea] = []
        self._box: Box | None = None
        self._lookout = Lookout[list[NamedArea]](self, self._show_places)
        self.name = QLineEdit(placeholderText=tr("A city, town or district"))
        self.search = QPushButton(tr("Search"), autoDefault=False)
        self.search.clicked.connect(self._search)
        self.places = QListWidget()
        self.places.currentRowChanged.connect(self._place_chosen)
        self.box = QLineEdit(placeholderText=tr("South, west, north, east, in degrees"))
        self.box.textChanged.connect(self._box_typed)
        self.server = QLineEdit(preferred_text("overpass"), placeholderText=default_server())
        self.status = plain_label(
            tr("Streets come from OpenStreetMap. Only the place's name and box are sent."), "muted", wrap=True
        )
        row, form = QHBoxLayout(), QFormLayout(self)
        row.addWidget(self.name)
        row.addWidget(self.search)
        form.addRow(tr("Place"), row)
        form.addRow("", self.places)
        form.addRow(tr("Box"), self.box)
        form.addRow(tr("Server"), self.server)
        form.addRow("", self.status)
        terms = tr(
            "The public server is run by volunteers, for occasional use. Download a map once and keep it. "
            "For regular or commercial use, or a whole region, load a file or name a server of your own."
        )
        form.addRow("", plain_label(terms, "muted", wrap=True))

    def is_ready(self) -> bool:
        """Say whether enough is chosen to get a map."""
        return self._box is not None

    def source(self, *, turn_at_dead_ends: bool) -> Callable[[Progress], Streets]:
        """Return the job that gets the map as it is chosen now. It touches no widget, so any thread may run it."""
        return partial(
            _downloaded,
            parse_box(self.box.text()),
            self._remembered_server(),
            MapOptions(turn_at_dead_ends=turn_at_dead_ends),
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter after a name searches, and does not press the dialog's default button."""
        if self.name.hasFocus() and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._search()
        else:
            super().keyPressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._lookout.stop()
        super().hideEvent(event)

    def _remembered_server(self) -> str:
        preferences().setValue("overpass", self.server.text().strip())
        return self.server.text().strip() or default_server()

    def _search(self) -> None:
        if self.name.text().strip():
            self.status.setText(tr("Searching…"))
            self._lookout.look(partial(find_places, self.name.text(), self._remembered_server()))

    def _show_places(self, found: list[NamedArea] | GisrouteError) -> None:
        self.places.clear()
        self.box.clear()
        self._places = [] if isinstance(found, GisrouteError) else found
        self.status.setText(str(found) if isinstance(found, GisrouteError) else tr("Choose one of these places."))
        self.places.addItems([place.label for place in self._places])
        if len(self._places) == 1:
            self.places.setCurrentRow(0)

    def _place_chosen(self, row: int) -> None:
        if row >= 0:
            self.box.setText(str(self._places[row].box))

    def _box_typed(self, text: str) -> None:
        try:
            self._box = parse_box(text)
            area = number(self._box.area_km2)
            self.status.setText(tr("{area} km². Widen the box if employees live outside it.", area=area))
        except InputError as error:
            self._box = None
            self.status.setText(str(error) if text else "")
        self.changed.emit()


def _downloaded(box: Box, server: str, options: MapOptions, progress: Progress) -> Streets:
    with tempfile.TemporaryDirectory(prefix="gisroute-", ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "download.osm"
        download_map(box, path, server, progress)
        return read_streets(path, options, progress)
