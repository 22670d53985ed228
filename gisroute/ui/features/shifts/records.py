"""The table of shifts, and the form of one."""

from collections import Counter

from gisroute.base.formatting import number, weekdays
from gisroute.base.language import tr, tr_later
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.planning.edits.shifts import delete_shift, save_shift
from gisroute.ui.features.records.page import Records, Takes, Verb, editing
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import ShiftInput
from gisroute.ui.widgets.form import Field
from gisroute.ui.widgets.rows import Column, Row


def shift_form(window: MainWindow, key: str | None = None) -> None:
    """Add a shift, or change the one of a row."""
    old = _shift(window.session.project, key) if key else None
    edit_in_form(
        window,
        tr("Change shift") if old else tr("Add shift"),
        [Field("shift", tr("Shift"), ShiftInput(old or OFFICE_HOURS))],
        lambda project, values: save_shift(project, old, values["shift"]),
        tr("Its people and its lines follow. Stops, locks and contracts stay, and only the times move.") if old else "",
    )


def _shift(project: Project, key: str) -> Shift:
    return next(shift for shift in project.shifts if repr(shift) == key)


def _delete(project: Project, key: str) -> Edit:
    return delete_shift(project, _shift(project, key))


def _rows(project: Project) -> list[Row]:
    scenario, staff = project.scenario, [one for one in project.employees.values() if one.active]
    people = Counter(one.shift for one in staff)
    lines = Counter(
        shift for shift, _ in {(one.shift, seat.line) for one in staff for seat in scenario.seats_of(one.id)}
    )
    return [
        Row(
            repr(shift),
            (
                shift.name,
                shift.hours,
                weekdays(shift.days),
                100 * shift.present,
                people[shift],
                lines[shift],
                scenario.rules.days_run(shift),
            ),
        )
        for shift in project.shifts
    ]


SHIFTS = Records(
    "shifts",
    tr_later("Shifts"),
    "clock-outline",
    (
        Column(tr_later("Name"), 180),
        Column(tr_later("Hours"), 110),
        Column(tr_later("Days")),
        Column(tr_later("Present (%)"), 100, number, numeric=True),
        Column(tr_later("Employees"), 100, number, numeric=True),
        Column(tr_later("Lines"), 70, number, numeric=True),
        Column(tr_later("Days a year"), 100, number, numeric=True),
    ),
    _rows,
    tr_later("No shifts yet. They come with the staff list, or you can add one."),
    (
        Verb(tr_later("Add"), "plus", shift_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", shift_form),
        Verb(tr_later("Delete"), "delete-outline", editing(_delete)),
    ),
)
