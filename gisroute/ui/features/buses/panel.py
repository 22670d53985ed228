"""Shows each bus's trips on a day of the week. A click on a trip selects its line."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.figures.block_labels import days_alike, spell_label, week_summary
from gisroute.planning.figures.blocks import Block, BusTrip, BusWeek, bus_week
from gisroute.reports.timeline import ROW_PX, Timeline, timeline_key
from gisroute.ui import theme
from gisroute.ui.selection import Selection
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_tip
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.parts import column, paragraph, row

DAYS_PX = 150
REACH_PX = 3  # beside a short bar, that still counts as on it


class TimelineView(QAbstractScrollArea):
    """The view scrolls the buses under a row of hours that stays in place, and paints only those in sight."""

    picked = Signal(str)  # a line's id

    def __init__(self) -> None:
        super().__init__()
        self.timeline: Timeline | None = None
        self._selected: Collection[str] = ()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_blocks(self, project: Project, blocks: Sequence[Block]) -> None:
        """Show one day's work."""
        self.timeline = Timeline.of(project, blocks, self.viewport().width())
        in_sight = max(self.viewport().height() // ROW_PX - 1, 1)
        self.verticalScrollBar().setRange(0, max(0, len(blocks) - in_sight))
        self.verticalScrollBar().setPageStep(in_sight)
        self.viewport().update()

    def mark(self, lines: Collection[str]) -> None:
        """Outline the trips of some lines."""
        self._selected = lines
        self.viewport().update()

    def sizeHint(self) -> QSize:
        return QSize(0, 3 * ROW_PX)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.timeline:
            self.show_blocks(self.timeline.project, self.timeline.blocks)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, first = theme.current(), self.verticalScrollBar().value()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(colours.surface))
            if self.timeline and self.timeline.blocks:
                self.timeline.paint_hours(painter, colours.map)
                for at in range(len(self.timeline.blocks))[first : first + self.viewport().height() // ROW_PX]:
                    painter.translate(0, ROW_PX)
                    self.timeline.paint_row(painter, colours.map, at, self._selected)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if trip := self._trip_at(event.position()):
            self.picked.emit(trip.line.id)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        block = self._block_at(event.y())
        QToolTip.showText(event.globalPos(), plain_tip("\n".join(map(spell_label, block.spells()))) if block else "")
        return True

    def _block_at(self, y: float) -> Block | None:
        at = int(y // ROW_PX) - 1 + self.verticalScrollBar().value()
        return self.timeline.blocks[at] if self.timeline and y >= ROW_PX and at < len(self.timeline.blocks) else None

    def _trip_at(self, point: QPointF) -> BusTrip | None:
        if self.timeline and (block := self._block_at(point.y())):
            for trip in block.trips:
                bar = self.timeline.bar(trip)
                if bar.left() - REACH_PX <= point.x() <= bar.right() + REACH_PX:
                    return trip
        return None


class BusesPanel(Panel):
    """The panel gives the number of buses needed, and the timeline of the chosen days."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._shown: tuple[Project, BusWeek] | None = None
        self.summary, self.days, self.view = paragraph(), Choice(None, []), TimelineView()
        self.days.box.activated.connect(self._show_day)
        self.view.picked.connect(self._select)
        self.session.selection_changed.connect(self._mark)
        self.days.setFixedWidth(DAYS_PX)
        heading = row(self.days, self.summary, paragraph(timeline_key(), "muted"), spacing=12)
        self.setLayout(column(heading, self.view, margin=8, spacing=6, grow=self.view))

    def refresh(self) -> None:
        """Chain the shown plan's trips, off the UI thread."""
        project = self.session.shown
        self.work_out(lambda: (project, bus_week(project)), self._show)

    def _show(self, shown: tuple[Project, BusWeek]) -> None:
        self._shown = project, week = shown
        options = days_alike(week)
        self.days.offer(self.days.value() if self.days.value() in options else week.busiest_day, options.items())
        self.days.setVisible(bool(options))
        self.summary.setText(week_summary(project, week) if options else tr("No line has a route yet."))
        self._show_day()
        self._mark()

    def _show_day(self) -> None:
        if self._shown:
            project, week = self._shown
            self.view.show_blocks(project, week.days.get(self.days.value(), ()))

    def _select(self, line: str) -> None:
        if line in self.session.shown.scenario.lines:
            self.session.select(Selection(lines=(line,)))

    def _mark(self) -> None:
        self.view.mark(self.session.selection.lines)
