"""Offers the best lines for the selected employee, each to be applied with one click."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gisroute.base.formatting import distance, duration, signed
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.labels import line_label
from gisroute.planning.optimise.lines.insertion import Insertion, rank_placements
from gisroute.planning.unserved import obstacle
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.parts import action_button, button, card, column, empty_out, paragraph, row


class Placements(Panel):
    """A button that ranks the lines for one employee, and a card for each line found."""

    offered = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.rank = action_button(window.commands["placements"], labelled=True)
        self._options = column(spacing=6)
        self.setLayout(column(self.rank, self._options))
        for signal in (self.session.changed, self.session.selection_changed):
            signal.connect(self._clear)

    def look(self) -> None:
        """Rank the lines for the selected employee, as a job."""
        project, key = self.session.project, self.session.selection.employees[0]
        self.main.jobs.start(
            tr("Looking for the best lines…"),
            lambda _: rank_placements(project, key),
            partial(self._show, project, key),
        )

    def _clear(self) -> None:
        empty_out(self._options)

    def _show(self, project: Project, key: str, options: list[Insertion]) -> None:
        if project is not self.session.shown or self.session.selection.employees != (key,):
            return
        self._clear()
        if not options:
            advice = tr("No line can take them within the rules. Relax a rule, or give them one of their own.")
            self._options.addWidget(paragraph(advice, "muted"))
        for option in options:
            self._options.addWidget(self._card(project, option, best=option is options[0]))
        self.offered.emit()

    def _card(self, project: Project, option: Insertion, best: bool) -> QWidget:
        name = line_label(option.line) if option.line.id in project.scenario.lines else tr("A new line")
        added = tr("{km} km", km=signed(option.added_km, 1))
        effort = tr("Walks {walk}, rides {ride}", walk=distance(option.walk_m), ride=duration(option.ride_s))
        words = column(paragraph(f"{name} · {added}", "heading"), paragraph(effort, "muted"), spacing=1)
        choose = button(tr("Choose"), lambda: self.session.apply(option.edit), primary=best)
        return card(row(words, choose, margin=8, grow=words))


def can_be_placed(window: MainWindow) -> bool:
    """Tell whether exactly one employee is selected, and nothing in their record keeps them off a line."""
    project, ids = window.session.project, window.session.selection.employees
    return len(ids) == 1 and obstacle(project, project.employees[ids[0]]) is None
