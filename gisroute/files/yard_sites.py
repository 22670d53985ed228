"""Reads the sites for bus yards from a list or a layer of points."""

from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.city_stops import TABLE_SUFFIXES
from gisroute.files.tables import places
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import ListForm, Source
from gisroute.geo.places import LonLat
from gisroute.geo.sources.layers import Shape, read_layers
from gisroute.geo.streets import Streets
from gisroute.planning.edits.yards import MAX_YARD_SITES

_SITE_FIELDS = (
    ListField("name", tr_later("Name"), "nome, nombre, site, yard, garagem, garaje, patio, local, terreno, id"),
    *places.COORDINATE_FIELDS,
)


def read_yard_sites(path: Path, streets: Streets, progress: Progress | None = None) -> list[tuple[str, LonLat]]:
    """Give each site with its name, which may be empty. A plot drawn as a polygon gives a point inside it."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        return ListForm(_SITE_FIELDS, _listed_sites, MAX_YARD_SITES).read(path, streets).faultless()
    layers = read_layers(path, Shape.POINTS, progress=progress) or read_layers(path, Shape.POLYGONS, progress=progress)
    if not layers:
        raise InputError(tr("{file} holds no points or polygons. Choose a file with the sites.", file=path))
    return [site for layer in layers for site in zip(layer.names, layer.places, strict=True)]


def _listed_sites(source: Source) -> list[tuple[str, LonLat]]:
    if not places.has_coordinates(source):
        raise source.lacking(tr('It needs columns "lat" and "lon".'))
    locator, sites = places.Locator(source), []
    for row in source:
        row.require_usual_width()
        if place := locator.place_in(row):
            sites.append((str(row.text("name")), place))
        elif not row.faults:
            row.fault(tr("A site needs a latitude and a longitude."))
    return sites
