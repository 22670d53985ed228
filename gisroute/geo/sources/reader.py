"""Reads any kind of street map."""

import glob
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.processes import run_apart
from gisroute.base.progress import Progress
from gisroute.geo.osm.reader import read_osm
from gisroute.geo.sources.centre_lines import streets_from_layer
from gisroute.geo.sources.classes import lacks_classes, with_guessed_classes
from gisroute.geo.sources.fields import choose_fields, commonest
from gisroute.geo.sources.formats import Dataset, Format, opened
from gisroute.geo.sources.layers import LayerEntry, Shape, SourceLayer, list_layers, load_layer, no_such_layer
from gisroute.geo.sources.options import MapOptions, Role
from gisroute.geo.streets import NodeUse, Streets, Use

Result = TypeVar("Result")
SURVEY_FEATURES = 20_000
LARGE_BYTES, LARGE_FOR_A_WINDOW_BYTES = 25_000_000, 2_000_000  # of a map once unpacked, with its side files
_STREET_WORDS = ("street", "road", "edge", "link", "logr", "eixo", "via", "rua", "calle", "trecho")


@dataclass(frozen=True)
class Survey:
    """What a map file holds, and how it would be read. Only centre-lines have layers and fields."""

    format: Format
    layers: tuple[str, ...] = ()
    layer: str = ""
    features: int = 0
    crs: str = ""
    examples: Mapping[str, list[str]] = field(default_factory=dict)  # each field's commonest values
    fields: Mapping[Role, str] = field(default_factory=dict)

    @property
    def description(self) -> str:
        """One sentence on what the file holds."""
        if not self.layers:
            return tr("{format} map.", format=self.format)
        return tr(
            '{format}: {count} lines in layer "{layer}", in {crs}.',
            format=self.format,
            count=number(self.features),
            layer=self.layer,
            crs=self.crs,
        )


def read_streets(path: Path | str, options: MapOptions | None = None, progress: Progress | None = None) -> Streets:
    """Read an OpenStreetMap file, GraphML or centre-lines, packed or not, and guess road classes if it has none."""
    options, progress = options or MapOptions(), progress or Progress()
    with _map_datasets(Path(path), progress) as datasets:
        return _cancellably(partial(_read, Path(path), datasets, options), datasets, progress)


def _cancellably(work: Callable[[Progress], Result], datasets: list[Dataset], progress: Progress) -> Result:
    """Work on a large map in another process, as GDAL, GEOS and XML parsers hold the interpreter and cannot be stopped.

    Off the main thread a window is waiting, which would freeze, so smaller maps go there too.
    """
    parts = {part for one in datasets for part in one.path.parent.glob(f"{glob.escape(one.path.stem)}.*")}
    size = sum(part.stat().st_size for part in {one.path for one in datasets} | parts if part.is_file())
    large = LARGE_BYTES if threading.current_thread() is threading.main_thread() else LARGE_FOR_A_WINDOW_BYTES
    return run_apart(work, progress) if size >= large else work(progress)


def _read(path: Path, datasets: list[Dataset], options: MapOptions, progress: Progress) -> Streets:
    streets = _as_drawn(path, datasets, options, progress)
    if not streets.classes_guessed and lacks_classes(streets):
        streets = with_guessed_classes(streets, progress)
    return with_turning_at_dead_ends(streets) if options.turn_at_dead_ends else streets


def with_turning_at_dead_ends(streets: Streets) -> Streets:
    """Return the map with a turning place wherever a road ends, even if a path or a private road goes on from there."""
    roads = streets.use & int(Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD) > 0
    dead_end = np.bincount(streets.ends[roads].ravel(), minlength=len(streets.node_use)) == 1
    node_use = streets.node_use.copy()
    node_use[dead_end] |= int(NodeUse.TURNING_PLACE)
    return streets.changed(node_use=node_use)


def _as_drawn(path: Path, datasets: list[Dataset], options: MapOptions, progress: Progress) -> Streets:
    if datasets[0].format is Format.OSM:
        return read_osm(datasets[0].path, progress)
    if datasets[0].format is Format.GRAPHML:
        from gisroute.geo.sources.graphml import read_graphml  # NetworkX is slow to import

        return read_graphml(datasets[0].path, path, progress)
    entry = _street_layer(path, list_layers(path, datasets, Shape.LINES), options)
    layer = _with_lines(load_layer(path, entry, Shape.LINES, options.crs, progress), path)
    return streets_from_layer(layer, options, path, progress)


def survey_map(path: Path, options: MapOptions | None = None, progress: Progress | None = None) -> Survey:
    """Take a quick look at a map, so that the user can correct the guesses before it is read."""
    options, progress = options or MapOptions(), progress or Progress()
    with _map_datasets(path, progress) as datasets:
        if datasets[0].format in (Format.OSM, Format.GRAPHML):
            return Survey(datasets[0].format)
        return _cancellably(partial(_survey_layers, path, datasets, options), datasets, progress)


def _survey_layers(path: Path, datasets: list[Dataset], options: MapOptions, progress: Progress) -> Survey:
    entries = list_layers(path, datasets, Shape.LINES)
    entry = _street_layer(path, entries, options)
    layer = _with_lines(load_layer(path, entry, Shape.LINES, options.crs, progress, SURVEY_FEATURES), path)
    return Survey(
        entry.dataset.format,
        tuple(other.name for other in entries),
        entry.name,
        entry.features,
        layer.crs,
        {name: commonest(column, 6) for name, column in layer.columns.items()},
        choose_fields(layer, options, path),
    )


@contextmanager
def _map_datasets(path: Path, progress: Progress) -> Iterator[list[Dataset]]:
    """Either one whole map, or datasets with layers."""
    with opened(path, progress) as datasets:
        if not datasets:
            raise InputError(
                tr(
                    "{file} is not a street map. Choose an OpenStreetMap file (.osm.pbf, .osm), GraphML, or "
                    "centre-lines as a shapefile, GeoPackage, GeoJSON or MapInfo file.",
                    file=path,
                )
            )
        yield [dataset for dataset in datasets if dataset.format in (Format.OSM, Format.GRAPHML)][:1] or datasets


def _street_layer(path: Path, entries: list[LayerEntry], options: MapOptions) -> LayerEntry:
    """The one asked for, or else the largest with a name that speaks of streets, or else the largest."""
    if not entries:
        raise _no_lines(path)
    named = [entry for entry in entries if options.layer in (None, entry.name)]
    if not named:
        raise no_such_layer(path, options.layer or "")
    return max(named, key=lambda entry: any(word in entry.name.lower() for word in _STREET_WORDS))


def _with_lines(layer: SourceLayer, path: Path) -> SourceLayer:
    if not len(layer):
        raise _no_lines(path)
    return layer


def _no_lines(path: Path) -> InputError:
    return InputError(tr("{file} holds no lines, so it is not a street map. Choose the centre-lines.", file=path))
