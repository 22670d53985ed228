"""The dialogs that replace the map and bring in today's lines."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.model.staff import Shift
from gisroute.ui.maps.chooser import MapChooser
from gisroute.ui.text import plain_label


class _Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str, explanation: str, body: QWidget, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        buttons = QDialogButtonBox(self)
        self.go = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        layout.addWidget(plain_label(explanation, wrap=True))
        layout.addWidget(body, 1)
        layout.addWidget(buttons)


class ReplaceMapDialog(_Dialog):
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


class TodaysLinesDialog(_Dialog):
    def __init__(self, parent: QWidget, project: Project, paths: list[Path]) -> None:
        self._shifts: list[Shift | None] = [None, *project.shifts]
        self.name = QLineEdit(tr("Today's lines"))
        self.shift_box = QComboBox()
        self.shift_box.addItems([tr("Guess for each line"), *(shift.label for shift in project.shifts)])
        body = QWidget()
        form = QFormLayout(body)
        form.setContentsMargins(0, 0, 0, 0)
        files = paths[0].name if len(paths) == 1 else tr("{count} files", count=len(paths))
        form.addRow(tr("From"), plain_label(files, wrap=True))
        form.addRow(tr("New scenario"), self.name)
        form.addRow(tr("Shift"), self.shift_box)
        explanation = tr(
            "The lines are matched to the streets, and employees are seated at the stops within their walk. "
            "You can then compare them with any other scenario."
        )
        super().__init__(parent, tr("Import today's lines"), explanation, body, tr("Import"))
        self.setMinimumWidth(460)

    @property
    def shift(self) -> Shift | None:
        return self._shifts[self.shift_box.currentIndex()]
