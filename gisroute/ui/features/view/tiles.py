"""Switches background tiles on and off, and asks for their server."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.ui.map.tiles import Tiles, require_tile_address
from gisroute.ui.preferences import preferences, preferred_text
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import plain_label

SUGGESTED_ADDRESS = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
SUGGESTED_CREDIT = "© OpenStreetMap contributors"


class TileServerDialog(QDialog):
    """Asks for a tile server's address and credit, and says what the server learns."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Background tiles"))
        self.setMinimumWidth(520)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window = window
        self.address = QLineEdit(preferred_text("tiles/address", SUGGESTED_ADDRESS))
        self.credit = QLineEdit(preferred_text("tiles/credit", SUGGESTED_CREDIT))
        self.problem = plain_label(role="error", wrap=True)
        buttons = QDialogButtonBox(self)
        buttons.addButton(tr("Show tiles"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        notice = tr(
            "Tiles are pictures fetched from the internet. The server learns which parts of the map you look at, "
            "but no name or address is sent."
        )
        form = QFormLayout(self)
        form.addRow(plain_label(notice, "muted", wrap=True))
        form.addRow(tr("Server address"), self.address)
        form.addRow(tr("Credit on the map"), self.credit)
        form.addRow(self.problem)
        form.addRow(buttons)

    def accept(self) -> None:
        """Store the server and show its tiles, unless the address is refused."""
        address = self.address.text().strip()
        try:
            require_tile_address(address)
        except InputError as error:
            self.problem.setText(str(error))
            return
        preferences().setValue("tiles/address", address)
        preferences().setValue("tiles/credit", self.credit.text().strip())
        _switch(self._window, True)
        super().accept()


def _shown(window: MainWindow) -> bool:
    return window.map.findChild(Tiles) is not None


def _toggle(window: MainWindow) -> None:
    if preferred_text("tiles/address"):
        _switch(window, not _shown(window))
    else:
        TileServerDialog(window).open()


def _switch(window: MainWindow, shown: bool) -> None:
    preferences().setValue("tiles/shown", "yes" if shown else "")
    _follow_preferences(window)
    window.commands.refresh()


def _follow_preferences(window: MainWindow) -> None:
    if tiles := window.map.findChild(Tiles):
        tiles.remove()
    if preferred_text("tiles/shown") and (address := preferred_text("tiles/address")):
        Tiles(window.map, address, preferred_text("tiles/credit")).failed.connect(window.status.announce)


FEATURE = Feature(
    opened=_follow_preferences,
    actions=(
        Action("tiles", tr_later("Background tiles"), _toggle, needs=Needs.PROJECT, checked=_shown),
        Action(
            "tile_server",
            tr_later("Tile server…"),
            lambda window: TileServerDialog(window).open(),
            Menu.VIEW,
            42,
            needs=Needs.PROJECT,
        ),
    ),
)
