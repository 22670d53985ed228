"""The form that names and describes a scenario."""

from gisroute.base.language import tr
from gisroute.planning.edits.scenarios import create_scenario, describe_scenario
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Notes, Text
from gisroute.ui.widgets.form import Field


def scenario_form(window: MainWindow, key: str | None = None) -> None:
    old = window.session.project.scenarios.get(key or "")
    fields = [
        Field("name", tr("Name"), Text(old.name if old else "")),
        Field("description", tr("Description"), Notes(old.description if old else "")),
    ]
    if key:
        edit_in_form(
            window, tr("Edit scenario"), fields, lambda project, values: describe_scenario(project, key, **values)
        )
    else:
        intro = tr("It starts with today's rules and no lines.")
        edit_in_form(
            window, tr("New scenario"), fields, lambda project, values: create_scenario(project, **values), intro
        )
