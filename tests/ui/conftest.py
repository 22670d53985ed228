import pytest
from PySide6.QtWidgets import QApplication, QDialog

from gisroute.files.store.project_file import ProjectFile, write_project
from gisroute.optim.control import Budget
from gisroute.ui.app import make_window, settle
from gisroute.ui.shell.projects import show_file
from tests.towns import at, employee, seated, town_project
from tests.ui.driver import Driver


@pytest.fixture
def window(qtbot):
    """At its start screen, with every feature."""
    window = make_window()
    window.showNormal()
    window.resize(1366, 768)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    yield window
    while popup := QApplication.activePopupWidget():
        popup.close()
    for dialog in QApplication.topLevelWidgets():
        if isinstance(dialog, QDialog) and dialog.isVisible():
            dialog.reject()
    window.close_project()  # which asks nothing
    window.close()
    settle()
    window.deleteLater()


@pytest.fixture
def open_in_window(window, tmp_path):
    """Saves a project, opens it, waits for all background work, and gives a Driver."""

    def opened(project):
        write_project(tmp_path / "project.gpkg", project)
        file = ProjectFile(tmp_path / "project.gpkg")
        file.project = project  # the same streets, so that tests share one network
        show_file(window, file)
        settle()
        return Driver(window)

    return opened


@pytest.fixture
def user(open_in_window):
    """Line 1 comes down Amber Avenue with 1 and 2, line 2 along Alder Street with 3 and 4; 5 has no route."""
    homes = [(-60, 900), (-60, 500), (900, -60), (700, -60), (500, 660)]
    staff = [employee(key, x, y) for key, (x, y) in enumerate(homes, 1)]
    user = open_in_window(seated(town_project(staff, max_walk_m=150), "12", "34"))
    user.look_at(at(-100, -100), at(1100, 1100))
    return user


@pytest.fixture
def brief_searches():
    """The window's searches run a few iterations, in place of their seconds."""
    with pytest.MonkeyPatch.context() as patch:
        for module in ("gisroute.ui.features.optimise.panel", "gisroute.ui.features.optimise.sweep"):
            patch.setattr(f"{module}.Budget", lambda seconds: Budget(seconds, iterations=200))
        yield patch
