"""The dialogs that choose a new map, and show what it would change."""

from PySide6.QtWidgets import QListWidget, QWidget

from gisroute.base.language import tr
from gisroute.planning.edits.maps import Replacement
from gisroute.ui.features.streets.map_chooser import MapChooser
from gisroute.ui.widgets.dialog import TaskDialog
from gisroute.ui.widgets.parts import column, holding


class ReplaceMapDialog(TaskDialog):
    """Asks for the new map."""

    def __init__(self, parent: QWidget) -> None:
        self.chooser = MapChooser()
        explanation = tr(
            "Employees, street corrections, stops and routes are kept, and move onto the new streets. "
            "You see what would change before anything does."
        )
        super().__init__(parent, tr("Replace the map"), explanation, self.chooser, tr("Preview"))
        self.chooser.changed.connect(self._refresh)
        self._refresh()
        self.resize(680, 580)

    def _refresh(self) -> None:
        self.go.setEnabled(self.chooser.is_ready())


class ReplacementPreview(TaskDialog):
    """Gives the counts of what a new map changes and lists what no longer fits, before the map is accepted."""

    def __init__(self, parent: QWidget, replacement: Replacement) -> None:
        self.misfits = QListWidget()
        self.misfits.setWordWrap(True)
        self.misfits.addItems([misfit.message for misfit in replacement.misfits])
        body = holding(column(self.misfits))
        super().__init__(parent, tr("Replace the map"), "\n\n".join(replacement.counts), body, tr("Replace map"))
        body.setVisible(bool(replacement.misfits))
        self.resize(600, self.heightForWidth(600))
