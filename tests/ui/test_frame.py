import threading
from collections import Counter
from dataclasses import replace

from PySide6.QtGui import QAction, QImage

from gisroute.base.errors import InputError
from gisroute.files.store.project_file import ProjectFile, read_project, write_project
from gisroute.model.editing import Edit
from gisroute.planning.edits.lines import delete_lines
from gisroute.ui import launch
from gisroute.ui.app import settle
from gisroute.ui.errors import show_error
from gisroute.ui.log import log_path
from gisroute.ui.preferences import recent_projects
from gisroute.ui.selection import Selection
from gisroute.ui.shell.projects import open_project
from gisroute.ui.threads import Latest
from tests.towns import town_project
from tests.ui.driver import Driver


def test_each_edit_and_each_undo_is_saved_unasked(user):
    path = user.session.file.path
    user.session.do(delete_lines, ["1"])
    settle()
    assert list(read_project(path).scenario.lines) == ["2"]
    assert user.window.commands["undo"].text() == "Undo “Delete lines”"
    user.keys("Ctrl+Z")
    assert set(read_project(path).scenario.lines) == {"1", "2"}
    user.keys("Ctrl+Y")
    assert list(read_project(path).scenario.lines) == ["2"]


def test_what_is_deleted_leaves_the_selection(user):
    user.session.select(Selection(lines=("2", "1"), employees=("5",)))
    user.session.do(delete_lines, ["1"])
    assert (user.session.selection, user.session.line) == (Selection(lines=("2",), employees=("5",)), None)


def test_a_backup_is_restored_as_one_undoable_edit(user):
    user.session.do(delete_lines, ["1"])
    settle()
    menu = user.window.commands["backups"].menu()
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    settle()
    assert set(user.project.scenario.lines) == {"1", "2"}
    user.keys("Ctrl+Z")
    assert list(user.project.scenario.lines) == ["2"]


def test_a_file_that_is_no_project_is_refused_and_the_open_one_stays(user, tmp_path):
    (tmp_path / "notes.gpkg").write_text("not a project")
    session = user.session
    open_project(user.window, tmp_path / "notes.gpkg")
    settle()
    assert "notes.gpkg" in user.messages()[0]
    assert user.session is session


def test_closing_lets_go_of_the_file_and_remembers_it(user):
    path = user.session.file.path
    user.keys("Ctrl+W")
    with ProjectFile(path) as file:
        assert not file.read_only
    assert recent_projects() == [path.resolve()]
    assert not user.window.commands["draw_route"].isEnabled()


def test_a_project_open_elsewhere_is_shown_but_not_changed(window, tmp_path):
    write_project(tmp_path / "busy.gpkg", town_project())
    user = Driver(window)
    with ProjectFile(tmp_path / "busy.gpkg"):
        open_project(window, tmp_path / "busy.gpkg")
        settle()
        assert "open in another program" in user.messages()[0]
        assert not user.session.apply(Edit("Rename", user.project, replace(user.project, name="Other")))
        assert "read-only" in user.messages()[0]


def test_a_job_shows_its_progress_and_stops_on_cancel(window, qtbot):
    def work(progress):
        progress.report("Counting <b>sheep</b>", 0.5)
        while not progress.cancelled:
            threading.Event().wait(0.005)
        return "best so far"

    results = []
    window.jobs.start("Job", work, results.append)
    qtbot.waitUntil(window.status.cancel.isVisible)
    qtbot.waitUntil(lambda: window.status.label.text() == "Counting <b>sheep</b>")
    Driver(window).press(window.status.cancel)
    assert results == ["best so far"]


def test_a_job_that_is_refused_says_why(window):
    def work(progress):
        raise InputError("Row 3 is empty.")

    window.jobs.start("Job", work, print)
    settle()
    assert Driver(window).messages() == ["Row 3 is empty."]


def test_overtaken_background_work_is_skipped(qtbot):
    results = []
    latest = Latest(results.append)
    for value in range(5):
        latest.request(lambda value=value: value)
    settle()
    assert results == [0, 4]


def test_an_unexpected_error_is_shown_once_and_logged(user):
    for _ in range(2):
        show_error(ZeroDivisionError("no seats"))
    [message] = user.messages()
    assert str(log_path()) in message
    assert "ZeroDivisionError: no seats" in log_path().read_text()


def test_no_two_actions_share_a_shortcut(window):
    keys = Counter(key.toString() for action in window.findChildren(QAction) for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


def test_a_screenshot_needs_no_display(qapp, tmp_path):
    write_project(tmp_path / "town.gpkg", town_project())
    assert launch.run(tmp_path / "town.gpkg", screenshot=tmp_path / "town.png") == 0
    assert QImage(str(tmp_path / "town.png")).width() == 1600
