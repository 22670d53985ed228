"""Shows what a bulk change does to people and to the plan, before anything is stored."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem

from gisroute.base.formatting import distance, number
from gisroute.base.language import tr, tr_count
from gisroute.model.editing import Edit
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.findings.of_riders import rider_findings
from gisroute.planning.staff.changes import StaffChanges
from gisroute.planning.staff.homes import review_queue
from gisroute.planning.streets.legs import metres_between
from gisroute.ui.features.optimise.panel import repair_after
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import button, column, paragraph, row

WIDTH_PX = 920
MOST_LISTED = 500
MOST_UNFOLDED = 12


class ChangePreview(NamedTuple):
    """An edit that is not stored yet, with all that the dialog says of it. It is worked out off the UI thread."""

    edit: Edit
    changes: StaffChanges
    notes: list[tuple[str, str]]  # each with the role of its label
    groups: list[tuple[str, tuple[str, ...]]]  # a heading, and the ids under it


def staff_preview(edit: Edit, changes: StaffChanges) -> ChangePreview:
    """Describe what a new staff list changes."""
    notes = []
    if 2 * len(changes.left) > sum(employee.active for employee in edit.before.employees.values()):
        notes.append((tr("Most people are missing from this list. Is it complete, with the same ids?"), "error"))
    if changes.affect_plan:
        seats = tr(
            "Those who left come off their lines in this scenario. Those who moved keep their seats until a repair. "
            "No line is deleted, and the routes of other scenarios stay as they are."
        )
        notes.append((seats, ""))
    else:
        notes.append((tr("Nobody joined, left or moved."), ""))
    return _completed(ChangePreview(edit, changes, notes, changes.headings()))


def placing_preview(edit: Edit, changes: StaffChanges) -> ChangePreview:
    """Describe what new address points, or placing the addresses again, change."""
    found = tuple(key for key in changes.moved if edit.before.employees[key].home is None)
    moved = tuple(key for key in changes.moved if edit.before.employees[key].home)
    groups = [
        (tr_count(len(found), "{count} home is found", "{count} homes are found"), found),
        (tr_count(len(moved), "{count} home gets another place", "{count} homes get another place"), moved),
    ]
    notes = [
        (tr("Everyone keeps their seat until a repair.") if changes.moved else tr("No home changes its place."), "")
    ]
    old, new = len(edit.before.address_points), len(edit.after.address_points)
    if edit.before.address_points is not edit.after.address_points:
        notes.insert(
            0, (tr("Address points in the project: {old} before, {new} after.", old=number(old), new=number(new)), "")
        )
    return _completed(ChangePreview(edit, changes, notes, [group for group in groups if group[1]]))


class ChangesDialog(QDialog):
    """Offers to store a bulk change, with or without a repair. The wrong file would have everyone leave."""

    def __init__(self, window: MainWindow, preview: ChangePreview) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(preview.edit.label)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._preview = window, preview
        self.tree = _tree(preview)
        scenario = preview.edit.before.scenario
        repairable = preview.changes.affect_plan and bool(scenario.lines) and not scenario.published_from
        self.update_only = button(
            tr("Update only") if repairable else tr("Update"), self._store, primary=not repairable
        )
        self.repair = button(tr("Update and repair the plan"), self._repair, primary=True)
        self.discard = button(tr("Discard"), self.reject)
        self.notes = [paragraph(*note) for note in preview.notes]
        buttons = row(None, self.repair, self.update_only, self.discard)
        self.setLayout(column(*self.notes, self.tree, buttons, margin=18, spacing=12, grow=self.tree))
        self.repair.setVisible(repairable)
        self.tree.setVisible(bool(preview.groups))
        self.resize(WIDTH_PX, 560 if preview.groups else self.heightForWidth(WIDTH_PX))

    def _store(self) -> None:
        self.accept()
        if self._window.session.apply(self._preview.edit) and (notes := self._preview.changes.notes()):
            self._window.status.announce(notes[-1])

    def _repair(self) -> None:
        self.accept()
        repair_after(self._window, self._preview.edit)


def _completed(preview: ChangePreview) -> ChangePreview:
    edit, changes, notes, groups = preview
    counts = [(" · ".join(heading for heading, _ in groups), "heading")] if groups else []
    notes = [*counts, *notes, *((note, "warning") for note in changes.notes())]
    if doubtful := len(review_queue(edit.after)):
        text = tr_count(doubtful, "{count} address will wait for review.", "{count} addresses will wait for review.")
        notes.append((text, "warning"))
    findings = rider_findings(edit.after) if changes.moved else ()
    walking = {finding.employee for finding in findings if finding.kind is FindingKind.WALK}
    if far := tuple(key for key in changes.moved if key in walking):
        heading = tr_count(
            len(far), "{count} rider is now too far from their stop", "{count} riders are now too far from their stops"
        )
        groups = [*groups, (heading, far)]
    return preview._replace(notes=notes, groups=groups)


def _tree(preview: ChangePreview) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
    tree.setHeaderLabels([tr("Employee"), tr("Id"), tr("Shift"), tr("Home moves"), tr("Address")])
    tree.setStyleSheet("QTreeView::item { padding-right: 14px; }")
    tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    for heading, ids in preview.groups:
        group = QTreeWidgetItem(tree, [heading])
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        group.setFirstColumnSpanned(True)
        group.addChildren([QTreeWidgetItem(_cells(preview, key)) for key in ids[:MOST_LISTED]])
        if len(ids) > MOST_LISTED:
            QTreeWidgetItem(group, [tr("and {count} more", count=len(ids) - MOST_LISTED)])
        group.setExpanded(len(ids) <= MOST_UNFOLDED or len(preview.groups) == 1)
    return tree


def _cells(preview: ChangePreview, key: str) -> list[str]:
    new = preview.edit.after.employees[key]
    old = preview.edit.before.employees.get(key, new)
    changed = old.shift != new.shift and (old.shift, new.shift) not in preview.changes.shifts_moved
    shift = f"{old.shift.label} → {new.shift.label}" if changed else new.shift.label
    move = tr("address not found") if old.home and not new.home else ""
    if old.home and new.home and old.home != new.home:
        move = distance(metres_between(preview.edit.after.streets.frame, old.home, new.home))
    return [new.label, new.id, shift, move, new.address]
