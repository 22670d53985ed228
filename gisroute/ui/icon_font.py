"""Loads the one icon font that the window uses, Material Design Icons, under the prefix "mdi6"."""

from functools import cache
from pathlib import Path

import qtawesome

FONT_FILES = "materialdesignicons6-*"


@cache
def icon_font() -> qtawesome.IconicFont:
    """Load the font from where it is. On Windows, QtAwesome's own functions install a dozen fonts for the user."""
    folder = Path(qtawesome.__file__).parent / "fonts"
    outlines, names = (next(folder.glob(f"{FONT_FILES}.{suffix}")).name for suffix in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", outlines, names, str(folder)))
