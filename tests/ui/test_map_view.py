from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QTextDocumentFragment, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from gisroute.drawing.style import DARK, LIGHT
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.edits.staff import update_employee
from gisroute.ui.app import settle
from gisroute.ui.selection import Selection
from tests.towns import at
from tests.ui.driver import NO_KEYS


def colours_near(user, place, reach=7):
    image, pixel = user.map.grab().toImage(), user.pixel(place)
    steps = range(-reach, reach + 1)
    return {image.pixelColor(pixel + QPoint(x, y)).name() for x in steps for y in steps}


def test_the_wheel_zooms_about_the_pointer(user):
    pixel, scale = user.pixel(at(800, 800)), user.map.viewport.metres_per_px
    wheel = QWheelEvent(
        QPointF(pixel), QPointF(pixel), QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, NO_KEYS,
        Qt.ScrollPhase.NoScrollPhase, False,
    )  # fmt: skip
    QApplication.sendEvent(user.map, wheel)
    assert user.map.viewport.metres_per_px < scale / 1.5
    assert (user.pixel(at(800, 800)) - pixel).manhattanLength() <= 2


def test_dragging_bare_ground_pans(user):
    target = user.pixel(at(700, 900))
    user.drag(at(300, 300), at(700, 900))
    assert (user.pixel(at(300, 300)) - target).manhattanLength() <= 2


def test_a_clicked_line_is_blue_on_the_way_in_and_red_on_the_way_out(user):
    assert LIGHT.inbound not in colours_near(user, at(0, 700))
    user.click(at(0, 700))
    assert user.session.selection == Selection(lines=("1",))
    assert {LIGHT.inbound, LIGHT.outbound} <= colours_near(user, at(0, 700))
    user.press(user.window.page.line.buttons[Direction.OUTBOUND])
    assert user.session.direction is Direction.OUTBOUND
    user.keys("Escape")
    assert user.session.line is None


def test_someone_without_a_route_stands_out_until_homes_are_switched_off(user):
    assert LIGHT.warning in colours_near(user, at(500, 660))
    layers = user.window.commands["layers"].menu()
    layers.popup(QPoint(0, 0))
    user.choose(layers, "Homes")
    assert LIGHT.warning not in colours_near(user, at(500, 660))
    user.click(at(500, 660))
    assert not user.session.selection


def test_the_map_can_be_narrowed_to_one_shift(user):
    user.session.do(update_employee, replace(user.project.employees["5"], shift=Shift(22 * 60, 6 * 60)))
    shifts = user.window.commands["shift"].menu()
    shifts.popup(QPoint(0, 0))
    user.choose(shifts, "22:00–06:00")
    user.click(at(0, 700))
    assert not user.session.selection
    user.keys("B")
    user.drag(at(-120, 1000), at(600, 600))
    assert user.session.selection.employees == ("5",)


def test_a_box_and_a_lasso_select_the_homes_inside(user):
    user.keys("B")
    user.drag(at(-120, 1000), at(600, 600))
    assert set(user.session.selection.employees) == {"1", "5"}
    user.keys("L")
    user.drag(at(600, 0), at(1000, 0), at(1000, -200), at(600, -100), keys=Qt.KeyboardModifier.ControlModifier)
    assert set(user.session.selection.employees) == {"1", "5", "3", "4"}


@pytest.mark.parametrize(
    ("typed", "found"), [("employee 3", Selection(employees=("3",))), ("line 02", Selection(lines=("2",)))]
)
def test_search_selects_what_it_finds(user, typed, found):
    user.keys("Ctrl+F")
    user.type(typed)
    user.keys("Return")
    assert user.session.selection == found


def test_search_finds_a_misspelt_street(user):
    user.keys("Ctrl+F")
    user.type("emerlad avenue")
    user.keys("Return")
    assert (user.pixel(at(800, 500)) - user.map.rect().center()).manhattanLength() < 5


def test_a_tip_shows_a_name_that_looks_like_markup_as_it_is(user):
    user.session.do(update_employee, replace(user.project.employees["5"], name="<b>Zé</b> & Cia"))
    pixel = user.pixel(at(500, 660))
    QApplication.sendEvent(user.map, QHelpEvent(QEvent.Type.ToolTip, pixel, user.map.mapToGlobal(pixel)))
    assert QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText().startswith("<b>Zé</b> & Cia\n")


def test_a_point_is_picked_once_and_not_after_escape(user):
    picked = []
    user.map.pick_point("Click.", picked.append)
    user.keys("Escape")
    user.click(at(300, 300))
    user.map.pick_point("Click.", picked.append)
    user.click(at(700, 700))
    user.click(at(300, 300))
    assert picked == [pytest.approx(at(700, 700), abs=1e-4)]


def test_nothing_is_edited_during_a_preview(user):
    start = user.project
    user.click(at(0, 700))
    user.session.preview(replace(start, name="Proposal"))
    user.drag(at(0, 700), at(400, 700))
    user.keys("Del")
    assert user.project is start


def test_the_dark_theme_reaches_the_map(user):
    user.trigger("theme_dark")
    settle()
    assert QColor(DARK.ground).name() in colours_near(user, at(700, 700))
