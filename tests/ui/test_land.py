import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from gisroute.files.store.project_file import read_project
from gisroute.planning.districts import reentries_of
from gisroute.planning.figures.totals import totals_of
from tests.land import AROUND, MIDDLE, along_the_avenue, write_districts
from tests.towns import at


def test_districts_are_drawn_and_the_routes_put_in_one_pass(open_in_window):
    user = open_in_window(along_the_avenue())
    user.look_at(at(-200, -100), at(1100, 1100))
    user.trigger("districts")
    panel = user.window.docks.panel("districts")
    user.trigger("draw_district")
    for corner in [*MIDDLE, MIDDLE[0], *AROUND, at(700, 700)]:
        user.click(corner)
    user.keys("Backspace")
    user.keys("Return")
    assert [row.cells[0] for row in panel.table.rows] == ["District 1", "District 2"]
    assert panel.summary.text() == "2 routes come back to a district."

    user.press(panel.reorder)
    assert not reentries_of(user.project)
    assert not panel.reorder.isEnabled()
    assert read_project(user.session.file.path).districts == user.project.districts
    user.keys("Ctrl+Z")
    assert len(reentries_of(user.project)) == 2
    user.press(panel.rule)
    assert not user.project.scenario.rules.districts_in_one_pass


def test_overlapping_districts_are_named_and_can_be_deleted(open_in_window, tmp_path, monkeypatch):
    path = write_districts(tmp_path / "districts.geojson", {"Centro": MIDDLE, "Norte": AROUND})
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user = open_in_window(along_the_avenue())
    user.trigger("import_districts")
    user.trigger("one_pass")
    assert "is in two districts, Centro and Norte" in user.messages()[0]

    panel = user.window.docks.panel("districts")
    panel.table.selectRow(1)
    user.press(panel.delete)
    assert [district.name for district in user.project.districts.values()] == ["Centro"]


def test_yards_are_chosen_among_clicked_sites(user):
    def choose(count):
        user.press(panel.choose)
        dialog = QApplication.activeModalWidget()
        dialog.form.inputs["count"].box.setValue(count)
        dialog.activateWindow()
        user.type("\r")

    user.trigger("yards")
    panel = user.window.docks.panel("yards")
    user.trigger("add_yard_sites")
    for place in (at(0, 700), at(1000, 1000), at(800, 0)):
        user.click(place)
    choose(4)
    assert "Yards wanted: 4. Sites to choose from: 3" in user.messages()[0]

    choose(1)
    assert user.project.scenario.yards == ("2",)
    assert [row.cells[:2] for row in panel.lines.rows] == [("01", "Site 2"), ("02", "Site 2")]
    assert all(row.cells[2] > 1.6 for row in panel.lines.rows)  # from the yard in the morning, and back at night
    assert sum(row.cells[2] for row in panel.lines.rows) == pytest.approx(totals_of(user.project).empty_km)
    assert read_project(user.session.file.path).scenario.yards == ("2",)
    user.trigger("undo")
    assert not user.project.scenario.yards
    assert not panel.lines.rows
