"""Chooses what a report or an export covers."""

from PySide6.QtWidgets import QComboBox

from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.planning.scope import Scope
from gisroute.ui.selection import Selection


class ScopeBox(QComboBox):
    """The box offers the whole scenario, the selection, each shift and each company."""

    def __init__(self, project: Project, selection: Selection) -> None:
        super().__init__()
        self._scopes = [
            Scope(),
            *(Scope(shift=shift) for shift in project.shifts),
            *(Scope(company=key) for key in project.companies),
        ]
        if selection.lines or selection.employees:
            self._scopes.insert(1, Scope(line_ids=selection.lines, employee_ids=selection.employees))
        self.addItems([tr("Whole scenario"), *(scope.label(project) for scope in self._scopes[1:])])
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    @property
    def scope(self) -> Scope:
        """The part of the plan that is chosen."""
        return self._scopes[self.currentIndex()]
