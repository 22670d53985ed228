"""Writes GPX and KML for drivers: routes, stops, times and head counts, and nobody's name or home."""

import html
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from gisroute.base.formatting import clock
from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.files.exports.shapes import exported_points
from gisroute.geo.places import Kerb
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.planning.labels import route_label
from gisroute.planning.scope import Scope
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.times.timetable import timetable

KML_COLOURS = {Direction.INBOUND: "ffed631d", Direction.OUTBOUND: "ff2d2de0"}  # opacity, blue, green, red
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Placemark(NamedTuple):
    name: str
    note: str
    kerb: Kerb


class _Track(NamedTuple):
    name: str
    direction: Direction
    points: list[list[float]]
    marks: list[_Placemark]


def write_gpx(project: Project, path: Path, scope: Scope) -> None:
    """Write a track for each route, and a waypoint for each of its calls."""
    root = Element("gpx", version="1.1", creator="gisroute", xmlns="http://www.topografix.com/GPX/1/1")
    _add(SubElement(root, "metadata"), name=project.scenario.name, desc=project.streets.credit)
    tracks = list(_tracks(project, scope))
    for track in tracks:
        for mark in track.marks:
            point = SubElement(root, "wpt", lat=f"{mark.kerb.lat:.7f}", lon=f"{mark.kerb.lon:.7f}")
            _add(point, name=mark.name, cmt=track.name, desc=mark.note)
    for track in tracks:
        segment = SubElement(_add(SubElement(root, "trk"), name=track.name), "trkseg")
        for lon, lat in track.points:
            SubElement(segment, "trkpt", lat=f"{lat:.7f}", lon=f"{lon:.7f}")
    _write(root, path)


def write_kml(project: Project, path: Path, scope: Scope) -> None:
    """Write a folder for each route. Map apps read a description as HTML, so users' text goes in names only."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(SubElement(root, "Document"), name=project.scenario.name)
    if project.streets.credit:
        _add(document, description=html.escape(project.streets.credit, quote=False))
    for direction, colour in KML_COLOURS.items():
        _add(SubElement(SubElement(document, "Style", id=direction.value), "LineStyle"), color=colour, width="4")
    for track in _tracks(project, scope):
        folder = _add(SubElement(document, "Folder"), name=track.name)
        drive = _add(SubElement(folder, "Placemark"), name=track.name, styleUrl=f"#{track.direction.value}")
        coordinates = " ".join(f"{lon:.7f},{lat:.7f}" for lon, lat in track.points)
        _add(SubElement(drive, "LineString"), tessellate="1", coordinates=coordinates)
        for mark in track.marks:
            stop = _add(SubElement(folder, "Placemark"), name=mark.name, description=mark.note)
            _add(SubElement(stop, "Point"), coordinates=f"{mark.kerb.lon:.7f},{mark.kerb.lat:.7f}")
    _write(root, path)


def _tracks(project: Project, scope: Scope) -> Iterator[_Track]:
    project = without_inactive(project)
    for line in scope.required_lines(project):
        for direction, route in line.routes():
            marks = [
                _Placemark(
                    f"{number}. {clock(timed.arrival_s)} {timed.stop.name}",
                    tr("On: {board}. Off: {alight}.", board=len(timed.call.board), alight=len(timed.call.alight)),
                    timed.stop.kerb,
                )
                for number, timed in enumerate(timetable(project.scenario, line, direction), 1)
            ]
            yield _Track(route_label(line, direction), direction, exported_points(project.scenario, route), marks)


def _add(parent: Element, **children: str) -> Element:
    for tag, text in children.items():
        SubElement(parent, tag).text = NOT_IN_XML.sub(" ", text)
    return parent


def _write(root: Element, path: Path) -> None:
    indent(root, " ")
    with whole_file(path) as scratch:
        ElementTree(root).write(scratch, "utf-8", xml_declaration=True)
