"""The dialog that imports any list, and the one that says what a new staff list changes."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTreeWidget, QTreeWidgetItem, QWidget

from gisroute.base.language import tr, tr_count
from gisroute.files.tables.forms import ListForm
from gisroute.model.editing import Edit
from gisroute.model.staff import Employee
from gisroute.planning.staff.changes import StaffChanges
from gisroute.planning.staff.homes import review_queue
from gisroute.ui.features.staff.list_preview import ImportPreview
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import button, column, paragraph, row

MOST_LISTED = 500


class _Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent, modal=True)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)


class ImportDialog(_Dialog):
    def __init__(
        self, window: MainWindow, title: str, advice: str, form: ListForm[Any], take: Callable[[list[Any]], object]
    ) -> None:
        super().__init__(window, title)
        self._take = take
        self.preview = ImportPreview(form)
        self.preview.streets = window.session.project.streets
        self.go = button(tr("Import"), self._import, primary=True)
        buttons = row(None, self.go, button(tr("Cancel"), self.reject))
        self.setLayout(
            column(paragraph(advice, "muted"), self.preview, buttons, margin=18, spacing=12, grow=self.preview)
        )
        self.preview.changed.connect(self._refresh)
        self._refresh()
        self.resize(980, 620)

    def _refresh(self) -> None:
        self.go.setEnabled(self.preview.reading is not None)

    def _import(self) -> None:
        if reading := self.preview.reading:
            self.accept()
            self._take(reading.records)


class ChangesDialog(_Dialog):
    """Nothing is stored until the user agrees, since the wrong file would have everyone leave."""

    def __init__(self, window: MainWindow, edit: Edit, changes: StaffChanges) -> None:
        super().__init__(window, edit.label)
        self._window = window
        self._edit = edit
        self.tree = _tree(edit, changes)
        repairable = changes.affect_plan and bool(edit.before.scenario.lines)
        self.update_only = button(
            tr("Update only") if repairable else tr("Update"), self._store, primary=not repairable
        )
        self.repair = button(tr("Update and repair the plan"), self._store_and_repair, primary=True)
        buttons = row(None, self.repair, self.update_only, button(tr("Cancel"), self.reject))
        notes = [paragraph(*note) for note in _notes(edit, changes)]
        self.setLayout(column(*notes, self.tree, buttons, margin=18, spacing=12, grow=self.tree))
        self.repair.setVisible(repairable)
        self.resize(780, 520)

    def _store(self) -> bool:
        self.accept()
        return self._window.session.apply(self._edit)

    def _store_and_repair(self) -> None:
        if self._store():
            self._window.commands["optimise_repair"].trigger()


def _notes(edit: Edit, changes: StaffChanges) -> list[tuple[str, str]]:
    if not changes.affect_plan:
        return [(tr("Nobody joined, left or moved."), "")]
    notes = [(tr("Those who left, moved or changed shift come off their lines. Everyone else keeps their seat."), "")]
    if 2 * len(changes.left) > sum(employee.active for employee in edit.before.employees.values()):
        notes.append((tr("Most people are missing from this list. Is it complete, with the same ids?"), "error"))
    if doubtful := len(review_queue(edit.after)):
        text = tr_count(doubtful, "{count} address will wait for review.", "{count} addresses will wait for review.")
        notes.append((text, "warning"))
    return notes


def _tree(edit: Edit, changes: StaffChanges) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
    tree.setHeaderLabels([tr("Employee"), tr("Id"), tr("Shift"), tr("Address")])
    for position, width in enumerate((220, 90, 110)):
        tree.setColumnWidth(position, width)
    headings = changes.headings()
    for heading, ids in headings:
        group = QTreeWidgetItem(tree, [heading])
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        group.setFirstColumnSpanned(True)
        group.addChildren([QTreeWidgetItem(_cells(edit.after.employees[key])) for key in ids[:MOST_LISTED]])
        if len(ids) > MOST_LISTED:
            QTreeWidgetItem(group, [tr("and {count} more", count=len(ids) - MOST_LISTED)])
        group.setExpanded(len(ids) <= 50 or len(headings) == 1)
    return tree


def _cells(employee: Employee) -> list[str]:
    return [employee.label, employee.id, employee.shift.label, employee.address]
