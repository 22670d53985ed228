"""Declares what a reader looks for in a table, and guesses which column holds each by its header and its values."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from gisroute.base.folding import word_set, words_of
from gisroute.base.language import in_every_language
from gisroute.files.tables.sheets import SheetRow
from gisroute.files.tables.values import is_nothing

# Words that headers add without changing what the column holds.
FILLERS = word_set("""
    de do da del of the di a o la el funcionario funcionaria func colaborador empregado servidor empleado trabajador
    employee staff worker home residencial residencia resid res particular completo completa full hora horario hr hrs
    time hh mm hhmm wgs84 deg graus decimal desc descr descricao descripcion description primary legal atual current
""")
LONGEST_HEADER = 80
SAMPLE_ROWS = 300
OVER = " › "  # joins the two rows of a header
# A lower rank is a better reason to take a column. Those of known headers are below all of these.
MISSPELT, HINTED, BY_VALUES = 1_000, 2_000, 3_000
MOST = 0.6  # the share of a column's values that must fit
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z]|ID)|(?<=[A-Za-z])(?=\d\b)")
_ASIDE = re.compile(r"[(\[].*?[)\]]")
_SYSTEM_PREFIX = re.compile(r"[A-Za-z][A-Za-z0-9]{1,2}_(?=\w{3})|[A-Z][A-Z0-9]{3,9}[.-](?=[A-Z]{3})")

ValueTest = Callable[[str], object]


class ListField(NamedTuple):
    """One thing that a kind of list may hold, with the signs by which its column is known."""

    key: str  # also its plain header
    label: str  # marked with tr_later; also a header, as in the template
    spellings: str  # other headers, folded and separated by commas, the most telling first
    hints: str = ""  # a pattern for a word of a header that names it only if the values fit
    fits: ValueTest | None = None
    tells: ValueTest | None = None  # values like these show it under any header
    misfits: ValueTest | None = None  # values like these rule a column out
    against: str = ""  # a pattern for a word of a header that rules it out
    settle: Callable[["Candidates"], None] | None = None  # weighs the columns against each other
    noticed: ValueTest | None = None  # an unused column with such values, or with its header, is reported


class Guess(NamedTuple):
    """The column from 0 that each field is taken to be in, by the field's key."""

    columns: dict[str, int]
    rivals: dict[str, int]  # for a field, another column with just as good a header


class Candidates:
    """The columns that may hold each field, with their ranks and a sample of their values."""

    def __init__(self, headers: Sequence[str], rows: Sequence[SheetRow]) -> None:
        self.headers = headers
        self.ranks: dict[str, dict[int, int]] = {}
        step = max(1, len(rows) // SAMPLE_ROWS)
        self.rows = [*rows[: SAMPLE_ROWS // 2], *rows[SAMPLE_ROWS // 2 :: step]]
        self._values: dict[int, list[str]] = {}

    def of(self, key: str) -> dict[int, int]:
        """Give a field's ranks by column, to be read or changed."""
        return self.ranks.setdefault(key, {})

    def best(self, key: str) -> int | None:
        """Give the column with the lowest rank for a field, the leftmost of equals."""
        return min(sorted(self.of(key)), key=self.of(key).__getitem__, default=None)

    def values(self, column: int) -> list[str]:
        """Give the sample of a column's values, without the empty ones."""
        if column not in self._values:
            self._values[column] = [text for row in self.rows if not is_nothing(text := row.cell(column))]
        return self._values[column]

    def mostly(self, column: int, test: ValueTest | None) -> bool:
        """Tell whether a column has values, and most of them pass a test."""
        values = self.values(column)[:: max(1, len(self.values(column)) // 40)]
        return test is not None and bool(values) and sum(bool(test(text)) for text in values) >= MOST * len(values)

    def says(self, column: int, pattern: str) -> bool:
        """Tell whether a column's header has a whole word that matches a pattern."""
        return bool(pattern) and re.search(rf"\b(?:{pattern})\b", header_words(self.headers[column])) is not None

    def is_named(self, column: int) -> bool:
        """Tell whether a column's header is a known one of any field."""
        return any(ranks.get(column, HINTED) < HINTED for ranks in self.ranks.values())


@lru_cache(4_096)
def header_words(header: str) -> str:
    """Give a header's words, folded and with spaces between them, also where it has "camelCase" or "Entrada1"."""
    return " ".join(words_of(_CAMEL.sub(" ", header[: 2 * LONGEST_HEADER])))


class Recogniser:
    """Finds the columns of one kind of list."""

    def __init__(self, fields: Sequence[ListField]) -> None:
        self._fields = {field.key: field for field in fields}
        self._spellings: dict[str, tuple[str, int]] = {}
        for field in fields:
            for rank, spelling in enumerate([field.key, *field.spellings.split(","), *in_every_language(field.label)]):
                self._spellings.setdefault("".join(words_of(spelling)), (field.key, rank))
        self._long = [spelling for spelling in self._spellings if len(spelling) > 6]

    def count(self, headers: Sequence[str]) -> int:
        """Count the fields that a row names, were it the header."""
        return len({match[0] for header in headers if header and (match := self._match(header))})

    def guess(self, headers: Sequence[str], rows: Sequence[SheetRow] = ()) -> Guess:
        """Choose by known headers first, then by hints that the values bear out, and last by the values alone."""
        candidates = self._candidates(headers, rows)
        for field in self._fields.values():
            if field.settle:
                field.settle(candidates)
        found = [(rank, column, key) for key in self._fields for column, rank in candidates.of(key).items()]
        guess = Guess({}, {})
        for rank, column, key in sorted(found, key=lambda one: one[:2]):
            if column in guess.columns.values():
                continue
            if key not in guess.columns:
                guess.columns[key] = column
            elif rank == candidates.of(key)[guess.columns[key]] < HINTED:
                same = all(row.cell(column) == row.cell(guess.columns[key]) for row in rows)
                if not (same and rows):
                    guess.rivals.setdefault(key, column)
        return guess

    def lookalikes(self, headers: Sequence[str], rows: Sequence[SheetRow], unused: set[int]) -> dict[int, ListField]:
        """Give those of the unused columns that look like a field which it would be harmful to miss."""
        candidates, found = Candidates(headers, rows), dict[int, ListField]()
        for column in sorted(unused):
            named = (self._match(headers[column]) or ("",))[0]
            for field in self._fields.values():
                if field.noticed and not candidates.mostly(column, field.misfits) and candidates.values(column):
                    hinted = candidates.says(column, field.hints) and candidates.mostly(column, field.fits)
                    if named == field.key or hinted or candidates.mostly(column, field.noticed):
                        found.setdefault(column, field)
        return found

    def _candidates(self, headers: Sequence[str], rows: Sequence[SheetRow]) -> Candidates:
        candidates = Candidates(headers, rows)
        for column, header in enumerate(headers):
            named, rank = self._match(header) or ("", 0)
            for key, field in self._fields.items():
                if key == named:
                    found = rank
                elif candidates.says(column, field.hints) and candidates.mostly(column, field.fits):
                    found = HINTED
                elif candidates.mostly(column, field.tells):
                    found = BY_VALUES
                else:
                    continue
                if not (candidates.says(column, field.against) or candidates.mostly(column, field.misfits)):
                    candidates.of(key)[column] = found
        return candidates

    def _match(self, header: str) -> tuple[str, int] | None:
        """The field that a header names, and a rank that is lower the more plainly it does."""
        if len(header) > LONGEST_HEADER:
            return None
        words = header_words(_ASIDE.sub(" ", header)).split()
        bare = "".join(word for word in words if word not in FILLERS)
        for penalty, spelling in enumerate(("".join(words_of(header)), "".join(words), bare)):
            if spelling and (known := self._spellings.get(spelling)):
                return known[0], 3 * known[1] + penalty
        if OVER in header:
            return self._match(header.rpartition(OVER)[2])
        if (prefix := _SYSTEM_PREFIX.match(header)) and (known := self._match(header[prefix.end() :])):
            return known[0], min(known[1] + 200, MISSPELT)
        if close := process.extractOne(bare, self._long, scorer=OSA.distance, score_cutoff=1):
            return self._spellings[close[0]][0], MISSPELT
        return None
