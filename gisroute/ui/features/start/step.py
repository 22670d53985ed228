"""One page of the guide to a new project."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.project import Project

Work = Callable[[Progress], Project]


class GuideStep(QWidget):
    """Takes the project as the steps before it left it, and gives it on. Texts are marked with `tr_later`."""

    name = question = advice = ""
    changed = Signal()
    project: Project

    def enter(self, project: Project) -> None:
        self.project = project

    def is_ready(self) -> bool:
        return True

    def verb(self) -> str:
        return tr("Next")

    def work(self) -> Work:
        """Reads the widgets now, and gives what a job may run. Either may raise a GisrouteError."""
        raise NotImplementedError
