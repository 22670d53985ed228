import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gisroute.ui.app import settle
from gisroute.ui.selection import Kind
from gisroute.ui.shell.map_search import SearchBox
from gisroute.ui.shell.searching import search
from tests.towns import at, town_project
from tests.ui.hands import open_form, type_in

PLACE = at(800, 300)
LAT, LON = f"{PLACE.lat:.6f}", f"{PLACE.lon:.6f}"


def sexagesimal(degrees, sides):
    minutes, seconds = divmod(abs(degrees) * 3600, 60)
    return f"{minutes // 60:.0f}°{minutes % 60:02.0f}'{seconds:05.2f}\"{sides[degrees < 0]}"


@pytest.mark.parametrize(
    "text",
    [
        f"{LAT}, {LON}",
        f"{LAT} {LON}",
        f"{LAT}; {LON}".replace(".", ","),
        f"{LAT}, {LON}".replace(".", ","),
        f"{LAT} {LON}".replace(".", ","),
        f"{sexagesimal(PLACE.lat, 'NS')} {sexagesimal(PLACE.lon, 'EW')}",
        f"{sexagesimal(PLACE.lat, 'NS')} {sexagesimal(PLACE.lon, 'LO')}".replace(".", ","),
        f"https://www.google.com/maps/@{LAT},{LON},17z",
        f"https://www.openstreetmap.org/#map=17/{LAT}/{LON}",
    ],
)
def test_coordinates_are_found_however_they_are_written(qapp, text):
    (entry,) = search(town_project(), text)
    assert entry.place == pytest.approx(PLACE, abs=1e-5)


def test_swapped_coordinates_are_said_to_be_and_offered_the_right_way_round():
    (entry,) = search(town_project(), f"{LON}, {LAT}")
    assert entry.text == f"Longitude came first. Go to {LAT}, {LON}"
    assert entry.place == pytest.approx(PLACE, abs=1e-5)


def test_a_place_off_the_map_is_said_to_be_with_its_distance():
    (entry,) = search(town_project(), f"{at(500, 500).lat - 1:.6f}, {at(500, 500).lon:.6f}")
    assert (entry.text, entry.place) == ("That place is off the map, 111 km from its middle.", None)


def enter(user, keys, text):
    user.keys(keys)
    box = user.window.findChild(SearchBox)
    box.setText(text)
    QTest.keyClick(box, Qt.Key.Key_Return)
    settle()
    return box


@pytest.mark.parametrize("text", ["onibus necessarios", "ÔNIBUS NEC", "buses needed", "onibus nesessarios"])
def test_a_command_is_found_whatever_its_accents_and_run(portuguese, user, text):
    assert enter(user, "Ctrl+K", text).text() == ""
    assert user.window.docks.is_shown("buses")


def test_the_one_box_finds_commands_after_names(user):
    enter(user, "Ctrl+F", "rules")
    assert open_form().windowTitle() == "Rules"
    open_form().reject()
    user.window.activateWindow()
    settle()
    box = enter(user, "Ctrl+F", "employee")
    assert box.results[0].kind is Kind.EMPLOYEES and box.results[-1].command


def test_a_command_that_cannot_be_used_now_is_listed_in_grey_and_not_run(user):
    before = user.project
    enter(user, "Ctrl+K", "merge lines")
    first = QApplication.activePopupWidget().model().index(0, 0)
    assert first.data() == "Merge lines   ·   Edit › Selected line"
    assert not first.flags() & Qt.ItemFlag.ItemIsEnabled and user.project is before


def test_the_search_may_close_the_project_that_it_belongs_to(user):
    user.keys("Ctrl+K")
    type_in(box := user.window.findChild(SearchBox), "close project")
    QTest.keyClick(box, Qt.Key.Key_Return)
    settle()
    assert not user.window.has_project
