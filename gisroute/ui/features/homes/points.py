"""Lets the engineer choose address points, be they a national register, a layer or an ordinary table."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QWidget

from gisroute.base.errors import CancelledError, GisrouteError
from gisroute.base.language import tr, tr_later
from gisroute.files.address_points import ADDRESS_POINTS, load_address_points
from gisroute.files.registers.reader import KnownHouses, is_register
from gisroute.geo.streets import AddressPoint, Streets
from gisroute.ui.errors import show_error
from gisroute.ui.features.staff.list_preview import ImportPreview
from gisroute.ui.shell.jobs import Jobs
from gisroute.ui.shell.projects import ask_files_to_open
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.activity import Activity
from gisroute.ui.widgets.dialog import tallest_dialog_px
from gisroute.ui.widgets.parts import button, card, column, paragraph, row

FILES = tr_later(
    "Address points (*.zip *.gz *.csv *.txt *.xlsx *.xls *.ods *.gpkg *.shp *.geojson *.kml);;All files (*)"
)
SOURCES = (
    tr_later(
        "Brazil: at ibge.gov.br, search for CNEFE. Under Downloads, open Censo Demográfico 2022, Arquivos CNEFE, CSV, "
        "Município, and take each town's zip."
    ),
    tr_later("France: at adresse.data.gouv.fr, take the département's file of the Base Adresse Nationale, as CSV."),
    tr_later("Elsewhere: the town's file at openaddresses.io, or any table or layer of points with street and number."),
)
MOST_MESSAGES = 6
PREVIEW_HEIGHT_PX = 560


class PointsChooser(QWidget):
    """Says where a town's register is found, and reads the chosen files. An ordinary table shows its columns."""

    changed = Signal()

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._read: list[AddressPoint] = []
        self._in_table = False
        self.preview, self.activity = ImportPreview(ADDRESS_POINTS), Activity()
        self.preview.changed.connect(self.changed)
        self.preview.choose_button.hide()  # the chooser's own button takes registers too
        self.note, self.problem = paragraph(), paragraph(role="error")
        self._choose = button(tr("Choose address points…"), self.choose)
        self.stop = button(tr("Stop reading"), self.activity.cancel)
        sources = [paragraph(tr(source), "muted") for source in SOURCES]
        for source in sources:
            source.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        heading = paragraph(tr("Where to find a town's addresses, free of charge"), "heading")
        self._sources = card(column(heading, *sources, margin=14, spacing=6))
        buttons = row(self._choose, self.stop, None)
        self.setLayout(column(self._sources, self.preview, buttons, self.activity, self.note, self.problem))
        self._show()

    @property
    def points(self) -> list[AddressPoint]:
        """Give the houses that have been read, if any."""
        if self._in_table:
            return self.preview.reading.records if self.preview.reading else []
        return self._read

    def use_map(self, streets: Streets) -> None:
        """Cut files to this map, and forget what was read for another."""
        if streets is not self.preview.streets:
            self.preview.streets, self._read, self._in_table = streets, [], False
            self._show()

    def choose(self) -> None:
        """Ask for files, and read them."""
        if paths := ask_files_to_open(self, tr("Choose address points"), tr(FILES)):
            self.load(paths)

    def load(self, paths: Sequence[Path]) -> None:
        """Read files in the background, in place of those chosen before."""
        assert self.preview.streets
        self._read, self._in_table = [], len(paths) == 1 and not is_register(paths[0])
        if self._in_table:
            self.preview.load(paths[0])
        else:
            work = partial(load_address_points, paths, self.preview.streets)
            self.activity.follow(self._jobs.start(tr("Reading…"), work, self._loaded, self._failed))
        self._show(reading=not self._in_table)

    def _loaded(self, houses: KnownHouses) -> None:
        self._read = houses.records
        self._show(note="\n".join(houses.messages[:MOST_MESSAGES]))

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, GisrouteError):
            show_error(error)
        self._show(problem="" if isinstance(error, CancelledError) else str(error))

    def _show(self, *, reading: bool = False, note: str = "", problem: str = "") -> None:
        self.busy = reading
        self._sources.setVisible(not self._in_table)
        self.preview.setVisible(self._in_table)
        self._choose.setEnabled(not reading)
        self.stop.setVisible(reading)
        for label, text in ((self.note, note), (self.problem, problem)):
            label.setText(text)
            label.setVisible(bool(text))
        self.changed.emit()


class PointsDialog(QDialog):
    """Reads address points for an open project, and hands them to `take`."""

    def __init__(self, window: MainWindow, take: Callable[[list[AddressPoint]], object]) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(tr("Import address points"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._take = take
        self.chooser = PointsChooser(window.jobs)
        self.go = button(tr("Import"), self._import, primary=True)
        advice = tr("Address points are houses whose places are known. With them, homes are placed at their own door.")
        buttons = row(None, self.go, button(tr("Cancel"), self.reject))
        self.setLayout(column(paragraph(advice), self.chooser, None, buttons, margin=18, spacing=12))
        self.chooser.changed.connect(self._refresh)
        self.chooser.use_map(window.session.project.streets)
        self.rejected.connect(self.chooser.activity.abandon)
        self.resize(860, 380)

    def _refresh(self) -> None:
        self.go.setEnabled(bool(self.chooser.points))
        lacking = min(PREVIEW_HEIGHT_PX, tallest_dialog_px(self)) - self.height()
        if lacking > 0 and self.chooser.preview.isVisibleTo(self):
            self.setGeometry(self.geometry().adjusted(0, lacking // 2 - lacking, 0, lacking // 2))

    def _import(self) -> None:
        points = self.chooser.points
        self.accept()
        self._take(points)
