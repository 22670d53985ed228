import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from gisroute.base.progress import Progress
from gisroute.geo.sources.options import Role
from gisroute.geo.sources.reader import read_streets
from gisroute.ui.app import settle
from gisroute.ui.features.streets import map_actions as maps
from gisroute.ui.features.streets.map_chooser import MapChooser
from gisroute.ui.features.streets.map_dialog import ReplaceMapDialog, ReplacementPreview
from gisroute.ui.features.todays_lines.dialog import ImportedDialog, TodaysLinesDialog
from tests.map_files import long_streets, write_gpx, write_layer
from tests.overpass_mock import MAP, overpass, places
from tests.towns import town_project, two_line_project
from tests.ui.hands import type_keys


@pytest.fixture
def chooser(qtbot):
    qtbot.addWidget(chooser := MapChooser())
    chooser.show()
    yield chooser
    settle()


def click(widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    settle()


def enter(line, text):
    line.setFocus()
    type_keys(line, text)
    QTest.keyClick(line, Qt.Key.Key_Return)
    settle()


def test_a_missing_coordinate_system_and_a_wrong_guess_are_corrected_in_the_chooser(chooser, tmp_path):
    path = write_layer(tmp_path / "vias.shp", long_streets(2), crs="EPSG:31983", nome=list("abcd"), novo=list("wxyz"))
    path.with_suffix(".prj").unlink()
    enter(chooser.file.path, str(path))
    assert not chooser.is_ready() and "coordinate system" in chooser.file.problem.text()
    enter(chooser.file.form.crs, "EPSG:31983")
    assert chooser.file.form.fields[Role.NAME].currentData() == "nome"
    QTest.keyClick(chooser.file.form.fields[Role.NAME], Qt.Key.Key_Down)
    settle()
    assert chooser.is_ready() and chooser.source()(Progress()).names == list("wxyz")


def test_a_place_is_searched_for_and_downloaded(chooser, monkeypatch):
    with overpass(monkeypatch, places("Campinas"), MAP):
        chooser.tabs.setCurrentWidget(chooser.download)
        QTest.keyClicks(chooser.download.name, "campinas")
        click(chooser.download.search)
        assert chooser.is_ready()
        assert "Rua São João" in chooser.source()(Progress()).names


def test_the_map_is_replaced_after_a_preview_and_that_is_undone(open_in_window, tmp_path):
    app = open_in_window(project := two_line_project())
    app.trigger("replace_map")
    dialog = app.window.findChild(ReplaceMapDialog)
    assert not dialog.go.isEnabled()
    dialog.chooser.set_path(write_layer(tmp_path / "new.gpkg", long_streets(shift=(4, 4)), name=["Rua Nova"] * 12))
    settle()
    click(dialog.go)
    preview = app.window.findChild(ReplacementPreview)
    assert "Everything fits the new map." in preview.findChild(QLabel).text() and app.project == project
    click(preview.go)
    assert set(app.project.streets.names) == {"Rua Nova"}
    app.trigger("undo")
    assert app.project == project


def test_a_near_miss_is_shown_and_mended_with_one_click(open_in_window, tmp_path):
    path = write_layer(tmp_path / "town.gpkg", [*long_streets(), [(900, 800), (900, 993)]], name=["Rua A"] * 13)
    app = open_in_window(town_project(streets=read_streets(path)))
    app.trigger("map_health")
    panel = app.window.docks.panel("health")
    assert panel.flaws.currentText() == "Near-miss ends: 1"
    row = panel.problems.visualItemRect(panel.problems.item(0)).center()
    QTest.mouseClick(panel.problems.viewport(), Qt.MouseButton.LeftButton, pos=row)
    assert panel.fix.text() == "Add a link of 7 m" and app.map.viewport.metres_per_px < 1
    click(panel.fix)
    assert (len(app.project.corrections), panel.problems.count()) == (1, 0)
    app.trigger("undo")
    assert panel.problems.count() == 1


def test_city_stops_and_todays_lines_come_in_and_the_streets_go_out(open_in_window, tmp_path, monkeypatch):
    path = write_gpx(tmp_path / "a.gpx", {"East": [(900, 0), (100, 0)]}, [("Square", (700, 5))])
    monkeypatch.setattr(maps, "ask_file_to_open", lambda *_: path)
    monkeypatch.setattr("gisroute.ui.features.todays_lines.actions.ask_files_to_open", lambda *_: [path])
    monkeypatch.setattr(maps, "ask_file_to_save", lambda *_: tmp_path / "out.graphml")
    app = open_in_window(two_line_project())
    app.trigger("load_city_stops")
    assert "1 of 1 city stops" in app.messages()[0]
    app.trigger("import_lines")
    click(app.window.findChild(TodaysLinesDialog).go)
    assert "has 1 line, which seats 1 of 9" in app.window.findChild(ImportedDialog).summary.text()
    app.window.findChild(ImportedDialog).accept()
    app.trigger("export_graphml")
    assert len(read_streets(tmp_path / "out.graphml")) == 60
