"""Lists a map's flaws, shows them on the map, and mends them with one click."""

from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QListWidget, QPushButton, QVBoxLayout, QWidget

from gisroute.base.formatting import distance
from gisroute.base.language import tr
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.polylines import Polylines
from gisroute.geo.health import ROUTINE_LINK_M, Flaw, Health, MapFlaw
from gisroute.model.project import Project
from gisroute.planning.edits.maps import fix_problems, health_of
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.threads import Latest

LAYER_ID = "health"


class HealthPanel(QWidget):
    """Lists the flaws of the project's map, which is only checked while this panel is in view."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window, self._session, self._map = window, window.session, window.map
        self._health: Health | None = None
        self._listed: list[MapFlaw] = []
        self._checking = Latest(self._show_health)
        self.summary = plain_label(wrap=True)
        self.flaws = QComboBox()
        self.flaws.addItems([""] * len(Flaw))
        self.flaws.currentIndexChanged.connect(self._list)
        self.problems = QListWidget()
        self.problems.setUniformItemSizes(True)
        self.problems.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.problems.currentRowChanged.connect(self._focus)
        self.detail = plain_label(role="muted", wrap=True)
        self.fix, self.fix_all = QPushButton(), QPushButton()
        self.fix.setProperty("role", "primary")
        self.fix.clicked.connect(self._fix_chosen)
        self.fix_all.clicked.connect(self._fix_routine)
        layout = QVBoxLayout(self)
        for widget in (self.summary, self.flaws, self.problems, self.detail, self.fix, self.fix_all):
            layout.addWidget(widget)
        self._session.changed.connect(self._project_changed)

    def showEvent(self, event: QShowEvent) -> None:
        self._check()
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._checking.drop()
        self._paint(None)
        super().hideEvent(event)

    @property
    def _flaw(self) -> Flaw:
        return list(Flaw)[self.flaws.currentIndex()]

    def _project_changed(self, before: Project, after: Project) -> None:
        if self.isVisible() and (before.streets is not after.streets or before.corrections is not after.corrections):
            self._check()

    def _check(self) -> None:
        self.summary.setText(tr("Checking the map…"))
        self.setEnabled(False)
        self._checking.request(partial(health_of, self._session.shown))

    def _show_health(self, health: Health) -> None:
        first, row = self._health is None, self.problems.currentRow()
        self._health = health
        self.setEnabled(True)
        self.summary.setText(health.summary)
        for at, flaw in enumerate(Flaw):
            self.flaws.setItemText(at, health.heading(flaw))
        if first:
            self.flaws.setCurrentIndex(next((at for at, flaw in enumerate(Flaw) if health.of(flaw)), 0))
        self._list()
        self.problems.blockSignals(True)  # the map stays on the fix that was just made
        self.problems.setCurrentRow(min(row, len(self._listed) - 1))
        self.problems.scrollToItem(self.problems.currentItem())
        self.problems.setCurrentRow(-1)
        self.problems.blockSignals(False)

    def _list(self) -> None:
        if self._health is None:
            return
        self.problems.clear()
        self._listed = self._health.of(self._flaw)
        self.problems.addItems([f"{distance(problem.size_m)} · {problem.label}" for problem in self._listed])
        count = len(self._health.routine(self._flaw))
        if self._flaw is Flaw.TRAP:
            self.fix_all.setText(tr("Make all {count} two-way", count=count))
        elif self._flaw is Flaw.DEAD_END:
            self.fix_all.setText(tr("Allow turning round at all {count}", count=count))
        else:
            self.fix_all.setText(tr("Link all {count} within {gap}", count=count, gap=distance(ROUTINE_LINK_M)))
        self.fix_all.setVisible(count > 1)
        self._focus(-1)

    def _focus(self, row: int) -> None:
        chosen = self._listed[row] if row >= 0 else None
        self.fix.setVisible(chosen is not None)
        self._paint(chosen)
        if chosen:
            self.detail.setText(chosen.description)
            self.fix.setText(chosen.remedy)
            self._map.zoom_to([chosen.place, *chosen.fix[0].points], least_m=150 if chosen.gap_m else 400)
        else:
            self.detail.setText(tr("Choose one to see it and its fix.") if self._listed else tr("There are none."))

    def _paint(self, chosen: MapFlaw | None) -> None:
        layers = [layer for layer in self._map.layers if layer.id != LAYER_ID]
        if self._health and self.isVisible():
            layers.append(Layer(LAYER_ID, "", partial(_draw_problems, self._health, self._listed, chosen), 90))
        self._map.layers = layers
        self._map.redraw()

    def _fix_chosen(self) -> None:
        self._session.do(fix_problems, [self._listed[self.problems.currentRow()]])

    def _fix_routine(self) -> None:
        if self._health:
            self._session.do(fix_problems, self._health.routine(self._flaw))


def _draw_problems(health: Health, problems: list[MapFlaw], chosen: MapFlaw | None, canvas: Canvas, _: Scene) -> None:
    if not problems:
        return
    streets, style, frame = Polylines(health.streets.xy, health.streets.offsets), canvas.style, canvas.viewport.frame
    canvas.stroke(streets.take(np.concatenate([problem.segments for problem in problems])), style.warning, 2)
    diameter = 9 if canvas.viewport.metres_per_px < 8 else 6
    canvas.rings(frame.to_xy([problem.place for problem in problems]), style.warning, style.halo, diameter, 1)
    if chosen:
        canvas.stroke(streets.take(chosen.segments), style.selection, 5)
        if link := chosen.fix[0].points:
            canvas.stroke(Polylines.of([frame.to_xy(link)]), style.correction, 5)
        canvas.rings(frame.to_xy([chosen.place]), style.warning, style.halo, 14, 2)
