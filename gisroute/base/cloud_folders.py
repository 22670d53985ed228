"""Recognises the folders that a service copies to the cloud. A project holds home addresses, so it should stay out."""

import os
import re
from pathlib import Path

from gisroute.base.language import tr

# The names that each service gives to its folder, on Windows and macOS, in English and Portuguese.
SERVICES = {
    "OneDrive": re.compile(r"onedrive( ?-.*)?"),
    "Google Drive": re.compile(r"google ?drive(-.*)?|my drive|meu drive|shared drives|drives compartilhados"),
    "Dropbox": re.compile(r"dropbox( \(.*\)|-.*)?|.* dropbox"),
    "iCloud": re.compile(r"icloud ?drive|com~apple~clouddocs"),
}
ONEDRIVE_VARIABLES = ("OneDrive", "OneDriveCommercial", "OneDriveConsumer")
ICLOUD_DRIVE = Path("Library", "Mobile Documents", "com~apple~CloudDocs")


def cloud_service(file: Path) -> str:
    """Name the service that would copy a file off this computer, or nothing if none is recognised."""
    folder = Path(os.path.realpath(file.parent))
    if any(folder.is_relative_to(root) for root in filter(None, map(os.environ.get, ONEDRIVE_VARIABLES))):
        return "OneDrive"
    for service, names in SERVICES.items():
        if any(names.fullmatch(part.casefold()) for part in folder.parts):
            return service
    # macOS leaves these two where they are when it starts to copy them, and links to them from iCloud Drive.
    home = Path.home()
    copied = [home / name for name in ("Documents", "Desktop") if os.path.lexists(home / ICLOUD_DRIVE / name)]
    return "iCloud" if any(map(folder.is_relative_to, copied)) else ""


def cloud_warning(file: Path) -> str:
    """Say why a project should not be kept where `file` is, or nothing if no service is seen to copy it."""
    if service := cloud_service(file):
        return tr(
            "{service} copies this folder to the cloud, and the project holds home addresses. "
            "Copying can also damage a project that is open. Prefer a folder that stays on this computer.",
            service=service,
        )
    return ""


def projects_folder() -> Path:
    """Give the folder to suggest for new projects. Documents would not do: it may move to a cloud any day."""
    return Path.home() / tr("gisroute projects")
