"""What the window remembers between runs."""

from pathlib import Path

from PySide6.QtCore import QSettings

from gisroute.base.folders import settings_folder

RECENT_COUNT = 8


def preferences() -> QSettings:
    return QSettings(str(settings_folder() / "window.ini"), QSettings.Format.IniFormat)


def preferred_text(key: str, default: str = "") -> str:
    return str(preferences().value(key, default))


def recent_projects() -> list[Path]:
    """Give the recent projects that still exist, the latest first."""
    return [path for name in preferred_text("recent").splitlines() if (path := Path(name)).is_file()]


def remember_project(path: Path) -> None:
    paths = list(dict.fromkeys([path.resolve(), *recent_projects()]))
    preferences().setValue("recent", "\n".join(map(str, paths[:RECENT_COUNT])))
