"""Reads a staff list: who is on it, where they live, when they work and whether they still ride."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.payroll.columns import FIELDS
from gisroute.files.payroll.shifts import ShiftReader
from gisroute.files.payroll.statuses import NOT_AN_ANSWER, StatusReader
from gisroute.files.tables import places
from gisroute.files.tables.forms import Cells, ListAnswers, ListForm, Reading, Source
from gisroute.files.tables.understanding import Topic
from gisroute.files.tables.values import parse_answer
from gisroute.geo.streets import Streets
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee, Placement
from gisroute.planning.staff.entries import StaffEntry

MAX_EMPLOYEES = 200_000
_TRIPS = {
    **dict.fromkeys(("inbound", "in", "to work", "ida", "so ida", "solo ida", "entrada"), (Direction.INBOUND,)),
    **dict.fromkeys(("outbound", "out", "volta", "so volta", "vuelta", "solo vuelta", "saida"), (Direction.OUTBOUND,)),
    **dict.fromkeys(("both", "ambos", "ambas", "ida e volta", "ida y vuelta"), (None,)),
}
_NOT_TRIPS = tr_later('"{text}" in column "{column}" is not a trip. Write inbound, outbound or both.')


class _Person(NamedTuple):
    row: Cells
    id: str
    name: str
    left_out: str  # why they have no seat, if they have none


def read_staff(path: Path, streets: Streets | None = None, shifts: Sequence[Shift] = ()) -> Reading[StaffEntry]:
    """Give an entry for each person, bad rows included.

    With `streets`, swapped coordinates are recognised. A shift that is only named takes its hours from `shifts`.
    """
    return STAFF.read(path, streets, ListAnswers(shifts))


def _entries(source: Source) -> list[StaffEntry]:
    _check_columns(source)
    locator, shifts = places.Locator(source), ShiftReader(source)
    entries = []
    if source.answers.known_shifts:  # those whom the project knows keep what it has
        waiting = tr("If they are new, until their row is mended or their shift has hours")
    else:
        waiting = tr("Until their row is mended or their shift has hours")
    for person in _each_once(_people(source)):
        row, label = person.row, person.name or person.id
        if person.left_out:
            source.tally(Topic.LEFT_OUT, person.left_out, label)
            entries.append(_entry_left_out(person, locator))
            continue
        entry = _entry(person, locator, shifts)
        entries.append(entry)
        if row.faults:
            source.tally(Topic.LEFT_OUT, waiting, label)
        if entry.employee.town:
            source.tally(Topic.TOWNS, entry.employee.town, label)
        if len(source.table.sheets) > 1:
            source.tally(Topic.SHEETS, row.row.sheet, label)
    return entries


def _check_columns(source: Source) -> None:
    if not (places.has_address(source) or places.has_coordinates(source)):
        raise source.lacking(tr('It needs a column "address", or columns "lat" and "lon".'))
    if source.has("start") != source.has("end") and not source.has("shift"):
        raise source.lacking(tr('A shift needs both a column "start" and a column "end".'))
    if not source.has("id"):
        source.remark(tr('There is no column "id", so people are told apart by their names, or else by their order.'))


def _people(source: Source) -> list[_Person]:
    statuses, people = StatusReader(source), []
    for position, row in enumerate(source, 1):
        name = f"{row.text('name')} {row.text('surname')}".strip()
        # Programs that take ids for numbers write 12 as "12.0".
        key = re.sub(r"^(\d+)\.0$", r"\1", row.text("id")) if source.has("id") else row.text("name") or position
        left_out = statuses.reason_to_leave_out(row, name or str(key)) if len(row.all) <= source.usual_width else ""
        if not key and not left_out:
            row.fault(tr('Column "{column}" is empty. Give each person an id.', column=source.title("id")))
        people.append(_Person(row, str(key) or f"#{row.number}", name, left_out))
    return people


def _each_once(people: list[_Person]) -> Iterator[_Person]:
    """Someone who was hired again has an old row too, and someone with dependants may have a row for each."""
    riding = {person.id for person in people if not person.left_out}
    first_rows: dict[str, Cells] = {}
    copies: Counter[str] = Counter()
    for person in people:
        row, key = person.row, person.id
        if person.left_out and key in riding:
            row.warn(tr('The id "{id}" also has a row that is given a seat, so this one is passed over.', id=key))
            continue
        first = first_rows.setdefault(key, row)
        if first is not row and (person.left_out or _say_the_same(first, row)):
            row.warn(tr("It repeats row {row}, so it is counted once.", row=first.number))
            continue
        copies[key] += 1
        if first is not row:
            row.fault(tr('The id "{id}" is also in row {row}. Give each person their own.', id=key, row=first.number))
            person = person._replace(id=f"{key} #{copies[key]}")
        yield person


def _say_the_same(first: Cells, second: Cells) -> bool:
    return all(plain(first.text(key)) == plain(second.text(key)) for key in first.source.columns if key != "note")


def _entry(person: _Person, locator: places.Locator, shifts: ShiftReader) -> StaffEntry:
    row, listed = person.row, None
    stated: dict[str, Any] = {"name": person.name} if person.name else {}
    row.require_usual_width()
    if len(row.all) <= row.source.usual_width:
        stated |= _home(row, locator)
        if listed := shifts.shift_in(row, person.name or person.id):
            stated["shift"] = listed.shift
        with row.optional():
            stated |= _personal(row, locator)
    employee = Employee(person.id, problem=" ".join(row.faults), **stated)
    entry = StaffEntry(employee, frozenset(stated), row.source.has("id"))
    return entry._replace(has_days=listed.has_days, has_hours=listed.has_hours) if listed else entry


def _entry_left_out(person: _Person, locator: places.Locator) -> StaffEntry:
    """Nothing that is wrong with the row of someone who does not ride is worth the engineer's time."""
    source = person.row.source
    noted = len(source.problems)
    stated = {"active": False, **({"name": person.name} if person.name else {}), **_home(person.row, locator)}
    del source.problems[noted:]
    return StaffEntry(Employee(person.id, **stated), frozenset(stated), source.has("id"))


def _home(row: Cells, locator: places.Locator) -> dict[str, Any]:
    stated: dict[str, Any] = {}
    address = places.address_in(row)
    if address.text:
        stated.update(address=address.text, district=address.district, postcode=address.postcode, town=address.town)
    faults = len(row.faults)
    with row.optional(bool(address.text)):
        home = locator.place_in(row) or locator.instead_of_address(row)
    if home:
        stated.update(home=home, listed_home=home, placement=Placement.GIVEN)
        if not locator.on_map(home):
            row.warn(tr("The home is far outside the map."))
    elif not address.text and len(row.faults) == faults:
        row.fault(tr("It has neither an address nor coordinates. Add one of them."))
    return stated


def _personal(row: Cells, locator: places.Locator) -> dict[str, Any]:
    values = {
        "workplace": str(row.text("workplace")) or None,
        "active": True if row.text("active") else None,
        "max_walk_m": row.quantity("max_walk", 0, 5_000),
        "door_stop": row.value("door_stop", parse_answer, NOT_AN_ANSWER),
        "needs_seat": row.value("needs_seat", parse_answer, NOT_AN_ANSWER),
        "fixed_stop": locator.pasted_in(row, "fixed_stop"),
        "takes_voucher": row.value("voucher", parse_answer, NOT_AN_ANSWER),
        "note": str(row.text("note")) or None,
    }
    stated: dict[str, Any] = {name: value for name, value in values.items() if value is not None}
    if trips := row.value("direction", lambda text: _TRIPS.get(plain(text)), _NOT_TRIPS):
        stated["only_direction"] = trips[0]
    return stated


STAFF = ListForm(FIELDS, _entries, MAX_EMPLOYEES, joins_sheets=True)
