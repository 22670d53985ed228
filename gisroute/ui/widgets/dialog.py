"""A dialog with an explanation, a body and one button that does the job, and the room that any dialog has."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from gisroute.base.language import tr
from gisroute.ui.text import plain_label

TITLE_BAR_PX = 32
LAPTOP_PX = 688  # the height that a 1366x768 screen leaves to a window


def tallest_dialog_px(dialog: QWidget) -> int:
    """Give the height in pixels past which a dialog's buttons could be off the screen."""
    room = dialog.screen().availableSize().height() - TITLE_BAR_PX
    parent = dialog.parentWidget()
    return min(room, max(parent.window().height(), LAPTOP_PX)) if parent else room


class TaskDialog(QDialog):
    """A dialog whose button `go` is named by a verb, beside Cancel."""

    def __init__(self, parent: QWidget, title: str, explanation: str, body: QWidget, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        buttons = QDialogButtonBox(self)
        self.go = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 18, 18, 18)
        layout.setSpacing(12)
        layout.addWidget(plain_label(explanation, wrap=True))
        layout.addWidget(body, 1)
        layout.addWidget(buttons)
