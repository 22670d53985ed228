"""Recognises known people in a new staff list, although a spreadsheet rewrote their ids or the list has none."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import count

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.model.project import Project, fresh_id
from gisroute.model.staff import Employee
from gisroute.planning.staff.entries import StaffEntry

_WITH_DECIMALS = re.compile(r"([\d., ]+)[.,]0{1,2}")  # 17007,00
_CUT_THOUSANDS = re.compile(r"(\d{1,3})[.,](\d{1,2})")  # 17.010, taken for a fraction and written 17.01
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d{1,20})?e\+?\d{1,2}", re.IGNORECASE)


def under_known_ids(project: Project, entries: Sequence[StaffEntry]) -> list[StaffEntry]:
    """Give the entries in order, each under the id that the project knows its person by, or under a free one."""
    for key, uses in Counter(entry.employee.id for entry in entries).most_common(1):
        if uses > 1:
            raise InputError(tr('There is already an employee with the id "{id}".', id=key))
    listed = [entry.employee for entry in entries]
    ids = _by_spelling(project, listed) if all(entry.has_id for entry in entries) else _by_person(project, listed)
    return [
        entry._replace(employee=replace(one, id=ids[one.id])) if one.id in ids else entry
        for entry, one in zip(entries, listed, strict=True)
    ]


def _by_spelling(project: Project, listed: Sequence[Employee]) -> dict[str, str]:
    """Pair each unknown id with the missing one that it is a spelling of, where only one fits either way."""
    present = {one.id for one in listed}
    missing = defaultdict(list)
    for known in project.employees.values():
        if known.id not in present:
            for reading in _readings(known.id):
                missing[reading].append(known)
    pairs = {}
    for one in listed:
        if one.id not in project.employees and "#" not in one.id:  # the reader's mark for an empty or repeated id
            alike = (known for reading in _readings(one.id) for known in missing.get(reading, ()))
            if len(fitting := {known.id for known in alike if _may_be_one_person(known, one)}) == 1:
                pairs[one.id] = fitting.pop()
    claims = Counter(pairs.values())
    return {key: known for key, known in pairs.items() if claims[known] == 1}


def _readings(key: str) -> set[str]:
    """Give what an id may have been before a spreadsheet formatted it, less punctuation, case and leading zeros."""
    found = [key]
    if match := _WITH_DECIMALS.fullmatch(key):
        found.append(match[1])
    if match := _CUT_THOUSANDS.fullmatch(key):
        found.append(match[1] + match[2].ljust(3, "0"))
    if _SCIENTIFIC.fullmatch(key):
        found.append(f"{Decimal(key.replace(',', '.')):f}")
    return {re.sub(r"[\W_]", "", one).casefold().lstrip("0") for one in found}


def _may_be_one_person(known: Employee, listed: Employee) -> bool:
    old, new = set(plain(known.name).split()), set(plain(listed.name).split())
    return not (old and new) or not old.isdisjoint(new) or _place(known) == _place(listed)


def _by_person(project: Project, listed: Sequence[Employee]) -> dict[str, str]:
    """Match people by their names and homes, the surest signs first. A row's number says nothing of who is in it."""
    signs: tuple[Callable[[Employee], Hashable], ...] = (
        lambda one: (plain(one.name), _place(one), one.shift.hours),
        lambda one: (plain(one.name), _place(one)),
        lambda one: plain(one.name),
        lambda one: one.name and one.id,
        _place,
    )
    ids: dict[str, str] = {}
    for sign in signs:
        taken, waiting = set(ids.values()), defaultdict(list)
        for known in sorted(project.employees.values(), key=lambda one: not one.active):
            if known.id not in taken and (key := sign(known)):
                waiting[key].append(known)
        for one in listed:
            alike = waiting.get(sign(one), []) if one.id not in ids else []
            # Another name at the same address is another person.
            if alike and not (sign is _place and one.name and alike[0].name):
                ids[one.id] = alike.pop(0).id
    free = map(str, count(int(fresh_id([*project.employees, *(one.id for one in listed)]))))
    return ids | {one.id: next(free) for one in listed if one.id not in ids and one.id in project.employees}


def _place(employee: Employee) -> Hashable:
    point = employee.listed_home or employee.home
    return plain(employee.address) or (point and (round(point.lon, 5), round(point.lat, 5)))
