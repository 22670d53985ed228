"""Shows the guesses about a layer of centre-lines, and takes the user's corrections."""

from functools import partial
from pathlib import Path
from textwrap import shorten

from PySide6.QtCore import Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from gisroute.base.language import tr
from gisroute.geo.sources.options import MAX_JOIN_M, ROLE_LABELS, MapOptions, Role, listed_values
from gisroute.geo.sources.reader import Survey
from gisroute.ui.shell.projects import ask_file_to_open
from gisroute.ui.widgets.fields import DecimalBox

MAIN_ROLES = (Role.NAME, Role.DIRECTION, Role.CLASS)


class _SteadyBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls the form, and does not change whichever choice passes under the pointer."""
        event.ignore()


class OptionsForm(QWidget):
    """The form for reading centre-lines. It shows the roles that were found at once, and all else on request."""

    changed = Signal()  # in a way that changes what is read

    def __init__(self) -> None:
        super().__init__()
        self._corrected: dict[Role, str] = {}
        self._survey: Survey | None = None
        self.layer = _SteadyBox()
        self.layer.activated.connect(self._layer_chosen)
        self.crs = QLineEdit()
        self.fields = {role: self._field_box(role) for role in dict.fromkeys([*MAIN_ROLES, *Role])}
        self.forward = QLineEdit(placeholderText=tr("Usual ones, such as FT, yes, 1"))
        self.backward = QLineEdit(placeholderText=tr("Usual ones, such as TF, -1"))
        for line in (self.crs, self.forward, self.backward):
            line.editingFinished.connect(partial(self._typed, line))
        self.more = QCheckBox(tr("Show all fields and settings"))
        self.more.toggled.connect(self._show_rows)
        self.arrows = QLineEdit(placeholderText=tr("A layer of points with bearings"))
        self.bearing = QLineEdit(placeholderText=tr("Guessed"))
        self.join = DecimalBox(maximum=MAX_JOIN_M, value=MapOptions.join_m, decimals=1, suffix=" m")
        self.crossings = _SteadyBox()
        for text, joined in ((tr("Guessed"), None), (tr("Junctions"), True), (tr("Overpasses"), False)):
            self.crossings.addItem(text, joined)
        self.credit = QLineEdit(placeholderText=tr("Printed under every map"))
        self._form = QFormLayout(self)
        self._lay_out()
        self.forget_file()

    def options(self) -> MapOptions:
        """Return what the form says now."""
        return MapOptions(
            layer=self.layer.currentText() or None,
            crs=self.crs.text().strip() or None,
            fields=dict(self._corrected),
            forward_values=listed_values(self.forward.text()),
            backward_values=listed_values(self.backward.text()),
            arrows=Path(self.arrows.text()) if self.arrows.text() else None,
            bearing_field=self.bearing.text().strip() or None,
            join_m=self.join.value(),
            join_crossings=self.crossings.currentData(),
            credit=self.credit.text().strip(),
        )

    def forget_file(self) -> None:
        """Clear what belongs to the last file."""
        self._corrected, self._survey = {}, None
        for widget in (self.layer, self.crs, self.forward, self.backward):
            widget.clear()
        self.crs.setPlaceholderText(tr("Such as EPSG:31983"))
        self._show_rows()

    def show_survey(self, survey: Survey) -> None:
        """Fill the form with a file's layers, fields and guesses."""
        self._survey = survey
        self.layer.clear()
        self.layer.addItems(survey.layers)
        self.layer.setCurrentText(survey.layer)
        self.crs.setPlaceholderText(survey.crs)
        for role, box in self.fields.items():
            box.clear()
            box.addItem(tr("None"), "")
            for field, examples in survey.examples.items():
                box.addItem(
                    f"{field}  ({shorten(', '.join(examples), 44, placeholder='…')})" if examples else field, field
                )
            box.setCurrentIndex(box.findData(survey.fields.get(role, "")))
        self._show_rows()

    def _field_box(self, role: Role) -> QComboBox:
        box = _SteadyBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.activated.connect(partial(self._field_chosen, role))
        return box

    def _lay_out(self) -> None:
        form = self._form
        form.setContentsMargins(0, 4, 6, 4)
        form.addRow(self.more)
        form.addRow(tr("Layer"), self.layer)
        form.addRow(tr("Coordinate system"), self.crs)
        for role, box in self.fields.items():
            form.addRow(tr(ROLE_LABELS[role]), box)
            if role is Role.DIRECTION:
                form.addRow(tr("Values for one-way as drawn"), self.forward)
                form.addRow(tr("Values for one-way against it"), self.backward)
        self._first_setting = form.rowCount()
        browse, arrows = QPushButton(tr("Browse…"), autoDefault=False), QHBoxLayout()
        browse.clicked.connect(self._browse_arrows)
        arrows.addWidget(self.arrows)
        arrows.addWidget(browse)
        form.addRow(tr("One-way arrows"), arrows)
        form.addRow(tr("The arrows' bearing field"), self.bearing)
        form.addRow(tr("Join loose ends within"), self.join)
        form.addRow(tr("Crossings with no shared point"), self.crossings)
        form.addRow(tr("Credit"), self.credit)

    def _show_rows(self) -> None:
        form, found = self._form, self._survey.fields if self._survey else {}
        everything = self._survey is not None and self.more.isChecked()
        form.setRowVisible(self.layer, self.layer.count() > 1)
        form.setRowVisible(self.more, self._survey is not None)
        for role, box in self.fields.items():
            wanted = everything or role in (*MAIN_ROLES, *found, *self._corrected)
            form.setRowVisible(box, self._survey is not None and wanted)
        for values in (self.forward, self.backward):
            form.setRowVisible(values, Role.DIRECTION in found)
        for row in range(self._first_setting, form.rowCount()):
            form.setRowVisible(row, everything)

    def _layer_chosen(self) -> None:
        self._corrected.clear()
        self.changed.emit()

    def _field_chosen(self, role: Role, index: int) -> None:
        self._corrected[role] = self.fields[role].itemData(index)
        self.changed.emit()

    def _typed(self, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self.changed.emit()

    def _browse_arrows(self) -> None:
        if path := ask_file_to_open(self, tr("Choose the one-way arrows"), tr("All files (*)")):
            self.arrows.setText(str(path))
