"""Where gisroute's own files are."""

import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parent.parent


def bundled(*parts: str) -> Path:
    """Find a file under data/ or resources/: inside the package when installed, beside it in a checkout."""
    installed = PACKAGE / "bundled"
    return (installed if installed.is_dir() else PACKAGE.parent).joinpath(*parts)


def cache_folder() -> Path:
    """Holds only what can be made again, such as compiled kernels. GISROUTE_CACHE moves it."""
    return Path(os.environ.get("GISROUTE_CACHE") or platformdirs.user_cache_dir("gisroute", appauthor=False))


def settings_folder() -> Path:
    """Holds the user's preferences and the log. GISROUTE_SETTINGS moves it."""
    return Path(os.environ.get("GISROUTE_SETTINGS") or platformdirs.user_config_dir("gisroute", appauthor=False))
