"""Shows the chosen line: its stops in order, with their times and riders."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QLabel, QTabBar

from gisroute.base.formatting import clock, distance, number, signed
from gisroute.base.language import tr, tr_later
from gisroute.drawing.style import line_colour
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import BOTH_WAYS, Direction
from gisroute.planning.edits.stops import reorder_call
from gisroute.planning.figures.costs import line_cost_text
from gisroute.planning.figures.fuel import consumption_of
from gisroute.planning.labels import direction_label, line_label, route_label, shifts_label, trip_label
from gisroute.planning.streets.street_use import street_use
from gisroute.planning.times.timetable import TimedCall, timetable
from gisroute.planning.times.trips import trips_of
from gisroute.ui import theme
from gisroute.ui.features.overview.card import CardWithRiders, rider_rows, stops_of
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.ordered_table import OrderedTable
from gisroute.ui.widgets.parts import MARGIN, action_button, column, holding, paragraph, row, scrolling
from gisroute.ui.widgets.rows import Badge, Column, Row

COLUMNS = (
    Column("", 26, number),
    Column(tr_later("Time"), 46, clock),
    Column(tr_later("Stop")),
    Column(tr_later("On/off"), 38, signed, numeric=True),
)
RIDERS, SUMMARY = 2, 3  # the tabs after those of the two routes
ROUTE_ACTIONS = {
    "stop_earlier": "",
    "stop_later": "",
    "remove_call": "",
    "lock_stop": "lock-outline",
    "lock_order": "format-list-numbered",
    "catchment": "",
}


class LineCard(CardWithRiders):
    """The details of one line, with a tab for each of its routes, one for its riders and one for its figures."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._calls: list[TimedCall] = []
        self._symbol = QLabel()
        self._stops_seen: tuple[str, ...] = ()
        self.ways = QTabBar(usesScrollButtons=False)
        for title in (*map(direction_label, BOTH_WAYS), tr("Riders"), tr("Summary")):
            self.ways.addTab(title)
        self.ways.currentChanged.connect(self._turn)
        self.summary, self.streets = paragraph(), paragraph()
        costs = column(plain_label(tr("Cost and fuel"), "heading"), self.summary, spacing=4)
        streets = column(plain_label(tr("Streets"), "heading"), self.streets, spacing=4)
        self._figures = scrolling(column(costs, streets, None, margin=MARGIN, spacing=18))
        self._whose = paragraph(role="muted")
        self._whose.setContentsMargins(MARGIN, 6, MARGIN, 6)
        self.stops = OrderedTable(
            COLUMNS, tr("This line has no such trip yet. Draw it on the map, or optimise the line.")
        )
        self.stops.picked.connect(self._pick_stop)
        self.stops.opened.connect(self.map.zoom_to_selection)
        self.stops.moved.connect(self._reorder)
        self.stops.delete_wanted.connect(partial(self.delete_picked, Kind.STOPS))
        self.stops.menu_wanted.connect(partial(self.show_menu, Kind.STOPS))
        buttons = [action_button(window.commands[key], icon) for key, icon in ROUTE_ACTIONS.items()]
        optimise = action_button(window.commands["optimise_route"])
        self._route = holding(column(self.stops, row(*buttons, None, optimise, margin=4, spacing=0), spacing=0))
        top = column(
            self.heading(self._symbol, Kind.LINES, action_button(window.commands["lock_lines"], "lock-outline")),
            self.facts,
            spacing=2,
        )
        top.setContentsMargins(MARGIN, 6, 4, 2)
        layout = column(top, self.ways, self._route, self._whose, self.riders, self._figures, spacing=0)
        for part, share in ((self._route, 2), (self.riders, 1), (self._figures, 1)):
            layout.setStretchFactor(part, share)
        self.setLayout(layout)

    def fits(self) -> bool:
        line, selection = self.session.line, self.session.selection
        if (
            line is None
            or len(selection.lines) > 1
            or selection.employees
            or selection.workplaces
            or selection.corrections
        ):
            return False
        return set(selection.stops) <= stops_of(line)

    def refresh(self) -> None:
        project, line, direction = self.session.shown, self.session.line, self.session.direction
        if line is None:
            return
        self._symbol.setPixmap(theme.icon("circle", line_colour(line.colour)).pixmap(16, 16))
        self.title.setText(line_label(line))
        self.facts.setText(_facts(project, line))
        stops = self.session.selection.stops
        self._show_tab(line, stops)
        self._calls = timetable(project.scenario, line, direction)
        self.stops.show_rows([_row(at, timed) for at, timed in enumerate(self._calls)])
        self.stops.select_ids([str(at) for at, timed in enumerate(self._calls) if timed.stop.id in stops][:1])
        if self.ways.currentIndex() == SUMMARY:
            self.summary.setText(_costs(project, line))
            self.work_out(partial(_street_use, project, line), self.streets.setText)
        elif self.ways.currentIndex() == RIDERS:
            self.work_out(partial(_riders, project, line, direction, ()), self.show_riders)
        elif stops:
            self.work_out(partial(_riders, project, line, direction, stops), self.show_riders)

    def _show_tab(self, line: Line, stops: tuple[str, ...]) -> None:
        """Stay on the riders or the summary from line to line, but go back to the route when a stop is picked."""
        direction, at = self.session.direction, self.ways.currentIndex()
        if at < RIDERS or (stops and stops != self._stops_seen):
            at = BOTH_WAYS.index(direction)
        self._stops_seen = stops
        with QSignalBlocker(self.ways):
            for tab, way in enumerate(BOTH_WAYS):
                self.ways.setTabText(tab, trip_label(line, way))
                self.ways.setTabVisible(tab, way is Direction.OUTBOUND or not line.handover)
            self.ways.setCurrentIndex(at)
        self._route.setVisible(at < RIDERS)
        self.riders.setVisible(at == RIDERS or (at < RIDERS and bool(stops)))
        self._whose.setText(route_label(line, direction))
        self._whose.setVisible(at == RIDERS)
        self._figures.setVisible(at == SUMMARY)

    def _turn(self, at: int) -> None:
        if at < RIDERS:
            self.session.choose(self.session.line_id, BOTH_WAYS[at])
        self.refresh()

    def _pick_stop(self, ids: list[str]) -> None:
        stops = tuple(self._calls[int(key)].stop.id for key in ids)
        self.session.select(Selection(stops=stops) or Selection.of(Kind.LINES, filter(None, [self.session.line_id])))

    def _reorder(self, old: int, new: int) -> None:
        if self.session.line_id and self.may_replan:
            self.session.do(reorder_call, self.session.line_id, self.session.direction, old, new)


def _facts(project: Project, line: Line) -> str:
    vehicle = project.fleet[line.vehicle]
    timed_calls = (timed for direction in Direction for timed in timetable(project.scenario, line, direction))
    fullest = max((timed.aboard for timed in timed_calls), default=0)
    load = tr("{vehicle}, {riders} of {seats} seats", vehicle=vehicle.name, riders=fullest, seats=vehicle.seats)
    return f"{shifts_label(line)} · {load}"


def _costs(project: Project, line: Line) -> str:
    contract, burnt = project.contracts.get(line.contract or ""), consumption_of(project, [line])
    terms = f"{contract.name}, {project.companies[contract.company].name}" if contract else tr("No contract")
    fuel = tr("{litres} litres and {co2} kg of CO₂ a day", litres=number(burnt.litres, 1), co2=number(burnt.co2_kg))
    return "\n".join([terms, line_cost_text(project, line), fuel])


def _row(at: int, timed: TimedCall) -> Row:
    badges = []
    if timed.call.locked:
        badges.append(Badge(2, "lock", "accent", tr("Locked to this line")))
    elif timed.stop.workplace:
        badges.append(Badge(2, "office-building-outline"))
    change = len(timed.call.board) - len(timed.call.alight)
    return Row(str(at), (at + 1, timed.arrival_s, timed.stop.name, change or None), tuple(badges))


def _street_use(project: Project, line: Line) -> str:
    """Give each route's length and how it uses the streets."""
    parts = []
    for way, route in line.routes():
        words = [street_use(project, route).label] if route.legs else []
        words += [tr("quickest roads")] if route.hurried else []
        parts.append(f"{trip_label(line, way)} · {distance(1000 * route.km)}\n{' · '.join(words)}")
    return "\n\n".join(parts)


def _riders(project: Project, line: Line, direction: Direction, stops: tuple[str, ...]) -> list[Row]:
    """List the riders of the selected stop, or else of the whole route."""
    trips = [trip for trip in trips_of(project, [line]).values() if line.handover or trip.direction is direction]
    here = [trip for trip in trips if not stops or {trip.home_call.stop.id, trip.work_call.stop.id} & set(stops)]
    return rider_rows(project, here)
