"""The forms of a closed area and of a correction's note."""

from dataclasses import replace

from gisroute.base.language import tr
from gisroute.geo.corrections import ClosedArea
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.maps import note_correction
from gisroute.planning.edits.streets import save_closed_area
from gisroute.planning.streets.picking import areas_by_key
from gisroute.ui.features.streets.stretches import corrected_stretches
from gisroute.ui.map.corrections import SIGNS, shown_hours
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Text
from gisroute.ui.widgets.form import Field, Values


def closed_area_form(window: MainWindow, area: ClosedArea) -> None:
    """Ask for the name and the hours of a new or an existing closed area."""
    examples = tr(
        "Like {one} or {other}.",
        one=shown_hours("Mo-Fr 07:00-10:00"),
        other=shown_hours("Mo-Sa 06:00-09:00,17:00-20:00; Su"),
    )
    fields = [
        Field("name", tr("Name"), Text(area.name)),
        Field("hours", tr("Closed during"), Text(shown_hours(area.hours), tr("All days and hours")), examples),
    ]
    edit_in_form(
        window,
        tr("Close an area to buses"),
        fields,
        lambda project, values: save_closed_area(project, replace(area, **values)),
        tr("No bus drives or stops inside it at these hours, in any scenario."),
    )


def correction_form(window: MainWindow, key: str) -> None:
    """Open the form of a correction or a closed area, given by its key in the table of corrections."""
    if area := areas_by_key(window.session.project).get(key):
        closed_area_form(window, area)
        return
    correction = window.session.project.corrections[key]
    note = Field("note", tr("Note"), Text(correction.note))
    title = tr(SIGNS[correction.change].title)
    stretch = next(run for _, run in corrected_stretches(window.session.project) if correction in run)

    def make(project: Project, values: Values) -> Edit:
        edit = Edit("", project, project)
        for one in stretch:
            edit = replace(note_correction(edit.after, one.id, values["note"]), before=project)
        return edit

    edit_in_form(window, title, [note], make)
