"""Shows the review queue: one doubtful address or unsure home at a time, with its candidates on the map."""

import math
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget

from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.drawing.canvas import Canvas
from gisroute.geo.geocoding.geocoder import SUGGESTIONS
from gisroute.geo.geocoding.towns import town_key
from gisroute.geo.places import LonLat
from gisroute.model.staff import Employee, Placement, Suggestion
from gisroute.planning.findings.of_staff import uncertainty_message, unsure_message
from gisroute.planning.staff.homes import address_of, decide_home, review_queue, town_of
from gisroute.planning.towns import answer_towns
from gisroute.ui import theme
from gisroute.ui.errors import showing_errors
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.map.tools.tool import Pointer, Tool
from gisroute.ui.map.uncertainty import draw_uncertainty
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_tip
from gisroute.ui.widgets.parts import MARGIN, button, card, column, holding, paragraph, picture, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

PIN_PX = 14
BADGES = {
    Placement.REVIEW: ("help-circle", "warning", tr_later("In doubt")),
    Placement.NOT_FOUND: ("map-marker-off", "error", tr_later("Not found")),
    Placement.TOWN_IN_DOUBT: ("city-variant-outline", "warning", tr_later("Town in doubt")),
}
UNSURE_BADGE = ("map-marker-radius-outline", "muted", tr_later("Unsure by more than the walk"))


class ReviewPanel(Panel):
    """Asks once about each town in doubt, and then goes through the addresses and the unsure homes."""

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
        self.town_on = button(tr("On the map"), partial(self._answer_town, True))
        self.town_off = button(tr("Not on the map"), partial(self._answer_town, False))
        self._town_answers = holding(row(self.town_on, self.town_off, None))
        answers = (self._town_answers, *self.choices)
        self._card = card(column(self.address, self.person, self.advice, *answers, buttons, margin=10))
        self.unsure = paragraph(role="muted")
        columns = [Column(tr_later("Address")), Column(tr_later("Uncertainty (m)"), 76, distance, True)]
        self.table = TableView(columns, tr("Every address is placed."), sortable=False)
        self.table.horizontalHeader().hide()
        counts = column(self.count, self.unsure, spacing=2)
        self.setLayout(column(counts, self._card, self.table, margin=MARGIN, grow=self.table))
        self.table.picked.connect(self._pick)
        self.map.tool_changed.connect(self._follow_tool)

    @property
    def on_map(self) -> bool:
        """Tell whether a click on the map places the current home."""
        return isinstance(self.map.tool, ReviewTool)

    def start(self) -> None:
        """Hand the map to the review."""
        self.refresh()
        if self.current and not self.on_map:
            self.map.use_tool(ReviewTool(self.main, self))
        self._frame_candidates()

    def refresh(self) -> None:
        """List the queue anew, staying with the same person or going on to the next."""
        before, position = {employee.id for employee in self.queue}, self._position()
        self.queue = review_queue(self.session.shown, with_unsure=True)
        self.table.show_rows([_row(employee) for employee in self.queue])
        self.count.setText(tr_count(len(self.queue), "{count} address to review", "{count} addresses to review"))
        unsure = sum(employee.home is not None for employee in self.queue)
        self.unsure.setText(unsure_message(unsure))
        self.unsure.setVisible(unsure > 0)
        back = [employee for employee in self.queue if employee.id not in before]  # by an undo
        same = [employee for employee in self.queue if self.current and employee.id == self.current.id]
        following = self.queue[position:] or self.queue
        self._show(next(iter(back if len(back) == 1 else same or following), None))

    def accept(self, rank: int) -> None:
        """Take the candidate with a rank, counted from 0."""
        if rank < len(offered := _offered(self.current)):
            suggestion = offered[rank]
            self.place(_place(suggestion), approximate=suggestion.approximate)

    def place(self, place: LonLat, approximate: bool = False) -> None:
        """Put the current home at a place, and go on to the next."""
        if (employee := self.current) and not self.session.previewing:
            following = self._position()
            self.session.do(decide_home, employee.id, place, approximate=approximate)
            if self.current and self.current.id == employee.id:
                moved_down = self._position() != following  # from the addresses in doubt to the unsure homes
                self._show(self.queue[(following + (not moved_down)) % len(self.queue)])

    def skip(self) -> None:
        """Go on to the next address, and after the last to the first."""
        if self.queue:
            self._show(self.queue[(self._position() + 1) % len(self.queue)])

    def take_key(self, key: int) -> bool:
        """Act on a candidate's number or on Space, and tell whether the key was one of those."""
        if Qt.Key.Key_1 <= key < Qt.Key.Key_1 + SUGGESTIONS:
            self.accept(key - Qt.Key.Key_1)
        elif key == Qt.Key.Key_Space:
            self.skip()
        else:
            return False
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take the review's keys while the panel has the focus."""
        if not self.take_key(event.key()):
            super().keyPressEvent(event)

    def sight_changed(self) -> None:
        """Give the map back when the panel is closed or its tab is left, so that no click moves a home unseen."""
        super().sight_changed()
        if not self.seen and self.main.has_project and self.on_map:
            self.map.use_default_tool()

    def _answer_town(self, covered: bool) -> None:
        if self.current and not self.session.previewing:
            answers = {town_of(self.current): covered}
            self.main.start_edit(
                tr("Placing addresses"), lambda project, progress: answer_towns(project, answers, progress)
            )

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
        self.address.setText(", ".join(filter(None, address_of(employee))))
        self.person.setText(" · ".join(filter(None, (employee.name, employee.id))))
        self.advice.setText(_advice(employee, self.queue))
        self._town_answers.setVisible(employee.placement is Placement.TOWN_IN_DOUBT)
        for choice, suggestion in zip(self.choices, [*_offered(employee), *[None] * SUGGESTIONS], strict=False):
            choice.offer(suggestion)
        if another and self.on_map:
            self._frame_candidates()

    def _frame_candidates(self) -> None:
        if self.current and self.on_map:
            self.map.zoom_to([mark.place for mark in _marks(self.current)], max(1_200, 2.4 * self.current.radius_m))
            self.map.setFocus()
            self.map.refresh_tool()

    def _follow_tool(self) -> None:
        self.resume_button.setVisible(not self.on_map)


class _Choice(QWidget):
    """Shows one candidate as its number and its name, which may take several lines. A click on either accepts it."""

    def __init__(self, panel: ReviewPanel, rank: int) -> None:
        super().__init__()
        self._accept, self._pressed = partial(panel.accept, rank), False
        self.label = paragraph()
        number = picture(f"numeric-{rank + 1}-circle", 26, theme.current().map.warning)
        self.setLayout(row(number, self.label, margin=3, grow=self.label))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip(plain_tip(tr("Accept this one")))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.button() is Qt.MouseButton.LeftButton

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Drop the second click, which would settle the next person's address unseen."""
        self._pressed = False

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, False
        if pressed and self.rect().contains(event.position().toPoint()):
            with showing_errors():
                self._accept()

    def offer(self, suggestion: Suggestion | None) -> None:
        self.setVisible(suggestion is not None)
        if suggestion:
            label = suggestion.label
            self.label.setText(tr("{street} (street only)", street=label) if suggestion.approximate else label)


class ReviewTool(Tool):
    """Lets a click on the map accept a candidate or place the home under review."""

    def __init__(self, window: MainWindow, panel: ReviewPanel) -> None:
        super().__init__(window)
        self._panel = panel

    def hint(self) -> str:
        """Say what a click and the keys do."""
        if _offered(self._panel.current):
            return tr("Press a candidate's number to accept it, or click where the home is. Space skips.")
        return tr("Click where the home is. Space skips.")

    def key(self, key: int) -> bool:
        """Hand a key to the panel."""
        return self._panel.take_key(key)

    def click(self, pointer: Pointer) -> None:
        """Accept the candidate under the pointer, or else put the home there."""
        for rank, suggestion in enumerate(_offered(self._panel.current)):
            if math.dist(self.map.viewport.px_of(_place(suggestion)), (pointer.x, pointer.y)) <= PIN_PX:
                self._panel.accept(rank)
                return
        self._panel.place(pointer.place)

    def paint(self, canvas: Canvas) -> None:
        """Draw the candidates, or the home with its uncertainty."""
        if self._panel.current:
            draw_uncertainty(canvas, [self._panel.current])
            draw_marks(canvas, _marks(self._panel.current)[::-1])


def _offered(employee: Employee | None) -> tuple[Suggestion, ...]:
    """While a town is in doubt, its streets' namesakes are not offered."""
    return employee.suggestions if employee and employee.placement is not Placement.TOWN_IN_DOUBT else ()


def _place(suggestion: Suggestion) -> LonLat:
    return LonLat(suggestion.lon, suggestion.lat)


def _marks(employee: Employee) -> list[Mark]:
    if employee.home:
        return [Mark(employee.home)]
    return [Mark(_place(suggestion), str(rank)) for rank, suggestion in enumerate(_offered(employee), 1)]


def _advice(employee: Employee, queue: list[Employee]) -> str:
    if employee.placement is Placement.TOWN_IN_DOUBT:
        town = town_of(employee)
        return tr_count(
            sum(one.placement is employee.placement and town_key(town_of(one)) == town_key(town) for one in queue),
            "Does the map cover {town}? The answer settles {count} address.",
            "Does the map cover {town}? The answer settles {count} addresses.",
            town=town,
        )
    if employee.suggestions:
        return tr("Which of these is meant?")
    if employee.home:
        return " ".join((uncertainty_message(employee), tr("Ask where it is, and click there.")))
    return tr("No street has a name like it. Find the place with the map's search box, and click on it.")


def _row(employee: Employee) -> Row:
    icon, colour, tip = BADGES.get(employee.placement, UNSURE_BADGE)
    return Row(employee.id, (employee.address, employee.radius_m or None), (Badge(0, icon, colour, tr(tip)),))
