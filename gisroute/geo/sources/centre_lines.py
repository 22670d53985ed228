"""Makes a street map from a layer of centre-lines."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.frame import Frame
from gisroute.geo.osm.fields import segment_fields
from gisroute.geo.osm.tags import WayRules, way_rules
from gisroute.geo.places import LonLat
from gisroute.geo.sources.arrows import flows_by_arrows
from gisroute.geo.sources.classes import with_guessed_classes
from gisroute.geo.sources.contacts import TOUCH_M
from gisroute.geo.sources.fields import choose_fields, commonest
from gisroute.geo.sources.layers import BATCH_FEATURES, SourceLayer, squeezed
from gisroute.geo.sources.options import MapOptions, Role
from gisroute.geo.sources.topology import build_topology
from gisroute.geo.sources.values import (
    NO_STREET,
    Flow,
    access_of,
    class_by_name,
    class_of,
    flow_reader,
    is_aloft,
    is_yes,
    landform_of,
    leading_number,
    surface_of,
)
from gisroute.geo.streets import Landform, Streets

_ONEWAY_TAGS = {
    Flow.BOTH: "no",
    Flow.FORWARD: "yes",
    Flow.BACKWARD: "-1",
    Flow.CLOSED: "reversible",
}
_MEASURE_TAGS = {"width": Role.WIDTH, "maxheight": Role.MAX_HEIGHT, "maxweight": Role.MAX_WEIGHT}
_NO_NAME = {"semnome", "semdenominacao", "sinnombre", "unnamed", "noname", "null", "none"}
_RANGE_ROLES = (Role.LEFT_FROM, Role.LEFT_TO, Role.RIGHT_FROM, Role.RIGHT_TO)


class _Features:
    """What the fields say of each feature."""

    def __init__(self, layer: SourceLayer, options: MapOptions, path: Path, progress: Progress) -> None:
        self._layer, self._progress = layer, progress
        self.fields = choose_fields(layer, options, path)
        parts = list(zip(*map(self.texts, (Role.STREET_TYPE, Role.TITLE, Role.NAME)), strict=True))
        self.names = self.each(parts, lambda words: _full_name(*words))
        self.kinds = self.each(
            list(zip(self.texts(Role.CLASS), self.names, strict=True)),
            lambda pair: class_of(pair[0]) or class_by_name(pair[1]),
        )
        self.flows = self._flows(options, path)
        self.levels = self._levels()

    @property
    def has_levels(self) -> bool:
        return bool(self.levels[:, [0, 2]].any())

    @property
    def has_classes(self) -> bool:
        """Whether a field gives road classes. One that only says Rua or Avenida does not."""
        return self.fields.get(Role.CLASS) not in (None, self.fields.get(Role.STREET_TYPE))

    def rules(self, feature: IntArray, flows: IntArray) -> list[WayRules]:
        """Put each segment in OpenStreetMap's terms, so that all maps share one set of traffic rules."""
        unit = " mph" if "mph" in self.fields.get(Role.SPEED, "").lower() else ""
        columns = {
            "highway": self.kinds,
            "maxspeed": self.each(self.texts(Role.SPEED), lambda limit: limit + unit),
            "bridge": np.where(self.levels[:, 1] > 0, "yes", "").tolist(),
            "tunnel": np.where(self.levels[:, 1] < 0, "yes", "").tolist(),
            "surface": self.each(self.texts(Role.SURFACE), surface_of),
            "access": self.each(self.texts(Role.ACCESS), access_of),
            **{key: self.texts(role) for key, role in _MEASURE_TAGS.items()},
        }
        values, keys = list(zip(*columns.values(), strict=True)), (*columns, "oneway")
        rows = [(*values[at], _ONEWAY_TAGS[flow]) for at, flow in zip(feature.tolist(), flows.tolist(), strict=True)]
        return self.each(rows, lambda row: way_rules({key: text for key, text in zip(keys, row, strict=True) if text}))

    def landforms(self) -> tuple[Landform, ...]:
        """Return the railways, rivers and ferries that the layer has among its streets."""
        kinds = self.each(self.texts(Role.CLASS), lambda text: class_of(text) == NO_STREET and landform_of(text))
        return tuple(
            Landform(kind, shapely.to_wkt(line, rounding_precision=6))
            for at, kind in enumerate(kinds)
            if kind and not self.levels[at, 1]
            for line in shapely.get_parts(self._layer.geometries[at])
        )

    def each(self, values: list[Any], read: Callable[[Any], Any]) -> list[Any]:
        """Read each distinct value once."""
        meanings = {}
        for value in set(values):
            self._progress.check()
            meanings[value] = read(value)
        return [meanings[value] for value in values]

    def texts(self, role: Role) -> list[str]:
        return self._layer.column(self.fields.get(role))

    def values(self, role: Role, read: Callable[[str], object]) -> NDArray[Any]:
        return np.array(self.each(self.texts(role), read))

    def numbers(self, role: Role) -> FloatArray:
        return self.values(role, lambda text: leading_number(text, 0.0))

    def _flows(self, options: MapOptions, path: Path) -> IntArray:
        flow_of = flow_reader(self.texts(Role.DIRECTION), options)
        flows = self.values(Role.DIRECTION, lambda text: flow_of(text) or Flow.BOTH)
        unknown = [text for text in commonest(self.texts(Role.DIRECTION), 20) if flow_of(text) is None]
        if unknown and not flows.any():
            raise InputError(
                tr(
                    '{file}: the values {values} of field "{field}" are not known directions. Say which of them '
                    "mean one-way along the line and against it, or use no direction field.",
                    file=path,
                    values=", ".join(unknown[:5]),
                    field=self.fields[Role.DIRECTION],
                )
            )
        return flows

    def _levels(self) -> FloatArray:
        """At each feature's start, along it and at its end."""
        level = self.numbers(Role.LEVEL)
        level = np.where(level, level, 1.0 * self.values(Role.BRIDGE, is_yes) - self.values(Role.TUNNEL, is_yes))
        start, end = (
            self.numbers(role) if role in self.fields else level for role in (Role.START_LEVEL, Role.END_LEVEL)
        )
        along = np.where(level, level, (start + end) / 2)
        if not along.any():  # a map with no levels still shows some by its names and classes
            along = np.array(self.each(self.names, is_aloft)) + 0.5 * (np.array(self.kinds) == "motorway")
        return np.column_stack([start, along, end])


def streets_from_layer(layer: SourceLayer, options: MapOptions, path: Path, progress: Progress) -> Streets:
    """Join a layer's lines into streets, with the rules that its fields give. `path` is only named in messages."""
    progress.report(tr("Reading the fields"))
    features = _Features(layer, options, path, progress)
    progress.check()
    frame = Frame(LonLat(*np.median(shapely.bounds(layer.geometries)[:, :2], axis=0)))
    lines, feature_of, part_span = _street_lines(layer, np.array(features.kinds) != NO_STREET, frame, progress)
    if not len(lines):
        raise InputError(tr("{file} has lines, but none is a street. Check the layer and its class field.", file=path))
    join_crossings = True if options.join_crossings is None and features.has_levels else options.join_crossings
    net = build_topology(
        lines,
        features.levels[feature_of],
        features.flows[feature_of],
        join_m=options.join_m,
        join_crossings=join_crossings,
        progress=progress,
    )
    if not len(net.ends):
        raise InputError(tr("The lines of {file} are too short to be streets. Check its coordinate system.", file=path))
    progress.check()
    feature = feature_of[net.line]
    flows = features.flows[feature]
    if options.arrows or options.arrows_layer:
        segments = shapely.linestrings(net.xy, indices=np.repeat(np.arange(len(feature)), np.diff(net.offsets)))
        flows = flows_by_arrows(options.arrows or path, options, segments, frame, flows, progress)
    span = part_span[net.line, :1] + net.span * np.diff(part_span[net.line])
    streets = Streets(
        points=frame.to_lonlat(net.xy).round(7),
        offsets=net.offsets.astype(np.int64),
        ends=net.ends.astype(np.int32),
        names=[features.names[at] for at in feature.tolist()],
        **segment_fields(features.rules(feature, flows)),
        node_use=np.zeros(net.ends.max() + 1, np.uint8),
        other_names={at: (name,) for at, name in _by_segment(features.texts(Role.OTHER_NAME), feature).items()},
        house_ranges=_house_ranges(np.column_stack([features.numbers(role) for role in _RANGE_ROLES])[feature], span),
        districts=_by_segment(features.texts(Role.DISTRICT), feature),
        postcodes=_by_segment(features.texts(Role.POSTCODE), feature),
        landforms=features.landforms(),
        credit=options.credit,
    )
    return streets if features.has_classes else with_guessed_classes(streets, progress)


def _full_name(street_type: str, title: str, name: str) -> str:
    if not name or _NO_NAME & {squeezed(name), squeezed(name.partition(" ")[2])}:
        return ""
    for prefix in (title, street_type):
        if prefix and not f"{name} ".casefold().startswith(f"{prefix} ".casefold()):
            name = f"{prefix} {name}"
    return name


def _street_lines(
    layer: SourceLayer, is_street: BoolArray, frame: Frame, progress: Progress
) -> tuple[NDArray[Any], IntArray, FloatArray]:
    """Every part of every street in metres, its feature, and the fractions of that feature which it spans."""
    parts, feature_of = shapely.get_parts(layer.geometries, return_index=True)
    kept = is_street[feature_of] & (shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING)
    progress.check()
    parts, feature_of = parts[kept], feature_of[kept]
    for first in range(0, len(parts), BATCH_FEATURES):
        progress.check()
        batch = parts[first : first + BATCH_FEATURES]
        batch[:] = shapely.remove_repeated_points(shapely.transform(batch, frame.to_xy), TOUCH_M)
    metres = shapely.length(parts)
    kept = np.isfinite(metres) & (metres > 2 * TOUCH_M)
    parts, feature_of, metres = parts[kept], feature_of[kept], metres[kept]
    before_m = np.cumsum(metres) - metres
    before_m -= before_m[np.searchsorted(feature_of, feature_of)]
    span = np.column_stack([before_m, before_m + metres]) / np.bincount(feature_of, metres)[feature_of, None]
    return parts, feature_of, span


def _by_segment(texts: list[str], feature: IntArray) -> dict[int, str]:
    return {segment: texts[at] for segment, at in enumerate(feature.tolist()) if texts[at]}


def _house_ranges(ranges: FloatArray, span: FloatArray) -> dict[int, tuple[int, int, int, int]]:
    """Share each feature's numbers among its segments, keeping each side odd or even. A side with none has 0, 0."""
    sides = ranges.clip(0).reshape(-1, 2, 2)
    first, rise = sides[..., :1], np.diff(sides)
    step = np.where(rise % 2 == 0, 2, 1)
    numbers = (first + step * np.round(span[:, None] * rise / step)).astype(int).reshape(-1, 4)
    numbered = np.flatnonzero(numbers.any(axis=1))
    return dict(zip(numbered.tolist(), map(tuple, numbers[numbered].tolist()), strict=True))
