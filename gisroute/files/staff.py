"""Reads a staff list."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.tables import places
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import Cells, ListForm, Reading, Source
from gisroute.files.tables.values import parse_answer, parse_hours, parse_time
from gisroute.geo.streets import Streets
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.staff import Direction, Employee, Placement
from gisroute.planning.staff.entries import StaffEntry

MAX_EMPLOYEES = 200_000
FIELDS = (
    ListField(
        "id",
        tr_later("Id"),
        "matricula, employee id, employee number, employee no, staff number, staff no, payroll number, registro, "
        "legajo, chapa, cracha, badge, codigo, code, cod, re, matr, mat, no matricula, n matricula, numero matricula, "
        "numero de empleado, no empleado, numero do funcionario, identificador, identificacion, ficha, matricola, "
        "personalnummer, rut, dni, cpf",
    ),
    ListField(
        "name",
        tr_later("Name"),
        "nome, nombre, nombre y apellido, nombre y apellidos, first name, nombres, funcionario, colaborador, "
        "empregado, servidor, empleado, trabajador, employee",
    ),
    ListField("surname", tr_later("Surname"), "last name, family name, sobrenome, apellido, apellidos, cognome"),
    *places.ADDRESS_FIELDS,
    *places.COORDINATE_FIELDS,
    ListField(
        "start",
        tr_later("Shift starts"),
        "entrada, inicio, shift start, starts, inicio turno, inicio jornada, entrada turno, ingreso, clock in, inizio",
    ),
    ListField(
        "end",
        tr_later("Shift ends"),
        "saida, salida, fim, fin, termino, shift end, ends, finish, fim turno, fin turno, fim jornada, saida turno, "
        "termino turno, clock out, uscita",
    ),
    ListField(
        "shift", tr_later("Shift's hours"), "horario, horario trabalho, turno, hours, jornada, expediente, schedule"
    ),
    ListField(
        "workplace",
        tr_later("Workplace"),
        "local trabalho, lugar trabajo, centro trabajo, work site, site, building, unidade, predio, planta, sede, "
        "lotacao, edificio, local",
    ),
    ListField("active", tr_later("Active"), "ativo, activo"),
    ListField("max_walk", tr_later("Longest walk (m)"), "max walk m, walk limit, caminhada maxima, caminata maxima"),
    ListField("door_stop", tr_later("Door stop"), "door, parada na porta, porta a porta, puerta a puerta"),
    ListField("fixed_stop", tr_later("Fixed stop"), "ponto fixo, parada fixa, parada fija"),
    ListField("direction", tr_later("Trips"), "trips, sentido, viagens, trayecto"),
    ListField("voucher", tr_later("Takes a voucher"), "vale transporte, vale, aceita vale"),
    ListField("note", tr_later("Note"), "notes, observacao, observacoes, obs, observaciones, notas, comments"),
)
_TRIPS = {
    **dict.fromkeys(("inbound", "in", "to work", "ida", "so ida", "solo ida", "entrada"), (Direction.INBOUND,)),
    **dict.fromkeys(("outbound", "out", "volta", "so volta", "vuelta", "solo vuelta", "saida"), (Direction.OUTBOUND,)),
    **dict.fromkeys(("both", "ambos", "ambas", "ida e volta", "ida y vuelta"), (None,)),
}
_NOT_A_TIME = tr_later('"{text}" in column "{column}" is not a time of day. Write it like 07:30.')
_NOT_HOURS = tr_later('"{text}" in column "{column}" does not give the hours. Write them like 07:30-16:30.')
_NOT_AN_ANSWER = tr_later('"{text}" in column "{column}" is neither yes nor no.')
_NOT_TRIPS = tr_later('"{text}" in column "{column}" is not a trip. Write inbound, outbound or both.')


def read_staff(path: Path, streets: Streets | None = None) -> Reading[StaffEntry]:
    """An entry for each person, bad rows included. With `streets`, swapped coordinates are recognised."""
    return STAFF.read(path, streets)


def _entries(source: Source) -> list[StaffEntry]:
    _check_columns(source)
    locator = places.Locator(source)
    first_rows: dict[str, Cells] = {}
    copies: Counter[str] = Counter()
    entries = []
    for position, row in enumerate(source, 1):
        key = _id_in(row, position)
        first = first_rows.setdefault(key, row)
        if first is not row and first.all == row.all:
            row.warn(tr("It repeats row {row}, so it is counted once.", row=first.number))
            continue
        copies[key] += 1
        if first is not row:
            row.fault(tr('The id "{id}" is also in row {row}. Give each person their own.', id=key, row=first.number))
            key = f"{key} #{copies[key]}"
        row.require_usual_width()
        stated = {} if len(row.all) > source.usual_width else {**_home(row, locator), **_work(row), **_personal(row)}
        if name := f"{row.text('name')} {row.text('surname')}".strip():
            stated["name"] = name
        employee = Employee(key, problem=" ".join(row.faults), **stated)
        entries.append(StaffEntry(employee, frozenset(stated), source.has("id")))
    return entries


def _check_columns(source: Source) -> None:
    if not (places.has_address(source) or places.has_coordinates(source)):
        raise source.lacking(tr('It needs a column "address", or columns "lat" and "lon".'))
    if source.has("start") != source.has("end") and not source.has("shift"):
        raise source.lacking(tr('A shift needs both a column "start" and a column "end".'))
    if source.has("shift") and not source.has("start", "end"):
        texts = {row.text("shift") for row in source} - {""}
        if texts and not any(map(parse_hours, texts)):
            raise source.refusal(
                tr(
                    'Column "{column}" names shifts without their hours. Add columns "start" and "end".',
                    column=source.title("shift"),
                )
            )
    if not source.has("id"):
        source.remark(tr('There is no column "id", so people are told apart by their names, or else by their order.'))


def _id_in(row: Cells, position: int) -> str:
    if not row.source.has("id"):
        return str(row.text("name") or position)
    if not row.text("id"):
        row.fault(tr('Column "{column}" is empty. Give each person an id.', column=row.source.title("id")))
    # Programs that take ids for numbers write 12 as "12.0".
    return re.sub(r"^(\d+)\.0$", r"\1", str(row.text("id"))) or f"#{row.number}"


def _home(row: Cells, locator: places.Locator) -> dict[str, Any]:
    stated: dict[str, Any] = {}
    address = places.address_in(row)
    if address.text:
        stated.update(address=address.text, district=address.district, postcode=address.postcode, town=address.town)
    faults = len(row.faults)
    if home := locator.place_in(row):
        stated.update(home=home, listed_home=home, placement=Placement.GIVEN)
        if not locator.on_map(home):
            row.warn(tr("The home is far outside the map."))
    elif not address.text and len(row.faults) == faults:
        row.fault(tr("It has neither an address nor coordinates. Add one of them."))
    return stated


def _work(row: Cells) -> dict[str, Any]:
    stated: dict[str, Any] = {}
    if shift := _shift_in(row):
        stated["shift"] = shift
    if workplace := row.text("workplace"):
        stated["workplace"] = str(workplace)
    return stated


def _shift_in(row: Cells) -> Shift | None:
    source = row.source
    if source.has("start", "end") and (row.text("start") or row.text("end")):
        start, end = row.value("start", parse_time, _NOT_A_TIME), row.value("end", parse_time, _NOT_A_TIME)
        if not (row.text("start") and row.text("end")):
            row.fault(tr("It has only one of the shift's start and end. Give both."))
        return None if start is None or end is None else Shift(start, end)
    if row.text("shift"):
        hours = row.value("shift", parse_hours, _NOT_HOURS)
        return Shift(*hours) if hours else None
    if source.has("start") or source.has("shift"):
        row.warn(tr("It has no hours. Someone new is given {hours}.", hours=OFFICE_HOURS.label))
    return None


def _personal(row: Cells) -> dict[str, Any]:
    values = {
        "active": row.value("active", parse_answer, _NOT_AN_ANSWER),
        "max_walk_m": row.quantity("max_walk", 0, 5_000),
        "door_stop": row.value("door_stop", parse_answer, _NOT_AN_ANSWER),
        "fixed_stop": places.pair_in(row, "fixed_stop"),
        "takes_voucher": row.value("voucher", parse_answer, _NOT_AN_ANSWER),
        "note": str(row.text("note")) or None,
    }
    stated: dict[str, Any] = {name: value for name, value in values.items() if value is not None}
    if trips := row.value("direction", lambda text: _TRIPS.get(plain(text)), _NOT_TRIPS):
        stated["only_direction"] = trips[0]
    return stated


STAFF = ListForm(FIELDS, _entries, MAX_EMPLOYEES)
