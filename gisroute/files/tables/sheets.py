"""A file's cells as text, within limits far above real use."""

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
    number: int  # as a spreadsheet program shows it
    cells: tuple[str, ...]


class Sheet(NamedTuple):
    name: str
    rows: list[SheetRow]  # without the empty ones
    separator: str = ""
    encoding_is_sure: bool = True


def filled_rows(path: Path, numbered: Iterable[tuple[int, Sequence[str]]], max_rows: int) -> list[SheetRow]:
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


def _tidy(cell: str) -> str:
    if isinstance(cell, Numeric):
        return cell
    cell = cell.strip() if cell.isprintable() else " ".join(cell.translate(_INVISIBLE).split())
    # Exports write ="007" to stop spreadsheets from dropping the zeros.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') and cell[2:-1].isdecimal() else cell


def too_long(path: Path, max_rows: int) -> InputError:
    return InputError(
        tr("{file} has more than {rows} rows, which is the limit. Split it.", file=path.name, rows=number(max_rows))
    )


def too_wide(path: Path) -> InputError:
    return InputError(
        tr("{file} has more than {count} columns. Keep only those that are needed.", file=path.name, count=MAX_COLUMNS)
    )


def too_big(path: Path) -> InputError:
    return InputError(
        tr("{file} is too large to be read. Copy the rows and columns that are needed to a new file.", file=path.name)
    )


def not_a_table(path: Path) -> InputError:
    return InputError(
        tr("{file} is not a table, or is damaged or cut off. Choose a CSV, TSV, xlsx, xls or ods file.", file=path.name)
    )
