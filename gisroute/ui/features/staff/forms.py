"""The forms of employees and workplaces."""

from dataclasses import replace
from functools import partial

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project, fresh_id
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction, Employee, Placement, Workplace
from gisroute.planning.edits.staff import add_employee, save_workplace, update_employee
from gisroute.planning.findings.of_staff import uncertainty_message
from gisroute.planning.staff.changes import with_staff
from gisroute.planning.staff.homes import address_of, place_homes
from gisroute.ui.features.staff.shift_choice import ShiftChoice
from gisroute.ui.selection import Selection
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice, Flag, Notes, Number, Text, Unless
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values
from gisroute.ui.widgets.place import PlaceInput


def employee_form(window: MainWindow, key: str | None = None) -> None:
    """Open the form of an employee, or of a new one. A new address is looked up on saving."""
    session, project = window.session, window.session.project
    old = (
        project.employees[key]
        if key
        else Employee(fresh_id(project.employees), shift=next(iter(project.shifts), OFFICE_HOURS))
    )
    store = update_employee if key else add_employee

    def save(edit: Edit, employee: Employee) -> None:
        session.editor.apply(edit)
        session.select(Selection(employees=(employee.id,)))

    def submit(values: Values) -> None:
        employee = _changed(old, values)
        edit = store(session.project, employee)
        if employee.address and (
            employee.home is None or (employee.home == old.home and address_of(employee) != address_of(old))
        ):
            window.jobs.start(
                tr("Finding the address…"), partial(_geocoded, edit, employee), partial(save, employee=employee)
            )
        else:
            save(edit, employee)

    form = Form(
        {tr("Person"): _person(window, old, new=not key), tr("Personal rules"): personal_rule_fields(window, old)}
    )
    intro = tr("{problem} Saving this form marks it as mended.", problem=old.problem) if old.problem else ""
    FormDialog(window, tr("Edit employee") if key else tr("Add employee"), form, submit, tr("Save"), intro).show()


def workplace_form(window: MainWindow, key: str | None = None) -> None:
    """Open the form of a workplace, or of a new one."""
    old = window.session.project.workplaces.get(key or "")
    fields = [
        Field("name", tr("Name"), Text(old.name if old else "")),
        Field(
            "place",
            tr("Place"),
            PlaceInput(
                window, old.place if old else None, tr("Latitude, longitude"), tr("Click the workplace's gate.")
            ),
        ),
    ]

    def make(project: Project, values: Values) -> Edit:
        if values["place"] is None:
            raise InputError(tr("A workplace needs a place. Pick it on the map."))
        return save_workplace(project, Workplace(key or "", **values))

    edit_in_form(window, tr("Edit workplace") if old else tr("Add workplace"), fields, make)


def _changed(old: Employee, values: Values) -> Employee:
    new = replace(old, **values, problem="")
    if new.home == old.home:
        return new
    return replace(new, placement=Placement.CONFIRMED if new.home else Placement.NOT_FOUND, suggestions=())


def _geocoded(edit: Edit, employee: Employee, progress: Progress) -> Edit:
    return replace(edit, after=with_staff(edit.after, place_homes(edit.after, [employee], progress)))


def _person(window: MainWindow, employee: Employee, new: bool) -> list[Field]:
    key = Text(employee.id)
    key.setEnabled(new)
    home = PlaceInput(window, employee.home, tr("Found from the address"), tr("Click the home."))
    return [
        Field("id", tr("Id"), key),
        Field("name", tr("Name"), Text(employee.name)),
        Field("address", tr("Address"), Text(employee.address, tr("Street and number"))),
        Field("district", tr("District"), Text(employee.district)),
        Field("town", tr("Town"), Text(employee.town)),
        Field("postcode", tr("Postcode"), Text(employee.postcode)),
        Field("home", tr("Home"), home, uncertainty_message(employee)),
        *work_fields(window, employee),
        Field("active", "", Flag(employee.active, tr("Active"))),
    ]


def work_fields(window: MainWindow, employee: Employee) -> list[Field]:
    """Make the fields of an employee's shift and workplace."""
    workplaces: list[tuple[str | None, str]] = [
        (one.id, one.name) for one in window.session.project.workplaces.values()
    ]
    if workplaces and employee.workplace is None:
        workplaces[0] = (None, workplaces[0][1])
    return [
        Field("shift", tr("Shift"), ShiftChoice(employee.shift, window.session.project.shifts)),
        Field("workplace", tr("Workplace"), Choice(employee.workplace, workplaces)),
    ]


def personal_rule_fields(window: MainWindow, employee: Employee) -> list[Field]:
    """Make the fields of an employee's own rules."""
    walk = Number(window.session.project.walk_limit_m(employee), 0, 5_000, step=50)
    ways = [(None, tr("Both ways")), (Direction.INBOUND, tr("To work only")), (Direction.OUTBOUND, tr("Home only"))]
    fixed = PlaceInput(window, employee.fixed_stop, tr("None"), tr("Click where they always get on and off."))
    return [
        Field("max_walk_m", tr("Longest walk (m)"), Unless(walk, tr("As everyone"), employee.max_walk_m is None)),
        Field("door_stop", "", Flag(employee.door_stop, tr("The bus stops at their door"))),
        Field("fixed_stop", tr("Fixed stop"), fixed),
        Field("only_direction", tr("Rides"), Choice(employee.only_direction, ways)),
        Field("needs_seat", "", Flag(employee.needs_seat, tr("Needs a seat even within a walk of work"))),
        Field("takes_voucher", "", Flag(employee.takes_voucher, tr("May be given a voucher for the city bus"))),
        Field("note", tr("Note"), Notes(employee.note)),
    ]
