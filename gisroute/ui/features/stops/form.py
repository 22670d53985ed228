"""The form that makes or renames a stop."""

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.stops import create_stop, rename_stop
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Text
from gisroute.ui.widgets.form import Field, Values
from gisroute.ui.widgets.place import PlaceInput


def stop_form(window: MainWindow, key: str | None = None) -> None:
    if key:
        name = Field("name", tr("Name"), Text(window.session.project.scenario.stops[key].name))
        edit_in_form(
            window,
            tr("Rename stop"),
            [name],
            lambda project, values: rename_stop(project, key, values["name"]),
            of_scenario=True,
        )
        return
    place = PlaceInput(window, None, tr("Latitude, longitude"), tr("Click beside the street, on the side of the stop."))

    def make(project: Project, values: Values) -> Edit:
        if values["at"] is None:
            raise InputError(tr("A stop needs a place. Pick it on the map."))
        return create_stop(project, **values)

    fields = [Field("name", tr("Name"), Text("", tr("By default, after its street"))), Field("at", tr("Place"), place)]
    edit_in_form(window, tr("Create stop"), fields, make, of_scenario=True)
