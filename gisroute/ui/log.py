"""Writes errors to a file in the user's settings folder. It needs no Qt, so it works when the window cannot start."""

import platform
from datetime import datetime
from pathlib import Path

from gisroute.base.folders import settings_folder
from gisroute.base.version import VERSION

LARGEST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    """Give the file where errors are logged."""
    return settings_folder() / "gisroute.log"


def logged(details: str) -> bool:
    """Add an entry to the log, and tell whether it could be written."""
    path = log_path()
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} gisroute {VERSION} on {platform.platform()}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > LARGEST_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{heading}\n{details}\n")
    except OSError:
        return False
    return True
