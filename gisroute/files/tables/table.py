"""Opens a file of any kind as tables: their headers, and the records under them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_count
from gisroute.files.tables.delimited import read_text
from gisroute.files.tables.fields import SAMPLE_ROWS, Guess, ListField, Recogniser
from gisroute.files.tables.layout import TITLE_ROWS, find_body, find_header
from gisroute.files.tables.sheets import MAX_FILE_MB, Sheet, SheetRow, too_big
from gisroute.files.tables.workbooks import XLS_MARK, ZIP_MARK, read_workbook

MOST_ROWS_NAMED = 12


@dataclass(frozen=True)
class Table:
    """The records of one sheet, or of several that make one list, with a guess at what each column holds."""

    path: Path
    sheets: tuple[str, ...]
    separator: str  # empty for a workbook
    headers: tuple[str, ...]  # one for each column; empty where the file has none
    rows: list[SheetRow]
    guess: Guess
    remarks: tuple[str, ...]  # on the whole file
    remembered: bool = False  # the guess is what the user chose for an earlier list with these headers
    statuses: Mapping[str, bool] = field(default_factory=dict)  # and so are these: see `ListAnswers`

    @property
    def sheet(self) -> str:
        """The names of its sheets, for showing."""
        return ", ".join(self.sheets)

    def title(self, column: int) -> str:
        """Give a column's header, or else its number."""
        return self.headers[column] or tr("Column {number}", number=column + 1)


def open_tables(path: Path, fields: Sequence[ListField], max_rows: int) -> list[Table]:
    """Give a table for each sheet that has rows, in the file's order."""
    recogniser = Recogniser(fields)
    sheets = [sheet for sheet in _sheets(path, max_rows + TITLE_ROWS, recogniser) if sheet.rows]
    if not sheets:
        raise InputError(tr("{file} is empty. Choose another file.", file=path.name))
    tables = [table for sheet in sheets if (table := _table(path, sheet, recogniser)).rows]
    if not tables:
        raise InputError(tr("{file} has a header but no rows under it. Fill it in first.", file=path.name))
    return tables


def _sheets(path: Path, max_rows: int, recogniser: Recogniser) -> list[Sheet]:
    try:
        if path.stat().st_size > MAX_FILE_MB * 2**20:
            raise too_big(path)
        with path.open("rb") as file:
            mark = file.read(4)
        if mark in (ZIP_MARK, XLS_MARK):
            return read_workbook(path, mark, max_rows)
        return read_text(path, max_rows, recogniser.count)
    except FileNotFoundError as error:
        raise InputError(tr("{file} does not exist. Check its name and folder.", file=path)) from error
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror or error)) from error


def _table(path: Path, sheet: Sheet, recogniser: Recogniser) -> Table:
    header = find_header(sheet.rows, recogniser)
    below = [row for row in sheet.rows[header.end :][:SAMPLE_ROWS] if row.cells != header.titles]
    # Titles and totals are told by the columns, and then the columns are guessed again without them.
    full = [row for row in below if 3 * sum(map(bool, row.cells)) > 2 * len(header.titles)] or below
    rough = recogniser.guess(_widened(header.titles, full), full)
    rows, passed_over = find_body(sheet.name, sheet.rows, header, rough.columns)
    remarks = []
    if not sheet.encoding_is_sure:
        remarks.append(tr("Its encoding had to be guessed. If names look wrong, save it as CSV UTF-8 or as xlsx."))
    if passed_over:
        numbers = ", ".join([*map(str, passed_over[:MOST_ROWS_NAMED]), *["…"] * (len(passed_over) > MOST_ROWS_NAMED)])
        remarks.append(
            tr_count(
                len(passed_over),
                "{count} row is a title or a total, and was passed over: {rows}.",
                "{count} rows are titles or totals, and were passed over: {rows}.",
                rows=f"{sheet.name} ({numbers})" if sheet.name else numbers,
            )
        )
    headers = _widened(header.titles, rows)
    guess = recogniser.guess(headers, rows)
    return Table(path, (sheet.name,), sheet.separator, headers, rows, guess, tuple(remarks))


def _widened(titles: tuple[str, ...], rows: Sequence[SheetRow]) -> tuple[str, ...]:
    return titles + ("",) * (max((len(row.cells) for row in rows), default=0) - len(titles))
