"""The folder of results that `plan` and `demo` write."""

import tempfile
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.exports.geojson import plan_features, write_features
from gisroute.files.store.project_file import write_project
from gisroute.model.project import Project
from gisroute.planning.scope import Scope

PROJECT_FILE = "project.gpkg"


def require_room(folder: Path) -> None:
    """Refuse before the search what would fail after it."""
    if (folder / PROJECT_FILE).exists():
        raise InputError(tr("{file} already exists. Choose another --out, or remove it.", file=folder / PROJECT_FILE))
    try:
        tempfile.TemporaryFile(dir=next(path for path in (folder, *folder.absolute().parents) if path.exists())).close()
    except OSError as error:
        raise _unwritable(folder, error) from error


def write_plan(project: Project, folder: Path, progress: Progress) -> None:
    """Write the project file and plan.geojson into a folder."""
    progress.report(tr("Saving the project"))
    _make(folder)
    write_project(folder / PROJECT_FILE, project)
    write_features(plan_features(project, Scope()), folder / "plan.geojson", project.streets.credit)


def write_reports(project: Project, folder: Path, progress: Progress) -> None:
    """Write the reports that a first plan needs into the folder's `reports`."""
    from gisroute.reports.catalogue import make_report
    from gisroute.reports.request import ReportRequest

    _make(folder / "reports")
    for kind in ("routes", "stops", "passengers", "unserved") if project.scenario.lines else ("unserved",):
        make_report(kind, project, ReportRequest()).write_pdf(folder / "reports" / f"{kind}.pdf", progress)


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(folder, error) from error


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(tr("The folder {folder} cannot be written: {cause}.", folder=folder, cause=error.strerror))
