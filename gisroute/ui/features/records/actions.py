"""Declares the Records panel, and the actions that open its tables and forms."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt

from gisroute.base.language import tr, tr_later
from gisroute.ui.features.contracts.forms import contract_form
from gisroute.ui.features.contracts.records import COMPANIES, CONTRACTS
from gisroute.ui.features.fleet.records import FLEET
from gisroute.ui.features.lines.form import line_form
from gisroute.ui.features.records.page import Records
from gisroute.ui.features.records.panel import RecordsPanel, show_records
from gisroute.ui.features.scenarios.records import SCENARIOS
from gisroute.ui.features.shifts.records import SHIFTS
from gisroute.ui.features.staff.bulk_editing import any_active, edit_employees, switch_active
from gisroute.ui.features.staff.forms import employee_form, workplace_form
from gisroute.ui.features.staff.records import EMPLOYEES, WORKPLACES
from gisroute.ui.features.stops.form import stop_form
from gisroute.ui.features.stops.records import STOPS
from gisroute.ui.features.streets.forms import correction_form
from gisroute.ui.features.streets.records import CORRECTIONS
from gisroute.ui.selection import Kind
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu, selected
from gisroute.ui.shell.window import MainWindow

FORMS = {
    Kind.EMPLOYEES: employee_form,
    Kind.STOPS: stop_form,
    Kind.WORKPLACES: workplace_form,
    Kind.LINES: line_form,
    Kind.CORRECTIONS: correction_form,
}


def _form_of_selection(window: MainWindow) -> Callable[[], None] | None:
    for kind, form in FORMS.items():
        if ids := window.session.selection.ids(kind):
            if kind is Kind.EMPLOYEES:
                return partial(edit_employees, window, ids)
            return partial(form, window, ids[0]) if len(ids) == 1 else None
    line = window.session.line  # its card stays when what was selected on it is deleted
    return partial(line_form, window, line.id) if line else None


def _edit_selection(window: MainWindow) -> None:
    if form := _form_of_selection(window):
        form()


def _active_caption(window: MainWindow) -> str:
    ids = window.session.selection.employees
    return tr("Activate") if ids and not any_active(window.session.project, ids) else tr("Deactivate")


def _table(records: Records, menu: Menu, group: int, submenu: Submenu | None = None) -> Action:
    run = partial(show_records, records_id=records.id)
    return Action(
        f"{records.id}_table", records.title, run, menu, group, submenu, icon=records.icon, needs=Needs.PROJECT
    )


FEATURE = Feature(
    docks=(Dock("records", tr_later("Records"), RecordsPanel, Qt.DockWidgetArea.BottomDockWidgetArea),),
    actions=(
        Action(
            "records",
            tr_later("Records"),
            lambda window: window.docks.switch("records"),
            Menu.VIEW,
            31,
            icon="table",
            shortcut="F4",
            toolbar="text",
            tip=tr_later("Show or hide the tables of employees, stops, scenarios, fleet and contracts"),
            needs=Needs.PROJECT,
        ),
        Action(
            "properties",
            tr_later("Edit…"),
            _edit_selection,
            Menu.EDIT,
            10,
            icon="pencil-outline",
            shortcut="F2",
            context=tuple(FORMS),
            enabled=lambda window: _form_of_selection(window) is not None,
        ),
        _table(EMPLOYEES, Menu.DATA, 10),
        Action(
            "unserved",
            tr_later("Employees without a route"),
            partial(show_records, records_id=EMPLOYEES.id, tag="unserved"),
            Menu.CHECK,
            1,
            icon="account-alert-outline",
            needs=Needs.PROJECT,
        ),
        _table(SHIFTS, Menu.DATA, 12),
        _table(WORKPLACES, Menu.DATA, 11),
        Action(
            "add_employee",
            tr_later("Add an employee…"),
            employee_form,
            Menu.DATA,
            20,
            Submenu.ADD,
            icon="account-plus-outline",
        ),
        Action(
            "switch_active",
            tr_later("Deactivate"),
            lambda window: switch_active(window, window.session.selection.employees),
            Menu.EDIT,
            35,
            Submenu.EMPLOYEES,
            icon="account-switch-outline",
            context=(Kind.EMPLOYEES,),
            enabled=selected(Kind.EMPLOYEES),
            caption=_active_caption,
        ),
        _table(STOPS, Menu.PLAN, 22),
        replace(_table(CORRECTIONS, Menu.DATA, 32, Submenu.CORRECT), text=tr_later("All corrections")),
        replace(_table(SCENARIOS, Menu.PLAN, 20, Submenu.SCENARIOS), text=tr_later("All scenarios")),
        _table(FLEET, Menu.DATA, 13),
        _table(COMPANIES, Menu.DATA, 13),
        _table(CONTRACTS, Menu.DATA, 13),
        Action(
            "new_contract",
            tr_later("New contract…"),
            contract_form,
            Menu.DATA,
            21,
            Submenu.ADD,
            icon="file-plus-outline",
            context=(Kind.LINES,),
        ),
    ),
)
