"""Asks which of the staff's towns the map covers, and how houses are numbered."""

from collections.abc import Callable, Sequence

from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.planning.towns import StaffTown, answer_towns, coverage_label, set_numbering, staff_towns
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.dialog import TaskDialog
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.form import Field, Form
from gisroute.ui.widgets.parts import column, scrolling


class TownsForm(Form):
    """Has a choice for each town, and perhaps further fields before those."""

    def __init__(self, towns: Sequence[StaffTown], first: Sequence[Field] = ()) -> None:
        self._towns = {f"town {town.name}": town for town in towns}
        super().__init__([*first, *(Field(key, _label(town), _choice(town)) for key, town in self._towns.items())])

    def answers(self) -> dict[str, bool | None]:
        """Give the answers that the engineer changed, by the town's name."""
        values = self.values()
        return {town.name: values[key] for key, town in self._towns.items() if values[key] != town.answer}


def _label(town: StaffTown) -> str:
    return tr_count(town.people, "{town} ({count} person)", "{town} ({count} people)", town=town.name[:40])


def _choice(town: StaffTown) -> Choice:
    found = tr("Automatic: {verdict}", verdict=coverage_label(town.coverage).lower())
    options = [(True, tr("On the map")), (False, tr("Not on the map"))]
    return Choice(town.answer, [(None, found if town.answer is None else tr("Automatic")), *options])


class TownsDialog(TaskDialog):
    """Corrects what was learnt of the towns and of the numbering, and places the homes again."""

    def __init__(self, window: MainWindow, start: Callable[[Callable[[Progress], Edit]], object]) -> None:
        """`start` runs the job that makes the edit, and offers its result."""
        project = window.session.project
        self._project, self._start = project, start
        numberings = [
            (None, tr("Automatic: as the addresses show")),
            (True, tr("Metres from the start of the street")),
            (False, tr("Not metres")),
        ]
        numbering = Field("numbering", tr("House numbers"), Choice(project.numbers_are_metres, numberings))
        self.form = TownsForm(staff_towns(project), [numbering])
        explanation = tr(
            "People of a town that is not on the map are left out, and never put on a street of the same name. "
            "Homes that you have placed by hand stay where they are."
        )
        body = scrolling(column(self.form, None, margin=4))
        super().__init__(window, tr("Towns and house numbers"), explanation, body, tr("Apply"))
        self.setModal(True)
        self.accepted.connect(self._apply)
        self.resize(600, 420)

    def _apply(self) -> None:
        numbering, answers, title = self.form.values()["numbering"], self.form.answers(), self.windowTitle()

        project = self._project

        def edit(progress: Progress) -> Edit:
            numbered = set_numbering(project, numbering, progress).after
            return Edit(title, project, answer_towns(numbered, answers, progress).after if answers else numbered)

        self._start(edit)
