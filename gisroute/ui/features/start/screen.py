"""Shows the start screen, while no project is open."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from gisroute.base.formatting import day
from gisroute.base.language import tr, tr_later
from gisroute.ui import theme
from gisroute.ui.preferences import recent_projects
from gisroute.ui.shell.projects import open_project
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label
from gisroute.ui.widgets.parts import button, column, holding, paragraph, picture, row
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.table import ROW_PX, TableView

WIDTH_PX = 780
TILES = (
    (
        "demo",
        "play-circle-outline",
        tr_later("Try the demo"),
        tr_later("A real city with 600 invented employees, planned as you watch."),
    ),
    (
        "new",
        "plus-circle-outline",
        tr_later("New project"),
        tr_later("From a street map and your staff list to a first plan, step by step."),
    ),
    (
        "open",
        "folder-open-outline",
        tr_later("Open a project"),
        tr_later("Carry on with a project file from this computer."),
    ),
)
COLUMNS = (Column(tr_later("Project"), 220), Column(tr_later("Folder")), Column(tr_later("Changed"), 100, day, True))


class StartScreen(QWidget):
    """Offers the demo, a new project and the recent ones."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self.tiles = {key: self._tile(key, icon, tr(title), tr(text)) for key, icon, title, text in TILES}
        self.recent = TableView(COLUMNS, tr("The projects that you open will be listed here."), sortable=False)
        self.recent.horizontalHeader().hide()
        self.recent.show_rows([_row(path) for path in recent_projects()])
        self.recent.setFixedHeight(ROW_PX * max(len(self.recent.rows), 3) + 2)
        self.recent.clicked.connect(lambda index: self._open(self.recent.rows[index.row()].id))
        self.recent.opened.connect(self._open)
        logo = QLabel()
        logo.setPixmap(theme.app_icon().pixmap(56, 56))
        name = column(
            None,
            plain_label("gisroute", "title"),
            plain_label(tr("Plan your staff's bus lines."), "muted"),
            None,
            spacing=0,
        )
        recent = column(plain_label(tr("Recent projects"), "heading"), self.recent)
        link = button(tr("New here? Read the walk-through"), window.commands["walk_through"].trigger)
        link.setProperty("role", "link")
        link.setCursor(Qt.CursorShape.PointingHandCursor)
        page = holding(
            column(row(logo, name, None, link, spacing=14), row(*self.tiles.values(), spacing=14), recent, spacing=28)
        )
        page.setFixedWidth(WIDTH_PX)
        self.setLayout(column(None, row(None, page, None), None, margin=16))
        window.jobs.changed.connect(self._rest_while_busy)

    def _tile(self, action_id: str, icon: str, title: str, text: str) -> QPushButton:
        tile = QPushButton()
        tile.setAccessibleName(title)
        tile.setCursor(Qt.CursorShape.PointingHandCursor)
        words = picture(icon, 32, theme.current().accent), plain_label(title, "heading"), paragraph(text, "muted")
        tile.setLayout(column(*words, None, margin=18, spacing=6))
        tile.setFixedHeight(150)
        tile.clicked.connect(self._window.commands[action_id].trigger)
        return tile

    def _open(self, path: str) -> None:
        if not self._window.jobs.running:
            open_project(self._window, Path(path))

    def _rest_while_busy(self) -> None:
        self.setEnabled(not self._window.jobs.running)


def _row(path: Path) -> Row:
    cells = (path.stem, str(path.parent), date.fromtimestamp(path.stat().st_mtime))
    return Row(str(path), cells, (Badge(0, "map-outline"),))
