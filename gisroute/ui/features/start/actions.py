"""Declares the start screen, and the actions that open the demo and start a new project."""

from gisroute.base.folders import settings_folder
from gisroute.base.language import tr, tr_later
from gisroute.files.demo import demo_project
from gisroute.ui.features.optimise.panel import make_first_plan
from gisroute.ui.features.start.guide import NewProjectGuide
from gisroute.ui.features.start.saving import free_path
from gisroute.ui.features.start.screen import StartScreen
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs
from gisroute.ui.shell.projects import create_project
from gisroute.ui.shell.window import MainWindow


def _open_demo(window: MainWindow) -> None:
    """Open a fresh copy each time, so that what was tried on an earlier one is kept."""
    folder = settings_folder() / "demos"
    folder.mkdir(parents=True, exist_ok=True)
    create_project(window, free_path(folder, tr("Demo")), demo_project, lambda: make_first_plan(window))


FEATURE = Feature(
    start_screen=StartScreen,
    actions=(
        Action(
            "new",
            tr_later("New project…"),
            lambda window: NewProjectGuide(window).show(),
            Menu.FILE,
            0,
            icon="file-plus-outline",
            shortcut="Ctrl+N",
            needs=Needs.NOTHING,
        ),
        Action(
            "demo",
            tr_later("Open the demo"),
            _open_demo,
            Menu.HELP,
            10,
            icon="play-circle-outline",
            needs=Needs.NOTHING,
            enabled=lambda window: not window.jobs.running,
        ),
    ),
)
