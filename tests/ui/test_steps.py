import pytest
from PySide6.QtCore import QByteArray, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDockWidget, QToolButton

from gisroute.ui.app import settle
from gisroute.ui.features.optimise.sweep import SweepDialog
from gisroute.ui.preferences import preferences
from gisroute.ui.shell.session import Session
from gisroute.ui.shell.sides import BottomSide, TabbedSide
from tests.towns import town_project, two_line_project
from tests.ui.driver import LEFT
from tests.ui.hands import click, press
from tests.ui.tour import furnished


def commands_in_view(window):
    buttons = window.toolbar.findChildren(QToolButton)
    return [one.defaultAction().objectName() for one in buttons if one.isVisible() and one.defaultAction()]


def tabs_of(window):
    tabs = window.findChild(TabbedSide).tabs
    return [tabs.tabText(at) for at in range(tabs.count())]


def test_a_step_shows_its_page_and_only_its_own_commands(user):
    window, always = user.window, {"undo", "redo", "shift", "records"}
    assert (
        [menu.title().replace("&", "") for menu in window.commands.menus.values()][3:7]
        == [button.text() for button in window.toolbar.steps.values()]
        == ["Data", "Plan", "Check", "Publish"]
    )
    own = {
        "data": {"import_staff", "review_addresses"},
        "lines": {"rules", "optimise"},
        "findings": {"compare", "buses", "fuel"},
        "publishing": {"publish", "print", "export"},
    }
    for number, (page, commands) in enumerate(own.items(), 1):
        user.keys(f"Ctrl+{number}")
        assert list(filter(window.docks.is_shown, own)) == [page]
        assert set(commands_in_view(window)) == commands | always


def test_the_step_follows_a_page_that_is_opened_from_elsewhere(user):
    user.keys("F7")
    assert [button.text() for button in user.window.toolbar.steps.values() if button.isChecked()] == ["Check"]


def test_a_project_without_staff_opens_at_its_data_and_says_what_is_wanting(open_in_window):
    window = open_in_window(town_project()).window
    entries = window.docks.panel("data").entries
    assert window.docks.is_shown("data")
    assert [entries[key].state.text() for key in ("employees_table", "workplaces_table")] == ["None yet", "1"]
    click(entries["fleet_table"])
    assert window.docks.panel("records").currentWidget().title.text() == "Fleet"


def test_the_pages_count_what_waits(open_in_window):
    docks = open_in_window(furnished(two_line_project())).window.docks
    data = docks.show("data")
    settle()
    assert data.entries["review_addresses"].state.text() == "1 is not placed"
    assert docks.show("publishing").requests.state.text() == "1 waits"


def test_the_title_of_a_table_leads_to_the_others(user):
    user.keys("F4")
    panel = user.window.docks.panel("records")
    next(action for action in panel.kinds.actions() if action.text() == "Stops").trigger()
    assert panel.currentWidget().objectName() == "table:stops"


@pytest.mark.usefixtures("brief_searches")
def test_a_result_that_waits_keeps_its_tab_until_it_is_decided(user):
    window, side = user.window, user.window.findChild(TabbedSide)
    user.trigger("optimise_everything")
    assert not side.close_button.isVisible()
    user.trigger("map_health")
    assert tabs_of(window) == ["Details", "Optimise", "Map health"]
    click(side.close_button)
    press(side, "Discard")
    click(side.close_button)
    assert window.docks.is_shown("details") and not side.tabs.isVisible()


def test_the_tables_can_have_a_window_of_their_own_and_come_back(user):
    user.keys("F4")
    side = user.window.findChild(BottomSide)
    click(side.detach)
    assert side.isFloating() and user.window.docks.is_shown("records")
    user.trigger("reset_panels")
    assert not side.isFloating() and side.isVisible()


@pytest.mark.parametrize("width", ["5000", "0", "wide"])
def test_no_saved_layout_hides_a_panel_or_the_map(open_in_window, width):
    preferences().setValue("docks", QByteArray(b"\x00\x00\x00\xff from an earlier version"))
    preferences().setValue("sides/left", width)
    preferences().setValue("sides/right", width)
    user = open_in_window(two_line_project())
    assert all(
        user.window.docks.is_shown(one) and user.window.docks.panel(one).width() >= 280 for one in ("lines", "details")
    )
    assert user.map.width() >= 340


def test_the_width_of_a_side_is_kept_for_the_next_project(user):
    side = user.window.findChild(QDockWidget, "left")
    user.window.resizeDocks([side], [420], Qt.Orientation.Horizontal)
    settle()
    user.window.close_project()
    assert preferences().value("sides/left", type=int) == 420
    user.window.show_session(Session(two_line_project()))
    settle()
    assert side.width() == 420


def test_a_double_click_on_start_does_not_stop_a_sweep(user, brief_searches):
    user.trigger("sweep")
    dialog = user.window.findChild(SweepDialog)
    dialog.count.box.setValue(2)
    QTest.mouseClick(dialog.start, LEFT)
    QTest.mouseDClick(dialog.start, LEFT)
    QTest.mouseRelease(dialog.start, LEFT)
    settle()
    assert len(dialog.points) == 2
