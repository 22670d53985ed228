"""Chooses a map file, and shows at once how it will be read."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QPushButton, QScrollArea, QVBoxLayout, QWidget

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.geo.sources.layers import CoordinateSystemError
from gisroute.geo.sources.reader import Survey, read_streets, survey_map
from gisroute.geo.streets import Streets
from gisroute.ui.features.streets.options_form import OptionsForm
from gisroute.ui.features.streets.quick_look import Lookout
from gisroute.ui.shell.projects import ask_file_to_open
from gisroute.ui.text import plain_label

MAP_FILES = tr_later(
    "Street maps (*.pbf *.osm *.gz *.bz2 *.shp *.zip *.gpkg *.geojson *.json *.tab *.mif *.graphml);;All files (*)"
)


class FilePage(QWidget):
    """The page on which a map file is chosen, and the guesses about it are corrected."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._path: Path | None = None
        self._survey: Survey | None = None
        self._lookout = Lookout[Survey](self, self._show)
        self.path = QLineEdit(placeholderText=tr("OpenStreetMap, shapefile, GeoPackage, GeoJSON, MapInfo or GraphML"))
        self.path.editingFinished.connect(self._typed)
        browse = QPushButton(tr("Browse…"), autoDefault=False)
        browse.clicked.connect(self._browse)
        self.status = plain_label(
            tr("Choose a street map that covers the homes and the workplace."), "muted", wrap=True
        )
        self.problem = plain_label("", "error", wrap=True)
        self.problem.hide()
        self.form = OptionsForm()
        self.form.changed.connect(self._look)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.hide()
        self._scroll.setWidget(self.form)
        row, layout = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(self.path)
        row.addWidget(browse)
        layout.addLayout(row)
        layout.addWidget(self.status)
        layout.addWidget(self.problem)
        layout.addWidget(self._scroll, 1)
        layout.addStretch()

    def set_path(self, path: Path) -> None:
        """Choose a file, and take a quick look at it."""
        self._path = path
        self.path.setText(str(path))
        self.form.forget_file()
        self._scroll.hide()
        self._look()

    def is_ready(self) -> bool:
        """Say whether enough is chosen to get a map."""
        return self._survey is not None

    def source(self, *, turn_at_dead_ends: bool) -> Callable[[Progress], Streets]:
        """Return the job that gets the map as it is chosen now. It touches no widget, so any thread may run it."""
        return partial(
            read_streets, self.path.text(), replace(self.form.options(), turn_at_dead_ends=turn_at_dead_ends)
        )

    def _browse(self) -> None:
        if path := ask_file_to_open(self, tr("Choose a street map"), tr(MAP_FILES)):
            self.set_path(path)

    def _typed(self) -> None:
        text = self.path.text().strip().strip('"')
        if text and Path(text) != self._path:
            self.set_path(Path(text))

    def _look(self) -> None:
        if self._path:
            self._survey = None
            self.status.setText(tr("Looking at the file…"))
            self._lookout.look(partial(survey_map, self._path, self.form.options()))
            self.changed.emit()

    def _show(self, found: Survey | GisrouteError) -> None:
        self._survey = found if isinstance(found, Survey) else None
        self.status.setVisible(self._survey is not None)
        self.problem.setVisible(self._survey is None)
        if isinstance(found, Survey):
            self.status.setText(found.description)
            self.form.show_survey(found)
            self._scroll.setVisible(bool(found.layers))
        else:
            self.problem.setText(str(found))
            self._scroll.setVisible(isinstance(found, CoordinateSystemError) or not self._scroll.isHidden())
        self.changed.emit()
