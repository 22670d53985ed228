"""The one form of the window. A refusal shows inside it, so nothing that was typed is lost."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLayout, QTabWidget, QWidget

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.text import plain_caption, plain_label
from gisroute.ui.widgets.dialog import tallest_dialog_px
from gisroute.ui.widgets.fields import Input
from gisroute.ui.widgets.parts import column, holding, paragraph, scrolling

Values = dict[str, Any]
WIDTH_PX = 580
SCROLL_BAR_PX = 16
MOST_TABS = 6  # more would widen the dialog past a small screen
WIDEST_CHOICE_PX, CHOICE_EDGES_PX = 400, 42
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
        self._pages = [
            holding(column(_laid_out(page, top=14 * bool(title)), None, spacing=0)) for title, page in pages.items()
        ]
        self._frames = [holding(column(page)) for page in self._pages]
        if isinstance(fields, Mapping):
            self.tabs = QTabWidget(usesScrollButtons=len(pages) > MOST_TABS)
            for title, frame in zip(pages, self._frames, strict=True):
                self.tabs.addTab(frame, plain_caption(title))
            self.setLayout(column(self.tabs))
        else:
            self.setLayout(column(*self._frames))

    def let_scroll(self) -> None:
        """Let each page scroll, for a form that is taller than the screen."""
        for page, frame in zip(self._pages, self._frames, strict=True):
            if layout := frame.layout():
                layout.addWidget(scrolling(column(page)))
        for layout in self.findChildren(QLayout):
            layout.invalidate()  # while hidden, they would keep the heights that they last worked out
        for part in (self, *self.findChildren(QWidget)):
            part.updateGeometry()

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
        if (height := self.heightForWidth(width)) > (tallest := tallest_dialog_px(self)):
            form.let_scroll()
            width, height = width + SCROLL_BAR_PX, tallest
        self.resize(width, height)
        next(field for field in form.inputs.values() if field.isEnabled()).setFocus()

    def only_show(self, reason: str) -> None:
        """Grey the inputs and say why. The form can still be read page by page, and closed."""
        for field in self.form.inputs.values():
            field.setEnabled(False)
        self.form.setStyleSheet(f"*:disabled {{ color: {theme.current().muted}; }}")  # grey, but still to be read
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
        self.resize(self.width(), max(self.height(), min(self.heightForWidth(self.width()), tallest_dialog_px(self))))


def _laid_out(fields: Sequence[Field], top: int) -> QFormLayout:
    layout = QFormLayout(horizontalSpacing=14, verticalSpacing=10)
    layout.setContentsMargins(0, top, 0, 0)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for field in fields:
        label = plain_label(field.label)
        label.setFixedHeight(min(field.input.sizeHint().height(), LINE_PX))
        for box in field.input.findChildren(QComboBox):
            longest = max(
                (box.fontMetrics().horizontalAdvance(box.itemText(at)) for at in range(min(box.count(), 50))), default=0
            )
            box.setMinimumWidth(min(longest + CHOICE_EDGES_PX, WIDEST_CHOICE_PX))
        field.input.setAccessibleName(field.label)
        notes = [paragraph(field.note, "muted")] if field.note else []
        layout.addRow(label, column(field.input, *notes, spacing=2))
    return layout
