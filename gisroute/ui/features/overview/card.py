"""Holds what the cards of the Details panel share: a heading, and a table of riders."""

from collections.abc import Iterable

from PySide6.QtWidgets import QHBoxLayout, QLabel, QToolButton

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.homes import is_unsure
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.times.trips import Trip, shown_walk_m
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import action_button, paragraph, row, tool_button
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

RIDER_COLUMNS = (
    Column(tr_later("Rider")),
    Column(tr_later("Walk (m)"), 68, number, numeric=True),
    Column(tr_later("Ride (min)"), 74, number, numeric=True),
)


class Card(Panel):
    """One page of the Details panel, which calls `refresh` once it has chosen the card that fits."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.title = paragraph(role="heading")
        self.facts = paragraph(role="muted")

    def fits(self) -> bool:
        """Tell whether this card is the one for what is selected."""
        raise NotImplementedError

    def outdate(self) -> None:
        """Do nothing, as the panel decides when a card is refreshed."""

    def heading(self, symbol: QLabel, kind: Kind, *buttons: QToolButton) -> QHBoxLayout:
        """Make a row of the title, some actions, and a button for all the others."""
        more = tool_button(
            "dots-vertical", tr("More"), lambda: self.show_menu(kind, more.mapToGlobal(more.rect().bottomLeft()))
        )
        edit = action_button(self.main.commands["properties"])
        return row(symbol, self.title, row(edit, *buttons, more, spacing=0), grow=self.title)


class CardWithRiders(Card):
    """A card that stays in front while riders are picked in its table; a double click goes on to one of them."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.riders = TableView(RIDER_COLUMNS)
        self.picking_riders = False
        self.riders.picked.connect(self._pick_riders)
        self.riders.opened.connect(self._open_rider)
        self.riders.menu_wanted.connect(lambda at: self.show_menu(Kind.EMPLOYEES, at))

    def show_riders(self, rows: list[Row]) -> None:
        """Fill the table of riders, and mark those who are selected."""
        self.riders.empty = tr("Nobody rides here yet.")
        self.riders.show_rows(rows)
        self.riders.select_ids(self.session.selection.employees)

    def _pick_riders(self, ids: list[str]) -> None:
        self.picking_riders = True
        self.session.select(Selection.of(Kind.EMPLOYEES, ids) or self.session.selection)
        self.picking_riders = False

    def _open_rider(self, key: str) -> None:
        self.session.select(Selection())
        self.session.select(Selection(employees=(key,)))


def stops_of(line: Line) -> set[str]:
    """Give the ids of the stops where either route of a line calls."""
    return {call.stop for _, route in line.routes() for call in route.calls}


def rider_rows(project: Project, trips: Iterable[Trip]) -> list[Row]:
    """Make a row for each rider of some trips, with the walk in metres and the ride in minutes."""
    rows: dict[str, Row] = {}
    for trip in trips:
        employee, badges = trip.employee, []
        if employee.id in trip.home_call.call.pinned:
            badges.append(Badge(0, "pin", "accent", tr("Locked to this stop")))
        if unsure := is_unsure(project, employee):
            badges.append(
                Badge(1, "circle-outline", "warning", tr("The home's place is unsure by more than the walk."))
            )
        if trip.voucher:
            badges.append(Badge(2, "ticket-outline", tip=tr("With a voucher")))
        cells = (employee.label, None if unsure else shown_walk_m(project, trip), trip.ride_s / 60)
        rows.setdefault(employee.id, Row(employee.id, cells, tuple(badges)))
    return list(rows.values())
