"""Plots cost against the walk limit, the ride limit or the road preference, and keeps any point as a scenario."""

from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTableView

from gisroute.base.formatting import distance, duration, number
from gisroute.base.language import tr, tr_later
from gisroute.drawing.charts import Curve
from gisroute.model.rules import MAIN_ROADS, SHORTEST_ROADS
from gisroute.optim.control import Budget
from gisroute.planning.figures.costs import cost_text
from gisroute.planning.optimise.sweep import MOST_POINTS, Limit, SweepPoint, keep_point, sweep
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.threads import on_ui_thread
from gisroute.ui.widgets.activity import Activity
from gisroute.ui.widgets.chart import CurveChart
from gisroute.ui.widgets.fields import Choice, Number
from gisroute.ui.widgets.parts import button, column, holding, paragraph, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import TableView

USUAL = {Limit.WALK: (200, 1_000), Limit.RIDE: (30, 90), Limit.ROADS: (SHORTEST_ROADS, MAIN_ROADS)}
COLUMNS = (
    Column(tr_later("Limit"), 170),
    Column(tr_later("Buses"), 0, number, numeric=True),
    Column(tr_later("Km a day"), 0, partial(number, decimals=1), numeric=True),
    Column(tr_later("Cost a year"), 130, numeric=True),
    Column(tr_later("Mean walk"), 0, distance, numeric=True),
    Column(tr_later("Mean ride"), 0, duration, numeric=True),
    Column(tr_later("Without a route"), 120, number, numeric=True),
)


class SweepDialog(QDialog):
    """Runs a sweep as a job, and shows each plan in a chart and a table as it is found."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(tr("Comfort against cost"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window = window
        self.points: list[SweepPoint] = []
        self._kept: set[str] = set()
        self.limit = Choice(Limit.WALK, [(limit, limit.label) for limit in Limit])
        self.limit.box.currentIndexChanged.connect(self._offer_usual)
        self.least, self.most = Number(0, 0, 1), Number(0, 0, 1)
        self.count, self.seconds = Number(5, 2, MOST_POINTS), Number(5, 1, 3_600)
        inputs = {
            tr("Vary"): self.limit,
            tr("From"): self.least,
            tr("To"): self.most,
            tr("Plans"): self.count,
            tr("Seconds for each"): self.seconds,
        }
        pairs = [column(plain_label(label, "muted"), field, spacing=2) for label, field in inputs.items()]
        self._inputs = holding(row(*pairs, grow=pairs[0]))
        self.chart, self.activity = CurveChart(), Activity()
        self.table = TableView(COLUMNS, tr("Press Start to plan all the staff once for each limit."), sortable=False)
        self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.table.setFixedHeight(175)
        self.table.picked.connect(self._refresh)
        self.chart.picked.connect(self.table.selectRow)
        self._note = paragraph(role="muted")
        self.start = button(tr("Start"), self._start_or_stop, primary=True)
        self.keep = button(tr("Keep as a scenario"), self._keep)
        buttons = row(
            self.start, self.activity, self._note, None, self.keep, button(tr("Close"), self.reject), spacing=10
        )
        for part in (self.activity, self._note):
            buttons.setStretchFactor(part, 100)
        self.setLayout(column(self._inputs, self.chart, self.table, buttons, margin=18, spacing=12, grow=self.chart))
        self.finished.connect(self.activity.abandon)
        self.resize(780, 580)
        self._offer_usual()

    def _offer_usual(self) -> None:
        limit = self.limit.value()
        for field, value in zip((self.least, self.most), USUAL[limit], strict=True):
            field.box.setDecimals(limit.decimals)
            field.box.setSingleStep(0.25 if limit.decimals else 1)
            field.box.setRange(*limit.span)
            field.box.setValue(value)
        self._clear()

    def _clear(self) -> None:
        self.points, self._kept = [], set()
        self.table.select_ids([])
        self._refresh()

    def _start_or_stop(self) -> None:
        if self.activity.job:
            self.activity.cancel()
            return
        spaced = np.linspace(self.least.value(), self.most.value(), int(self.count.value()))
        values = spaced.round(self.limit.value().decimals).tolist()
        search = partial(sweep, self._window.session.project, self.limit.value(), values, Budget(self.seconds.value()))

        def add(point: SweepPoint) -> None:
            if not job.abandoned:
                self.points.append(point)
                self._refresh()

        job = self._window.jobs.start(
            tr("Planning for each limit…"),
            lambda progress: search(progress, partial(on_ui_thread, add)),
            lambda _: None,
        )
        self.activity.follow(job)
        job.ended.connect(self._refresh)
        self._clear()

    def _keep(self) -> None:
        for key in self.table.selected_ids:
            if self._window.session.do(keep_point, self.points[int(key)]):
                self._kept.add(key)
        self._refresh()

    def _refresh(self) -> None:
        running, points = self.activity.job is not None, self.points
        self.table.show_rows([_row(str(at), point, str(at) in self._kept) for at, point in enumerate(points)])
        chosen = next(iter(self.table.selected_ids), None)
        self._inputs.setEnabled(not running)
        self.start.setText(tr("Stop searching") if running else tr("Start"))
        self.keep.setEnabled(chosen is not None and chosen not in self._kept)
        fewest = min((point.totals.unserved for point in points), default=0)
        hollow = [at for at, point in enumerate(points) if point.totals.unserved > fewest]
        self._note.setText(tr("A hollow point leaves more people out.") if hollow else "")
        self._note.setVisible(not running)
        costs = [(point.value, point.totals.cost_a_year) for point in points]
        span = self.least.value(), self.most.value()
        self.chart.show_curve(
            Curve(
                tr("Cost a year"), self.limit.value().label, costs, span, True, hollow, int(chosen) if chosen else None
            )
        )


def _row(key: str, point: SweepPoint, kept: bool) -> Row:
    totals = point.totals
    cost = cost_text(totals.cost_a_year, totals.is_money)
    figures = (totals.vehicles_needed, totals.km, cost, totals.mean_walk_m, totals.mean_ride_s, totals.unserved)
    badges = (Badge(0, "check", "good", tr("Kept as a scenario")),) if kept else ()
    return Row(key, (point.scenario.name, *figures), badges)
