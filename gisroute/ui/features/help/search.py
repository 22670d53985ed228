"""Finds the sections of the manual that are about some words, whatever their case, accents or plurals."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from gisroute.base.folding import fold, words_of
from gisroute.ui.features.help.manual import CONTENTS, Address, Manual

SHORT_WORD = 3  # letters; a shorter word counts only whole, and only if the question has no other
TITLE_WEIGHT, PAGE_WEIGHT, PHRASE_WEIGHT = 6.0, 2.0, 3.0
MOST_HITS = 20
LETTERS_BEFORE, LETTERS_IN_ALL = 20, 70
# What plurals and the usual forms of a verb add in English and Portuguese: "conversões" must find "conversão".
ENDING = re.compile(r"(?<=\w{4})(?:oes|ao|ing|ed|es|ar|er|ir|as|os|[aeos])$|(?<=\w{3})s$")


class Hit(NamedTuple):
    """A section that was found, with its words around the first match."""

    address: Address
    excerpt: str


def search(manual: Manual, question: str) -> list[Hit]:
    """List the sections that hold a question's words. More words, rare words and words in a heading rank first."""
    patterns, phrase = _patterns(question), " ".join(words_of(question))
    addresses = [Address(page, at) for page in manual.reading_order for at in range(len(manual.pages[page]))]
    texts = {one: fold(f"{manual[one].title} {manual[one].text}") for one in addresses if one.page != CONTENTS}
    weights: dict[Address, list[float]] = defaultdict(list)
    for pattern in patterns:
        counts = {address: count for address, text in texts.items() if (count := len(pattern.findall(text)))}
        for address, count in counts.items():
            weight = 1 + math.log(count) + PHRASE_WEIGHT * (len(patterns) > 1 and phrase in texts[address])
            weight += TITLE_WEIGHT * _share(pattern, manual[address].title)
            weight += PAGE_WEIGHT * _share(pattern, manual[Address(address.page)].title)
            weights[address].append(weight * math.log(1 + len(texts) / len(counts)))
    best = sorted(weights, key=lambda address: -sum(weights[address]) * math.sqrt(len(weights[address])))
    return [Hit(address, _excerpt(manual[address].text, question)) for address in best[:MOST_HITS]]


def matches(text: str, question: str) -> list[tuple[int, int]]:
    """List where each word of a text that a question asks for starts and ends, in order."""
    folded = "".join(fold(letter)[:1] or letter for letter in text)  # letter for letter, so that places agree
    return sorted(found.span() for pattern in _patterns(question) for found in pattern.finditer(folded))


def _patterns(question: str) -> list[re.Pattern[str]]:
    words = list(dict.fromkeys(words_of(question)))
    telling = [word for word in words if len(word) >= SHORT_WORD]
    stems = [rf"\b{ENDING.sub('', word)}\w*" for word in telling] or [rf"\b{word}\b" for word in words]
    return [re.compile(stem) for stem in stems]


def _share(pattern: re.Pattern[str], title: str) -> float:
    """How far a title is about a word: 1 if it is that word alone, and less the longer it is."""
    return bool(pattern.search(fold(title))) / math.sqrt(len(words_of(title)))


def _excerpt(text: str, question: str) -> str:
    first = next((start for start, _ in matches(text, question)), 0)
    start = text.rfind(" ", 0, max(first - LETTERS_BEFORE, 0)) + 1
    rest = text[start:]
    shortened = rest if len(rest) <= LETTERS_IN_ALL else rest[:LETTERS_IN_ALL].rpartition(" ")[0] + "…"
    return "…" + shortened if start else shortened
