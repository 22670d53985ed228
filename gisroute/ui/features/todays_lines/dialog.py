"""The dialog that names the scenario of today's lines and chooses their shift."""

from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.dialog import TaskDialog


class TodaysLinesDialog(TaskDialog):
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
