"""Lists a scenario's speeds by the hour, and lets the engineer type, load or learn them."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from gisroute.base.language import tr, tr_later
from gisroute.files.traffic import read_traffic
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.traffic import FASTEST, LEAST_PUNCTUAL, MOST_PUNCTUAL, SLOWEST, Traffic, TrafficPeriod
from gisroute.planning.traffic.periods import allowance_text, set_traffic, with_periods
from gisroute.ui.features.traffic.learning import TRIP_FILES, learn_from
from gisroute.ui.features.traffic.tables import period_rows, period_table
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.projects import ask_file_to_open, ask_files_to_open
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Hours, Number
from gisroute.ui.widgets.form import Field, Values
from gisroute.ui.widgets.parts import button, column, paragraph, row

LIST_FILES = tr_later("Lists (*.csv *.txt *.xlsx *.xls *.ods);;All files (*)")
MORNING_PEAK = TrafficPeriod(7 * 60, 9 * 60, 0.7, 0.85)


class TrafficDialog(QDialog):
    """Every change made in the dialog is an edit of the current scenario, which can be undone."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(tr("Traffic by the hour"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._session = window, window.session
        self.periods, self.punctuality = period_table(), paragraph()
        self.add = button(tr("Add…"), lambda: self._edit_period(None))
        self.change = button(tr("Edit…"), lambda: self._edit_period(self.periods.selected_ids[0]))
        self.remove = button(tr("Remove"), self._remove)
        self.load = button(tr("Load a list…"), self._load)
        self.share = button(tr("Punctuality…"), self._edit_share)
        self.learn = button(tr("Learn from recorded trips…"), self._learn, primary=True)
        intro = tr(
            "A factor of 0.5 is half the map's speeds, and other hours are 1. A shift's own factor multiplies these. "
            "Timetables follow at once: optimise again to keep to the ride limit."
        )
        table = row(self.periods, column(self.add, self.change, self.remove, self.load, None), spacing=12)
        punctual = row(self.punctuality, self.share, spacing=12, grow=self.punctuality)
        buttons = row(self.learn, None, button(tr("Close"), self.reject))
        self.setLayout(column(paragraph(intro, "muted"), table, punctual, buttons, margin=18, spacing=12, grow=table))
        self.resize(640, 520)
        self.periods.opened.connect(lambda _: self.change.click())
        self.periods.picked.connect(self._enable)
        self._session.changed.connect(self._refresh)
        self.finished.connect(self._leave)
        self._refresh()

    @property
    def _traffic(self) -> Traffic:
        return self._session.project.scenario.rules.traffic

    def _refresh(self) -> None:
        traffic = self._traffic
        self.periods.show_rows(period_rows(traffic.periods))
        unknown = tr("Until recorded trips show how days differ, no time is added for bad days.")
        self.punctuality.setText(allowance_text(traffic) if traffic.variation else unknown)
        self._enable()

    def _enable(self) -> None:
        unpublished = self._session.project.scenario.published_from is None
        for editing in (self.add, self.load, self.share, self.learn):
            editing.setEnabled(unpublished)
        self.change.setEnabled(unpublished and len(self.periods.selected_ids) == 1)
        self.remove.setEnabled(unpublished and bool(self.periods.selected_ids))

    def _leave(self) -> None:
        self._session.changed.disconnect(self._refresh)

    def _without(self, keys: list[str]) -> Traffic:
        kept = (period for at, period in enumerate(self._traffic.periods) if str(at) not in keys)
        return replace(self._traffic, periods=tuple(kept))

    def _edit_period(self, key: str | None) -> None:
        def saved(project: Project, values: Values) -> Edit:
            new = TrafficPeriod(values["hours"].start_min, values["hours"].end_min, values["main"], values["minor"])
            return set_traffic(project, with_periods(self._without([key or ""]), [new]))

        old = MORNING_PEAK if key is None else self._traffic.periods[int(key)]
        fields = [
            Field("hours", tr("Hours"), Hours(Shift(old.from_min, old.to_min))),
            Field("main", tr("Main roads"), Number(old.main, SLOWEST, FASTEST, 2, step=0.05)),
            Field("minor", tr("Minor streets"), Number(old.minor, SLOWEST, FASTEST, 2, step=0.05)),
        ]
        edit_in_form(self._window, tr("Speed factors"), fields, saved, tr("They replace any others in these hours."))

    def _remove(self) -> None:
        self._session.apply(set_traffic(self._session.project, self._without(self.periods.selected_ids)))

    def _load(self) -> None:
        if path := ask_file_to_open(self._window, tr("Choose a list of speed factors"), tr(LIST_FILES)):
            traffic = replace(self._traffic, periods=read_traffic(path).periods)
            self._session.apply(set_traffic(self._session.project, traffic))

    def _edit_share(self) -> None:
        def saved(project: Project, values: Values) -> Edit:
            return set_traffic(project, replace(self._traffic, punctual_share=values["share"] / 100))

        share = Number(round(100 * self._traffic.punctual_share), 100 * LEAST_PUNCTUAL, 100 * MOST_PUNCTUAL, step=5)
        note = tr("A higher share makes riders leave earlier, and wait longer at work on good days.")
        edit_in_form(self._window, tr("Punctuality"), [Field("share", tr("Days on time (%)"), share, note)], saved)

    def _learn(self) -> None:
        if paths := ask_files_to_open(self._window, tr("Choose recorded trips or a timetable"), tr(TRIP_FILES)):
            self.accept()
            learn_from(self._window, paths)
