import pytest
from PySide6.QtWidgets import QApplication

from gisroute.ui.app import settle
from gisroute.ui.features.todays_lines.dialog import ImportedDialog, TodaysLinesDialog
from gisroute.ui.features.traffic.dialog import TrafficDialog
from gisroute.ui.features.traffic.learning import LearntDialog
from tests.recordings import driven, long_line, write_recordings


def save_form():
    QApplication.activeModalWidget().accept()
    settle()


def test_a_period_is_typed_and_removed(open_in_window):
    app = open_in_window(long_line())
    app.trigger("traffic")
    dialog = app.window.findChild(TrafficDialog)
    app.press(dialog.add)
    QApplication.activeModalWidget().form.inputs["main"].box.setValue(0.4)
    save_form()
    assert app.project.scenario.rules.traffic.periods == ((420, 540, 0.4, 0.85),)
    dialog.periods.selectRow(0)
    app.press(dialog.remove)
    assert (app.project.scenario.rules.traffic.periods, dialog.periods.rows) == ((), [])


def test_learnt_speeds_are_shown_before_they_are_used(open_in_window, tmp_path, monkeypatch):
    path = write_recordings(tmp_path / "a.gpx", [driven(7.5 * 3600, 0.5, 0.5)])
    monkeypatch.setattr("gisroute.ui.features.traffic.dialog.ask_files_to_open", lambda *_: [path])
    app = open_in_window(long_line())
    app.trigger("traffic")
    app.press(app.window.findChild(TrafficDialog).learn)
    save_form()
    learnt = app.window.findChild(LearntDialog)
    assert (len(learnt.routes.rows), app.project.scenario.rules.traffic.periods) == (1, ())
    app.press(learnt.go)
    assert app.project.scenario.rules.traffic.periods[0].main == pytest.approx(0.5, rel=0.03)


def test_an_import_shows_each_routes_km_in_the_file_and_as_matched(open_in_window, tmp_path, monkeypatch):
    path = write_recordings(tmp_path / "a.gpx", [driven(0, 1, 1)])
    monkeypatch.setattr("gisroute.ui.features.todays_lines.actions.ask_files_to_open", lambda *_: [path])
    app = open_in_window(long_line())
    app.trigger("import_lines")
    app.press(app.window.findChild(TodaysLinesDialog).go)
    inbound, outbound = app.window.findChild(ImportedDialog).routes.rows
    assert (inbound.cells[1:3], outbound.cells[1]) == (pytest.approx((4, 4), abs=0.03), None)
