"""Offers replacing, checking and exporting the street map, and loading the city's bus stops."""

from collections.abc import Callable, Sequence
from pathlib import Path

from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.city_stops import CityTransit, read_city_stops
from gisroute.model.editing import Edit
from gisroute.planning.edits.city_stops import city_stops_summary, set_city_stops, stops_of_map
from gisroute.planning.edits.maps import Replacement, replace_map
from gisroute.planning.streets.networks import network_of
from gisroute.ui.features.streets.health_panel import HealthPanel
from gisroute.ui.features.streets.map_dialog import ReplaceMapDialog, ReplacementPreview
from gisroute.ui.shell.feature import Action, Dock, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.projects import ask_file_to_open, ask_file_to_save
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.notes import show_notes

STOP_FILES = tr_later(
    "Bus stops (*.zip *.pbf *.osm *.shp *.gpkg *.geojson *.json *.kml *.kmz *.gpx *.tab *.mif *.csv *.txt *.xlsx);;"
    "All files (*)"
)


def _replace_map(window: MainWindow) -> None:
    def start() -> None:
        project, source = window.session.project, dialog.chooser.source()
        window.jobs.start(tr("Trying the new map…"), lambda job: replace_map(project, source(job), job), done)

    def done(replacement: Replacement) -> None:
        preview = ReplacementPreview(window, replacement)
        preview.accepted.connect(lambda: accept(replacement))
        preview.open()

    def accept(replacement: Replacement) -> None:
        if window.session.apply(replacement.edit):
            window.status.announce(replacement.summary)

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


def _set_city_stops(window: MainWindow, read: Callable[[Progress], CityTransit], notes: Sequence[str] = ()) -> None:
    """`notes` may be filled while `read` runs."""

    def work(progress: Progress) -> Edit:
        return set_city_stops(project, *read(progress), progress)

    def done(edit: Edit) -> None:
        if window.session.apply(edit):
            advice = tr("In the scenario's rules, choose whether plans prefer these stops or use only them.")
            show_notes(window, city_stops_summary(edit.after), [*notes, advice])

    project = window.session.project
    window.jobs.start(tr("Loading city stops…"), work, done)


def _load_city_stops(window: MainWindow) -> None:
    if path := ask_file_to_open(window, tr("Choose a GTFS feed or a layer of bus stops"), tr(STOP_FILES)):
        notes: list[str] = []
        _set_city_stops(window, lambda progress: read_city_stops(path, progress, tell=notes.append), notes)


def _take_map_stops(window: MainWindow) -> None:
    stops = stops_of_map(window.session.project.streets)
    _set_city_stops(window, lambda _: CityTransit(stops, []))


FEATURE = Feature(
    actions=(
        Action(
            "map_health",
            tr_later("Map health"),
            lambda window: window.docks.show("health"),
            Menu.DATA,
            33,
            Submenu.MAP,
            icon="stethoscope",
            tip=tr_later("Find and mend islands, one-way traps and near-miss ends"),
            needs=Needs.PROJECT,
        ),
        Action("load_city_stops", tr_later("Load from a file…"), _load_city_stops, Menu.DATA, 35, Submenu.CITY_STOPS),
        Action("map_city_stops", tr_later("Take from the map"), _take_map_stops, Menu.DATA, 35, Submenu.CITY_STOPS),
        Action(
            "remove_city_stops",
            tr_later("Remove all"),
            lambda window: window.session.do(set_city_stops, []),
            Menu.DATA,
            35,
            Submenu.CITY_STOPS,
            enabled=lambda window: bool(window.session.project.city_stops),
        ),
        Action(
            "replace_map", tr_later("Replace the map…"), _replace_map, Menu.DATA, 34, Submenu.MAP, icon="map-outline"
        ),
        Action(
            "export_graphml",
            tr_later("Export as GraphML…"),
            _export_graphml,
            Menu.DATA,
            34,
            Submenu.MAP,
            needs=Needs.PROJECT,
        ),
    ),
    docks=(Dock("health", tr_later("Map health"), HealthPanel),),
)
