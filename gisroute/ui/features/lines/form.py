"""The form of a line's name, colour, shift, vehicle and contract."""

from dataclasses import replace

from PySide6.QtCore import Qt

from gisroute.base.language import tr
from gisroute.drawing.style import LINE_COLOURS, line_colour
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.planning.edits.lines import update_line
from gisroute.planning.shared_hours import with_timing
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.theme import icon
from gisroute.ui.widgets.fields import Choice, Flag, Number, Text
from gisroute.ui.widgets.form import Field, Values


def line_form(window: MainWindow, key: str) -> None:
    project = window.session.project
    old = project.scenario.lines[key]
    vehicles = [
        (one.id, tr("{vehicle}, {seats} seats", vehicle=one.name, seats=one.seats)) for one in project.fleet.values()
    ]
    contracts = [(one.id, f"{one.name} · {project.companies[one.company].name}") for one in project.contracts.values()]
    contract = Choice(old.contract, [(None, tr("None")), *contracts])
    km = Number(round(old.km, 3) if old.contracted_km is None else old.contracted_km, 0, 1e5, 1)
    km.setEnabled(old.contract is not None)
    contract.box.currentIndexChanged.connect(lambda at: km.setEnabled(at > 0))
    shifts = [(shift, shift.label) for shift in project.shifts]
    fields = [
        Field("name", tr("Name"), Text(old.name)),
        Field("colour", tr("Colour"), _colours(old.colour)),
        Field("shift", tr("Arrives for"), Choice(old.shift, shifts)),
        Field(
            "outbound_shift", tr("Leaves after"), Choice(old.outbound_shift, [(None, tr("The same shift")), *shifts])
        ),
        Field("vehicle", tr("Vehicle"), Choice(old.vehicle, vehicles)),
        Field("plate", tr("Plate"), Text(old.plate)),
        Field("driver", tr("Driver"), Text(old.driver)),
        Field("driver_phone", tr("Driver's phone"), Text(old.driver_phone)),
        Field("contract", tr("Contract"), contract),
        Field("contracted_km", tr("Contracted km a day"), km),
        Field("locked", "", Flag(old.locked, tr("Locked: the optimiser leaves this line alone"))),
    ]

    def make(project: Project, values: Values) -> Edit:
        line = replace(old, **values)
        line = with_timing(line, line.shift, line.shift if line.handover else line.outbound_shift or line.shift)
        return update_line(project, line if line.contract else replace(line, contracted_km=None))

    edit_in_form(window, tr("Edit line"), fields, make, of_scenario=True)


def _colours(own: int) -> Choice:
    """Colours repeat past the end of the palette, so the line's own number stands for the one that it shows."""
    numbers = [own if at == own % len(LINE_COLOURS) else at for at in range(len(LINE_COLOURS))]
    choice = Choice(own, [(colour, str(at)) for at, colour in enumerate(numbers, 1)])
    for at, colour in enumerate(numbers):
        choice.box.setItemData(at, icon("circle", line_colour(colour)), Qt.ItemDataRole.DecorationRole)
    return choice
