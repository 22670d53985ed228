"""Reads a layer of points, lines or polygons from any GIS file, in any coordinate system."""

import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyproj
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import InputError
from gisroute.base.folding import words_of
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.geo.places import LonLat
from gisroute.geo.sources.formats import Dataset, Format, damaged, opened, promised_features
from gisroute.geo.sources.geojson import unreadable_geometry

MAX_FEATURES = 2_000_000
BATCH_FEATURES = 20_000
NAME_FIELDS = ("name", "nome", "nombre", "stopname", "label", "title", "descricao", "description", "denominacao")


class CoordinateSystemError(InputError):
    """A layer's coordinate system is missing or wrong, which the user can mend by naming it."""


class Shape(IntEnum):
    """The kinds of geometry. The values are shapely's dimensions."""

    POINTS = 0
    LINES = 1
    POLYGONS = 2


_GDAL_WORDS = {Shape.POINTS: "Point", Shape.LINES: "LineString", Shape.POLYGONS: "Polygon"}
_GPX_VERTICES = ("route_points", "track_points")
_NONE_FOUND = {
    Shape.POINTS: tr_later("{file} holds no points. Choose a file with a layer of points."),
    Shape.LINES: tr_later("{file} holds no lines. Choose a file with a layer of lines."),
    Shape.POLYGONS: tr_later("{file} holds no polygons. Choose a file with a layer of polygons."),
}


@dataclass(frozen=True, eq=False)
class SourceLayer:
    """Features of one shape in WGS84, with every value as text."""

    name: str
    geometries: NDArray[Any]  # shapely's; a feature may have several parts
    columns: Mapping[str, list[str]]
    crs: str  # the name of the one that the file is in

    def __len__(self) -> int:
        return len(self.geometries)

    def field(self, spellings: Iterable[str]) -> str | None:
        """Return the first filled-in field that has one of these names, once folded."""
        folded = {squeezed(name): name for name in self.columns}
        found = (folded[spelling] for spelling in spellings if spelling in folded)
        return next((name for name in found if any(self.columns[name])), None)

    def column(self, field: str | None) -> list[str]:
        """Return a field's values, or empty texts for no field."""
        return self.columns[field] if field else [""] * len(self)

    @property
    def names(self) -> list[str]:
        """Return what each feature is called; empty where the layer does not say."""
        loosely = (squeezed(name) for name in self.columns if re.search(r"name|nome|nombre|^n[mo]_", name.lower()))
        return self.column(self.field([*NAME_FIELDS, *loosely]))

    @property
    def places(self) -> list[LonLat]:
        """Return a point on each feature."""
        return [LonLat(*row) for row in shapely.get_coordinates(shapely.point_on_surface(self.geometries)).tolist()]


class LayerEntry(NamedTuple):
    """A layer as its dataset lists it, before it is read."""

    dataset: Dataset
    name: str
    features: int
    crs: str | None


def squeezed(text: str) -> str:
    """Keep only lower-case letters and digits, so that "Mão_Única" equals "maounica"."""
    return "".join(words_of(text))


def read_layer(
    path: Path, shape: Shape, *, layer: str | None = None, crs: str | None = None, progress: Progress | None = None
) -> SourceLayer:
    """Read the named layer, or else the largest with this shape. `crs` overrides what the file says."""
    named = [found for found in read_layers(path, shape, crs=crs, progress=progress) if layer in (None, found.name)]
    if not named:
        raise no_such_shape(path, shape) if layer is None else no_such_layer(path, layer)
    return max(named, key=len)


def read_layers(
    path: Path, shape: Shape, *, crs: str | None = None, progress: Progress | None = None
) -> list[SourceLayer]:
    """Read every layer with features of this shape, such as the folders of a KML file."""
    progress = progress or Progress()
    with opened(path, progress) as datasets:
        datasets = [dataset for dataset in datasets if dataset.format not in (Format.OSM, Format.GRAPHML)]
        if not datasets:
            raise InputError(
                tr("{file} is not a shapefile, GeoPackage, GeoJSON, MapInfo, KML or GPX file. Choose one.", file=path)
            )
        layers = [load_layer(path, entry, shape, crs, progress) for entry in list_layers(path, datasets, shape)]
    return [layer for layer in layers if len(layer)]


def list_layers(path: Path, datasets: Sequence[Dataset], shape: Shape) -> list[LayerEntry]:
    """List the layers that may hold this shape, the largest first."""
    import pyogrio

    entries = []
    with _gdal_errors(path):
        for dataset in datasets:
            for name, kind in pyogrio.list_layers(dataset.path):
                suits = any(word in (kind or "") for word in (_GDAL_WORDS[shape], "Unknown", "Collection"))
                if suits and not (dataset.format is Format.GPX and name in _GPX_VERTICES):
                    info = pyogrio.read_info(dataset.path, layer=name, force_feature_count=True)
                    if info["features"] < promised_features(dataset):
                        raise damaged(path)
                    entries.append(LayerEntry(dataset, name, info["features"], info["crs"]))
    return sorted((entry for entry in entries if entry.features), key=lambda entry: -entry.features)


def load_layer(
    path: Path, entry: LayerEntry, shape: Shape, crs: str | None, progress: Progress, most: int = MAX_FEATURES
) -> SourceLayer:
    """Read the first `most` features, and keep those of this shape."""
    if entry.features > MAX_FEATURES:
        raise InputError(
            tr(
                "{file} has more than the limit of {limit} features. Cut it down to the area that you need.",
                file=path,
                limit=number(MAX_FEATURES),
            )
        )
    count = min(most, entry.features)
    # Text formats are parsed from their start for every batch.
    step = BATCH_FEATURES if entry.dataset.format in (Format.GEOPACKAGE, Format.SHAPEFILE) else count
    batches, columns = [], dict[str, list[str]]()
    for first in range(0, count, step):
        progress.report(tr("Reading {file}", file=path.name), first / count)
        progress.check()
        geometries, values = _read_batch(path, entry, first, min(step, count - first))
        wanted = (shapely.get_dimensions(geometries) == shape) & ~shapely.is_empty(geometries)
        batches.append(geometries[wanted])
        for field, column in values.items():
            columns.setdefault(field, []).extend(_texts(column[wanted]))
    geometries = np.concatenate(batches)
    system = _coordinate_system(crs or entry.crs)
    geometries = shapely.transform(geometries, lambda xy: _to_wgs84(xy, system, path))
    return SourceLayer(entry.name, geometries, columns, system.name)


def no_such_shape(path: Path, shape: Shape) -> InputError:
    """Return the error for a file with no features of a shape."""
    return InputError(tr(_NONE_FOUND[shape], file=path))


def no_such_layer(path: Path, layer: str) -> InputError:
    """Return the error for a layer that a file does not have."""
    return InputError(tr('{file} has no such layer as "{layer}". Check its name.', file=path, layer=layer))


@contextmanager
def _gdal_errors(path: Path) -> Iterator[None]:
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (DataSourceError, DataLayerError, ValueError, IndexError) as error:
        raise damaged(path) from error


def _read_batch(path: Path, entry: LayerEntry, first: int, count: int) -> tuple[NDArray[Any], dict[str, NDArray[Any]]]:
    from pyogrio.raw import read

    # GDAL's count stops at any damage, so the last batch reads on, to meet it.
    span = {"layer": entry.name, "skip_features": first, "max_features": count + (first + count == entry.features)}
    with _gdal_errors(path):
        try:
            meta, _, wkb, values = read(entry.dataset.path, force_2d=True, datetime_as_string=True, **span)
        except UnicodeDecodeError:
            meta, _, wkb, values = read(entry.dataset.path, force_2d=True, encoding="latin-1", **span)
        geometries = shapely.from_wkb(wkb, on_invalid="ignore")
    if len(geometries) < count:
        raise damaged(path)
    missing = np.flatnonzero(shapely.is_missing(geometries))
    # GDAL gives no geometry both for a null and for one that it cannot read.
    if len(missing) and entry.dataset.format is Format.GEOJSON:
        nulls = re.findall(rb'"geometry"\s*:\s*null', entry.dataset.path.read_bytes())
        if len(missing) > len(nulls):
            raise unreadable_geometry(path, missing[0] + 1)
    return geometries, dict(zip(meta["fields"], values, strict=True))


def _texts(column: NDArray[Any]) -> list[str]:
    return [_text(value) for value in column.tolist()]


def _text(value: object) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else repr(value).removesuffix(".0")
    text = "" if value is None else " ".join(_repaired(str(value)).split())
    return unicodedata.normalize("NFC", text.replace("\0", ""))


def _repaired(text: str) -> str:
    """A shapefile that names no encoding is read as Latin-1, though it is often UTF-8."""
    try:
        return text if text.isascii() else text.encode("latin-1").decode()
    except UnicodeError:
        return text


def _coordinate_system(name: str | None) -> pyproj.CRS:
    try:
        return pyproj.CRS.from_user_input(name or "EPSG:4326")
    except pyproj.exceptions.CRSError as error:
        raise CoordinateSystemError(
            tr('"{name}" is not a known coordinate system. Write it like EPSG:31983.', name=(name or "")[:60])
        ) from error


def _to_wgs84(xy: FloatArray, system: pyproj.CRS, path: Path) -> FloatArray:
    try:
        if system.is_projected or system.is_geographic:
            xy = np.column_stack(pyproj.Transformer.from_crs(system, 4326, always_xy=True).transform(*xy.T.tolist()))
        if (np.abs(xy) <= (180, 90)).all():
            return xy
    except pyproj.exceptions.ProjError:
        pass
    raise CoordinateSystemError(
        tr(
            "{file} does not say which coordinate system it is in, or names one that its coordinates do not fit. "
            "Give the right one, such as EPSG:31983, or put its .prj file beside it.",
            file=path,
        )
    )
