"""Streams the rows of a register in batches, from plain, zipped or gzipped CSV, or GeoJSON with a feature a line."""

import csv
import gzip
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

import pandas as pd

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.registers.columns import columns_of, has_addresses, is_national
from gisroute.geo.sources.formats import (
    MAX_ARCHIVE_MEMBERS,
    UNPACKING_ERRORS,
    damaged,
    require_content,
    too_large,
    with_windows_letters,
)

BATCH_ROWS = 100_000
MAX_UNPACKED_BYTES = 8 << 30
HEAD_BYTES = 16_384
BLOCK_BYTES = 1 << 20  # no row is so long
_CNEFE_FILE = re.compile(r"\d{7}_(\D+?)(?: ?\(\d+\))?")  # the town's code and name


class TextMember(NamedTuple):
    """A file, or one file of an archive, holds addresses as lines of text."""

    name: str
    open: Callable[[], IO[bytes]]
    head: str  # its first line

    @property
    def separator(self) -> str:
        """Give the character between cells, or "" for GeoJSON."""
        return "" if self.head.startswith("{") else max(";,\t|", key=self.head.count)

    @property
    def headers(self) -> list[str]:
        """Give the names of the columns, or of the first feature's properties and coordinates."""
        if self.separator:
            return next(csv.reader([self.head], delimiter=self.separator), [])
        try:
            return list(_flat(json.loads(self.head)))
        except (ValueError, AttributeError, TypeError, RecursionError):
            return []


def text_members(path: Path, raw: IO[bytes]) -> list[TextMember]:
    """List the parts of an open file that have coordinates and addresses in rows of text."""
    require_content(path)

    def rewound() -> IO[bytes]:
        raw.seek(0)
        return raw

    openers: dict[str, Callable[[], Any]] = {path.name: rewound}
    try:
        if (mark := rewound().read(2)) == b"PK":
            archive = zipfile.ZipFile(raw)
            names = [name for name in archive.namelist() if name.lower().endswith((".csv", ".txt", "json", "jsonl"))]
            openers = {name: lambda name=name: archive.open(name) for name in names[:MAX_ARCHIVE_MEMBERS]}  # type: ignore[misc]
        elif mark == b"\x1f\x8b":
            openers = {path.stem: lambda: gzip.GzipFile(fileobj=rewound())}
        members = [TextMember(name, opener, _first_line(opener())) for name, opener in openers.items()]
    except UNPACKING_ERRORS as error:
        raise damaged(path) from error
    return [one for one in members if has_addresses(found := columns_of(one.headers)) and {"lon", "lat"} <= set(found)]


def batches_of(path: Path, raw: IO[bytes], member: TextMember, progress: Progress) -> Iterator[pd.DataFrame]:
    """Yield a member's rows as text, under the names of the parts of an address."""
    columns, size = columns_of(member.headers), path.stat().st_size

    def watch(unpacked_bytes: int) -> None:
        progress.check()
        progress.report(tr("Reading {file}", file=path.name), raw.tell() / size)
        if unpacked_bytes > MAX_UNPACKED_BYTES:
            raise too_large(path, MAX_UNPACKED_BYTES)

    town = _CNEFE_FILE.fullmatch(PurePosixPath(member.name).stem)
    try:
        stream = io.BufferedReader(_WatchedStream(member.open(), watch), BLOCK_BYTES)
        for batch in _tables(stream, member, columns) if member.separator else _features(stream, columns):
            yield batch.assign(town=town[1].replace("_", " ").title()) if town and "town" not in batch else batch
    except InputError:
        raise
    except (*UNPACKING_ERRORS, ValueError, AttributeError, TypeError) as error:
        raise damaged(path) from error


def readable(text: str) -> str:
    """Give the text that was read a byte to a letter, whether it was UTF-8 or Windows' Western code page."""
    if text.isascii():
        return text
    try:
        data = text.encode("latin-1")
    except UnicodeEncodeError:
        return text
    return with_windows_letters(data.decode(errors="surrogateescape"))


class _WatchedStream(io.RawIOBase):
    """Tells a watcher of each block that is read, and refuses a stream that has no lines."""

    def __init__(self, stream: IO[bytes], watch: Callable[[int], None]) -> None:
        self._stream, self._watch = stream, watch
        self._total = self._in_line = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = self._stream.read(len(buffer))
        self._total += len(block)
        self._in_line = 0 if b"\n" in block or b"\r" in block else self._in_line + len(block)
        if self._in_line > BLOCK_BYTES:
            raise ValueError("a line has no end")
        self._watch(self._total)
        buffer[: len(block)] = block
        return len(block)


def _first_line(stream: IO[bytes]) -> str:
    lines = stream.read(HEAD_BYTES).removeprefix(b"\xef\xbb\xbf").splitlines()
    return readable(lines[0].decode("latin-1")).replace("\0", "") if lines else ""


def _tables(stream: IO[bytes], member: TextMember, columns: dict[str, str]) -> Iterator[pd.DataFrame]:
    parts = {member.headers.index(header): part for part, header in columns.items()}
    # The CNEFE and the BAN quote nothing, and their names of shops hold stray quotation marks.
    unquoted = member.separator == ";" and '"' not in member.head and is_national(member.headers)
    for batch in pd.read_csv(
        stream,
        sep=member.separator,
        usecols=list(parts),
        index_col=False,
        dtype=object,
        na_filter=False,
        encoding="latin-1",
        quoting=csv.QUOTE_NONE if unquoted else csv.QUOTE_MINIMAL,
        chunksize=BATCH_ROWS,
    ):
        yield batch.set_axis([parts[position] for position in sorted(parts)], axis=1)


def _features(stream: IO[bytes], columns: dict[str, str]) -> Iterator[pd.DataFrame]:
    features = (_flat(json.loads(line)) for line in stream if line.strip())
    rows = ([str(feature.get(header) or "") for header in columns.values()] for feature in features)
    while batch := list(islice(rows, BATCH_ROWS)):
        yield pd.DataFrame(batch, columns=list(columns), dtype=object)


def _flat(feature: dict[str, Any]) -> dict[str, Any]:
    coordinates = (feature.get("geometry") or {}).get("coordinates") or ("", "")
    return {**(feature.get("properties") or {}), **dict(zip(("lon", "lat"), coordinates, strict=False))}
