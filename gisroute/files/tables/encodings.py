"""Finds out how a text file is encoded."""

import codecs
import re

import charset_normalizer

from gisroute.geo.sources.formats import with_windows_letters

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows, DOS and old Macs. Guessing among all code pages goes wrong on short files, so these are tried first.
_WESTERN = ("cp1252", "cp850", "mac_roman")
_USUAL = re.compile(
    r"(?<=[A-Za-z])[áàâãäçéèêíìïñóòôõöúùüß’]|(?<![a-z])[ÁÀÂÃÄÇÉÈÊÍÑÓÔÕÖÚÜ]|(?<=[ç])[ãõ]|[ºª°–\xa0]|[àáéí]"
)
_STRAY = re.compile(r"[\udc80-\udcff]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{4}")  # no Western word has so many accents in a row
_SAMPLE_BYTES = 200_000


def decode(data: bytes) -> tuple[str, bool]:
    """Give the text of a file's bytes, and whether its encoding is beyond doubt."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace"), True
    even, odd = data[:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and 0 not in letters:
            return data.decode(encoding, "replace"), True
    data = data.removeprefix(codecs.BOM_UTF8)
    text = data.decode(errors="surrogateescape")
    if len(_STRAY.findall(text)) <= len(_NOT_ASCII.findall(text)) / 2 or _has_utf8_line(text):
        # A list pasted together from several exports has a few Windows letters among its UTF-8.
        return with_windows_letters(text), True
    page, sure = _code_page(b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES])
    return data.decode(page, "replace"), sure


def _has_utf8_line(text: str) -> bool:
    """Text in a code page is almost never valid UTF-8 for a whole line."""
    return any(not line.isascii() and not _STRAY.search(line) for line in text[:_SAMPLE_BYTES].splitlines()[:-1])


def _code_page(sample: bytes) -> tuple[str, bool]:
    usual = {page: len(_USUAL.findall(sample.decode(page, "replace"))) for page in _WESTERN}
    best = max(usual, key=usual.__getitem__)
    special = sum(byte > 127 for byte in sample)
    if usual[best] >= 0.7 * special and 4 * len(_FOREIGN_WORD.findall(sample)) < special / 5:
        return best, True
    guess = charset_normalizer.from_bytes(sample).best() if special >= 20 else None
    return guess.encoding if guess else best, False
