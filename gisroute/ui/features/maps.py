"""Replacing, checking and exporting the street map; city stops; today's lines."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.city_stops import CityBuses, read_city_stops
from gisroute.files.tracks import read_tracks
from gisroute.model.editing import Edit
from gisroute.planning.edits.city_stops import city_stops_summary, set_city_stops, stops_of_map
from gisroute.planning.edits.maps import Replacement, replace_map
from gisroute.planning.networks import network_of
from gisroute.planning.todays_lines import TodaysLines, import_todays_lines
from gisroute.ui.feature import Action, Dock, Feature, Menu, Needs
from gisroute.ui.maps.dialogs import ReplaceMapDialog, TodaysLinesDialog
from gisroute.ui.maps.health_panel import HealthPanel
from gisroute.ui.projects import ask_file_to_open, ask_file_to_save, ask_files_to_open
from gisroute.ui.text import message_box, open_box
from gisroute.ui.window import MainWindow

SHOWN_NOTES = 8
CITY_STOPS = tr_later("City bus stops")
STOP_FILES = tr_later(
    "Bus stops (*.zip *.pbf *.osm *.shp *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif *.csv *.txt *.xlsx);;"
    "All files (*)"
)
LINE_FILES = tr_later("Bus lines (*.gpx *.kml *.kmz *.geojson *.json *.zip *.shp *.gpkg);;All files (*)")


def _tell(window: MainWindow, summary: str, notes: Sequence[str] = ()) -> None:
    box = message_box(
        window, "\n\n".join([summary, "\n".join(notes[:SHOWN_NOTES])]).strip(), QMessageBox.Icon.Information
    )
    if len(notes) > SHOWN_NOTES:
        box.setDetailedText("\n".join(notes))
        box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Ok))
    open_box(box)


def _replace_map(window: MainWindow) -> None:
    def start() -> None:
        project, source = window.session.project, dialog.chooser.source()
        window.jobs.start(tr("Replacing the map…"), lambda job: replace_map(project, source(job), job), done)

    def done(replacement: Replacement) -> None:
        if window.session.apply(replacement.edit):
            _tell(window, replacement.summary, [misfit.message for misfit in replacement.misfits])

    dialog = ReplaceMapDialog(window)
    dialog.accepted.connect(start)
    dialog.open()


def _export_graphml(window: MainWindow) -> None:
    project = window.session.project

    def write(path: Path, progress: Progress) -> str:
        from gisroute.geo.sources.graphml import write_graphml  # NetworkX is slow to import

        write_graphml(network_of(project).streets, path, progress=progress)
        return tr("Wrote {file}.", file=path)

    if path := ask_file_to_save(window, tr("Export the streets"), tr("GraphML (*.graphml)"), "streets.graphml"):
        window.jobs.start(tr("Exporting the streets…"), lambda progress: write(path, progress), window.status.announce)


def _set_city_stops(window: MainWindow, read: Callable[[Progress], CityBuses]) -> None:
    def work(progress: Progress) -> Edit:
        return set_city_stops(project, *read(progress), progress)

    def done(edit: Edit) -> None:
        if window.session.apply(edit):
            advice = tr("In the scenario's rules, choose whether plans prefer these stops or use only them.")
            _tell(window, city_stops_summary(edit.after), [advice])

    project = window.session.project
    window.jobs.start(tr("Loading city stops…"), work, done)


def _load_city_stops(window: MainWindow) -> None:
    if path := ask_file_to_open(window, tr("Choose a GTFS feed or a layer of bus stops"), tr(STOP_FILES)):
        _set_city_stops(window, lambda progress: read_city_stops(path, progress))


def _take_map_stops(window: MainWindow) -> None:
    stops = stops_of_map(window.session.project.streets)
    _set_city_stops(window, lambda _: CityBuses(stops, []))


def _import_lines(window: MainWindow) -> None:
    def start() -> None:
        project, name, shift = window.session.project, dialog.name.text().strip(), dialog.shift

        def work(progress: Progress) -> TodaysLines:
            tracks = [track for path in paths for track in read_tracks(path, progress)]
            return import_todays_lines(project, tracks, name=name, shift=shift, progress=progress)

        window.jobs.start(tr("Importing today's lines…"), work, done)

    def done(imported: TodaysLines) -> None:
        if window.session.apply(imported.edit):
            window.map.zoom_to_plan()
            _tell(window, imported.summary, imported.notes)

    if paths := ask_files_to_open(window, tr("Choose today's lines"), tr(LINE_FILES)):
        dialog = TodaysLinesDialog(window, window.session.project, paths)
        dialog.accepted.connect(start)
        dialog.open()


FEATURE = Feature(
    actions=(
        Action(
            "map_health",
            tr_later("Map health"),
            lambda window: window.docks.show("health"),
            Menu.STREETS,
            70,
            icon="stethoscope",
            tip=tr_later("Find and mend islands, one-way traps and near-miss ends"),
            needs=Needs.PROJECT,
        ),
        Action(
            "load_city_stops", tr_later("Load from a file…"), _load_city_stops, Menu.STREETS, 70, submenu=CITY_STOPS
        ),
        Action("map_city_stops", tr_later("Take from the map"), _take_map_stops, Menu.STREETS, 70, submenu=CITY_STOPS),
        Action(
            "remove_city_stops",
            tr_later("Remove all"),
            lambda window: window.session.do(set_city_stops, []),
            Menu.STREETS,
            70,
            submenu=CITY_STOPS,
            enabled=lambda window: bool(window.session.project.city_stops),
        ),
        Action("replace_map", tr_later("Replace the map…"), _replace_map, Menu.STREETS, 80, icon="map-outline"),
        Action(
            "export_graphml", tr_later("Export as GraphML…"), _export_graphml, Menu.STREETS, 80, needs=Needs.PROJECT
        ),
        Action("import_lines", tr_later("Import today's lines…"), _import_lines, Menu.PLAN, 20, icon="import"),
    ),
    docks=(Dock("health", tr_later("Map health"), HealthPanel, Qt.DockWidgetArea.RightDockWidgetArea, shown=False),),
)
