"""A stop: the routes that call there, and its riders."""

from functools import partial

from gisroute.base.formatting import clock
from gisroute.base.language import tr, tr_later
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.labels import route_label, side_label
from gisroute.planning.times.timetable import LineCall, calls_by_stop
from gisroute.planning.times.trips import trips_of
from gisroute.ui.features.overview.card import CardWithRiders, rider_rows, stops_of
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import MARGIN, action_button, column, picture
from gisroute.ui.widgets.rows import Column, Row
from gisroute.ui.widgets.table import TableView


class StopCard(CardWithRiders):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._visits: list[LineCall] = []
        columns = Column(tr_later("Route")), Column(tr_later("Time"), 60, clock, numeric=True)
        self.routes = TableView(columns, tr("No route calls here yet."), sortable=False)
        self.routes.opened.connect(self._open_route)
        top = column(
            self.heading(picture("bus-stop", 20), Kind.STOPS, action_button(window.commands["catchment"])),
            self.facts,
            spacing=2,
        )
        top.setContentsMargins(MARGIN, 6, 4, 8)
        layout = column(top, self.routes, self.riders, spacing=0, grow=self.routes)
        layout.setStretchFactor(self.riders, 2)
        self.setLayout(layout)

    def fits(self) -> bool:
        selection = self.session.selection
        return len(selection.stops) == 1 and selection == Selection(stops=selection.stops)

    def refresh(self) -> None:
        project = self.session.shown
        stop = project.scenario.stops[self.session.selection.stops[0]]
        lines = [line for line in project.scenario.lines.values() if stop.id in stops_of(line)]
        self._visits = calls_by_stop(project.scenario, lines).get(stop, [])
        self.title.setText(stop.name)
        self.facts.setText(side_label(stop.kerb))
        self.routes.show_rows(
            [
                Row(str(at), (route_label(line, way), timed.arrival_s))
                for at, (line, way, timed) in enumerate(self._visits)
            ]
        )
        self.work_out(partial(_riders, project, lines, stop.id), self.show_riders)

    def _open_route(self, key: str) -> None:
        line, direction, _ = self._visits[int(key)]
        self.session.choose(line.id, direction)


def _riders(project: Project, lines: list[Line], stop: str) -> list[Row]:
    trips = trips_of(project, lines).values()
    return rider_rows(project, (trip for trip in trips if stop in (trip.home_call.stop.id, trip.work_call.stop.id)))
