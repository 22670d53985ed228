"""Shows the chosen line: its stops in order, with their times and riders."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSplitter, QTabBar

from gisroute.base.formatting import clock, number, signed
from gisroute.base.language import tr, tr_later
from gisroute.drawing.style import line_colour
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import BOTH_WAYS, Direction
from gisroute.planning.edits.stops import reorder_call
from gisroute.planning.figures.costs import line_cost_text
from gisroute.planning.figures.fuel import consumption_of
from gisroute.planning.labels import direction_label, line_label, shifts_label, trip_label
from gisroute.planning.streets.street_use import street_use
from gisroute.planning.times.timetable import TimedCall, timetable
from gisroute.planning.times.trips import trips_of
from gisroute.ui import theme
from gisroute.ui.features.overview.card import CardWithRiders, rider_rows, stops_of
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_tip
from gisroute.ui.widgets.ordered_table import OrderedTable
from gisroute.ui.widgets.parts import MARGIN, action_button, column, holding, paragraph, row, tool_button
from gisroute.ui.widgets.rows import Badge, Column, Row

COLUMNS = (
    Column("", 26, number),
    Column(tr_later("Time"), 46, clock),
    Column(tr_later("Stop")),
    Column(tr_later("On/off"), 38, signed, numeric=True),
)
ROUTE_ACTIONS = {
    "stop_earlier": "",
    "stop_later": "",
    "remove_call": "",
    "lock_stop": "lock-outline",
    "lock_order": "format-list-numbered",
}


class LineCard(CardWithRiders):
    """The details of one line, with a tab for each of its routes."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._calls: list[TimedCall] = []
        self._symbol = QLabel()
        self.ways = QTabBar(usesScrollButtons=False)
        for direction in BOTH_WAYS:
            self.ways.addTab(direction_label(direction))
        self.ways.currentChanged.connect(lambda at: self.session.choose(self.session.line_id, BOTH_WAYS[at]))
        self.streets = paragraph(role="muted")
        self.streets.setContentsMargins(MARGIN, 4, 4, 4)
        self.stops = OrderedTable(
            COLUMNS, tr("This line has no such trip yet. Draw it on the map, or optimise the line.")
        )
        self.stops.wrap_in_two_lines()
        self.stops.picked.connect(self._pick_stop)
        self.stops.opened.connect(self.map.zoom_to_selection)
        self.stops.moved.connect(self._reorder)
        self.stops.delete_wanted.connect(partial(self.delete_picked, Kind.STOPS))
        self.stops.menu_wanted.connect(partial(self.show_menu, Kind.STOPS))
        buttons = [action_button(window.commands[key], icon) for key, icon in ROUTE_ACTIONS.items()]
        self.only_riders = tool_button("account-multiple-outline", "", self._share_room, labelled=True)
        self.only_riders.setCheckable(True)
        self.only_riders.setToolTip(plain_tip(tr("Give the list of riders all the room")))
        optimise = action_button(window.commands["optimise_route"])
        tools = row(*buttons, None, self.only_riders, optimise, margin=4, spacing=0)
        self._tables = tables = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=1)
        tables.addWidget(holding(column(self.stops, tools, spacing=0)))
        tables.addWidget(self.riders)
        self._share_room()
        top = column(
            self.heading(self._symbol, Kind.LINES, action_button(window.commands["lock_lines"], "lock-outline")),
            self.facts,
            spacing=2,
        )
        top.setContentsMargins(MARGIN, 6, 4, 2)
        self.setLayout(column(top, self.ways, self.streets, tables, spacing=0, grow=tables))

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
        for at, way in enumerate(BOTH_WAYS):
            km = tr("{km} km", km=number(route.km, 1)) if (route := line.route(way)) else "–"
            self.ways.setTabText(at, f"{trip_label(line, way)} · {km}")
            self.ways.setTabVisible(at, way is Direction.OUTBOUND or not line.handover)
        self.ways.setCurrentIndex(BOTH_WAYS.index(direction))
        self._calls = timetable(project.scenario, line, direction)
        self.stops.show_rows([_row(at, timed) for at, timed in enumerate(self._calls)])
        stops = self.session.selection.stops
        self.stops.select_ids([str(at) for at, timed in enumerate(self._calls) if timed.stop.id in stops][:1])
        self.work_out(partial(_details, project, line, direction, stops), self._show_details)

    def _show_details(self, details: tuple[str, list[Row]]) -> None:
        self.streets.setText(details[0])
        self.streets.setVisible(bool(details[0]))
        self.show_riders(details[1])
        self.only_riders.setText(number(len(details[1])))

    def _share_room(self) -> None:
        only_riders = self.only_riders.isChecked()
        self.stops.setHidden(only_riders)
        self._tables.setSizes([1 if only_riders else 2_500, 1_000])

    def _pick_stop(self, ids: list[str]) -> None:
        stops = tuple(self._calls[int(key)].stop.id for key in ids)
        self.session.select(Selection(stops=stops) or Selection.of(Kind.LINES, filter(None, [self.session.line_id])))

    def _reorder(self, old: int, new: int) -> None:
        if self.session.line_id and not self.session.previewing:
            self.session.do(reorder_call, self.session.line_id, self.session.direction, old, new)


def _facts(project: Project, line: Line) -> str:
    vehicle, contract = project.fleet[line.vehicle], project.contracts.get(line.contract or "")
    timed_calls = (timed for direction in Direction for timed in timetable(project.scenario, line, direction))
    fullest, burnt = max((timed.aboard for timed in timed_calls), default=0), consumption_of(project, [line])
    load = tr("{vehicle}, {riders} of {seats} seats", vehicle=vehicle.name, riders=fullest, seats=vehicle.seats)
    terms = f"{contract.name}, {project.companies[contract.company].name}" if contract else tr("No contract")
    fuel = tr("{litres} litres and {co2} kg of CO₂ a day", litres=number(burnt.litres, 1), co2=number(burnt.co2_kg))
    return f"{shifts_label(line)} · {load}\n{line_cost_text(project, line)}\n{terms} · {fuel}"


def _row(at: int, timed: TimedCall) -> Row:
    badges = []
    if timed.call.locked:
        badges.append(Badge(2, "lock", "accent", tr("Locked to this line")))
    elif timed.stop.workplace:
        badges.append(Badge(2, "office-building-outline"))
    change = len(timed.call.board) - len(timed.call.alight)
    return Row(str(at), (at + 1, timed.arrival_s, timed.stop.name, change or None), tuple(badges))


def _details(project: Project, line: Line, direction: Direction, stops: tuple[str, ...]) -> tuple[str, list[Row]]:
    """Work out what needs the streets: how the route uses them, and its riders with their walks."""
    route, words = line.route(direction), []
    if route and route.legs:
        words = [street_use(project, route).label, *([tr("quickest roads")] if route.hurried else [])]
    return " · ".join(words), _riders(project, line, direction, stops)


def _riders(project: Project, line: Line, direction: Direction, stops: tuple[str, ...]) -> list[Row]:
    """List the riders of the selected stop, or else of the whole route."""
    trips = [trip for trip in trips_of(project, [line]).values() if line.handover or trip.direction is direction]
    here = [trip for trip in trips if not stops or {trip.home_call.stop.id, trip.work_call.stop.id} & set(stops)]
    return rider_rows(project, here)
