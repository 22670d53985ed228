"""Releases the lines whose contracts expire, and plans them again together."""

from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.contracts import assign_contract, expiring_lines
from gisroute.planning.optimise.requests import reoptimise_lines
from gisroute.ui.features.contracts.forms import line_with_contract
from gisroute.ui.features.optimise.panel import optimise
from gisroute.ui.features.optimise.requests import LINES
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Day, Ticks
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values

NOTICE = timedelta(days=90)
TITLE = tr_later("Release and replan lines")


def release_form(window: MainWindow) -> None:
    """Ask which lines leave their contracts, with those that expire soon ticked, and plan them again."""
    project = window.session.project
    first_end = min((contract.ends for contract in project.contracts.values() if contract.ends), default=date.min)
    by, lines = Day(max(date.today() + NOTICE, first_end)), Ticks([], [])
    options = [
        (line.id, line_with_contract(project, line)) for line in project.scenario.lines.values() if line.contract
    ]

    if not options:
        raise InputError(tr("No line of this scenario is under a contract."))

    def tick_expiring() -> None:
        lines.offer([line.id for line in expiring_lines(project, by.value())], options)

    def submit(values: Values) -> None:
        if not values["lines"]:
            raise InputError(tr("Choose a later day, or tick the lines to release."))
        optimise(window, replace(LINES, title=TITLE, search=_release_and_replan, subject=lambda _: (values["lines"],)))

    by.box.dateChanged.connect(tick_expiring)
    tick_expiring()
    form = Form([Field("by", tr("Contracts that end by"), by), Field("lines", tr("Lines to release"), lines)])
    intro = tr("These lines leave their contracts and are planned afresh together. The others stand.")
    FormDialog(window, tr(TITLE), form, submit, tr("Release and replan"), intro).show()


def _release_and_replan(project: Project, lines: list[str], *how: Any) -> Edit:
    released = assign_contract(project, lines, None).after
    return Edit(tr(TITLE), project, reoptimise_lines(released, lines, *how).after)
