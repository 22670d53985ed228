"""Opens a file of any kind as one table: its headers, and the rows under them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.files.tables.delimited import read_delimited
from gisroute.files.tables.fields import Guess, ListField, Recogniser
from gisroute.files.tables.sheets import MAX_FILE_MB, Sheet, SheetRow, too_big
from gisroute.files.tables.workbooks import XLS_MARK, ZIP_MARK, read_workbook

TITLE_ROWS = 30  # how far down the header is looked for
_TOTAL = re.compile(r"(?:grand )?tota(?:l|is|ls|les)(?: geral| general| de \w+)?(?: \d+)?")


@dataclass(frozen=True)
class Table:
    path: Path
    sheet: str
    separator: str  # empty for a workbook
    headers: tuple[str, ...]  # one for each column; empty where the file has none
    rows: list[SheetRow]
    guess: Guess
    remarks: tuple[str, ...]  # on the whole file

    def title(self, column: int) -> str:
        return self.headers[column] or tr("Column {number}", number=column + 1)


def open_tables(path: Path, fields: Sequence[ListField], max_rows: int) -> list[Table]:
    """A table for each sheet that has rows, the one with the most of `fields` first."""
    recogniser = Recogniser(fields)
    sheets = [sheet for sheet in _sheets(path, max_rows + TITLE_ROWS, recogniser) if sheet.rows]
    if not sheets:
        raise InputError(tr("{file} is empty. Choose another file.", file=path.name))
    tables = [table for sheet in sheets if (table := _table(path, sheet, recogniser)).rows]
    if not tables:
        raise InputError(tr("{file} has a header but no rows under it. Fill it in first.", file=path.name))
    return sorted(tables, key=lambda table: -len(table.guess.columns))


def _sheets(path: Path, max_rows: int, recogniser: Recogniser) -> list[Sheet]:
    try:
        if path.stat().st_size > MAX_FILE_MB * 2**20:
            raise too_big(path)
        with path.open("rb") as file:
            mark = file.read(4)
        if mark in (ZIP_MARK, XLS_MARK):
            return read_workbook(path, mark, max_rows)
        return [read_delimited(path, max_rows, recogniser.count)]
    except FileNotFoundError as error:
        raise InputError(tr("{file} does not exist. Check its name and folder.", file=path)) from error
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror or error)) from error


def _table(path: Path, sheet: Sheet, recogniser: Recogniser) -> Table:
    at = _header_position(sheet.rows[:TITLE_ROWS], recogniser)
    headers = () if at is None else sheet.rows[at].cells
    # A printed list repeats its header on every page.
    rows = [row for row in sheet.rows[0 if at is None else at + 1 :] if row.cells != headers]
    remarks = []
    if not sheet.encoding_is_sure:
        remarks.append(tr("Its encoding had to be guessed. If names look wrong, save it as CSV UTF-8 or as xlsx."))
    if len(rows) > 1 and _TOTAL.fullmatch(plain(next(filter(None, rows[-1].cells)))):
        remarks.append(tr("Row {row} holds totals, so it was left out.", row=rows.pop().number))
    width = max((len(row.cells) for row in rows), default=0)
    headers += ("",) * (width - len(headers))
    return Table(path, sheet.name, sheet.separator, headers, rows, recogniser.guess(headers), tuple(remarks))


def _header_position(rows: list[SheetRow], recogniser: Recogniser) -> int | None:
    known = [recogniser.count(row.cells) for row in rows]
    usual_width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    if max(known):
        return max(range(len(rows)), key=lambda at: (known[at], len(rows[at].cells) >= usual_width))
    at = next(at for at, row in enumerate(rows) if len(row.cells) >= usual_width)
    is_data = any(cell.lstrip("-")[:1].isdecimal() for cell in rows[at].cells)
    return None if is_data else at
