"""Lists the formats that a plan is exported in."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from gisroute.base.language import tr_later
from gisroute.files.exports.geojson import write_geojson
from gisroute.files.exports.gtfs import write_gtfs
from gisroute.files.exports.messages import write_messages
from gisroute.files.exports.navigation import write_gpx, write_kml
from gisroute.files.exports.workbook import write_workbook
from gisroute.model.project import Project
from gisroute.planning.scope import Scope


class ExportFormat(NamedTuple):
    """A format has its name and purpose for the window, and the function that writes it."""

    title: str
    purpose: str
    suffix: str
    write: Callable[[Project, Path, Scope], None]


FORMATS = {
    "xlsx": ExportFormat(
        tr_later("Excel workbook"),
        tr_later("A sheet for each table. It holds names and home addresses."),
        ".xlsx",
        write_workbook,
    ),
    "geojson": ExportFormat(
        tr_later("GeoJSON"),
        tr_later("Routes, stops and homes for a GIS. It holds employees' ids and homes."),
        ".geojson",
        write_geojson,
    ),
    "gpx": ExportFormat(
        tr_later("GPX"), tr_later("Tracks and stops for a driver's navigator. No personal data."), ".gpx", write_gpx
    ),
    "kml": ExportFormat(
        tr_later("KML"), tr_later("Routes and stops for map apps. No personal data."), ".kml", write_kml
    ),
    "gtfs": ExportFormat(
        tr_later("GTFS feed"), tr_later("Timetables for journey planners. No personal data."), ".zip", write_gtfs
    ),
    "messages": ExportFormat(
        tr_later("Messages for riders"),
        tr_later("For mail merge: a message for each rider whose trips have changed. gisroute sends nothing."),
        ".xlsx",
        write_messages,
    ),
}
