"""Walks through every panel and dialog on a laptop's screen."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QDialog, QLabel, QPushButton

from gisroute.model.shifts import Shift
from gisroute.ui.app import settle
from gisroute.ui.widgets.parts import holding, row
from tests.towns import scattered, town_project, two_line_project
from tests.ui.fit import SCREEN, cut_in
from tests.ui.hands import open_form
from tests.ui.tour import WindowTour, furnished


def kinds_of_dialog(base=QDialog):
    own = [kind for kind in base.__subclasses__() if kind.__module__.startswith("gisroute.")]
    return {kind for one in own for kind in kinds_of_dialog(one) or {one}}


@pytest.fixture(params=["english", "portuguese"])
def language(request):
    if request.param == "portuguese":
        request.getfixturevalue("portuguese")


@pytest.mark.usefixtures("language", "brief_searches")
def test_nothing_is_cut_and_every_dialog_fits(language, open_in_window, tmp_path):
    user = open_in_window(furnished(two_line_project()))
    user.window.resize(*SCREEN)
    cut, kinds, panels = {}, set(), set()

    def look(name, widget):
        kinds.add(type(widget))
        panels.update(filter(user.window.docks.is_shown, user.window.docks.declared))
        if found := cut_in(widget):
            cut[name] = found

    WindowTour(user, tmp_path, look).everything()
    assert cut == {}
    assert panels == set(user.window.docks.declared)
    assert kinds_of_dialog() - kinds == set()


def test_a_form_with_more_rows_than_the_screen_holds_scrolls(open_in_window):
    staff = [replace(one, shift=Shift(15 * at, 15 * at + 480)) for at, one in enumerate(scattered(40))]
    user = open_in_window(town_project(staff))
    user.window.resize(*SCREEN)
    user.trigger("rules")
    open_form().form.tabs.setCurrentIndex(3)
    settle()
    assert cut_in(open_form()) == []


def test_the_walk_sees_a_text_that_is_cut(qtbot):
    label, button = QLabel("A heading that is too long"), QPushButton("A button that is too long")
    qtbot.addWidget(box := holding(row(label, button)))
    box.show()
    assert cut_in(box) == []
    label.setFixedWidth(40)
    button.setFixedWidth(40)
    assert len(cut_in(box)) == 2
