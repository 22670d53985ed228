"""Finds out how a text file is encoded."""

import codecs
import re
from contextlib import suppress

import charset_normalizer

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
_SAMPLE_BYTES = 200_000


def decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    even, odd = data[:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros) and 0 not in letters:
            return data.decode(encoding, "replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return data.decode()
    # A list pasted together from several exports may be UTF-8 in some lines only.
    lines = data.splitlines(keepends=True)
    texts = [_as_utf8(line) for line in lines]
    legacy = _code_page(b"".join(line for line, text in zip(lines, texts, strict=True) if text is None))
    return "".join(text or line.decode(legacy, "replace") for line, text in zip(lines, texts, strict=True))


def _as_utf8(line: bytes) -> str | None:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return None


def _code_page(data: bytes) -> str:
    sample = data[:_SAMPLE_BYTES]
    usual = {page: len(_USUAL.findall(sample.decode(page, "replace"))) for page in _WESTERN}
    best = max(usual, key=usual.__getitem__)
    special = sum(byte > 127 for byte in sample)
    if usual[best] >= 0.7 * special or special < 20:
        return best
    guess = charset_normalizer.from_bytes(sample).best()
    return guess.encoding if guess else best
