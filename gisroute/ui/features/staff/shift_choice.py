"""The input with which an employee is given one of the project's shifts, or hours of their own."""

from collections.abc import Sequence

from gisroute.base.language import tr
from gisroute.model.shifts import Shift
from gisroute.ui.widgets.fields import Choice, Input, ShiftInput
from gisroute.ui.widgets.parts import column


class ShiftChoice(Input):
    """A list of shifts, whose last entry unfolds the fields of a new one."""

    def __init__(self, value: Shift, shifts: Sequence[Shift]) -> None:
        options = [(shift, shift.label) for shift in sorted({value, *shifts})]
        self.known = Choice(value, [*options, (None, tr("Other hours…"))])
        self.other = ShiftInput(value._replace(name=""))
        super().__init__(column(self.known, self.other))
        self.setFocusProxy(self.known)
        self.other.hide()
        self.known.box.currentIndexChanged.connect(self._unfold)

    def value(self) -> Shift:
        """Give the chosen shift, or the one that was typed."""
        shift: Shift = self.known.value() or self.other.value()
        return shift

    def _unfold(self) -> None:
        self.other.setVisible(self.known.value() is None)
