"""Asks how to import today's lines, and shows how their km came in."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QWidget

from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.planning.todays_lines.distances import HEADINGS
from gisroute.planning.todays_lines.importing import LENGTH_TOLERANCE, TodaysLines
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.dialog import TaskDialog
from gisroute.ui.widgets.parts import button, column, paragraph, row, scrolling
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

COLUMNS = (Column(HEADINGS[0]), *(Column(one, 100, partial(number, decimals=1), numeric=True) for one in HEADINGS[1:]))


class TodaysLinesDialog(TaskDialog):
    """The dialog names the scenario of today's lines, and chooses their shift."""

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
        """The chosen shift, or None to guess one for each line."""
        return self._shifts[self.shift_box.currentIndex()]


class ImportedDialog(QDialog):
    """The dialog lists each imported route's km in its file and as matched, with the notes on the import."""

    def __init__(self, parent: QWidget, imported: TodaysLines) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Today's lines"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.summary, self.routes = paragraph(imported.summary, "heading"), TableView(COLUMNS)
        mark = Badge(0, "alert-outline", "warning", tr("Its km differ much from the file's. Check its course."))
        self.routes.show_rows(
            [
                Row(str(at), (one.label, *one.figures), (mark,) * (abs(one.difference or 0) > 100 * LENGTH_TOLERANCE))
                for at, one in enumerate(imported.distances)
            ]
        )
        meaning = tr(
            "Only the km from the first stop to the last are paid. "
            "A route with no km in the file was worked out from its stops, or from the opposite route."
        )
        notes = scrolling(column(paragraph("\n".join([*imported.notes, meaning]), "muted"), None))
        notes.setFixedHeight(min(120, 44 + 24 * len(imported.notes)))
        close = row(None, button(tr("Close"), self.accept, primary=True))
        self.setLayout(column(self.summary, self.routes, notes, close, margin=18, spacing=12, grow=self.routes))
        self.resize(940, 540)
