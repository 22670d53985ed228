"""Shows a picture of the manual as large as the screen allows."""

from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QLabel, QWidget

from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.parts import column

FRAME_PX = 6
SPARE = QSize(40, 70)  # for the frame and its caption


class LargePicture(QWidget):
    """A picture over everything else, until any click or key. Its frame tells it from the real window."""

    def __init__(self, parent: QWidget, file: Path) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setStyleSheet(f"background: {theme.LIGHT.accent}; color: white")
        screen, picture = parent.screen().availableGeometry(), QPixmap(str(file))
        room = picture.size().boundedTo(screen.size() - SPARE)
        self.picture = QLabel()
        self.picture.setScaledContents(True)
        self.picture.setPixmap(picture)
        self.picture.setFixedSize(picture.size().scaled(room, Qt.AspectRatioMode.KeepAspectRatio))
        caption = plain_label(tr("A picture from the manual. Click to close it."))
        self.setLayout(column(caption, self.picture, margin=FRAME_PX, spacing=FRAME_PX))
        self.resize(self.sizeHint())
        self.move(screen.center() - self.rect().center())

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.KeyPress):
            return self.close()
        return super().event(event)
