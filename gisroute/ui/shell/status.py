"""The row at the bottom of the window: the last thing done or the running job, and the totals."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QSizePolicy, QStatusBar, QToolButton, QWidget

from gisroute.base.language import tr
from gisroute.ui.shell.jobs import Jobs
from gisroute.ui.text import plain_tip

MESSAGE_MS = 6_000
GRACE_MS = 200  # a job that ends sooner is never shown
STEPS = 1_000


class _Message(QLabel):
    """One line of plain text, which ends in an ellipsis where it does not fit."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "muted")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.contentsRect()
        fitting = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, box.width())
        with QPainter(self) as painter:
            painter.drawText(box, self.alignment(), fitting)


class StatusBar(QStatusBar):
    """Shows the newest job's progress with Cancel, or else the last message, beside the totals."""

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self.setSizeGripEnabled(False)
        self._jobs = jobs
        self._message = ""
        self._totals: QWidget | None = None
        self._fade = QTimer(self, singleShot=True, interval=MESSAGE_MS)
        self._fade.timeout.connect(lambda: self.announce(""))
        self._compiled = 1.0
        self._grace = QTimer(self, singleShot=True, interval=GRACE_MS)
        self._grace.timeout.connect(self._refresh)
        self.label = _Message()
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedSize(110, 6)
        self.cancel = QToolButton()
        self.cancel.setText(tr("Cancel"))
        self.cancel.clicked.connect(self._cancel_latest)
        row = QWidget()
        row.setMinimumHeight(28)
        layout = QHBoxLayout(row)
        layout.setContentsMargins(10, 0, 10, 0)
        for widget in (self._bar, self.cancel, self.label):
            layout.addWidget(widget, stretch=int(widget is self.label))
        self.addPermanentWidget(row, 1)
        jobs.started.connect(self._allow_a_moment)
        jobs.changed.connect(self._refresh)
        jobs.progressed.connect(self._refresh)
        self._refresh()

    def announce(self, message: str) -> None:
        """Show a message for a few seconds."""
        self._message = message
        if message:
            self._fade.start()
        self._refresh()

    def show_compiling(self, share: float) -> None:
        """Show what share of the first run's compiling is done; 1 when it has ended."""
        self._compiled = share
        self._refresh()

    def show_totals(self, totals: QWidget | None) -> None:
        """Put a widget of totals at the right, in place of any that is there."""
        if self._totals:
            self.removeWidget(self._totals)
            self._totals.deleteLater()
        self._totals = totals
        if totals:
            self.addPermanentWidget(totals)

    def _cancel_latest(self) -> None:
        for job in self._jobs.running[-1:]:
            job.cancel()

    def _allow_a_moment(self) -> None:
        if len(self._jobs.running) == 1:
            self._grace.start()

    def _refresh(self) -> None:
        job = self._jobs.running[-1] if self._jobs.running and not self._grace.isActive() else None
        compiling = (
            tr("Compiling for this computer, the first time only…") + f" {self._compiled:.0%}"
            if self._compiled < 1
            else ""
        )
        self.label.setText("   ·   ".join(filter(None, (job.activity if job else self._message, compiling))))
        self.label.setToolTip(plain_tip(self.label.text()))
        fraction = job.fraction if job else self._compiled
        self._bar.setVisible(job is not None or bool(compiling))
        self.cancel.setVisible(job is not None)
        self._bar.setMaximum(0 if fraction is None else STEPS)
        self._bar.setValue(round(STEPS * (fraction or 0)))
