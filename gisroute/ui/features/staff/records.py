"""The tables of employees and workplaces."""

from collections import Counter
from collections.abc import Iterator
from operator import attrgetter

from gisroute.base.formatting import distance, number
from gisroute.base.language import tr, tr_later
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.staff import Direction, Employee
from gisroute.planning.edits.staff import delete_employees, delete_workplace
from gisroute.planning.findings.of_staff import uncertainty_message
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.trips import Trip, shown_walk_m, trips_of
from gisroute.planning.unserved import cause_label, why_unserved
from gisroute.planning.walkers import walks_to_work
from gisroute.ui.features.records.page import DEGREES, SHOW, Records, Takes, Verb, editing
from gisroute.ui.features.staff.bulk_editing import edit_employees, switch_active
from gisroute.ui.features.staff.forms import employee_form, workplace_form
from gisroute.ui.selection import Kind
from gisroute.ui.widgets.rows import Badge, Column, Row

ADDRESS, LINE = 2, 5  # columns


def personal_rules(employee: Employee) -> Iterator[str]:
    """Yield a few words for each rule that an employee has of their own."""
    if employee.max_walk_m is not None:
        yield tr("walks up to {walk}", walk=distance(employee.max_walk_m))
    if employee.door_stop:
        yield tr("door stop")
    if employee.fixed_stop:
        yield tr("fixed stop")
    if employee.only_direction:
        yield tr("to work only") if employee.only_direction is Direction.INBOUND else tr("home only")
    if employee.needs_seat:
        yield tr("needs a seat")
    if not employee.takes_voucher:
        yield tr("no voucher")


def _employee_rows(project: Project) -> list[Row]:
    project = without_inactive(project)
    trips = trips_of(project)
    return [
        _employee_row(project, employee, [trips[key, way] for way in Direction if (key, way) in trips])
        for key, employee in project.employees.items()
    ]


def _employee_row(project: Project, employee: Employee, trips: list[Trip]) -> Row:
    unserved, workplace = why_unserved(project, employee), project.workplace_of(employee)
    rules = ", ".join(personal_rules(employee))
    lacks_route = unserved is not None and employee.active
    unsure, walking = is_unsure(project, employee), walks_to_work(project, employee)
    status = tr("walks to work") if walking else cause_label(unserved.cause) if unserved else ""
    badges = []
    if unsure:
        badges.append(Badge(ADDRESS, "circle-outline", "warning", uncertainty_message(employee)))
    if unserved and lacks_route:
        badges.append(Badge(LINE, "alert", "warning", f"{unserved.reason} {unserved.remedy}"))
    cells = (
        employee.id,
        employee.name,
        ", ".join(filter(None, (employee.address, employee.district))),
        employee.shift,
        workplace.name if workplace else None,
        ", ".join(dict.fromkeys(trip.line.name for trip in trips)) or status,
        trips[0].home_call.stop.name if trips else None,
        max((round(shown_walk_m(project, trip)) for trip in trips if not unsure), default=None),
        max((round(trip.ride_s / 60) for trip in trips), default=None),
        rules,
    )
    tags = {
        "unserved": lacks_route,
        "riding": trips,
        "voucher": any(trip.voucher for trip in trips),
        "walking": walking,
        "approximate": employee.approximate,
        "unsure": unsure,
        "personal": rules,
        "inactive": not employee.active,
    }
    return Row(
        employee.id, cells, tuple(badges), tuple(tag for tag, holds in tags.items() if holds), not employee.active
    )


def _workplace_rows(project: Project) -> list[Row]:
    staff = Counter(project.workplace_of(employee) for employee in project.employees.values() if employee.active)
    return [Row(one.id, (one.name, staff[one], one.place.lat, one.place.lon)) for one in project.workplaces.values()]


EMPLOYEES = Records(
    "employees",
    tr_later("Employees"),
    "account-group-outline",
    (
        Column(tr_later("Id"), 64),
        Column(tr_later("Name")),
        Column(tr_later("Address")),
        Column(tr_later("Shift"), 96, attrgetter("label")),
        Column(tr_later("Workplace"), 90),
        Column(tr_later("Line"), 146),
        Column(tr_later("Stop")),
        Column(tr_later("Walk (m)"), 70, number, numeric=True),
        Column(tr_later("Ride (min)"), 76, number, numeric=True),
        Column(tr_later("Personal rules"), 120),
    ),
    _employee_rows,
    tr_later("No employees yet. Import the staff list from the Data menu, or add people one by one."),
    (
        Verb(tr_later("Add"), "plus", employee_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", edit_employees, Takes.SOME),
        SHOW,
        Verb(tr_later("Active or not"), "account-switch-outline", switch_active, Takes.SOME),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_employees), Takes.SOME),
    ),
    Kind.EMPLOYEES,
    {
        "unserved": tr_later("Without a route"),
        "riding": tr_later("Riding"),
        "voucher": tr_later("With a voucher"),
        "walking": tr_later("Walking to work"),
        "approximate": tr_later("Approximate home"),
        "unsure": tr_later("Homes unsure by more than the walk"),
        "personal": tr_later("With personal rules"),
        "inactive": tr_later("Inactive"),
    },
)
WORKPLACES = Records(
    "workplaces",
    tr_later("Workplaces"),
    "office-building-outline",
    (
        Column(tr_later("Name")),
        Column(tr_later("Employees"), 100, number, numeric=True),
        Column(tr_later("Latitude"), 110, DEGREES, numeric=True),
        Column(tr_later("Longitude"), 110, DEGREES, numeric=True),
    ),
    _workplace_rows,
    tr_later("No workplace yet. Add one, so that the buses have somewhere to go."),
    (
        Verb(tr_later("Add"), "plus", workplace_form, Takes.NOTHING),
        Verb(tr_later("Edit"), "pencil-outline", workplace_form),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_workplace)),
    ),
    Kind.WORKPLACES,
)
