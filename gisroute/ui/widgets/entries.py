"""The rows of a step's page, each of which names a subject, says how it stands, and opens it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QWidget

from gisroute.ui.text import plain_label
from gisroute.ui.widgets.parts import column, holding, picture, row

ENTRY_PX = 32
INSET_PX = 8


class EntryButton(QPushButton):
    """A flat button with an icon, a title and a few words at its right, which follows a command."""

    def __init__(self, action: QAction, icon: str, title: str = "") -> None:
        """Without a title, it takes the command's."""
        super().__init__()
        self.title = plain_label(title or action.text().rstrip("…"))
        self.state = plain_label(role="muted")
        self.setProperty("role", "entry")
        self.setAccessibleName(self.title.text())
        self.setToolTip(action.toolTip())
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedHeight(ENTRY_PX)
        layout = row(picture(icon, 18), self.title, None, self.state, spacing=8)
        layout.setContentsMargins(INSET_PX, 0, INSET_PX, 0)
        self.setLayout(layout)
        self.clicked.connect(action.trigger)
        action.enabledChanged.connect(self.setEnabled)
        self.setEnabled(action.isEnabled())

    def say(self, state: str, *, wanting: bool = False) -> None:
        """Show how the subject stands, in the colour of warnings if it is `wanting` attention."""
        self.state.setText(state)
        self.state.setProperty("role", "warning" if wanting else "muted")
        self.state.style().polish(self.state)


def section(heading: str, *entries: QWidget) -> QWidget:
    """Put entries under a heading."""
    label = plain_label(heading, "heading")
    label.setContentsMargins(INSET_PX, 0, 0, 4)
    return holding(column(label, *entries, spacing=0))
