"""Reads a list of speed factors by time of day."""

from pathlib import Path

from gisroute.base.language import tr, tr_later
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import Cells, ListForm, Source
from gisroute.files.tables.values import parse_number, parse_time
from gisroute.model.traffic import FASTEST, SLOWEST, Traffic, TrafficPeriod

MAX_PERIODS = 288
FIELDS = (
    ListField("from", tr_later("From"), "start, de, das, desde, inicio, begin"),
    ListField("to", tr_later("Until"), "end, until, ate, as, hasta, fim, fin, termino"),
    ListField("factor", tr_later("Main roads"), "speed factor, fator, fator velocidade, factor velocidad, main"),
    ListField("minor", tr_later("Minor streets"), "minor factor, factor minor, fator vias locais"),
)
_NOT_A_TIME = tr_later('"{text}" in column "{column}" is not a time of day. Write it like 07:30.')
_NOT_A_FACTOR = tr_later(
    '"{text}" in column "{column}" is not a speed factor from 0.1 to 3. Write 0.5 for half the map\'s speeds.'
)


def read_traffic(path: Path) -> Traffic:
    """Read the periods of a list with the columns `from`, `to` and `factor`, and perhaps `minor` for minor streets."""
    return Traffic(tuple(ListForm(FIELDS, _periods, MAX_PERIODS).read(path).faultless()))


def _periods(source: Source) -> list[TrafficPeriod]:
    if not source.has("from", "to", "factor"):
        raise source.lacking(tr('It needs columns "from", "to" and "factor".'))
    found: dict[int, TrafficPeriod] = {}
    for row in source:
        if (period := _period(row)) is None:
            continue
        if clash := next((number for number, other in found.items() if period.overlaps(other)), None):
            row.fault(tr("Its hours overlap those of row {row}. Give each time of day one factor.", row=clash))
        found[row.number] = period
    return list(found.values())


def _period(row: Cells) -> TrafficPeriod | None:
    row.require_usual_width()
    for key in ("from", "to", "factor"):
        if not row.text(key):
            row.fault(tr('Column "{column}" is empty. Fill it in.', column=row.source.title(key)))
    start, end = (row.value(key, parse_time, _NOT_A_TIME) for key in ("from", "to"))
    main, minor = (row.value(key, _parse_factor, _NOT_A_FACTOR) for key in ("factor", "minor"))
    if start is None or end is None or main is None or row.faults:
        return None
    if start == end != 0:
        row.fault(tr("It starts and ends at the same time. For the whole day, write 00:00 and 24:00."))
    return TrafficPeriod(start, end, main, minor or main)


def _parse_factor(text: str) -> float | None:
    value = parse_number(text.removesuffix("%").strip(), "," if "," in text else ".")
    if value is not None and text.endswith("%"):
        value /= 100
    return value if value is not None and SLOWEST <= value <= FASTEST else None
