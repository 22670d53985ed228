"""The dialog that imports any list."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from gisroute.base.language import tr
from gisroute.files.tables.forms import ListForm
from gisroute.ui.features.staff.list_preview import ImportPreview
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.dialog import tallest_dialog_px
from gisroute.ui.widgets.parts import button, column, paragraph, row


class ImportDialog(QDialog):
    """Previews a list's columns and problems, and hands its records to `take`."""

    def __init__(
        self, window: MainWindow, title: str, advice: str, form: ListForm[Any], take: Callable[[list[Any]], object]
    ) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._take = take
        self.preview = ImportPreview(form)
        self.preview.streets = window.session.project.streets
        self.preview.shifts = window.session.project.shifts
        self.go = button(tr("Import"), self._import, primary=True)
        buttons = row(None, self.go, button(tr("Cancel"), self.reject))
        self.setLayout(
            column(paragraph(advice, "muted"), self.preview, buttons, margin=18, spacing=12, grow=self.preview)
        )
        self.preview.changed.connect(self._refresh)
        self._refresh()
        self.resize(1040, min(680, tallest_dialog_px(self)))

    def _refresh(self) -> None:
        self.go.setEnabled(self.preview.reading is not None)

    def _import(self) -> None:
        if reading := self.preview.reading:
            self.accept()
            self._take(reading.records)
