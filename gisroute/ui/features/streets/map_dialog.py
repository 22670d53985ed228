"""The dialog that replaces the map."""

from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.ui.features.streets.map_chooser import MapChooser
from gisroute.ui.widgets.dialog import TaskDialog


class ReplaceMapDialog(TaskDialog):
    def __init__(self, parent: QWidget) -> None:
        self.chooser = MapChooser()
        explanation = tr(
            "Employees, street corrections, stops and routes are kept, and move onto the new streets. "
            "You are told of whatever no longer fits, and can undo it all."
        )
        super().__init__(parent, tr("Replace the map"), explanation, self.chooser, tr("Replace map"))
        self.chooser.changed.connect(self._refresh)
        self._refresh()
        self.resize(680, 580)

    def _refresh(self) -> None:
        self.go.setEnabled(self.chooser.is_ready())
