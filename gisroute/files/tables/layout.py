"""Tells a sheet's header and records from what a printed report puts round them: titles, headings and totals."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from statistics import median
from typing import NamedTuple

from gisroute.base.folding import fold, plain
from gisroute.files.tables.fields import OVER, SAMPLE_ROWS, Recogniser
from gisroute.files.tables.sheets import SheetRow
from gisroute.files.tables.values import parse_degrees

TITLE_ROWS = 60  # how far down the header is looked for
MOST_HEADINGS = 12
_RULE = re.compile(r"[-=_*+|. ]*")
_NUMBER = re.compile(r"[-+]?\d[\d.,:/ h-]*")
_ID = re.compile(r"(?!\d\d/\d\d/\d)[\w./-]*\d[\w./-]*")
_LABELLED = re.compile(r"[^\W\d][^\d:,]{1,30}:(?!//)")
_TOTAL = re.compile(
    r"(?:grand |sub ?)?tota(?:l|is|ls|les)\b.*|.* (?:total|contagem|count)"
    r"|(?:qtde?|quantidade|cantidad|contagem|count|soma|headcount|numero de|n de|no de)\b.*"
    r"|\d+ (?:registros?|funcionarios?|colaborador(?:es)?|empregados?|empleados?|employees?|records?|rows?)\b.*"
)
_PAGE = re.compile(
    r"\b(?:pag(?:ina|e)?|folha|hoja)[ .:]*\d+(?: ?(?:/|de|of) ?\d+)?$"
    r"|^(?:emitido|emissao|impresso|gerado|generado|printed|generated|fim do relatorio|end of report)\b"
)
_GROUP = re.compile(
    r"(?:\d\w? )?(?:turno|shift|horario|setor|secao|depto|departamento|department|filial|centro de custo)\b"
)


class Header(NamedTuple):
    """A sheet's column titles, and the positions among its rows of the first header row and of the first below."""

    titles: tuple[str, ...]
    first: int
    end: int


class Body(NamedTuple):
    """The rows under a header that are records, and the numbers of those that are titles or totals."""

    rows: list[SheetRow]
    passed_over: list[int]


def find_header(rows: Sequence[SheetRow], recogniser: Recogniser) -> Header:
    """Find the row that names the most fields, with the row above or below it if the header takes two."""
    rows = rows[:TITLE_ROWS]
    # A record may hold a word that is also a header, such as "Ativo".
    known = [count * (count > 1 or not _has_numbers(row)) for row in rows for count in [recogniser.count(row.cells)]]
    usual_width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    if not max(known):
        at = next(at for at, row in enumerate(rows) if len(row.cells) >= usual_width)
        is_data = any(cell.lstrip("-")[:1].isdecimal() for cell in rows[at].cells)
        return Header((), 0, 0) if is_data else Header(rows[at].cells, at, at + 1)
    at = max(range(len(rows)), key=lambda at: (known[at], len(rows[at].cells) >= usual_width))

    def worth(titles: Sequence[str]) -> tuple[int, int]:
        guess = recogniser.guess(titles)
        return len(guess.columns), -len(guess.rivals)

    for top in (at, at - 1):
        if 0 <= top < len(rows) - 1 and known[top + 1] and _may_be_one_header(rows[top], rows[top + 1]):
            titles = _stacked(rows[top].cells, rows[top + 1].cells)
            interlocked = any(over and under in ("", over) for over, under in _pairs(rows[top], rows[top + 1]))
            if worth(titles) > worth(rows[at].cells) or (interlocked and worth(titles) == worth(rows[at].cells)):
                return Header(titles, top, top + 2)
    # Some systems write each field's code in one row and its label in the next.
    twice = at + 1 < len(rows) and known[at + 1] >= max(2, known[at] / 2) and not _has_numbers(rows[at + 1])
    return Header(rows[at].cells, at, at + 1 + twice)


def _pairs(upper: SheetRow, lower: SheetRow) -> list[tuple[str, str]]:
    return list(zip_longest(upper.cells, lower.cells, fillvalue=""))


def _has_numbers(row: SheetRow) -> bool:
    return any(_NUMBER.fullmatch(cell) for cell in row.cells)


def _may_be_one_header(upper: SheetRow, lower: SheetRow) -> bool:
    is_title = any(_LABELLED.match(cell) or _PAGE.search(fold(cell)) for cell in upper.cells)
    is_title = is_title or (len(upper.cells) == 1 and bool(lower.cells[0]))
    has_gaps = any(not over or under in ("", over) for over, under in _pairs(upper, lower))
    has_gaps = has_gaps or len(set(upper.cells)) < len(upper.cells)
    return has_gaps and not (is_title or _has_numbers(upper) or _has_numbers(lower))


def _stacked(upper: Sequence[str], lower: Sequence[str]) -> tuple[str, ...]:
    """A title of the upper row reaches right over the empty cells beside it."""
    titles, group = [], ""
    for over, under in zip_longest(upper, lower, fillvalue=""):
        if under in ("", over):
            titles.append(over)
            group = ""
        else:
            group = over or group
            titles.append(f"{group}{OVER}{under}" if group else under)
    return tuple(titles)


def find_body(sheet: str, rows: Sequence[SheetRow], header: Header, columns: Mapping[str, int]) -> Body:
    """Sort the rows under the header, and give each record its sheet and the headings that it stands under."""
    titles, below = rows[: header.first], rows[header.end :]
    repeats = {row.cells for row in rows[header.first : header.end]}  # a printed list has its header on every page
    below = [row for row in below if row.cells not in repeats and not all(map(_RULE.fullmatch, row.cells))]
    sorter, body = _Sorter(titles, below, columns), Body([], [])
    headings: tuple[str, ...] = ()
    for title in titles:
        headings = _under(title, headings)
    for row in below:
        if sorter.is_total(row):
            body.passed_over.append(row.number)
        elif sorter.is_heading(row):
            body.passed_over.append(row.number)
            headings = _under(row, headings)
        else:
            body.rows.append(SheetRow(row.number, row.cells, sheet, headings))
    return body


def _under(title: SheetRow, headings: tuple[str, ...]) -> tuple[str, ...]:
    """A heading takes the place of the last that began with the same word."""
    pieces: list[str] = []
    for cell in filter(None, title.cells):
        if _LABELLED.match(cell) or not pieces:
            pieces.append(cell)
        else:
            pieces[-1] += f" {cell}"
    starts = {_shape(piece).partition(" ")[0] for piece in pieces}
    return (*pieces, *(old for old in headings if _shape(old).partition(" ")[0] not in starts))[:MOST_HEADINGS]


def _shape(text: str) -> str:
    """What stays the same of a title from page to page."""
    return plain(re.sub(r"\d+", "", text))


class _Sorter:
    """A row is taken for a record unless it plainly is none, since a record with a problem is at least seen."""

    def __init__(self, titles: Sequence[SheetRow], rows: Sequence[SheetRow], columns: Mapping[str, int]) -> None:
        sample = [row for row in rows[:SAMPLE_ROWS] if not _LABELLED.match(row.cells[0])]
        self._titles = {_shape(" ".join(title.cells)) for title in titles} - {""}
        self._id, self._name = columns.get("id"), columns.get("name")
        self._addresses = [columns[key] for key in ("address", "street") if key in columns]
        self._coordinates = [columns[key] for key in ("lat", "coordinates") if key in columns]
        others = (self._latitude(row) for row in sample if not _TOTAL.fullmatch(plain(row.cells[0])))
        self._latitudes = [latitude for latitude in others if latitude is not None]
        placed = [row for row in sample if self._has_place(row)] or sample
        self._usual = median([sum(map(bool, row.cells)) for row in placed] or [0])
        self._numbered = 2 * sum(bool(_ID.fullmatch(row.cell(self._id))) for row in placed) > len(placed)

    def is_total(self, row: SheetRow) -> bool:
        if self._has_address(row):
            return False
        words = next((cell for cell in row.cells if cell and not _NUMBER.fullmatch(cell)), "")
        if not _TOTAL.fullmatch(plain(words)):
            return False
        # A stop may be called "Total", but the sum of a column of latitudes is far from any of them.
        latitude = self._latitude(row)
        if latitude is not None and len(self._latitudes) > 1:
            return all(abs(latitude - other) > 1 for other in self._latitudes)
        return not self._has_place(row)

    def is_heading(self, row: SheetRow) -> bool:
        if _ID.fullmatch(row.cell(self._id)):
            return False
        filled = [cell for cell in row.cells if cell]
        if self._titles and _shape(" ".join(filled)) in self._titles:
            return True
        sparse = len(filled) < self._usual
        if (sparse or filled[0] == row.cell(self._id)) and _LABELLED.match(filled[0]):
            return not self._has_place(row) or filled[0].endswith(":")
        if self._has_place(row):
            return False
        if any(_PAGE.search(fold(cell)) for cell in filled) or (sparse and _GROUP.match(plain(filled[0]))):
            return True
        is_a_name = not row.cell(self._id) and row.cell(self._name) and (self._name or len(filled) > 1)
        return self._numbered and sparse and len(filled) <= 3 and not is_a_name

    def _has_place(self, row: SheetRow) -> bool:
        return self._has_address(row) or any(re.search(r"\d[.,°+]", row.cell(at)) for at in self._coordinates)

    def _latitude(self, row: SheetRow) -> float | None:
        return parse_degrees(row.cell(self._coordinates[0])) if self._coordinates else None

    def _has_address(self, row: SheetRow) -> bool:
        for column in self._addresses:
            text = fold(row.cell(column))
            is_furniture = _PAGE.search(text) or text.startswith(("total", "subtotal")) or text.endswith(":")
            if text and not is_furniture and not _NUMBER.fullmatch(text):
                return True
        return False
