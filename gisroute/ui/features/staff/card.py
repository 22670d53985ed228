"""Shows an employee's trips, or why they have none, and the best lines for them."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from gisroute.base.formatting import distance, duration
from gisroute.base.language import tr
from gisroute.drawing.style import line_colour
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project
from gisroute.model.scenario import Cause
from gisroute.model.staff import Employee
from gisroute.planning.edits.streets import allow_turning_near
from gisroute.planning.findings.of_staff import uncertainty_message
from gisroute.planning.labels import route_label, voucher_label
from gisroute.planning.times.trips import Trip, shown_walk_m, trips_of
from gisroute.planning.unserved import why_unserved
from gisroute.planning.walkers import walk_to_work_m
from gisroute.reports.parts import time_window
from gisroute.ui.features.optimise.placements import Placements
from gisroute.ui.features.overview.card import Card
from gisroute.ui.features.staff.records import personal_rules
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.parts import (
    MARGIN,
    action_button,
    button,
    card,
    column,
    empty_out,
    paragraph,
    picture,
    row,
    scrolling,
    tool_button,
)


class EmployeeCard(Card):
    """Fills the details panel while one employee is selected."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._unsure, self._uncertainty = paragraph(role="warning"), paragraph(role="muted")
        self._trips, self.placements = column(), Placements(window)
        self._place = action_button(window.commands["place_home"], labelled=True)
        page = column(
            column(
                self.heading(picture("account-outline", 20), Kind.EMPLOYEES),
                self.facts,
                self._unsure,
                self._uncertainty,
                spacing=2,
            ),
            self._trips,
            self._place,
            self.placements,
            None,
        )
        page.setContentsMargins(MARGIN, 6, MARGIN, MARGIN)
        self._page = scrolling(page)
        self.setLayout(column(self._page))
        # Later, once the new cards have been laid out.
        self.placements.offered.connect(lambda: QTimer.singleShot(20, self, self._scroll_to_placements))

    def fits(self) -> bool:
        """Tell whether the selection is one employee, perhaps with their line."""
        selection = self.session.selection
        return len(selection.employees) == 1 and not selection.stops and len(selection.lines) < 2

    def refresh(self) -> None:
        """Show the record at once, and the trips when they have been worked out."""
        project, employee = self.session.shown, self._employee
        workplace = project.workplace_of(employee)
        facts = (
            ", ".join(filter(None, (employee.address, employee.district, employee.town))),
            " · ".join(filter(None, (employee.id, employee.shift.label, workplace.name if workplace else ""))),
            ", ".join(personal_rules(employee)),
            employee.note,
        )
        self.title.setText(employee.label)
        self.facts.setText("\n".join(filter(None, facts)))
        unsure = is_unsure(project, employee)
        for label, shown in ((self._unsure, unsure), (self._uncertainty, bool(employee.radius_m) and not unsure)):
            label.setText(uncertainty_message(employee))
            label.setVisible(shown)
        self._place.setVisible(employee.home is None or employee.approximate or unsure)
        self.work_out(partial(_own_trips, project, employee), partial(self._show_trips, project, employee))

    def _scroll_to_placements(self) -> None:
        self._page.verticalScrollBar().setValue(self.placements.y())

    @property
    def _employee(self) -> Employee:
        return self.session.shown.employees[self.session.selection.employees[0]]

    def _show_trips(self, project: Project, employee: Employee, trips: list[Trip]) -> None:
        empty_out(self._trips)
        if unserved := why_unserved(project, employee):
            words: list[QWidget] = [
                plain_label(tr("No route"), "heading"),
                paragraph(unserved.reason),
                paragraph(unserved.remedy, "muted"),
            ]
            if unserved.cause is Cause.DEAD_END:
                allow = partial(self.main.edit, partial(allow_turning_near, employee=employee.id))
                words.append(button(tr("Allow turning round there"), allow))
            self._trips.addWidget(card(column(*words, margin=10, spacing=3)))
        elif not trips and (metres := walk_to_work_m(project, employee)) is not None:
            heading = plain_label(tr("Walks to work ({walk})", walk=distance(metres)), "heading")
            remedy = paragraph(tr("To give them a seat all the same, edit their record."), "muted")
            self._trips.addWidget(card(column(heading, remedy, margin=10, spacing=3)))
        for trip in trips:
            self._trips.addWidget(self._trip_card(project, trip))

    def _trip_card(self, project: Project, trip: Trip) -> QWidget:
        time = time_window(project, trip.home_call)
        name = paragraph(route_label(trip.line, trip.direction), "heading")
        show = tool_button("routes", tr("Show the route"), partial(self._show_route, trip))
        walk, ride = (
            ("≈ " if trip.employee.approximate else "") + distance(shown_walk_m(project, trip)),
            duration(trip.ride_s),
        )
        effort = tr("Walks {walk}, rides {ride}", walk=walk, ride=ride)
        if is_unsure(project, trip.employee):
            effort = tr("Walk unknown, rides {ride}", ride=ride)
        words = [paragraph(trip.home_call.stop.name), paragraph(f"{time} · {effort}", "muted")]
        if trip.voucher:
            words.append(paragraph(voucher_label(project, trip.voucher, trip.direction), "muted"))
        top = row(picture("circle", 14, line_colour(trip.line.colour)), name, show, grow=name)
        return card(column(top, *words, margin=10, spacing=2))

    def _show_route(self, trip: Trip) -> None:
        self.session.select(Selection(employees=(trip.employee.id,), lines=(trip.line.id,)))
        self.session.choose(trip.line.id, trip.direction)
        self.map.zoom_to_selection()


def _own_trips(project: Project, employee: Employee) -> list[Trip]:
    lines = {seat.line: project.scenario.lines[seat.line] for seat in project.scenario.seats_of(employee.id)}
    return [trip for (rider, _), trip in trips_of(project, list(lines.values())).items() if rider == employee.id]
