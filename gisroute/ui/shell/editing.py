"""Opens a form whose Save button applies an edit to the open project."""

from collections.abc import Callable, Mapping, Sequence

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values


def edit_in_form(
    window: MainWindow,
    title: str,
    fields: Sequence[Field] | Mapping[str, Sequence[Field]],
    make: Callable[[Project, Values], Edit],
    intro: str = "",
) -> None:
    """Save applies the edit that `make` gives."""
    session = window.session

    def submit(values: Values) -> None:
        session.editor.apply(edit := make(session.project, values))
        session.announced.emit(edit.label)

    FormDialog(window, title, Form(fields), submit, tr("Save"), intro).show()
