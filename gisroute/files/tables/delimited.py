"""Reads CSV and its relatives, with whatever separator, and the web pages and XML that pass for them."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.files.tables.encodings import decode
from gisroute.files.tables.markup import is_markup, read_markup
from gisroute.files.tables.sheets import Sheet, filled_rows, not_a_table, too_long

SEPARATORS = ",;\t|"
SAMPLE_LETTERS = 50_000
SAMPLE_ROWS = 60
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*\r?\n', re.IGNORECASE)
_NOT_A_TABLE = re.compile(r"\s*(?:[<{]|\[\s*[{\[]|%PDF)")
_FOOTER = re.compile(r"total|p[aá]g(?:ina|e|\.)|registros|rows|records|^[^\d,;]*: |^\W+$", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_text(path: Path, max_rows: int, recognised: Callable[[Sequence[str]], int]) -> list[Sheet]:
    """Read a text file's sheets. `recognised` counts the known headers in a row, which shows the separator best."""
    data = path.read_bytes()
    if data.count(b"\n") > 3 * max_rows + 2**20:
        raise too_long(path, max_rows)
    text, sure = decode(data)
    sample = text[:SAMPLE_LETTERS]
    if is_markup(sample):
        return read_markup(path, text, max_rows)
    if _NOT_A_TABLE.match(sample) or len(_CONTROL.findall(sample)) > 1 + len(sample) / 100:
        raise not_a_table(path)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda separator: _suitability(sample, separator, recognised))
    sheet = Sheet("", filled_rows(path, _rows(path, text, separator), max_rows), separator, sure)
    if text and not text.endswith(("\n", "\r")):
        _require_whole_last_row(path, sheet, text[-SAMPLE_LETTERS:].splitlines()[-1])
    return [sheet]


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _suitability(sample: str, separator: str, recognised: Callable[[Sequence[str]], int]) -> tuple[int, float, int]:
    rows = list(islice(filter(any, _reader(sample, separator)), SAMPLE_ROWS)) or [[]]
    header = max(rows, key=recognised)
    if not recognised(header):
        return 0, float(sum(len(row) > 1 for row in rows)), len(rows[-1])
    return recognised(header), sum(len(row) == len(header) for row in rows) / len(rows), len(header)


def _rows(path: Path, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    number = 0
    try:
        for number, cells in enumerate(_reader(text, separator), 1):
            if any("\n" in cell for cell in cells) and _swallows_rows(cells, text, separator):
                raise _open_quote(path, number)
            yield number, cells
    except csv.Error as error:
        raise _open_quote(path, number + 1) from error


def _swallows_rows(cells: list[str], text: str, separator: str) -> bool:
    """Whether a cell of several lines holds what must be other rows, for want of a closing quote."""
    wide = max(2, len(cells) - 1)
    lines = [line for cell in cells for line in cell.splitlines()[1:]]
    return sum(line.count(separator) >= wide for line in lines) > 1 or ("\n" in cells[-1] and text.endswith(cells[-1]))


def _open_quote(path: Path, row: int) -> InputError:
    return InputError(
        tr(
            "{file}, row {row}: a quotation mark is opened and never closed. Close it or take it out.",
            file=path.name,
            row=row,
        )
    )


def _require_whole_last_row(path: Path, sheet: Sheet, last_line: str) -> None:
    """A list that lost its end must not pass for one from which the last people have left."""
    if len(sheet.rows) < 4 or not last_line.strip(" \x1a") or _FOOTER.search(last_line):
        return
    widths = {len(row.cells) for row in sheet.rows[-20:-1]}
    if len(widths) == 1 and last_line.count(sheet.separator) + 1 < min(widths):
        raise InputError(
            tr(
                "{file} ends in the middle of row {row}, so it seems to be cut off. Copy or export it again.",
                file=path.name,
                row=sheet.rows[-1].number,
            )
        )
