"""Text that was not translated is found by its words, which only English templates use."""

import re

import pypdf
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QComboBox, QDialog, QTabBar, QTableView, QWidget

from gisroute.base.language import read_translations
from gisroute.base.locales import chosen_language
from gisroute.reports.catalogue import REPORTS, make_report
from gisroute.reports.request import ReportRequest
from gisroute.ui.app import settle
from gisroute.ui.selection import Kind
from resources.translations.update import FOLDER
from tests.awkward import awkward_service
from tests.ui.driver import Driver

pytestmark = pytest.mark.usefixtures("portuguese")

TEXT_PROPERTIES = ("text", "title", "windowTitle", "toolTip", "placeholderText", "suffix")
NOT_WORDS = re.compile(r"<[^>]*>|\{\w+\}|&|\S*[/\\]\S*")  # markup, fields, paths
TOWN_NAMES = re.compile(r"Employee\s+\w|Street\b|town\b|Works|Coach|made-up")


def words_in(*texts):
    return set(re.findall(r"[^\W\d_]{3,}", TOWN_NAMES.sub("", NOT_WORDS.sub("", " ".join(texts))).casefold()))


@pytest.fixture(scope="module")
def english_only():
    """The words that only the English templates use."""
    translations = read_translations(FOLDER / "pt_BR.po")
    return words_in(*translations) - words_in(*translations.values())


def texts_of(window):
    for part in [window, *window.findChildren(QWidget), *window.findChildren(QAction)]:
        yield from (text for name in TEXT_PROPERTIES if isinstance(text := part.property(name), str))
        if isinstance(part, QComboBox):
            yield from map(part.itemText, range(part.count()))
        elif isinstance(part, QTabBar):
            yield from map(part.tabText, range(part.count()))
        elif isinstance(part, QTableView):
            model = part.model()
            yield from (str(model.headerData(at, Qt.Orientation.Horizontal)) for at in range(model.columnCount()))


def walk(window):
    """The texts of every menu, of every panel, and of every dialog that an action opens."""
    texts = set()

    def read_and_dismiss():
        for dialog in QApplication.topLevelWidgets():
            if isinstance(dialog, QDialog) and dialog.isVisible():
                if not dialog.inherits("QFileDialog"):  # it lists this machine's files
                    texts.update(texts_of(dialog))
                dialog.reject()

    waiting_dialogs = QTimer(interval=20, timeout=read_and_dismiss)
    waiting_dialogs.start()
    for dock in window.docks.declared:
        window.docks.show(dock)
    for action in window.commands.declared:
        made = window.commands[action.id]
        if made.isEnabled() and action.items:
            made.menu().aboutToShow.emit()
        elif made.isEnabled() and made.text().endswith("…"):
            made.trigger()
            read_and_dismiss()
    settle()
    waiting_dialogs.stop()
    return texts | set(texts_of(window))


def test_the_window_shows_no_english(window, user, english_only):
    texts = walk(window)
    scenario = user.project.scenario
    for kind, ids in {Kind.LINES: scenario.lines, Kind.STOPS: scenario.stops, Kind.EMPLOYEES: ["1"]}.items():
        user.session.select_one(kind, next(iter(ids)))
        settle()
        texts.update(texts_of(window))
    window.close_project()
    texts.update(texts_of(window))
    assert {"&Arquivo", "Preço do km caminhado", "Projetos recentes"} <= texts
    assert not [text for text in texts if words_in(text) & english_only]


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize("kind", REPORTS)
def test_reports_show_no_english(kind, tmp_path, english_only):
    make_report(kind, awkward_service(), ReportRequest()).write_pdf(tmp_path / "report.pdf")
    printed = words_in(*(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages))
    assert "página" in printed
    assert printed & english_only <= {"stop"}  # in the names of the awkward stops


def test_a_choice_of_language_is_kept_for_the_next_start(window):
    menu = window.commands["language"].menu()
    menu.aboutToShow.emit()
    next(item for item in menu.actions() if item.text() == "English").trigger()
    (note,) = Driver(window).messages()
    assert "open it again" in note
    assert "abra-o de novo" in note
    assert chosen_language() == "en"
