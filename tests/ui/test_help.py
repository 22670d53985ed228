"""The manual opens in the window at the right page, and can be read there."""

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from gisroute.base.language import ENGLISH, LANGUAGES, read_translations, use_language
from gisroute.ui import theme
from gisroute.ui.app import settle
from gisroute.ui.features.help import topics
from gisroute.ui.features.help.actions import desk_of
from gisroute.ui.features.help.manual import CONTENTS, Address, manual_in
from gisroute.ui.features.records.panel import RECORDS, show_records
from gisroute.ui.features.start.guide import NewProjectGuide
from resources.translations.update import FOLDER
from tests.ui.driver import LEFT, NO_KEYS, Driver

at = manual_in(ENGLISH).follow


@pytest.fixture
def viewer(window):
    Driver(window).trigger("manual")
    return desk_of(window).viewer


def after_f1(window, over=None):
    """Press F1 in the window or in a dialog, and give where the manual opens."""
    (over or window).activateWindow()
    settle()
    Driver(window).keys("F1")
    assert desk_of(window).viewer.isVisible()
    return desk_of(window).viewer.address


def click_on(view, words):
    found = view.document().find(words)
    found.setPosition(found.selectionStart() + 1)
    view.scroll_to(found.position())
    QTest.mouseClick(view.viewport(), LEFT, NO_KEYS, view.cursorRect(found).center())


def text_at_top(view):
    cursor = QTextCursor(view.document())
    cursor.setPosition(view.top)
    return cursor.block().text()


def test_every_topic_is_a_section_and_every_title_is_one_of_the_windows():
    tables = (topics.PANELS, topics.TABLES, topics.TOOLS, topics.GUIDE_STEPS)
    named = {topics.START_SCREEN, *topics.DIALOGS, *(topic for table in tables for topic in table.values())}
    assert not [topic for topic in named if at(topic) is None]
    titles = {title for some in topics.DIALOGS.values() for title in some}
    assert not titles - set(read_translations(FOLDER / "pt_BR.po"))


def test_f1_explains_each_panel_and_each_table(window, user):
    assert set(window.docks.declared) == set(topics.PANELS)
    for panel in sorted(topics.PANELS):
        window.docks.show(panel)
        assert after_f1(window) == at(topics.PANELS[panel]), panel
    for records in RECORDS:
        show_records(window, records.id)
        assert after_f1(window) == at(topics.TABLES[f"table:{records.id}"]), records.id


def test_f1_follows_clicks_and_the_tool_in_hand(window, user):
    user.trigger("findings")
    QTest.mouseClick(window.map, LEFT, NO_KEYS, QPoint(5, 200))
    assert after_f1(window) == at(topics.MAP)
    QTest.mouseClick(window.docks.panel("findings"), LEFT, NO_KEYS, QPoint(1, 1))
    assert after_f1(window) == at("findings.md")
    user.trigger("correct_close")
    assert after_f1(window) == at("corrections.md")


def test_every_map_tool_has_a_topic(window):
    tools = [action.id for action in window.commands.declared if action.tool]
    assert not [tool for tool in tools if not tool.startswith(("select", *topics.TOOLS))]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_dialog_of_the_menus_has_a_topic(language, request):
    use_language(language)
    user, found = request.getfixturevalue("user"), {}

    def note_and_dismiss():
        for dialog in QApplication.topLevelWidgets():
            if isinstance(dialog, QDialog) and dialog.isVisible():
                if not (dialog.inherits("QFileDialog") or dialog.inherits("QMessageBox")):
                    found[dialog.windowTitle()] = topics.dialog_topic(dialog)
                dialog.reject()

    waiting_dialogs = QTimer(interval=20, timeout=note_and_dismiss)
    waiting_dialogs.start()
    for action in user.window.commands.declared:
        made = user.window.commands[action.id]
        if made.isEnabled() and made.text().endswith("…") and not action.items:
            made.trigger()
            note_and_dismiss()
    settle()
    waiting_dialogs.stop()
    assert len(found) > 15
    assert not [title for title, topic in found.items() if topic is None]


def test_f1_in_a_modal_form_opens_a_manual_that_the_form_does_not_block(window, user, viewer):
    user.trigger("rules")
    form = QApplication.activeModalWidget()
    assert after_f1(window, form) == at("rules.md#set-the-rules")
    assert desk_of(window).viewer.parentWidget() is form
    form.reject()
    settle()
    window.docks.show("findings")
    assert after_f1(window) == at("findings.md")
    assert desk_of(window).viewer.parentWidget() is None


def test_f1_starts_with_the_walk_through_and_then_follows_the_guide(window):
    assert after_f1(window) == at("walk-through.md")
    Driver(window).trigger("new")
    guide = window.findChild(NewProjectGuide)
    assert {step.name for step in guide.steps} == set(topics.GUIDE_STEPS)
    assert after_f1(window, guide) == at("maps.md")


@pytest.mark.usefixtures("portuguese")
def test_it_opens_at_the_same_section_in_portuguese(window):
    desk_of(window).open("costs.md#buses-needed")
    settle()
    assert text_at_top(desk_of(window).viewer.view) == "Ônibus necessários"


def test_a_link_is_followed_and_back_returns_to_where_it_was_clicked(viewer):
    viewer.go_to(at("findings.md"))
    click_on(viewer.view, "Review it")
    assert viewer.address == at("addresses.md#review")
    assert viewer.contents.currentItem().text(0) == "Review"
    viewer.back.click()
    assert viewer.address == at("findings.md")
    assert viewer.view.verticalScrollBar().value() > 300
    viewer.forward.click()
    assert viewer.address == at("addresses.md#review")
    assert not viewer.forward.isEnabled()


def test_each_page_leads_on_to_the_next_and_none_is_wider_than_the_view(viewer):
    viewer.resize(900, 600)
    settle()
    for page in viewer.manual.reading_order[1:]:
        click_on(viewer.view, "Next page")
        assert viewer.address == Address(page)
        assert viewer.view.horizontalScrollBar().maximum() == 0, page


def test_a_link_to_the_web_goes_to_the_browser(viewer, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    viewer.go_to(at("maps.md"))
    click_on(viewer.view, "Open Database License")
    assert opened == [QUrl("https://www.openstreetmap.org/copyright")]
    assert viewer.address == at("maps.md")


def test_a_picture_opens_large_until_a_key_is_pressed(viewer):
    viewer.go_to(at("findings.md"))
    QTest.mouseClick(viewer.view.viewport(), LEFT, NO_KEYS, QPoint(200, 300))
    assert QApplication.activePopupWidget().picture.pixmap().width() == 1366
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Space)
    assert QApplication.activePopupWidget() is None


def test_search_opens_a_result_with_its_words_marked_and_escape_backs_out(window, viewer):
    user = Driver(window)
    user.keys("Ctrl+F")
    user.type("punctual")
    user.keys("Return")
    assert viewer.address == at("traffic.md#punctuality")
    assert {mark.cursor.selectedText() for mark in viewer.view.extraSelections()} == {"Punctuality", "punctual"}
    viewer.search.setText("xyzzy")
    assert viewer.nothing.isVisible()
    viewer.search.setText("bus")
    user.keys("Return")
    reading = viewer.address
    user.keys("Esc")
    assert viewer.contents.isVisible()
    assert viewer.address == reading
    user.keys("Esc")
    assert not viewer.isVisible()


def test_the_place_is_kept_when_the_theme_changes(window, viewer):
    viewer.go_to(at("costs.md#work-with-contracts"))
    Driver(window).trigger("theme_dark")
    assert theme.DARK.accent in viewer.view.toHtml()
    assert text_at_top(viewer.view) == "Work with contracts"
    Driver(window).trigger("theme_light")


def test_it_closes_with_the_window(window, viewer):
    assert viewer.address == Address(CONTENTS)
    window.close()
    assert not viewer.isVisible()
