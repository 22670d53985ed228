"""Shows a job's progress in a panel or a dialog."""

from PySide6.QtWidgets import QProgressBar, QWidget

from gisroute.ui.shell.jobs import Job
from gisroute.ui.widgets.parts import column, paragraph

STEPS = 1_000


class Activity(QWidget):
    """A progress bar with a line of text, seen only while its job runs."""

    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedHeight(6)
        self._label = paragraph(role="muted")
        self.setLayout(column(self._bar, self._label, spacing=4))
        self.hide()

    def follow(self, job: Job) -> None:
        """Show a job's progress until it ends."""
        self.job = job
        job.progressed.connect(self._refresh)
        job.ended.connect(self._end)
        self._refresh()
        self.show()

    def cancel(self) -> None:
        """Ask the job to stop, and to hand over what it has."""
        if self.job:
            self.job.cancel()

    def abandon(self) -> None:
        """Stop the job, and drop its result."""
        if job := self.job:
            job.abandon()
            job.ended.disconnect(self._end)
            self._end()

    def _refresh(self) -> None:
        if job := self.job:
            self._label.setText(job.activity)
            self._bar.setMaximum(0 if job.fraction is None else STEPS)
            self._bar.setValue(round(STEPS * (job.fraction or 0)))

    def _end(self) -> None:
        self.job = None
        self.hide()
