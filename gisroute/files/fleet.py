"""Reads the types of vehicle on offer."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gisroute.base.folding import plain
from gisroute.base.formatting import as_typed
from gisroute.base.language import tr, tr_later
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import Cells, ListForm, Source
from gisroute.files.tables.values import parse_number
from gisroute.model.fleet import SIZE_RANGES, VehicleType

MAX_TYPES = 200
MAX_SEATS = 500
MAX_COST = 1e6
FIELDS = (
    ListField(
        "name", tr_later("Name"), "nome, nombre, type, tipo, vehicle, veiculo, vehiculo, vehicle type, tipo veiculo"
    ),
    ListField(
        "seats", tr_later("Seats"), "lugares, assentos, asientos, plazas, capacity, capacidade, capacidad, lotacao"
    ),
    ListField(
        "count", tr_later("Available"), "available, quantity, quantidade, cantidad, qtd, qtde, disponiveis, number"
    ),
    ListField("fixed_cost", tr_later("Fixed cost"), "custo fixo, costo fijo, coste fijo, fixed"),
    ListField(
        "cost_per_km",
        tr_later("Cost per km"),
        "cost km, per km, price per km, custo por km, custo km, preco por km, preco km, valor km, valor por km, "
        "costo por km, costo km, coste por km, r km",
    ),
    ListField("height", SIZE_RANGES["height_m"][0], "height m, altura, alto"),
    ListField("width", SIZE_RANGES["width_m"][0], "width m, largura, ancho, anchura"),
    ListField("length", SIZE_RANGES["length_m"][0], "length m, comprimento, largo, longitud"),
    ListField(
        "weight", SIZE_RANGES["weight_t"][0], "weight t, gross weight, gvw, peso, pbt, peso bruto, peso bruto total"
    ),
)
_COSTS = ("fixed_cost", "cost_per_km")
# For each size: its field, and what its smaller units are divided by.
_SIZES = {
    "height": ("height_m", (100, 1000)),
    "width": ("width_m", (100, 1000)),
    "length": ("length_m", (100, 1000)),
    "weight": ("weight_t", (1000,)),
}


def read_fleet(path: Path, tell: Callable[[list[str]], object] | None = None) -> list[VehicleType]:
    """Read a fleet file, refusing it if any row is bad. `tell` is given the warnings, if there are any."""
    reading = FLEET.read(path)
    fleet = reading.faultless()
    if tell and reading.problems:
        tell(reading.messages)
    return fleet


def _vehicle_types(source: Source) -> list[VehicleType]:
    if not source.has("seats"):
        raise source.lacking(tr('It needs a column "seats".'))
    for field in FIELDS:
        if field.key in _COSTS and not source.has(field.key):
            words = {"column": tr(field.label), "cost": _usual_cost(field.key)}
            source.remark(tr('There is no column "{column}", so each type is given {cost}.', **words))
    found: dict[str, VehicleType] = {}
    for row in source:
        if not (found or row.text("name") or re.search(r"\d", "".join(row.all))):
            continue  # the units, under the header
        row.require_usual_width()
        vehicle = _vehicle_type(row, str(len(found) + 1))
        if plain(vehicle.name) in found:
            row.fault(tr('The name "{name}" is used twice. Change one of them.', name=vehicle.name))
        if not row.faults:
            found[plain(vehicle.name)] = vehicle
    return list(found.values())


def _vehicle_type(row: Cells, key: str) -> VehicleType:
    if not row.text("seats"):
        row.fault(tr('Column "{column}" is empty. Give the number of seats.', column=row.source.title("seats")))
    seats = int(row.quantity("seats", 1, MAX_SEATS, whole=True) or 0)
    count = row.quantity("count", 0, 100_000, whole=True)
    costs: dict[str, Any] = {name: _cost(row, name) for name in _COSTS}
    sizes: dict[str, Any] = {name: _size(row, key) for key, (name, _) in _SIZES.items()}
    return VehicleType(
        key,
        str(row.text("name")) or tr("{seats} seats", seats=seats),
        seats,
        None if count is None else int(count),
        **{name: cost for name, cost in costs.items() if cost is not None},
        **sizes,
    )


def _cost(row: Cells, key: str) -> float | None:
    """A broken formula must not pass for an empty cell, which gets the usual cost."""
    cell = row.row.cell(row.source.columns.get(key))
    if cell and not row.text(key):
        column = row.source.title(key)
        row.fault(tr('"{text}" in column "{column}" is not a cost. Write a number, or 0.', text=cell, column=column))
    elif not cell and row.source.has(key):
        words = {"column": row.source.title(key), "cost": _usual_cost(key)}
        row.warn(tr('Column "{column}" is empty, so this type is given {cost}. Write its own cost, or 0.', **words))
    return row.quantity(key, 0, MAX_COST)


def _usual_cost(key: str) -> str:
    return as_typed(getattr(VehicleType, key))


def _size(row: Cells, key: str) -> float | None:
    """Makers' sheets give millimetres and kilograms, which no bus's metres or tonnes could be taken for."""
    name, divisors = _SIZES[key]
    _, least, most = SIZE_RANGES[name]
    text = row.text(key)
    if re.search(r"ft|feet|lb|'|\d ?in", f"{text} {row.source.title(key)}".lower() if text else ""):
        row.fault(tr('Column "{column}" must be in metres or tonnes.', column=row.source.title(key)))
        return None
    numbers = [number for mark in ".," if (number := parse_number(text, mark)) is not None]
    sizes = (number / divisor for divisor in (1, *divisors) for number in numbers)
    return next((size for size in sizes if least <= size <= most), None) or row.quantity(key, least, most)


FLEET = ListForm(FIELDS, _vehicle_types, MAX_TYPES)
