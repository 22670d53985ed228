"""Reads districts from a layer of polygons, and sites for bus yards from a layer of points or a list."""

from pathlib import Path

import shapely

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.city_stops import TABLE_SUFFIXES
from gisroute.files.tables import places
from gisroute.files.tables.fields import Field
from gisroute.files.tables.forms import Form, Source
from gisroute.geo.places import LonLat
from gisroute.geo.sources.layers import Shape, read_layer, read_layers
from gisroute.geo.streets import Streets
from gisroute.planning.edits.yards import MAX_YARD_SITES

MAX_DISTRICTS = 10_000
MAX_CORNERS = 2_000_000
_DISTRICT_NAMES = ("district", "bairro", "nmbairro", "barrio", "distrito", "neighbourhood", "neighborhood", "zona")
_SITE_FIELDS = (
    Field("name", tr_later("Name"), "nome, nombre, site, yard, garagem, garaje, patio, local, terreno, id"),
    *places.COORDINATE_FIELDS,
)


def read_districts(path: Path, progress: Progress | None = None) -> list[tuple[str, shapely.Geometry]]:
    """Each polygon with its name, which may be empty."""
    layer = read_layer(path, Shape.POLYGONS, progress=progress)
    if len(layer) > MAX_DISTRICTS or shapely.get_num_coordinates(layer.geometries).sum() > MAX_CORNERS:
        raise InputError(
            tr(
                "{file} has more than {limit} polygons or {corners} corners. Cut it down to the area that you need.",
                file=path,
                limit=number(MAX_DISTRICTS),
                corners=number(MAX_CORNERS),
            )
        )
    names = layer.column(field) if (field := layer.field(_DISTRICT_NAMES)) else layer.names
    return list(zip(names, layer.geometries, strict=True))


def read_yard_sites(path: Path, streets: Streets, progress: Progress | None = None) -> list[tuple[str, LonLat]]:
    """Each site with its name, which may be empty. A plot drawn as a polygon gives a point inside it."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        return Form(_SITE_FIELDS, _listed_sites, MAX_YARD_SITES).read(path, streets).faultless()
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
