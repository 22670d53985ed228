"""The second page of the Optimise panel, which shows a search as it goes."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.drawing.charts import Curve
from gisroute.planning.optimise.requests import Improvement
from gisroute.ui.shell.jobs import Job
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.activity import Activity
from gisroute.ui.widgets.chart import CurveChart
from gisroute.ui.widgets.parts import MARGIN, button, column, paragraph


class WatchingPage(QWidget):
    """The progress of a search, the figures and the cost curve of its best plan, and Stop."""

    def __init__(self) -> None:
        super().__init__()
        self._seconds = 0.0
        self._costs: list[tuple[float, float]] = []
        self._title, self.activity = paragraph(role="heading"), Activity()
        self.compiling = paragraph(tr("Compiling for this computer, the first time only…"), "warning")
        self.km, self._buses = plain_label(role="title"), plain_label(role="muted")
        self.chart = CurveChart()
        self.chart.setFixedHeight(220)
        self.stop = button(tr("Stop searching"), self._stop)
        # Stop appears about where Start was, so it waits until a double click would be over.
        self._arming = QTimer(self, singleShot=True, interval=QApplication.doubleClickInterval())
        self._arming.timeout.connect(self._arm)
        self.setLayout(
            column(
                self._title,
                self.activity,
                self.compiling,
                column(self.km, self._buses, spacing=0),
                self.stop,
                paragraph(tr("Stopping keeps the best plan found so far."), "muted"),
                self.chart,
                None,
                margin=MARGIN,
                spacing=10,
            )
        )

    def follow(self, job: Job, seconds: float) -> None:
        """Start to show a search that should last so many seconds."""
        self._seconds, self._costs = seconds, []
        self.activity.follow(job)
        self._title.setText(job.title)
        self.km.setText("…")
        self._buses.clear()
        self.compiling.hide()
        self.stop.setEnabled(False)
        self._arming.start()
        self._show_curve()

    def show_improvement(self, improvement: Improvement) -> None:
        """Show the figures of a better plan, and add its cost to the curve."""
        self._seconds = max(self._seconds, improvement.seconds)
        self._costs.append((improvement.seconds, improvement.cost))
        self.km.setText(tr("{km} km", km=number(improvement.km, 1)))
        self._buses.setText(tr_count(improvement.buses, "{count} line", "{count} lines"))
        self.compiling.hide()
        self._show_curve()

    def _show_curve(self) -> None:
        self.chart.show_curve(Curve(tr("Cost of the best plan"), tr("seconds"), self._costs, (0, self._seconds)))

    def _arm(self) -> None:
        self.stop.setEnabled(True)

    def _stop(self) -> None:
        self.activity.cancel()
        self.stop.setEnabled(False)
