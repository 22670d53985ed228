"""Applies edits to the open project from a form, or after asking about what they would delete."""

from collections.abc import Callable, Mapping, Sequence

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.losses import losses
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values
from gisroute.ui.widgets.question import ask

MOST_LOSSES_NAMED = 8


def edit_in_form(
    window: MainWindow,
    title: str,
    fields: Sequence[Field] | Mapping[str, Sequence[Field]],
    make: Callable[[Project, Values], Edit],
    intro: str = "",
    then: Callable[[], object] | None = None,
    *,
    of_scenario: bool = False,
) -> None:
    """Open a form whose Save button applies the edit that `make` gives, and calls `then`.

    One that changes the open scenario says so by `of_scenario`, and is only shown while that is a published plan.
    """
    session = window.session

    def submit(values: Values) -> None:
        session.editor.apply(edit := make(session.project, values))
        session.announced.emit(edit.label)
        if then:
            then()

    frozen = of_scenario and session.project.scenario.published_from is not None
    dialog = FormDialog(window, title, Form(fields), submit, tr("Save"), "" if frozen else intro)
    if frozen:
        dialog.only_show(tr("This is a published plan, so it stays as it is. To make changes, open another scenario."))
    dialog.show()


def apply_with_care(window: MainWindow, edit: Edit, then: Callable[[], object] | None = None) -> None:
    """Apply an edit, but ask first if it deletes anything that is locked, contracted or numerous."""
    session = window.session

    def apply() -> None:
        if session.apply(edit) and then:
            then()

    if not (lost := losses(edit)):
        apply()
        return
    more = [tr("and {count} more", count=len(lost) - MOST_LOSSES_NAMED)] if len(lost) > MOST_LOSSES_NAMED else []
    ask(window, "\n".join([*lost[:MOST_LOSSES_NAMED], *more, "", tr("Delete all the same?")]), {tr("Delete"): apply})


def delete_with_care(
    window: MainWindow, make: Callable[[Project], Edit], then: Callable[[], object] | None = None
) -> None:
    """Work out a deletion off the UI thread, as it may need the streets, and apply it with care."""
    project = window.session.project

    def work(progress: Progress) -> Edit:
        edit = make(project)
        progress.check()
        return edit

    window.jobs.start(tr("Making the change…"), work, lambda edit: apply_with_care(window, edit, then))
