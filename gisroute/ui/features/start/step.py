"""Defines what each page of the guide to a new project does."""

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

    def is_needed(self, project: Project) -> bool:
        """Tell whether the step has anything to ask about a project. If not, the guide passes over it."""
        return True

    def enter(self, project: Project) -> None:
        """Take the project, just before the page is shown."""
        self.project = project

    def is_ready(self) -> bool:
        """Tell whether the page has what it needs to go on."""
        return True

    def verb(self) -> str:
        """Give the text of the button that goes on."""
        return tr("Next")

    def work(self) -> Work:
        """Read the widgets now, and give what a job may run. Either may raise a GisrouteError."""
        raise NotImplementedError
