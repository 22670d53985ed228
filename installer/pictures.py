"""Draws the installer's pictures from the window's own icon."""

import io
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImageReader

from gisroute.base.folders import bundled

ICON_SIDES_PX = (256, 64, 48, 40, 32, 24, 20, 16)
PANEL_PX = (328, 628)  # twice the size of the panel on the first and last pages, to stay sharp on fine screens
PANEL_COLOUR = "#dde8fd"


def write_icon(path: Path) -> None:
    """Write a .ico file with each size that Windows asks for."""
    largest, *others = map(_drawn, ICON_SIDES_PX)
    largest.save(path, sizes=[(side, side) for side in ICON_SIDES_PX], append_images=others)


def write_panel(path: Path) -> None:
    """Write the .bmp file that stands beside the installer's welcome."""
    panel, icon = Image.new("RGB", PANEL_PX, PANEL_COLOUR), _drawn(PANEL_PX[0] // 2)
    panel.paste(icon, (icon.width // 2, icon.height // 2), icon)
    panel.save(path)


def _drawn(side_px: int) -> Image.Image:
    reader, png = QImageReader(str(bundled("resources", "icons", "gisroute.svg"))), QBuffer()
    reader.setScaledSize(QSize(side_px, side_px))
    reader.read().save(png, "PNG")
    return Image.open(io.BytesIO(png.data().data()))
