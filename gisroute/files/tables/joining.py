"""Makes one list of a workbook that has a sheet for each shift, site or status."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from gisroute.base.folding import plain
from gisroute.files.tables.fields import Guess
from gisroute.files.tables.table import Table

_PLACES = frozenset(("address", "street", "lat", "coordinates"))


def parts_of_one_list(tables: Sequence[Table]) -> list[Table]:
    """Choose the sheets that have the best one's kind of columns and other people, in the file's order.

    A sheet that repeats the people of another, as last month's does, is no part of the list.
    """
    if len(tables) == 1:
        return list(tables)
    best = max(tables, key=lambda table: (bool(_PLACES & set(table.guess.columns)), len(table.guess.columns)))
    alike = [table for table in tables if table is best or _alike(table, best)]
    most = max(len(table.rows) for table in alike)
    chosen: set[int] = set()
    seen: set[tuple[str, ...]] = set()
    for table in sorted(alike, key=lambda table: len(table.rows) < 0.8 * most):
        people = _people(table)
        if 2 * len(people & seen) <= len(people):
            chosen.add(id(table))
            seen |= people
    return [table for table in tables if id(table) in chosen]


def joined(tables: Sequence[Table]) -> Table:
    """Put sheets under one header. Columns are matched by the field that they hold, or else by their titles."""
    first = tables[0]
    if len(tables) == 1:
        return first
    positions: dict[tuple[str, str, int], int] = {}
    headers: list[str] = []
    rows, guess = [], Guess({}, {})
    for table in tables:
        moved = []
        for column, identity in enumerate(_identities(table)):
            if identity not in positions:
                positions[identity] = len(headers)
                headers.append(table.headers[column])
            moved.append(positions[identity])
        for own, shared in zip(table.guess, guess, strict=True):
            shared.update({key: moved[column] for key, column in own.items()})
        sources = {position: column for column, position in enumerate(moved)}
        for row in table.rows:
            rows.append(row._replace(cells=tuple(row.cell(sources.get(at)) for at in range(len(headers)))))
    sheets = tuple(name for table in tables for name in table.sheets)
    remarks = tuple(dict.fromkeys(remark for table in tables for remark in table.remarks))
    return replace(first, sheets=sheets, headers=tuple(headers), rows=rows, guess=guess, remarks=remarks)


def _identities(table: Table) -> list[tuple[str, str, int]]:
    keys = {column: key for key, column in table.guess.columns.items()}
    uses: Counter[str] = Counter()
    identities = []
    for column, header in enumerate(map(plain, table.headers)):
        uses[header] += column not in keys
        identities.append((keys[column], "", 0) if column in keys else ("", header, uses[header]))
    return identities


def _alike(table: Table, best: Table) -> bool:
    own, wanted = set(table.guess.columns), set(best.guess.columns)
    return bool(own & _PLACES) and ("id" in own) == ("id" in wanted) and 2 * len(own & wanted) >= len(wanted - _PLACES)


def _people(table: Table) -> set[tuple[str, ...]]:
    columns = table.guess.columns
    keys = ("id", "name") if "name" in columns else ("id", *sorted(_PLACES))
    return {tuple(plain(row.cell(columns.get(key))) for key in keys) for row in table.rows}
