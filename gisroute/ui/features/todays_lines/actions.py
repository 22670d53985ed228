"""Offers the import of today's lines."""

from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.tracks import read_tracks
from gisroute.planning.todays_lines.importing import TodaysLines, import_todays_lines
from gisroute.ui.features.todays_lines.dialog import ImportedDialog, TodaysLinesDialog
from gisroute.ui.shell.feature import Action, Feature, Menu, Submenu
from gisroute.ui.shell.projects import ask_files_to_open
from gisroute.ui.shell.window import MainWindow

LINE_FILES = tr_later("Bus lines (*.gpx *.kml *.kmz *.geojson *.json *.zip *.shp *.gpkg);;All files (*)")


def _import_lines(window: MainWindow) -> None:
    def start() -> None:
        project, name, shift = window.session.project, dialog.name.text().strip(), dialog.shift

        def work(progress: Progress) -> TodaysLines:
            notes: list[str] = []
            tracks = [track for path in paths for track in read_tracks(path, progress, notes)]
            imported = import_todays_lines(project, tracks, name=name, shift=shift, progress=progress)
            return imported._replace(notes=notes + imported.notes)

        window.jobs.start(tr("Importing today's lines…"), work, done)

    def done(imported: TodaysLines) -> None:
        if window.session.apply(imported.edit):
            window.map.zoom_to_plan()
            ImportedDialog(window, imported).open()

    if paths := ask_files_to_open(window, tr("Choose today's lines"), tr(LINE_FILES)):
        dialog = TodaysLinesDialog(window, window.session.project, paths)
        dialog.accepted.connect(start)
        dialog.open()


FEATURE = Feature(
    actions=(
        Action(
            "import_lines",
            tr_later("Import today's lines…"),
            _import_lines,
            Menu.DATA,
            22,
            Submenu.IMPORT,
            icon="import",
        ),
    )
)
