"""Changes all the selected employees at once: their shift, workplace or personal rules, or whether they are active."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.losses import NUMEROUS
from gisroute.planning.edits.staff import set_active, update_employees
from gisroute.planning.staff.changes import safeguarded
from gisroute.ui.features.staff.forms import employee_form, personal_rule_fields, work_fields
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import show_message
from gisroute.ui.widgets.fields import Input
from gisroute.ui.widgets.form import LINE_PX, Form, FormDialog, Values

_UNCHANGED = object()


class IfTicked(Input):
    """Another input, which counts only while the box before it is ticked."""

    def __init__(self, inner: Input) -> None:
        self.inner, self.box = inner, QCheckBox(tr("Set for all"))
        super().__init__(self.box)
        self._row.addWidget(inner, 1)
        self._row.setSpacing(14)
        self._row.setAlignment(self.box, Qt.AlignmentFlag.AlignTop)
        self.box.setMinimumHeight(min(inner.sizeHint().height(), LINE_PX))
        inner.setEnabled(False)
        self.box.toggled.connect(inner.setEnabled)

    def value(self) -> Any:
        """Give the inner input's value, or a mark that says to leave the field alone."""
        return self.inner.value() if self.box.isChecked() else _UNCHANGED


def edit_employees(window: MainWindow, ids: Sequence[str]) -> None:
    """Open one person's form or, for several, a form whose ticked fields are given to them all."""
    if len(ids) == 1:
        employee_form(window, ids[0])
        return
    first = window.session.project.employees[ids[0]]
    fields = [*work_fields(window, first), *personal_rule_fields(window, first)]

    def submit(values: Values) -> None:
        chosen = {name: value for name, value in values.items() if value is not _UNCHANGED}
        if not chosen:
            raise InputError(tr("Tick what should change."))
        _apply(window, update_employees(window.session.project, ids, chosen), len(ids))

    form = Form([field._replace(input=IfTicked(field.input)) for field in fields])
    intro = tr("What you tick is given to all of them. Everything else stays as each one has it.")
    FormDialog(window, tr("Edit {count} employees", count=len(ids)), form, submit, tr("Save"), intro).show()


def any_active(project: Project, ids: Sequence[str]) -> bool:
    """Tell whether at least one of these employees is active."""
    return any(project.employees[key].active for key in ids)


def switch_active(window: MainWindow, ids: Sequence[str]) -> None:
    """Deactivate employees, or activate them if none is active."""
    project = window.session.project
    _apply(window, set_active(project, ids, not any_active(project, ids)), len(ids))


def _apply(window: MainWindow, edit: Edit, people: int) -> None:
    """Apply an edit of some people. If they are numerous the plan may be kept as a copy, which is then said."""
    notes = []
    if people >= NUMEROUS:
        edit, changes = safeguarded(edit)
        notes = changes.notes()
    window.session.editor.apply(edit)
    window.status.announce(edit.label)
    if notes:
        show_message(window, "\n".join(notes))
