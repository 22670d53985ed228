"""Text reduced to what stays the same however it is typed."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")


def fold(text: str) -> str:
    """Give a text in lower case and without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words_of(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def plain(text: str) -> str:
    """Folded, with single spaces in place of all punctuation."""
    return " ".join(words_of(text))


def word_set(text: str) -> frozenset[str]:
    return frozenset(words_of(text))
