"""Declares the Records panel, and the actions that open its tables and forms."""

from collections.abc import Callable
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
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, selected
from gisroute.ui.shell.panel import dock_of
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
    return None


def _edit_selection(window: MainWindow) -> None:
    if form := _form_of_selection(window):
        form()


def _switch_records(window: MainWindow) -> None:
    dock = dock_of(window.docks.panel("records"))
    if dock and dock.isVisible():
        dock.hide()
    else:
        window.docks.show("records")


def _active_caption(window: MainWindow) -> str:
    ids = window.session.selection.employees
    return tr("Activate") if ids and not any_active(window.session.project, ids) else tr("Deactivate")


def _table(records: Records, menu: Menu, group: int) -> Action:
    run = partial(show_records, records_id=records.id)
    return Action(f"{records.id}_table", records.title, run, menu, group, icon=records.icon, needs=Needs.PROJECT)


FEATURE = Feature(
    docks=(Dock("records", tr_later("Records"), RecordsPanel, Qt.DockWidgetArea.BottomDockWidgetArea, shown=False),),
    actions=(
        Action(
            "records",
            tr_later("Records"),
            _switch_records,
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
        _table(EMPLOYEES, Menu.STAFF, 10),
        Action(
            "unserved",
            tr_later("Employees without a route"),
            partial(show_records, records_id=EMPLOYEES.id, tag="unserved"),
            Menu.STAFF,
            10,
            icon="account-alert-outline",
            needs=Needs.PROJECT,
        ),
        _table(SHIFTS, Menu.STAFF, 10),
        _table(WORKPLACES, Menu.STAFF, 10),
        Action(
            "add_employee", tr_later("Add an employee…"), employee_form, Menu.STAFF, 30, icon="account-plus-outline"
        ),
        Action(
            "switch_active",
            tr_later("Deactivate"),
            lambda window: switch_active(window, window.session.selection.employees),
            Menu.STAFF,
            30,
            icon="account-switch-outline",
            context=(Kind.EMPLOYEES,),
            enabled=selected(Kind.EMPLOYEES),
            caption=_active_caption,
        ),
        _table(STOPS, Menu.LINES, 90),
        _table(CORRECTIONS, Menu.STREETS, 60),
        _table(SCENARIOS, Menu.PLAN, 10),
        _table(FLEET, Menu.PLAN, 50),
        _table(COMPANIES, Menu.PLAN, 50),
        _table(CONTRACTS, Menu.PLAN, 50),
        Action(
            "new_contract",
            tr_later("New contract…"),
            contract_form,
            Menu.PLAN,
            60,
            icon="file-plus-outline",
            context=(Kind.LINES,),
        ),
    ),
)
