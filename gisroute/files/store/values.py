"""Turns the model's values into cells and back. Cells hold plain values or JSON, never code."""

import json
from collections.abc import Callable, Mapping
from datetime import date
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

import cattrs
import numpy as np

_PLAIN_TYPES = {bool: "BOOLEAN", int: "INTEGER", float: "REAL", str: "TEXT", date: "DATE"}


class Cell(NamedTuple):
    """How values of one type are stored: the column's type, and the functions that write and read a cell."""

    sql_type: str
    write: Callable[[Any], Any]
    read: Callable[[Any], Any]


def _is_mapping(annotation: Any) -> bool:
    return get_origin(annotation) in (Mapping, dict)


def _mapping_writer(annotation: Any) -> Callable[[Any], Any]:
    """Make the writer of a mapping as a list of pairs, since JSON has only text for keys."""
    key, value = map(_converter.get_unstructure_hook, get_args(annotation))
    return lambda mapping: [(key(one), value(other)) for one, other in mapping.items()]


def _mapping_reader(annotation: Any) -> Callable[[Any, Any], Any]:
    key, value = get_args(annotation)
    return lambda pairs, _: {_converter.structure(one, key): _converter.structure(other, value) for one, other in pairs}


def _has_defaults(annotation: Any) -> bool:
    return bool(getattr(annotation, "_field_defaults", None))


def _named_tuple_reader(kind: Any) -> Callable[[Any, Any], Any]:
    """Make the reader of a named tuple's list, which may lack the last fields if they have defaults."""
    hints = get_type_hints(kind).values()
    return lambda cells, _: kind(*map(_converter.structure, cells, hints))


_converter = cattrs.Converter(detailed_validation=False)
_converter.register_unstructure_hook(date, date.isoformat)
_converter.register_structure_hook(date, lambda text, _: date.fromisoformat(text))
_converter.register_unstructure_hook_factory(_is_mapping, _mapping_writer)
_converter.register_structure_hook_factory(_is_mapping, _mapping_reader)
_converter.register_structure_hook_factory(_has_defaults, _named_tuple_reader)


@cache
def cell_for(annotation: Any) -> Cell:
    """Give the way to store a type: plain values as they are, and anything else as JSON."""
    options = [one for one in get_args(annotation) if one is not NoneType]
    optional = get_origin(annotation) is UnionType and len(options) == 1
    kind = options[0] if optional else annotation
    plain = str if isinstance(kind, type) and issubclass(kind, Enum) else kind
    out, back = _converter.get_unstructure_hook(kind), _converter.get_structure_hook(kind)

    def write(value: Any) -> Any:
        if value is None:
            return None
        return _scalar(out(value)) if plain in _PLAIN_TYPES else to_json(out(value))

    def read(cell: Any) -> Any:
        if cell is None:
            if not optional:
                raise ValueError("a value is missing")
            return None
        return back(cell if plain in _PLAIN_TYPES else json.loads(cell), kind)

    return Cell(_PLAIN_TYPES.get(plain, "TEXT"), write, read)


def to_json(value: Any) -> str:
    """Write compact JSON, with numpy's numbers as plain ones."""
    return _encoder.encode(value)


def _scalar(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


_encoder = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_scalar)
