"""Leads from nothing to a first plan, one question at a time."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QLabel, QStackedWidget

from gisroute.base.errors import CancelledError, GisrouteError
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.ui import theme
from gisroute.ui.errors import show_error
from gisroute.ui.features.optimise.panel import make_first_plan
from gisroute.ui.features.start.homes import HomesStep
from gisroute.ui.features.start.saving import SavingStep
from gisroute.ui.features.start.steps import RulesStep, StaffStep, StreetsStep
from gisroute.ui.features.start.workplace import WorkplaceStep
from gisroute.ui.shell.jobs import Job
from gisroute.ui.shell.projects import create_project
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.activity import Activity
from gisroute.ui.widgets.dialog import tallest_dialog_px
from gisroute.ui.widgets.parts import button, card, column, paragraph, row


class NewProjectGuide(QDialog):
    """Shows the steps in turn, and hands the growing project from each to the next."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle(tr("New project"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window = window
        self.homes, self.saving = HomesStep(window.jobs), SavingStep()
        self._visited = [0]
        self.steps = (StreetsStep(), WorkplaceStep(), StaffStep(), self.homes, RulesStep(), self.saving)
        self._pages = QStackedWidget()
        for step in self.steps:
            self._pages.addWidget(step)
            step.changed.connect(self._refresh)
        self._ticks = [QLabel() for _ in self.steps]
        trail = (
            row(tick, plain_label(tr(step.name)), None, spacing=8)
            for tick, step in zip(self._ticks, self.steps, strict=True)
        )
        self._question, self._advice = plain_label(role="title"), paragraph(role="muted")
        self.problem, self.activity = paragraph(role="error"), Activity()
        self.back = button(tr("Back"), self._go_back)
        self.next = button(tr("Next"), self._go_on, primary=True)
        self.cancel = button(tr("Cancel"), self.reject)
        buttons = row(self.cancel, None, self.back, self.next)
        page = column(
            column(self._question, self._advice, spacing=2),
            self._pages,
            self.problem,
            self.activity,
            buttons,
            spacing=12,
            grow=self._pages,
        )
        self.setLayout(row(card(column(*trail, None, margin=18, spacing=14)), page, margin=18, spacing=20, grow=page))
        self.resize(960, min(680, tallest_dialog_px(self)))
        self._turn_to(0)

    def reject(self) -> None:
        """Close the guide or, while a step is being worked out, give up only that."""
        if self.activity.job:
            self.activity.abandon()
            self._refresh()
        else:
            self.homes.points.activity.abandon()
            super().reject()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keep a stray Escape from throwing the answers away."""
        if event.key() != Qt.Key.Key_Escape or self.activity.job or not self._pages.currentIndex():
            super().keyPressEvent(event)

    def _turn_to(self, at: int) -> None:
        self._pages.setCurrentIndex(at)
        self._question.setText(tr(self.steps[at].question))
        self._advice.setText(tr(self.steps[at].advice))
        colours = theme.current()
        for place, tick in enumerate(self._ticks):
            name = "check-circle" if place < at else f"numeric-{place + 1}-circle"
            colour = colours.good if place < at else colours.accent if place == at else colours.disabled
            tick.setPixmap(theme.icon(name, colour).pixmap(20, 20))
        self.problem.hide()
        self._refresh()
        (self.next if self.next.isEnabled() else self.steps[at]).setFocus()

    def _refresh(self) -> None:
        at, free = self._pages.currentIndex(), self.activity.job is None
        self._pages.setEnabled(free)
        self.back.setEnabled(free and at > 0 and not self.homes.points.busy)
        self.next.setText(self.steps[at].verb())
        self.next.setEnabled(free and self.steps[at].is_ready())

    def _go_back(self) -> None:
        self._visited.pop()
        self._turn_to(self._visited[-1])

    def _go_on(self) -> None:
        step = self.steps[self._pages.currentIndex()]
        self.problem.hide()
        try:
            work = step.work()
        except GisrouteError as error:
            self._failed(error)
            return
        if step is self.saving:
            self._follow(create_project(self._window, self.saving.path, work, self._created))
        else:
            self._follow(self._window.jobs.start(tr("Working…"), work, self._worked_out, self._failed))

    def _follow(self, job: Job) -> None:
        self.activity.follow(job)
        job.ended.connect(self._refresh)
        self._refresh()

    def _worked_out(self, project: Project) -> None:
        at = next(at for at in range(self._visited[-1] + 1, len(self.steps)) if self.steps[at].is_needed(project))
        self._visited.append(at)
        self.steps[at].enter(project)
        self._turn_to(at)

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, GisrouteError):
            show_error(error)
        elif not isinstance(error, CancelledError):
            self.problem.setText(str(error))
            self.problem.show()

    def _created(self) -> None:
        planning = self.saving.plan.value()
        self.accept()
        if planning:
            make_first_plan(self._window)
