"""The window's look, light or dark."""

from dataclasses import asdict, dataclass
from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from gisroute.base.folders import bundled
from gisroute.drawing import style
from gisroute.drawing.fonts import FAMILY, load_fonts
from gisroute.ui.icon_font import icon_font
from gisroute.ui.preferences import preferred_text

Role = QPalette.ColorRole


@dataclass(frozen=True)
class Theme:
    """The colours of one look, which resources/window.qss uses by name."""

    window: str
    surface: str
    stripe: str
    border: str
    hover: str
    text: str
    muted: str
    icon: str
    disabled: str
    accent: str
    accent_soft: str
    good: str
    warning: str
    error: str
    map: style.MapStyle


LIGHT = Theme(
    "#f7f8fa", "#ffffff", "#f9fafb", "#d9dde4", "#eaedf2", "#1b2330", "#5d6778", "#465163", "#a3abb8",
    "#1d63ed", "#dde8fd", "#15803d", "#b45309", "#d02323", style.LIGHT,
)  # fmt: skip
DARK = Theme(
    "#20252e", "#272d38", "#2a313d", "#3a4250", "#333b48", "#e6eaf0", "#a0aab9", "#c0c8d5", "#646e7e",
    "#4c8dff", "#2b4372", "#4ac97e", "#f5b04c", "#ff7b7b", style.DARK,
)  # fmt: skip
_applied: Theme | None = None


def current() -> Theme:
    return _applied or LIGHT


def icon(name: str, colour: str | None = None) -> QIcon:
    """Give an icon from Material Design Icons. The default colour is legible in both themes."""
    return _icon(name, colour or "#778397")


@cache
def _icon(name: str, colour: str) -> QIcon:
    """Drawn now, so that repainting a button never calls back into Python."""
    glyph = icon_font().icon(f"mdi6.{name}", color=colour, color_disabled=QColor(130, 140, 155, 95))
    drawn = QIcon()
    for size in (16, 20, 32, 48):
        plain = glyph.pixmap(size, size)
        drawn.addPixmap(plain)
        drawn.addPixmap(plain, QIcon.Mode.Selected)  # or Qt would tint it, and a line's colour would be another's
        drawn.addPixmap(glyph.pixmap(size, size, QIcon.Mode.Disabled), QIcon.Mode.Disabled)
    return drawn


def glyph(name: str) -> tuple[str, str]:
    """Give an icon's font family and character, for painting it off the UI thread."""
    return icon_font().fontname["mdi6"], icon_font().charmap["mdi6"][name]


def app_icon() -> QIcon:
    return QIcon(str(bundled("resources", "icons", "gisroute.svg")))


def apply_theme() -> None:
    """Follow the preference "theme": "light", "dark" or, by default, the system's."""
    global _applied
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system = DARK if app.styleHints().colorScheme() is Qt.ColorScheme.Dark else LIGHT
    theme = {"light": LIGHT, "dark": DARK}.get(preferred_text("theme"), system)
    if _applied is None:
        load_fonts()
        icon_font()  # it must first be loaded on the UI thread
        app.setStyle("Fusion")
        app.setWindowIcon(app_icon())
    if theme is not _applied:
        _applied = theme
        sheet = Template(bundled("resources", "window.qss").read_text("utf-8"))
        app.setPalette(_palette(theme))
        app.setStyleSheet(sheet.substitute(asdict(theme), icons=bundled("resources", "icons").as_posix()))
        # Last, as a new style sheet brings back the system's own fonts for menus and tables on Windows.
        text = QFont(FAMILY)
        text.setPixelSize(13)
        app.setFont(text)


def _palette(theme: Theme) -> QPalette:
    palette = QPalette(QColor(theme.surface), QColor(theme.window))
    roles = {
        theme.surface: (Role.Base, Role.ToolTipBase),
        theme.stripe: (Role.AlternateBase,),
        theme.border: (Role.Mid,),
        theme.text: (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText),
        theme.muted: (Role.PlaceholderText,),
        theme.accent: (Role.Highlight, Role.Link, Role.Accent),
    }
    for colour, members in roles.items():
        for role in members:
            palette.setColor(role, QColor(colour))
    palette.setColor(Role.HighlightedText, QColor("#ffffff"))
    for role in roles[theme.text]:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(theme.disabled))
    return palette
