"""Opens, saves and closes projects from the File menu, and goes back to a backup."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from gisroute.base.cloud_folders import cloud_warning
from gisroute.base.errors import GisrouteError
from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_later
from gisroute.base.version import VERSION
from gisroute.files.store.backups import backups_of
from gisroute.files.store.project_file import read_project
from gisroute.model.editing import Edit
from gisroute.ui.log import log_path
from gisroute.ui.preferences import recent_projects
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs
from gisroute.ui.shell.projects import ask_file_to_open, ask_file_to_save, create_project, is_open, open_project
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import show_message

Items = Iterator[tuple[str, Callable[[], object]]]
PROJECT_FILES = tr_later("gisroute projects (*.gpkg)")


def _open(window: MainWindow) -> None:
    if path := ask_file_to_open(window, tr("Open a project"), tr(PROJECT_FILES)):
        open_project(window, path)


def _recent(window: MainWindow) -> Items:
    for path in recent_projects():
        yield str(path), partial(open_project, window, path)


def _save(window: MainWindow) -> None:
    file, saver = window.session.file, window.session.saver
    if file is None or saver is None or file.read_only:
        _save_as(window)
    elif saver.flush():
        window.status.announce(tr("Every change is saved as you make it, in {file}", file=file.path))
    else:
        raise GisrouteError(saver.explanation())


def _close(window: MainWindow) -> None:
    if window.before_leaving(window.close_project):
        window.close_project()


def _save_as(window: MainWindow) -> None:
    project, file = window.session.project, window.session.file
    name = file.path.name if file else "project.gpkg"
    path = ask_file_to_save(window, tr("Save the project as"), tr(PROJECT_FILES), name)
    if path and is_open(window, path):
        _save(window)
    elif path:
        warning = cloud_warning(path)
        create_project(window, path, lambda _: project, partial(show_message, window, warning) if warning else None)


def _backups(window: MainWindow) -> Items:
    file = window.session.file
    for backup in backups_of(file.path) if file else ():
        yield f"{day(backup.taken.date())}  {backup.taken:%H:%M:%S}", partial(_restore, window, backup.path)


def _restore(window: MainWindow, backup: Path) -> None:
    """Bring a backup back as an edit, so that it can be undone."""
    session, label = window.session, tr("Restore backup")
    window.jobs.start(
        tr("Reading the backup…"),
        lambda _: read_project(backup),
        lambda restored: session.apply(Edit(label, session.project, restored)),
    )


def _about(window: MainWindow) -> None:
    text = tr(
        "gisroute {version}\nPlans an employer's charter-bus lines.\n\n"
        "Free software under the MIT licence. Built with Qt for Python, the Inter typeface and Material Design Icons."
        "\n\nErrors are logged in {log}",
        version=VERSION,
        log=log_path(),
    )
    show_message(window, text)


FEATURE = Feature(
    actions=(
        Action(
            "open",
            tr_later("Open…"),
            _open,
            Menu.FILE,
            10,
            icon="folder-open-outline",
            shortcut="Ctrl+O",
            needs=Needs.NOTHING,
        ),
        Action("recent", tr_later("Open recent"), menu=Menu.FILE, group=10, items=_recent, needs=Needs.NOTHING),
        Action("save", tr_later("Save"), _save, Menu.FILE, 20, icon="content-save-outline", shortcut="Ctrl+S"),
        Action("save_as", tr_later("Save as…"), _save_as, Menu.FILE, 20, shortcut="Ctrl+Shift+S"),
        Action("backups", tr_later("Restore a backup"), menu=Menu.FILE, group=20, icon="history", items=_backups),
        Action(
            "close",
            tr_later("Close project"),
            _close,
            Menu.FILE,
            90,
            shortcut="Ctrl+W",
            needs=Needs.PROJECT,
        ),
        Action("quit", tr_later("Quit"), MainWindow.close, Menu.FILE, 90, shortcut="Ctrl+Q", needs=Needs.NOTHING),
        Action("about", tr_later("About gisroute"), _about, Menu.HELP, 90, needs=Needs.NOTHING),
    )
)
