"""The panel that the lists of districts and of yard sites are both built on."""

from collections.abc import Callable, Collection, Sequence

from PySide6.QtWidgets import QHBoxLayout

from gisroute.base.language import tr
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.ui.shell.commands import SHOWS
from gisroute.ui.shell.editing import apply_with_care, edit_in_form
from gisroute.ui.shell.panel import Panel
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Text
from gisroute.ui.widgets.form import Field
from gisroute.ui.widgets.parts import action_button, row, tool_button
from gisroute.ui.widgets.rows import Column
from gisroute.ui.widgets.table import TableView


class NamedPlacesPanel(Panel):
    """A table whose first column is a name, under buttons that add, rename and delete."""

    def __init__(
        self,
        window: MainWindow,
        columns: Sequence[Column],
        empty: str,
        rename: Callable[[Project, str, str], Edit],
        delete: Callable[[Project, Collection[str]], Edit],
    ) -> None:
        super().__init__(window)
        self._rename_edit = rename
        self.table = TableView(columns, empty)
        self.rename = tool_button("pencil-outline", tr("Rename"), self._rename)
        self.delete = tool_button(
            "delete-outline", tr("Delete"), lambda: apply_with_care(window, delete(self.session.project, self.picked))
        )
        self.table.setProperty(SHOWS, "")
        self.table.delete_wanted.connect(self.delete.click)
        self.table.picked.connect(self.enable_buttons)
        self.table.arranged.connect(self.enable_buttons)

    @property
    def picked(self) -> list[str]:
        """The ids of the selected rows, or none during a preview."""
        return [] if self.session.previewing else self.table.selected_ids

    def buttons(self, *adding: str) -> QHBoxLayout:
        """Make the row of buttons, where `adding` names the actions that make records."""
        makers = [action_button(self.main.commands[action], labelled=True) for action in adding]
        return row(*makers, None, self.rename, self.delete, spacing=2)

    def enable_buttons(self) -> None:
        """Enable Rename and Delete as the selection allows."""
        self.rename.setEnabled(len(self.picked) == 1)
        self.delete.setEnabled(bool(self.picked))

    def _rename(self) -> None:
        key, cells = next((one.id, one.cells) for one in self.table.rows if one.id in self.picked)
        fields = [Field("name", tr("Name"), Text(cells[0]))]
        edit_in_form(self.main, tr("Rename"), fields, lambda now, values: self._rename_edit(now, key, values["name"]))
