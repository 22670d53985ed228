"""Holds a file's cells as text, and refuses files past limits that are far above real use."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr

MAX_FILE_MB = 150
MAX_UNPACKED_MB = 300
MAX_COLUMNS = 500
MAX_CELLS = 20_000_000
MAX_SHEETS = 100
MAX_NESTING = 50

_INVISIBLE = dict.fromkeys([*range(9), 0x1A, 0x200B, 0x200E, 0x200F, 0x202A, 0x202C, 0xFEFF])


class Numeric(str):
    """A cell that a workbook holds as a number, so its dot is a decimal point."""


class SheetRow(NamedTuple):
    """One row's cells, without the empty ones at its end."""

    number: int  # as a spreadsheet program shows it
    cells: tuple[str, ...]
    sheet: str = ""
    headings: tuple[str, ...] = ()  # the titles that it stands under, the nearest first

    def cell(self, column: int | None) -> str:
        """Give a column's text, which is empty past the row's end and for no column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Merge(NamedTuple):
    """A cell that is merged down over several rows, by the rows' numbers and its column from 0."""

    first_row: int
    last_row: int
    column: int


class Sheet(NamedTuple):
    """One sheet of a workbook, or the whole of a text file."""

    name: str
    rows: list[SheetRow]  # without the empty ones
    separator: str = ""
    encoding_is_sure: bool = True


def filled_rows(path: Path, numbered: Iterable[tuple[int, Sequence[str]]], max_rows: int) -> list[SheetRow]:
    """Tidy the cells of numbered rows and leave out the empty rows, within the limits."""
    rows: list[SheetRow] = []
    total = 0
    for row_number, raw in numbered:
        total += len(raw)
        cells = list(map(_tidy, raw))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise too_wide(path)
        if cells:
            rows.append(SheetRow(row_number, tuple(cells)))
        if len(rows) > max_rows:
            raise too_long(path, max_rows)
        if total > MAX_CELLS:
            raise too_big(path)
    return rows


def with_merges(rows: list[SheetRow], merges: Iterable[Merge]) -> list[SheetRow]:
    """Give each row the text of the cells that are merged down into it."""
    numbers = [row.number for row in rows]
    budget = MAX_CELLS // 10  # only ranges that overlap, which no program writes, could use it up
    for first_row, last_row, column in merges:
        top, end = bisect_left(numbers, first_row), bisect_right(numbers, last_row)
        if top < end and numbers[top] == first_row and (text := rows[top].cell(column)) and budget > 0:
            budget -= end - top
            for at in range(top + 1, end):
                cells = [*rows[at].cells, *[""] * (column + 1 - len(rows[at].cells))]
                cells[column] = text
                rows[at] = rows[at]._replace(cells=tuple(cells))
    return rows


def _tidy(cell: str) -> str:
    if isinstance(cell, Numeric):
        return cell
    cell = cell.strip() if cell.isprintable() else " ".join(cell.translate(_INVISIBLE).split())
    # Exports write ="007" to stop spreadsheets from dropping the zeros.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') and cell[2:-1].isdecimal() else cell


def too_long(path: Path, max_rows: int) -> InputError:
    """Make the error for a file with too many rows."""
    return InputError(
        tr("{file} has more than {rows} rows, which is the limit. Split it.", file=path.name, rows=number(max_rows))
    )


def too_wide(path: Path) -> InputError:
    """Make the error for a file with too many columns."""
    return InputError(
        tr("{file} has more than {count} columns. Keep only those that are needed.", file=path.name, count=MAX_COLUMNS)
    )


def too_big(path: Path) -> InputError:
    """Make the error for a file with too many bytes or cells."""
    return InputError(
        tr("{file} is too large to be read. Copy the rows and columns that are needed to a new file.", file=path.name)
    )


def not_a_table(path: Path) -> InputError:
    """Make the error for a file that is damaged or of another kind."""
    return InputError(
        tr("{file} is not a table, or is damaged or cut off. Choose a CSV, TSV, xlsx, xls or ods file.", file=path.name)
    )
