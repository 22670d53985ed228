"""Writes edits to the project's file off the UI thread, and keeps trying while that fails."""

from threading import Lock

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QMessageBox

from gisroute.base.language import tr
from gisroute.files.store.project_file import ProjectFile, SaveError
from gisroute.model.project import Project
from gisroute.ui.errors import show_error
from gisroute.ui.text import show_message
from gisroute.ui.threads import Latest, repaint_first

RETRY_MS = 15_000


class Saver(QObject):
    """Keeps a file in step with the project in the window.

    Each write stores all that differs from what the file holds, so one that succeeds makes up for those that failed.
    """

    changed = Signal()  # saving began to fail, or works again

    def __init__(self, file: ProjectFile, parent: QObject) -> None:
        super().__init__(parent)
        self.failure: Exception | None = None  # why the last write failed, while the file is behind
        self._file = file
        self._wanted: Project | None = None
        self._turn = Lock()
        self._work: Latest[Exception | None] = Latest(self._report)
        self._again = QTimer(self, singleShot=True, interval=RETRY_MS)
        self._again.timeout.connect(self.try_again)

    def save(self, before: Project, after: Project) -> None:
        """Start to store an edit, for an Editor. Only a read-only file refuses it."""
        self._file.require_writable()
        self._wanted = after
        with repaint_first():
            self.try_again()

    def try_again(self) -> None:
        """Start to write whatever the file lacks."""
        self._work.request(self._write)

    def flush(self) -> bool:
        """Write whatever the file lacks before returning, and tell whether it is now up to date."""
        self._work.drop()
        self._keep(self._write())
        return self.failure is None

    def explanation(self) -> str:
        """Say why the latest changes are not in the file, and what would mend that."""
        cause, advice = (
            (self.failure.cause, self.failure.advice) if isinstance(self.failure, SaveError) else (self.failure, "")
        )
        text = tr("Your latest changes could not be saved in {file} ({cause}).", file=self._file.path, cause=cause)
        kept = tr("They are still in the window, and gisroute keeps trying. File > Save as writes them elsewhere.")
        return f"{text} {advice}\n\n{kept}"

    def close(self) -> None:
        """Finish writing, if that can be done, and free the file."""
        self.flush()
        self._again.stop()
        with self._turn:
            self._wanted = None
            self._file.close()

    def _write(self) -> Exception | None:
        with self._turn:
            wanted = self._wanted
            try:
                if wanted is not None and wanted is not self._file.project:
                    self._file.save(self._file.project, wanted)
            except Exception as error:  # whatever the cause, the user must learn that the file is behind
                return error
        return None

    def _report(self, failure: Exception | None) -> None:
        is_news = failure is not None and self.failure is None
        self._keep(failure)
        for note in self._file.take_notes():
            show_message(None, note)
        if is_news and isinstance(failure, SaveError):
            show_message(None, self.explanation(), QMessageBox.Icon.Warning)
        elif is_news and failure:
            show_error(failure)

    def _keep(self, failure: Exception | None) -> None:
        flipped, self.failure = (failure is None) != (self.failure is None), failure
        if failure:
            self._again.start()
        if flipped:
            self.changed.emit()
