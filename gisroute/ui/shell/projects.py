"""Opens and creates project files, as jobs."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.store.project_file import ProjectFile, write_project
from gisroute.model.project import Project
from gisroute.ui.preferences import preferences, preferred_text, remember_project
from gisroute.ui.shell.jobs import Job
from gisroute.ui.shell.session import Session
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import show_message

Then = Callable[[], object] | None


def open_project(window: MainWindow, path: Path, then: Then = None) -> Job | None:
    """Open a project as a job. The one that is open stays so until the other has been read."""
    if is_open(window, path):
        return None
    return _start(window, tr("Opening {file}…", file=path.name), lambda _: ProjectFile(path), then)


def create_project(window: MainWindow, path: Path, make: Callable[[Progress], Project], then: Then = None) -> Job:
    """Write what `make` gives to `path`, in place of any file there, and open it."""

    def create(progress: Progress) -> ProjectFile:
        project = make(progress)
        progress.check()
        write_project(path, project, overwrite=True)
        file = ProjectFile(path)
        file.project = project  # its network may be built already
        return file

    if is_open(window, path):
        window.close_project()
    return _start(window, tr("Creating {file}…", file=path.name), create, then)


def show_file(window: MainWindow, file: ProjectFile) -> None:
    """Show an opened file's project in the window, and say what the user should know of the file."""
    window.show_session(Session(file.project, file))
    remember_project(file.path)
    for note in file.take_notes():
        show_message(window, note)
    if file.read_only:
        show_message(
            window,
            tr(
                "{file} is open in another program, or its folder cannot be written. "
                "You can look and print; to make changes, use File > Save as.",
                file=file.path.name,
            ),
        )


def ask_file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    """Ask for a file of the `kinds` in a Qt name filter, starting in the folder that was used last."""
    return _remembered(QFileDialog.getOpenFileName(parent, title, str(_last_folder()), kinds)[0])


def ask_files_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    """Ask for any number of files of the `kinds` in a Qt name filter."""
    names = QFileDialog.getOpenFileNames(parent, title, str(_last_folder()), kinds)[0]
    return [path for name in names if (path := _remembered(name))]


def ask_file_to_save(parent: QWidget, title: str, kinds: str, name: str) -> Path | None:
    """Ask where to write a file. The suffix of the suggested `name` is added if the user types none."""
    dialog = QFileDialog(parent, title, str(_last_folder() / name), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(Path(name).suffix)
    chosen = dialog.selectedFiles()[0] if dialog.exec() else ""
    dialog.deleteLater()
    return _remembered(chosen)


def _last_folder() -> Path:
    return Path(preferred_text("folder") or Path.home())


def _remembered(name: str) -> Path | None:
    if not name:
        return None
    preferences().setValue("folder", str(Path(name).parent))
    return Path(name)


def is_open(window: MainWindow, path: Path) -> bool:
    """Tell whether the window has a file open for writing. A read-only one may be opened again, in case it is free."""
    file = window.session.file if window.has_project else None
    return file is not None and not file.read_only and file.path.resolve() == path.resolve()


def _start(window: MainWindow, title: str, read: Callable[[Progress], ProjectFile], then: Then) -> Job:
    def work(progress: Progress) -> ProjectFile:
        file = read(progress)
        if progress.cancelled:
            file.close()
            progress.check()
        return file

    def show(file: ProjectFile) -> None:
        show_file(window, file)
        if then:
            then()

    def done(file: ProjectFile) -> None:
        saved_as = window.has_project and file.project is window.session.project
        if saved_as or window.before_leaving(lambda: show(file), file.close):
            show(file)

    return window.jobs.start(title, work, done)
