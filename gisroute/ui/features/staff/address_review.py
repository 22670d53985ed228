"""The review queue: one doubtful address at a time, with its candidates on the map."""

import math
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QToolButton

from gisroute.base.language import tr, tr_count, tr_later
from gisroute.drawing.canvas import Canvas
from gisroute.geo.geocoding.geocoder import SUGGESTIONS
from gisroute.geo.places import LonLat
from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.staff.homes import decide_home, review_queue
from gisroute.ui import theme
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.map.tools.tool import Pointer, Tool
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import MARGIN, button, card, column, holding, paragraph, row, tool_button
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

PIN_PX = 14
BADGES = {
    Placement.REVIEW: ("help-circle", "warning", tr_later("In doubt")),
    Placement.NOT_FOUND: ("map-marker-off", "error", tr_later("Not found")),
    Placement.STREET: ("map-marker-radius-outline", "muted", tr_later("Placed by its street alone")),
}


class ReviewPanel(Panel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.queue: list[Employee] = []
        self.current: Employee | None = None
        self.count = paragraph(role="heading")
        self.address, self.person, self.advice = paragraph(role="heading"), paragraph(role="muted"), paragraph()
        self.choices = [_Choice(self, rank) for rank in range(SUGGESTIONS)]
        self.skip_button = button(tr("Skip"), self.skip)
        self.resume_button = button(tr("Show on the map"), self.start)
        buttons = row(self.resume_button, None, self.skip_button)
        self._card = card(
            column(self.address, self.person, self.advice, *(one.row for one in self.choices), buttons, margin=10)
        )
        self.approximate = QCheckBox(tr("Approximate homes too"))
        self.table = TableView([Column(tr_later("Address"))], tr("Every address is placed."), sortable=False)
        self.table.horizontalHeader().hide()
        self.setLayout(column(self.count, self._card, self.approximate, self.table, margin=MARGIN, grow=self.table))
        self.approximate.toggled.connect(self.start)
        self.table.picked.connect(self._pick)
        self.map.tool_changed.connect(self._follow_tool)

    @property
    def on_map(self) -> bool:
        return isinstance(self.map.tool, ReviewTool)

    def start(self) -> None:
        """Hand the map to the review."""
        self.refresh()
        if self.current and not self.on_map:
            self.map.use_tool(ReviewTool(self.main, self))
        self._frame_candidates()

    def refresh(self) -> None:
        before, position = {employee.id for employee in self.queue}, self._position()
        self.queue = review_queue(self.session.shown, self.approximate.isChecked())
        self.table.show_rows([_row(employee) for employee in self.queue])
        self.count.setText(tr_count(len(self.queue), "{count} address to review", "{count} addresses to review"))
        back = [employee for employee in self.queue if employee.id not in before]  # by an undo
        same = [employee for employee in self.queue if self.current and employee.id == self.current.id]
        following = self.queue[position:] or self.queue
        self._show(next(iter(back if len(back) == 1 else same or following), None))

    def accept(self, rank: int) -> None:
        if self.current and rank < len(self.current.suggestions):
            suggestion = self.current.suggestions[rank]
            self.place(_place(suggestion), approximate=suggestion.approximate)

    def place(self, place: LonLat, approximate: bool = False) -> None:
        if (employee := self.current) and not self.session.previewing:
            self.session.do(decide_home, employee.id, place, approximate=approximate)
            if self.current and self.current.id == employee.id:
                self.skip()

    def skip(self) -> None:
        if self.queue:
            self._show(self.queue[(self._position() + 1) % len(self.queue)])

    def take_key(self, key: int) -> bool:
        if Qt.Key.Key_1 <= key < Qt.Key.Key_1 + SUGGESTIONS:
            self.accept(key - Qt.Key.Key_1)
        elif key == Qt.Key.Key_Space:
            self.skip()
        else:
            return False
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.take_key(event.key()):
            super().keyPressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous() and self.main.has_project and self.on_map:
            self.map.use_default_tool()

    def _position(self) -> int:
        return next((at for at, one in enumerate(self.queue) if self.current and one.id == self.current.id), 0)

    def _pick(self, ids: list[str]) -> None:
        if ids:
            self._show(self.session.shown.employees[ids[-1]])
            self.start()

    def _show(self, employee: Employee | None) -> None:
        another, self.current = employee != self.current, employee
        self._card.setVisible(employee is not None)
        self._follow_tool()
        if employee is None:
            if self.on_map:
                self.map.use_default_tool()
            return
        self.table.select_ids([employee.id])
        self.address.setText(", ".join(filter(None, (employee.address, employee.district, employee.postcode))))
        self.person.setText(" · ".join(filter(None, (employee.name, employee.id))))
        self.advice.setText(_advice(employee))
        for choice, suggestion in zip(self.choices, [*employee.suggestions, *[None] * SUGGESTIONS], strict=False):
            choice.show(suggestion)
        if another and self.on_map:
            self._frame_candidates()

    def _frame_candidates(self) -> None:
        if self.current and self.on_map:
            self.map.zoom_to([mark.place for mark in _marks(self.current)], 1_200)
            self.map.setFocus()
            self.map.refresh_tool()

    def _follow_tool(self) -> None:
        self.resume_button.setVisible(not self.on_map)


class _Choice:
    """A numbered button beside a name that may take several lines."""

    def __init__(self, panel: ReviewPanel, rank: int) -> None:
        self.button: QToolButton = tool_button("check", tr("Accept this one"), partial(panel.accept, rank))
        self.button.setIcon(theme.icon(f"numeric-{rank + 1}-circle", theme.current().map.warning))
        self.button.setIconSize(self.button.iconSize() * 1.5)
        self.label = paragraph()
        self.row = holding(row(self.button, self.label, grow=self.label))

    def show(self, suggestion: Suggestion | None) -> None:
        self.row.setVisible(suggestion is not None)
        if suggestion:
            label = suggestion.label
            self.label.setText(tr("{street} (street only)", street=label) if suggestion.approximate else label)


class ReviewTool(Tool):
    def __init__(self, window: MainWindow, panel: ReviewPanel) -> None:
        super().__init__(window)
        self._panel = panel

    def hint(self) -> str:
        if self._panel.current and self._panel.current.suggestions:
            return tr("Press a candidate's number to accept it, or click where the home is. Space skips.")
        return tr("Click where the home is. Space skips.")

    def key(self, key: int) -> bool:
        return self._panel.take_key(key)

    def click(self, pointer: Pointer) -> None:
        suggestions = self._panel.current.suggestions if self._panel.current else ()
        for rank, suggestion in enumerate(suggestions):
            if math.dist(self.map.viewport.px_of(_place(suggestion)), (pointer.x, pointer.y)) <= PIN_PX:
                self._panel.accept(rank)
                return
        self._panel.place(pointer.place)

    def paint(self, canvas: Canvas) -> None:
        if self._panel.current:
            draw_marks(canvas, _marks(self._panel.current)[::-1])


def _place(suggestion: Suggestion) -> LonLat:
    return LonLat(suggestion.lon, suggestion.lat)


def _marks(employee: Employee) -> list[Mark]:
    if employee.home:
        return [Mark(employee.home)]
    return [Mark(_place(suggestion), str(rank)) for rank, suggestion in enumerate(employee.suggestions, 1)]


def _advice(employee: Employee) -> str:
    if employee.suggestions:
        return tr("Which of these is meant?")
    if employee.home:
        return tr("Only the street is known. Click where the house is.")
    return tr("No street has a name like it. Find the place with the map's search box, and click on it.")


def _row(employee: Employee) -> Row:
    icon, colour, tip = BADGES[employee.placement]
    return Row(employee.id, (employee.address,), (Badge(0, icon, colour, tr(tip)),))
