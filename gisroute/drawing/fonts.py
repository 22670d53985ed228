"""The bundled typeface, so that text looks the same on every machine and exists without a display."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

from gisroute.base.folders import bundled

FAMILY = "Inter"


@cache
def load_fonts() -> None:
    """Register the bundled typeface with Qt, once. A QGuiApplication must exist."""
    for file in sorted(bundled("resources", "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFont(str(file))


def font(pixels: int, *, bold: bool = False) -> QFont:
    """Return the bundled typeface at a size in pixels, unhinted so that text scales with the painter."""
    load_fonts()
    chosen = QFont(FAMILY)
    chosen.setPixelSize(pixels)
    chosen.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return chosen
