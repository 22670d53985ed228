"""Asks for recorded trips, learns speeds from them in the background, and shows the outcome before it is used."""

from pathlib import Path

from gisroute.base.language import tr, tr_count, tr_later
from gisroute.base.progress import Progress
from gisroute.base.time_zones import likely_zone, zone_cities, zone_named
from gisroute.files.recordings.evidence import read_evidence
from gisroute.planning.traffic.learning import LearntTraffic, learn_traffic
from gisroute.ui.features.traffic.tables import period_rows, period_table, route_table
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.dialog import TaskDialog
from gisroute.ui.widgets.fields import Choice, Flag
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values
from gisroute.ui.widgets.parts import column, holding, paragraph, row, scrolling

TRIP_FILES = tr_later("Recorded trips and timetables (*.gpx *.csv *.txt *.xlsx *.xls *.ods *.zip);;All files (*)")


def learn_from(window: MainWindow, paths: list[Path]) -> None:
    """Ask for the time zone and the scenarios, then learn from some files and offer the result."""

    def start(values: Values) -> None:
        def work(progress: Progress) -> LearntTraffic:
            evidence = read_evidence(paths, project.streets, zone_named(values["zone"]), progress)
            return learn_traffic(project, evidence, all_scenarios=values["all"], progress=progress)

        window.jobs.start(tr("Learning speeds…"), work, lambda learnt: LearntDialog(window, learnt).open())

    project = window.session.project
    zone = likely_zone(*project.streets.frame.centre).key
    zones = Choice(zone, [(name, name.replace("_", " ")) for name in sorted(zone_cities())])
    fields = [
        Field("zone", tr("Time zone"), zones, tr("Most GPS devices record in UTC. Such times are changed to this.")),
        Field("all", tr("Scenarios"), Flag(True, tr("All but the published ones, so that their times compare"))),
    ]
    intro = tr_count(len(paths), "{count} file is chosen.", "{count} files are chosen.")
    FormDialog(window, tr("Learn speeds"), Form(fields), start, tr("Learn"), intro).show()


class LearntDialog(TaskDialog):
    """The dialog shows the learnt speeds beside each route's planned and driven figures. Cancel changes nothing."""

    def __init__(self, window: MainWindow, learnt: LearntTraffic) -> None:
        self.periods, self.routes = period_table(), route_table(learnt.routes)
        self.periods.show_rows(period_rows(learnt.periods))
        self.periods.setFixedWidth(340)
        tables = row(self.periods, self.routes, spacing=12, grow=self.routes)
        meaning = tr("Minutes and km run from leaving the first stop to reaching the last.")
        notes = scrolling(column(paragraph("\n".join([*learnt.notes, meaning]), "muted"), None))
        notes.setFixedHeight(min(120, 24 + 24 * len(learnt.notes)))
        body = holding(column(tables, notes, grow=tables))
        super().__init__(window, tr("Learnt speeds"), learnt.summary, body, tr("Use these speeds"))
        self.accepted.connect(lambda: window.session.apply(learnt.edit))
        self.resize(1_240, 560)
