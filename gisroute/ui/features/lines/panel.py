"""The list of lines."""

from functools import partial

from gisroute.base.formatting import clock, number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.style import line_colour
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.edits.scenarios import open_scenario
from gisroute.planning.labels import natural_order
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.timetable import timetable
from gisroute.ui.features.service.publishing import PublishedBadge
from gisroute.ui.selection import Kind
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, plain_tip
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.grouped_table import GroupedTable
from gisroute.ui.widgets.parts import column, row
from gisroute.ui.widgets.rows import Badge, Column, Row


def _hours(span_s: tuple[float, float]) -> str:
    return "–".join(map(clock, span_s))


COLUMNS = (
    Column(tr_later("Line")),
    Column(tr_later("Riders"), 50, number, numeric=True),
    Column(tr_later("Km"), 54, partial(number, decimals=1), numeric=True),
    Column(tr_later("Inbound"), 100, _hours, numeric=True),
    Column(tr_later("Outbound"), 100, _hours, numeric=True, spare=True),
)


class LinesPanel(Panel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.table = GroupedTable(COLUMNS, tr("No lines yet. Press Optimise to plan them, or draw a route on the map."))
        self.table.opened.connect(self.map.zoom_to_selection)
        self.link(self.table, Kind.LINES)
        self.table.picked.connect(self.map.bring_selection_into_view)
        self.scenario = Choice(None, [])
        self.scenario.box.setToolTip(plain_tip(tr("The scenario that you are working on")))
        self.scenario.box.activated.connect(self._open_scenario)
        self.badge = PublishedBadge(window)
        top = row(plain_label(tr("Scenario"), "muted"), self.scenario, margin=8, spacing=8, grow=self.scenario)
        self.setLayout(column(top, self.badge, self.table, spacing=0))

    def refresh(self) -> None:
        project = self.session.shown
        self.scenario.offer(project.current, ((one.id, one.name) for one in project.scenarios.values()))
        self.scenario.setEnabled(not self.session.previewing)
        self.work_out(lambda: _rows(without_inactive(project)), self.table.show_rows)

    def _open_scenario(self) -> None:
        if not self.session.do(open_scenario, self.scenario.value()):
            self.refresh()


def _rows(project: Project) -> list[Row]:
    lines = sorted(project.scenario.lines.values(), key=lambda line: (line.shift, natural_order(line.name)))
    return [_row(project, line) for line in lines]


def _row(project: Project, line: Line) -> Row:
    tables = (timetable(project.scenario, line, direction) for direction in Direction)
    spans = [(timed_calls[0].arrival_s, timed_calls[-1].arrival_s) if timed_calls else None for timed_calls in tables]
    badge = Badge(0, "lock" if line.locked else "circle", line_colour(line.colour), tr("Locked") if line.locked else "")
    if line.handover and not line.locked:
        badge = badge._replace(icon="swap-horizontal-circle", tip=tr("Shift-change run"))
    group = tr("Shift {shift}", shift=line.shift.label)
    return Row(line.id, (line.name, len(line.riders), line.km, *spans), (badge,), group=group)
