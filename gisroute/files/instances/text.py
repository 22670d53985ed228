"""The text of an instance file, plain or gzipped, and the numbers in it."""

import gzip
import math
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr

MAX_BYTES = 64_000_000  # unpacked
MAX_LINES = 1_000_000
MAX_NODES = 6_000  # the searches hold a dense matrix over them
MAX_VALUE = 1e12  # sums of such numbers stay exact enough, and within 64 bits
GZIP_MARK = b"\x1f\x8b"
BYTE_ORDER_MARKS = {b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16", b"\xef\xbb": "utf-8-sig"}


class TextRow(NamedTuple):
    line: int  # from 1
    values: FloatArray


@dataclass(frozen=True)
class InstanceText:
    """Its checks raise InputError with the file's name and the line."""

    path: Path
    lines: list[str]

    def error(self, cause: str, line: int | None = None) -> InputError:
        if line is None:
            return InputError(tr("{file}: {cause}", file=self.path.name, cause=cause))
        return InputError(tr("{file}, line {line}: {cause}", file=self.path.name, line=line, cause=cause))

    def filled_lines(self) -> Iterator[tuple[int, str]]:
        """Give each line that is not blank, stripped, with its number."""
        return ((at, text) for at, text in enumerate(map(str.strip, self.lines), 1) if text)

    def row(self, line: int, words: Sequence[str]) -> TextRow:
        """Read a line's words as finite numbers."""
        try:
            values = np.array(words, np.float64)
        except ValueError:
            values = np.array([_number_or_nan(word) for word in words])
        wrong = np.flatnonzero(~(np.abs(values) <= MAX_VALUE))
        if len(wrong):
            cause = tr('"{word}" is not a number up to {most}.', word=words[wrong[0]][:30], most=number(MAX_VALUE))
            raise self.error(cause, line)
        return TextRow(line, values)

    def rows(self) -> list[TextRow]:
        """Read the lines that start with a number, for files with no sections. Titles and headings are skipped."""
        return [self.row(at, text.split()) for at, text in self.filled_lines() if not text[0].isalpha()]

    def whole(self, value: float, what: str, least: int, most: int, line: int | None = None) -> int:
        if value != int(value) or not least <= value <= most:
            cause = tr(
                "{what} must be a whole number from {least} to {most}, not {value:g}.",
                what=what,
                least=number(least),
                most=number(most),
                value=value,
            )
            raise self.error(cause, line)
        return int(value)

    def table(self, rows: Sequence[TextRow], what: str, count: int, width: int, *, signed: bool = False) -> FloatArray:
        """Exactly `count` rows of `width` numbers, none below zero unless `signed`."""
        for row in rows:
            if len(row.values) != width:
                cause = tr("Expected {width} numbers but found {found}.", width=width, found=len(row.values))
                raise self.error(cause, row.line)
            if not signed:
                self.require_not_negative(row)
        self.require_count(rows, what, count)
        return np.array([row.values for row in rows]).reshape(count, width)

    def require_count(self, rows: Sequence[TextRow], what: str, count: int) -> None:
        if len(rows) != count:
            cause = tr(
                "{what} needs {count} rows but has {found}. Check that the file is whole.",
                what=what,
                count=count,
                found=len(rows),
            )
            raise self.error(cause, rows[-1].line if rows else None)

    def require_not_negative(self, row: TextRow) -> None:
        if (row.values < 0).any():
            raise self.error(tr("{value:g} is below zero.", value=row.values.min()), row.line)


def read_text(path: Path) -> InstanceText:
    raw = _unpacked(path)
    text = raw.decode(BYTE_ORDER_MARKS.get(raw[:2], "latin-1"), errors="replace")
    refusal = InstanceText(path, []).error
    if len(raw) > MAX_BYTES:
        raise refusal(tr("The file holds more than the limit of {limit} MB.", limit=MAX_BYTES // 10**6))
    if not text.strip():
        raise refusal(tr("The file is empty."))
    if "\0" in text:
        raise refusal(tr("This is not a text file. An instance is plain or gzipped text."))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise refusal(tr("The file has more than the limit of {limit} lines.", limit=number(MAX_LINES)))
    return InstanceText(path, text.split("\n"))


def straight_distances(points: FloatArray, others: FloatArray | None = None) -> FloatArray:
    """Unrounded distances from each row of x, y to each of the others, or to one another."""
    others = points if others is None else others
    return np.sqrt(
        np.subtract.outer(points[:, 0], others[:, 0]) ** 2 + np.subtract.outer(points[:, 1], others[:, 1]) ** 2
    )


def _unpacked(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            packed = file.peek(2)[:2] == GZIP_MARK
            return (gzip.GzipFile(fileobj=file) if packed else file).read(MAX_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(tr("{file} is damaged or cut off. Fetch it again.", file=path.name)) from error
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror or error)) from error


def _number_or_nan(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        return math.nan
