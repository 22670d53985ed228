"""What a reader looks for in a table, and which column holds each."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from gisroute.base.folding import word_set, words_of
from gisroute.base.language import in_every_language

# Words that headers add without changing what the column holds.
FILLERS = word_set("""
    de do da del of the di a o la el funcionario funcionaria colaborador empregado servidor empleado trabajador
    employee staff worker home residencial residencia particular completo completa full hora horario hr hrs time hh
    mm hhmm wgs84 deg graus decimal
""")
LONGEST_HEADER = 80
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z]|ID)")
_ASIDE = re.compile(r"[(\[].*?[)\]]")


class ListField(NamedTuple):
    key: str  # also its plain header
    label: str  # marked with tr_later; also a header, as in the template
    spellings: str  # other headers, folded and separated by commas, the most telling first


class Guess(NamedTuple):
    columns: dict[str, int]
    rivals: dict[str, int]  # for a field, another column with just as good a header


class Recogniser:
    def __init__(self, fields: Sequence[ListField]) -> None:
        self._spellings: dict[str, tuple[str, int]] = {}
        for field in fields:
            for rank, spelling in enumerate([field.key, *field.spellings.split(","), *in_every_language(field.label)]):
                self._spellings.setdefault("".join(words_of(spelling)), (field.key, rank))
        self._long = [spelling for spelling in self._spellings if len(spelling) > 6]

    def count(self, headers: Sequence[str]) -> int:
        return len(self.guess(headers).columns)

    def guess(self, headers: Sequence[str]) -> Guess:
        found = sorted((*match, column) for column, header in enumerate(headers) if (match := self._match(header)))
        guess = Guess({}, {})
        best: dict[str, int] = {}
        for key, rank, column in found:
            if key not in best:
                best[key], guess.columns[key] = rank, column
            elif rank == best[key]:
                guess.rivals.setdefault(key, column)
        return guess

    def _match(self, header: str) -> tuple[str, int] | None:
        """The field that a header names, and a rank that is lower the more plainly it does."""
        if len(header) > LONGEST_HEADER:
            return None
        words = words_of(_CAMEL.sub(" ", _ASIDE.sub(" ", header)))
        bare = "".join(word for word in words if word not in FILLERS)
        for penalty, spelling in enumerate(("".join(words_of(header)), "".join(words), bare)):
            if spelling and (known := self._spellings.get(spelling)):
                return known[0], 3 * known[1] + penalty
        if close := process.extractOne(bare, self._long, scorer=OSA.distance, score_cutoff=1):
            return self._spellings[close[0]][0], 1_000
        return None
