"""The middle of the window: the map, the strip of tools beside it and the controls that float over it."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QToolBar, QWidget

from gisroute.ui.map.view import MapView

if TYPE_CHECKING:
    from gisroute.ui.window import MainWindow


class MapArea(QWidget):
    def __init__(self, window: "MainWindow", view: MapView) -> None:
        super().__init__()
        strip = QToolBar(orientation=Qt.Orientation.Vertical, iconSize=QSize(20, 20))
        strip.setObjectName("tools")
        window.commands.fill_toolbar(strip, tools=True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(strip)
        layout.addWidget(view, 1)
