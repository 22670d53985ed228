"""Runs a request off the UI thread. The project rests from its start until its result is accepted or discarded."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QStackedWidget, QWidget

from gisroute.base.errors import CancelledError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.warm_up import announcing_compilation
from gisroute.model.editing import Edit
from gisroute.model.frozen import require_unpublished
from gisroute.model.project import Project
from gisroute.optim.control import Budget
from gisroute.planning.figures.comparison import Comparison, compare
from gisroute.planning.optimise.requests import Improvement, Watch, repair_plan
from gisroute.ui.errors import show_error
from gisroute.ui.features.optimise.choosing import ChoosingPage
from gisroute.ui.features.optimise.deciding import DecidingPage
from gisroute.ui.features.optimise.requests import EVERYTHING, REPAIR, OptimiseRequest
from gisroute.ui.features.optimise.watching import WatchingPage
from gisroute.ui.shell.jobs import Job
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.threads import on_ui_thread
from gisroute.ui.widgets.parts import column


class OptimisePanel(Panel):
    """The panel that leads from choosing a request, through its search, to accepting or discarding the result."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._job: Job | None = None
        self._from: Project | None = None  # what the running search, or the waiting result, started from
        self.choosing = ChoosingPage(window, self.start)
        self.watching = WatchingPage()
        self.deciding = DecidingPage(window, self._accept, self._finish)
        self._pages = QStackedWidget()
        for page in (self.choosing, self.watching, self.deciding):
            self._pages.addWidget(page)
        self.setLayout(column(self._pages))
        self.session.changed.connect(self._give_way)

    def start(self, request: OptimiseRequest, *, accepted: bool = False) -> None:
        """Start a search.

        With `accepted` its result is applied unasked, as a first plan has nothing to be compared with.
        """
        subject, project = request.subject(self.session), self.session.project
        if subject is None or self._from:
            return
        budget = self.choosing.budget(request)

        def search(progress: Progress) -> tuple[Edit, Comparison]:
            require_unpublished(project.scenario)  # or the refusal would come only with Accept
            with announcing_compilation(partial(on_ui_thread, self._say_compiling, progress)):
                watch = partial(on_ui_thread, self._improved, progress)
                edit = request.search(project, *subject, budget, progress, watch)
                return edit, compare(edit.before, edit.after)

        self._from, self.session.searching = project, tr(request.title)
        self.session.preview(replace(project))
        self._job = self.main.jobs.start(self.session.searching, search, partial(self._found, accepted), self._failed)
        self.watching.follow(self._job, budget.seconds)
        self._turn_to(self.watching)

    def _is_running(self, progress: Progress) -> bool:
        return self._job is not None and self._job.progress is progress and not self._job.abandoned

    def _say_compiling(self, progress: Progress) -> None:
        if self._is_running(progress):
            self.watching.compiling.show()

    def _improved(self, progress: Progress, improvement: Improvement) -> None:
        if self._is_running(progress):
            self.watching.show_improvement(improvement)
            self.map.show_sketch(improvement.sketch)

    def _found(self, accepted: bool, result: tuple[Edit, Comparison]) -> None:
        self._job, self.session.searching = None, ""
        self.map.show_sketch(None)
        if accepted:
            self._accept(result[0])
        else:
            self.session.offered = result[0]
            self.deciding.offer(*result)
            self._turn_to(self.deciding)
            self.main.docks.show("optimise")

    def _failed(self, error: Exception) -> None:
        self._finish()
        if not isinstance(error, CancelledError):
            show_error(error)

    def _accept(self, edit: Edit) -> None:
        # A refusal, as by a read-only file, leaves the result on offer.
        if self.session.apply(edit) or self._pages.currentWidget() is not self.deciding:
            self._finish()
            self.main.docks.show("details")

    def _give_way(self) -> None:
        """An edit that was already under way has landed, so the search no longer fits the project."""
        if self._from and self._from is not self.session.project:
            self._finish()

    def _finish(self) -> None:
        self.watching.activity.abandon()
        self._job = self._from = self.session.offered = None
        self.session.searching = ""
        self.map.show_sketch(None)
        self.session.preview(None)
        self._turn_to(self.choosing)

    def _turn_to(self, page: QWidget) -> None:
        """Closed half-way, the panel would leave the project resting with no reason in sight."""
        self._pages.setCurrentWidget(page)
        self.main.docks.hold("optimise", page is not self.choosing)


def optimise(window: MainWindow, request: OptimiseRequest, *, accepted: bool = False) -> None:
    """Bring the Optimise panel to the front, and start a request in it."""
    panel = window.docks.show("optimise")
    assert isinstance(panel, OptimisePanel)
    panel.start(request, accepted=accepted)


def make_first_plan(window: MainWindow) -> None:
    """Plan everything in a new project that has staff, and accept the result."""
    if window.session.project.employees:
        optimise(window, EVERYTHING, accepted=True)


def repair_after(window: MainWindow, change: Edit) -> None:
    """Offer a change that is not stored yet together with its repair, so that Discard takes back both."""

    def search(_: Project, budget: Budget, progress: Progress, watch: Watch) -> Edit:
        repair = repair_plan(change.after, budget, progress, watch)
        return replace(change, label=tr("{change}, and repair the plan", change=change.label), after=repair.after)

    optimise(window, replace(REPAIR, search=search))
