"""The cards that float over the map."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QBoxLayout, QFrame, QToolButton, QWidget

from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count
from gisroute.model.staff import Direction
from gisroute.planning.edits.scenarios import copy_scenario, open_scenario
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.labels import line_label, trip_label
from gisroute.ui import theme
from gisroute.ui.map.host import MapHost
from gisroute.ui.map.marks import Mark
from gisroute.ui.map.tools.options import finish_button, unfocusable
from gisroute.ui.selection import Selection
from gisroute.ui.text import plain_caption, plain_label, plain_tip

Flow = QBoxLayout.Direction
LONGEST_NAME_PX = 130
MOST_FAULT_MARKS = 40


class MapCard(QFrame):
    """A small frame that floats over the map and keeps clicks from it."""

    changed = Signal()  # its size or its visibility

    def __init__(self, window: MapHost, flow: Flow = Flow.LeftToRight, margins: int = 3) -> None:
        super().__init__(window.map)
        self.setProperty("role", "card")
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.box = QBoxLayout(flow, self)
        self.box.setContentsMargins(margins, margins, margins, margins)
        self.box.setSpacing(2)

    def add_button(self) -> QToolButton:
        """Add a button that leaves the keyboard's focus on the map, and give it."""
        button = unfocusable(QToolButton())
        button.setIconSize(QSize(18, 18))
        self.box.addWidget(button)
        return button


class ViewButtons(MapCard):
    """The buttons for layers and zooming."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window, Flow.TopToBottom)
        for action_id in ("layers", "zoom_to_plan", "zoom_in", "zoom_out"):
            button = self.add_button()
            button.setDefaultAction(window.commands[action_id])
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)


class ChosenLineCard(MapCard):
    """Names the chosen line, and switches between its two routes."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window)
        self._session = session = window.session
        self._name = plain_label(role="heading")
        self._name.setContentsMargins(7, 0, 5, 0)
        self.box.addWidget(self._name)
        self.buttons = {direction: self.add_button() for direction in Direction}
        for direction, button in self.buttons.items():
            button.setCheckable(True)
            button.setAutoExclusive(True)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setIconSize(QSize(12, 12))
            button.setIcon(theme.icon("circle", theme.LIGHT.map.direction_colour(direction)))
            button.clicked.connect(lambda _=False, way=direction: session.choose(session.line_id, way))
        close = self.add_button()
        close.setIcon(theme.icon("close"))
        close.setToolTip(plain_tip(tr("Show all lines again (Esc)")))
        close.clicked.connect(lambda: session.select(Selection()))
        session.changed.connect(self._refresh)
        session.selection_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        line = self._session.line
        self.setVisible(line is not None and len(self._session.selection.lines) < 2)
        if line:
            metrics = self._name.fontMetrics()
            self._name.setText(metrics.elidedText(line_label(line), Qt.TextElideMode.ElideRight, LONGEST_NAME_PX))
            for direction, button in self.buttons.items():
                route = line.route(direction)
                length = distance(1000 * route.km) if route else "–"
                button.setText(plain_caption(f"{trip_label(line, direction)} {length}"))
                button.setVisible(direction is Direction.OUTBOUND or not line.handover)
            self.buttons[self._session.direction].setChecked(True)
        self.changed.emit()


class RepairCard(MapCard):
    """Appears while routes do not fit the streets, and rings the places."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window, margins=5)
        self._map, self._session = window.map, window.session
        self._findings = window.session.derived(findings_of)
        self.label = plain_label(role="warning")
        self.label.setContentsMargins(6, 0, 8, 0)
        self.button = finish_button(tr("Repair"), window.commands["repair_routes"].trigger)
        self.box.addWidget(self.label)
        self.box.addWidget(self.button)
        window.commands["repair_routes"].enabledChanged.connect(self.button.setEnabled)
        self.button.setEnabled(window.commands["repair_routes"].isEnabled())
        self._findings.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        faults = [
            one
            for one in self._findings.value or ()
            if one.kind in (FindingKind.UNLAWFUL, FindingKind.STOP) and one.line
        ]
        count = len({(fault.line, fault.direction) for fault in faults})
        places = list(dict.fromkeys(fault.place for fault in faults if fault.place))
        self._map.show_marks("faults", [Mark(place, "!") for place in places[:MOST_FAULT_MARKS]])
        self.label.setText(tr_count(count, "{count} route breaks a street rule", "{count} routes break street rules"))
        self.setVisible(count > 0 and not self._session.shown.scenario.published_from)
        self.changed.emit()


class StateCard(MapCard):
    """Appears while the map shows a draft, changes that failed to save, or a published plan that cannot be edited."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window, margins=5)
        self._session = session = window.session
        self.label = plain_label(role="warning")
        self.label.setContentsMargins(6, 3, 6, 3)
        self.button = finish_button(tr("Try again"), window.commands["save"].trigger)
        self.leave = finish_button(tr("Go back to editing"), self._leave_published)
        for part in (self.label, self.button, self.leave):
            self.box.addWidget(part)
        session.changed.connect(self._refresh)
        if session.saver:
            session.saver.changed.connect(self._refresh)
        self.hide()
        self._refresh()

    def _refresh(self) -> None:
        session, text = self._session, ""
        published = session.project.scenario.published_from is not None and not session.previewing
        if session.showing_draft:
            text = tr("Draft: not accepted yet")
        elif session.unsaved:
            text = tr("Your latest changes are not saved")
        elif published:
            text = tr("Published plan: read-only")
        if text or not self.isHidden():
            self.label.setText(text)
            self.button.setVisible(session.unsaved and not session.showing_draft)
            self.leave.setVisible(published and not session.unsaved)
            self.setVisible(bool(text))
            self.changed.emit()

    def _leave_published(self) -> None:
        """Open the scenario that the plan was published from, or else the latest that can be edited, or else a copy."""
        project = self._session.project
        editable = [one for one in project.scenarios.values() if not one.published_from]
        editable.sort(key=lambda one: one.name == project.scenario.description)
        if editable:
            self._session.do(open_scenario, editable[-1].id)
        else:
            self._session.do(copy_scenario, project.current)


class HintCard(MapCard):
    """Says what the tool in use expects next, and holds its options."""

    def __init__(self, window: MapHost) -> None:
        super().__init__(window, Flow.TopToBottom)
        self._map = window.map
        self.label = plain_label(wrap=True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._options = QWidget()
        self.box.setContentsMargins(12, 7, 12, 7)
        self.box.setSpacing(6)
        self.box.addWidget(self.label)
        self.box.addWidget(self._options)
        self._map.tool_changed.connect(self._show_options)
        self._map.hint_changed.connect(self._show_hint)
        self._show_options()

    def size_within(self, room: int) -> QSize:
        """Give the size that the hint needs, within a width in pixels."""
        text = self.label.fontMetrics().horizontalAdvance(self.label.text()) + 4
        options = 0 if self._options.isHidden() else self._options.sizeHint().width()
        width = min(max(text, options) + 26, room)
        return QSize(width, self.heightForWidth(width))

    def _show_options(self) -> None:
        self._options.hide()
        self._options.deleteLater()
        self._options = QWidget()
        row = QBoxLayout(Flow.LeftToRight, self._options)
        row.setContentsMargins(0, 0, 0, 0)
        row.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for widget in self._map.tool.options():
            row.addWidget(widget)
        self.box.addWidget(self._options)
        self._options.setVisible(row.count() > 0)
        self._show_hint(anyway=True)

    def _show_hint(self, *, anyway: bool = False) -> None:
        hint = self._map.tool.hint()
        if anyway or hint != self.label.text():
            self.label.setText(hint)
            self.setVisible(bool(hint))
            self.changed.emit()
