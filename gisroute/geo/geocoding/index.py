"""Finds the names that resemble a typed one, among tens of thousands."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from gisroute.geo.geocoding.likeness import likeness, typos_allowed
from gisroute.geo.geocoding.names import Name

SHORTLIST = 20
WORTH_SUGGESTING = 0.45
TITLE_WEIGHT = 0.12
USUAL_SHARE_WITH_TITLES = 0.05


class Match(NamedTuple):
    """A name of the map resembles a typed one by a likeness from 0 to 1."""

    likeness: float
    name: Name


class NameIndex:
    """Looks names up by their words, so that only a short list has to be rated in full."""

    def __init__(self, names: Sequence[Name]) -> None:
        self._names = names
        self._with_word: dict[str, list[int]] = defaultdict(list)
        self._run_together: dict[str, list[int]] = defaultdict(list)
        for position, name in enumerate(names):
            self._run_together["".join(name.words)].append(position)
            for word in name.words:
                self._with_word[word].append(position)
        self._words = np.array(list(self._with_word), object)
        self._letters = np.array([_letters_of(word) for word in self._with_word], np.uint32)
        self._word_counts = np.array([len(name.words) for name in names])
        titled = sum(bool(name.titles) for name in names) / max(1, len(names))
        self._title_weight = TITLE_WEIGHT * min(1.0, max(0.4, titled / USUAL_SHARE_WITH_TITLES))
        self._similar: dict[str, list[str]] = {}
        self._matches: dict[Name, list[Match]] = {}

    def matches(self, typed: Name) -> list[Match]:
        """List similar names, the best first. A perfect fit has for rivals only those with the same words."""
        if typed not in self._matches:
            same = self._run_together.get("".join(typed.words), [])
            found = self._ranked(typed, same)
            if typed.words and (not found or found[0].likeness < 0.94):
                found = self._ranked(typed, sorted({*same, *self._shortlist(typed)}))
            self._matches[typed] = found
        return self._matches[typed]

    def weight(self, word: str) -> float:
        """Give how much a word tells, from 0.3 for one that many streets have to 1 for a rare one."""
        if len(word) == 1 and not word.isdecimal():
            return 0.3
        streets = len(self._with_word.get(word, ())) or 1
        return max(0.3, 1 - math.log(streets) / math.log(len(self._names) + 100))

    def _ranked(self, typed: Name, positions: Sequence[int]) -> list[Match]:
        names = (self._names[position] for position in positions)
        found = (Match(likeness(typed, name, self.weight, self._title_weight), name) for name in names)
        return sorted((match for match in found if match.likeness >= WORTH_SUGGESTING), key=lambda m: -m.likeness)

    def _shortlist(self, typed: Name) -> list[int]:
        shared = np.zeros(len(self._names))
        for word in typed.words:
            similar = [position for other in self._similar_words(word) for position in self._with_word[other]]
            shared[similar] += 0.8 * self.weight(word)
            shared[self._with_word.get(word, [])] += 0.2 * self.weight(word)
        some = np.flatnonzero(shared)
        share = shared[some] / (self._word_counts[some] + 2 * len(typed.words))
        return some[np.argsort(-share, kind="stable")[:SHORTLIST]].tolist()

    def _similar_words(self, word: str) -> list[str]:
        if word not in self._similar:
            # A typo adds at most one letter to those that a word uses, and takes at most one away.
            allowed = 0 if word.isdecimal() else typos_allowed(len(word) + 2)
            own = np.uint32(_letters_of(word))
            near = np.maximum(np.bitwise_count(self._letters & ~own), np.bitwise_count(own & ~self._letters)) <= allowed
            words = self._words[near].tolist()
            found = process.extract(word, words, scorer=OSA.distance, score_cutoff=allowed, limit=None)
            self._similar[word] = [
                other for other, typos, _ in found if typos <= typos_allowed(max(len(word), len(other)))
            ]
        return self._similar[word]


def _letters_of(word: str) -> int:
    """Set a bit for each letter that a word uses."""
    bits = 0
    for letter in word:
        bits |= 1 << (ord(letter) % 32)
    return bits
