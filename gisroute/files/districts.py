"""Reads districts from a layer of polygons."""

from pathlib import Path

import shapely

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.sources.layers import Shape, read_layer

MAX_DISTRICTS = 10_000
MAX_CORNERS = 2_000_000
_DISTRICT_NAMES = ("district", "bairro", "nmbairro", "barrio", "distrito", "neighbourhood", "neighborhood", "zona")


def read_districts(path: Path, progress: Progress | None = None) -> list[tuple[str, shapely.Geometry]]:
    """Read each polygon of a layer with its name, which may be empty."""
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
