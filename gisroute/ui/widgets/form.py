"""The one form of the window. A refusal shows inside it, so nothing that was typed is lost."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QTabWidget, QWidget

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.ui.text import plain_caption, plain_label
from gisroute.ui.widgets.fields import Input
from gisroute.ui.widgets.parts import column, holding, paragraph

Values = dict[str, Any]
WIDTH_PX = 580
LINE_PX = 30  # a label is centred on its input's first line


class Field(NamedTuple):
    """An input with its label, the name under which its value is given, and a note below it."""

    name: str
    label: str
    input: Input
    note: str = ""


class Form(QWidget):
    """Fields on one page or, given by title, on several."""

    def __init__(self, fields: Sequence[Field] | Mapping[str, Sequence[Field]]) -> None:
        super().__init__()
        pages = fields if isinstance(fields, Mapping) else {"": fields}
        self.inputs = {field.name: field.input for page in pages.values() for field in page}
        if isinstance(fields, Mapping):
            self.tabs = QTabWidget(usesScrollButtons=False)
            for title, page in pages.items():
                self.tabs.addTab(holding(column(_laid_out(page, top=14), None, spacing=0)), plain_caption(title))
            self.setLayout(column(self.tabs))
        else:
            self.setLayout(_laid_out(fields, top=0))

    def values(self) -> Values:
        """Give each input's value by its field's name, or raise the InputError of one that is refused."""
        return {name: field.value() for name, field in self.inputs.items()}


class FormDialog(QDialog):
    """A form with a button that hands its values to `submit`."""

    def __init__(
        self, parent: QWidget, title: str, form: Form, submit: Callable[[Values], object], verb: str, intro: str = ""
    ) -> None:
        """Make the dialog, which stays open if `submit` raises a GisrouteError."""
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setModal(True)
        self.form = form
        self.problem = paragraph(role="error")
        self._submit = submit
        buttons = QDialogButtonBox(self)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.addButton(plain_caption(verb), QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        lead = [paragraph(intro, "muted")] if intro else []
        self.setLayout(column(*lead, form, self.problem, buttons, margin=18, spacing=12, grow=form))
        self.problem.hide()
        self._buttons = buttons
        width = max(self.minimumSizeHint().width(), WIDTH_PX)
        self.resize(width, self.heightForWidth(width))
        next(field for field in form.inputs.values() if field.isEnabled()).setFocus()

    def only_show(self, reason: str) -> None:
        """Grey the inputs and say why. The form can still be read page by page, and closed."""
        for field in self.form.inputs.values():
            field.setEnabled(False)
        self._buttons.clear()
        self._buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole).setDefault(True)
        self._tell(reason, "warning")

    def accept(self) -> None:
        """Submit the values and close, or show why they were refused."""
        try:
            self._submit(self.form.values())
        except GisrouteError as error:
            self._tell(str(error), "error")
        else:
            super().accept()

    def _tell(self, problem: str, role: str) -> None:
        self.problem.setText(problem)
        self.problem.setProperty("role", role)
        self.problem.style().polish(self.problem)
        self.problem.show()
        self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))


def _laid_out(fields: Sequence[Field], top: int) -> QFormLayout:
    layout = QFormLayout(horizontalSpacing=14, verticalSpacing=10)
    layout.setContentsMargins(0, top, 0, 0)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for field in fields:
        label = plain_label(field.label)
        label.setFixedHeight(min(field.input.sizeHint().height(), LINE_PX))
        field.input.setAccessibleName(field.label)
        notes = [paragraph(field.note, "muted")] if field.note else []
        layout.addRow(label, column(field.input, *notes, spacing=2))
    return layout
