"""Asks where a project's streets come from: a file or a download."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QTabWidget, QVBoxLayout, QWidget

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.streets import Streets
from gisroute.ui.features.streets.download_page import DownloadPage
from gisroute.ui.features.streets.file_page import FilePage


class MapChooser(QWidget):
    """Offers a file and a download on two tabs."""

    changed = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.file, self.download = FilePage(), DownloadPage()
        self.tabs = QTabWidget()
        self.tabs.addTab(self.file, tr("From a file"))
        self.tabs.addTab(self.download, tr("Download"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.tabs)
        self.dead_ends = QCheckBox(tr("Buses can turn round at dead ends"))
        layout.addWidget(self.dead_ends)
        for signal in (self.file.changed, self.download.changed, self.tabs.currentChanged):
            signal.connect(self._announce)

    def set_path(self, path: Path) -> None:
        """Choose a file."""
        self.tabs.setCurrentWidget(self.file)
        self.file.set_path(path)

    def is_ready(self) -> bool:
        """Say whether enough is chosen to get a map."""
        return self._page.is_ready()

    def source(self) -> Callable[[Progress], Streets]:
        """Return the job that gets the map as it is chosen now. It touches no widget, so any thread may run it."""
        return self._page.source(turn_at_dead_ends=self.dead_ends.isChecked())

    @property
    def _page(self) -> FilePage | DownloadPage:
        return self.file if self.tabs.currentWidget() is self.file else self.download

    def _announce(self) -> None:
        self.changed.emit()
