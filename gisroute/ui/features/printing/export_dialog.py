"""Asks for a format and a part of the plan, and writes it for another program."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout

from gisroute.base.language import tr
from gisroute.files.exports.formats import FORMATS, ExportFormat
from gisroute.ui.errors import showing_errors
from gisroute.ui.features.printing.scope_box import ScopeBox
from gisroute.ui.shell import projects
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label, show_message


class ExportDialog(QDialog):
    """The dialog says what each format is for, and whether it holds personal data."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._project = window, window.session.shown
        self._draft = window.session.showing_draft
        self.format, self.scope = QComboBox(), ScopeBox(self._project, window.session.selection)
        self.format.addItems([tr(one.title) for one in FORMATS.values()])
        self._purpose = plain_label(role="muted", wrap=True)
        buttons = QDialogButtonBox()
        self.export_button = buttons.addButton(tr("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        form = QFormLayout(self, horizontalSpacing=14, verticalSpacing=10)
        form.setContentsMargins(18, 18, 18, 18)
        if self._draft:
            form.addRow(plain_label(tr("This is a draft: the result is not accepted yet."), "warning", wrap=True))
        form.addRow(tr("Format"), self.format)
        form.addRow("", self._purpose)
        form.addRow(tr("Covers"), self.scope)
        form.addRow(buttons)
        self.format.currentIndexChanged.connect(self._describe)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Export the plan"))
        self.setMinimumWidth(560)
        self._describe()

    @property
    def _chosen(self) -> ExportFormat:
        return list(FORMATS.values())[self.format.currentIndex()]

    def _describe(self) -> None:
        self._purpose.setText(tr(self._chosen.purpose))

    def _export(self) -> None:
        chosen, scope, project, window = self._chosen, self.scope.scope, self._project, self._window
        with showing_errors():
            scope.required_lines(project)
            kinds = f"{tr(chosen.title)} (*{chosen.suffix})"
            name = "-".join([tr("plan"), *[tr("draft")] * self._draft]) + chosen.suffix
            if path := projects.ask_file_to_save(self, tr("Export the plan"), kinds, name):
                window.jobs.start(
                    tr("Exporting…"),
                    lambda _: chosen.write(project, path, scope),
                    lambda _: show_message(window, tr("Wrote {file}.", file=path)),
                )
                self.accept()
