"""The columns that say how much the current scenario uses a vehicle type, a company or a contract."""

from collections.abc import Callable, Iterable
from functools import partial

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.figures.costs import yearly_cost
from gisroute.ui.features.records.page import KM, Takes, Verb
from gisroute.ui.selection import Kind, Selection
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.rows import Column

LinesOf = Callable[[Project, str], list[Line]]


def showing_lines(lines_of: LinesOf) -> Verb:
    """Make the verb that selects the lines of some records, and zooms to them."""

    def show(window: MainWindow, ids: list[str]) -> None:
        lines = [line.id for key in ids for line in lines_of(window.session.shown, key)]
        window.session.select(Selection.of(Kind.LINES, lines))
        window.map.zoom_to_selection()
        if not lines:
            window.status.announce(tr("It has no lines in this scenario."))

    return Verb(tr_later("Show its lines"), "routes", show, Takes.SOME, edits=False)


def usage_of(project: Project, lines: list[Line]) -> tuple[str, float, float]:
    """Give the cells of `USE` for some lines: their names, their km a day and their cost a year."""
    cost = yearly_cost(project, lines).total
    return joined_names(line.name for line in lines), sum(line.km for line in lines), cost


USE = (
    Column(tr_later("Lines")),
    Column(tr_later("Km a day"), 80, KM, numeric=True),
    Column(tr_later("Cost a year"), 130, partial(number, decimals=2), numeric=True),
)


def joined_names(names: Iterable[str]) -> str:
    """Write names in order, with commas between them."""
    return ", ".join(sorted(names))
