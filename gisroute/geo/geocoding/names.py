"""Takes a street's name apart, in the same way for the map's names and for typed ones."""

import re
from functools import lru_cache
from typing import NamedTuple

from gisroute.base.folding import fold, words_of
from gisroute.geo.geocoding import numerals
from gisroute.geo.geocoding.sounds import sound_of
from gisroute.geo.geocoding.vocabulary import (
    COMPASS,
    GLUED_KINDS,
    LEADING_KINDS,
    LINKS,
    SHORT_FORMS,
    TITLES,
    TRAILING_KINDS,
)

_CONTRACTED_KIND = re.compile(r"^([vpcl])\.(le|zza|za|so|go)\b")  # V.le, P.zza
_OUR_LADY = re.compile(r"\bn(?:sa|a)?\b\.? ?s(?:ra|a|enhora)?\b(?=.*\w)")
_SPLIT_QUARTER = re.compile(r"^([ns])\. ?([ew])\b\.?|\b([ns])\.([ew])\.?$|\b(north|south)[ -](east|west)\b")
_ZERO_FOR_O = re.compile(r"(?<=[a-z])0(?=[a-z])")


class Name(NamedTuple):
    """Two spellings of one street's name give the same words, kinds and titles."""

    words: tuple[str, ...]  # those that tell streets apart, by sound; numbers as digits
    kinds: frozenset[str]  # street, avenue; people sometimes type two
    titles: frozenset[str]  # doctor, colonel, saint


def parse_name(text: str) -> Name:
    """Reduce a name to what stays the same however it is abbreviated or spelt."""
    text = _OUR_LADY.sub("senhora", fold(text))
    if "." in text or "th" in text:
        text = _SPLIT_QUARTER.sub(lambda found: "".join(filter(None, found.groups())) + " ", text)
    if "." in text or "0" in text:
        text = _ZERO_FOR_O.sub("o", _CONTRACTED_KIND.sub(r"\1\2", text))
    words, kinds = _without_kinds(words_of(text))
    core, titles = _core_and_titles(words)
    if not core:
        core, titles = [sound_of(word) for word in titles or words], []
    return Name(tuple(core), _shared_set(*kinds), _shared_set(*titles))


@lru_cache(maxsize=1_000)
def _shared_set(*words: str) -> frozenset[str]:
    """A large city has tens of thousands of names, but few kinds and titles."""
    return frozenset(words)


def _without_kinds(words: list[str]) -> tuple[list[str], list[str]]:
    kinds: list[str] = []
    # A single letter after a kind is an initial or the street's name.
    while len(words) > 1 and words[0] in LEADING_KINDS and not (kinds and len(words[0]) < 3 and words[0] != "av"):
        kinds.append(LEADING_KINDS[words[0]])
        words = words[1:]
    if kinds or not words:
        return words, kinds
    if len(words) > 2 and words[-1] in COMPASS and words[-2] in TRAILING_KINDS:
        words = [words[-1], *words[:-1]]
    if len(words) > 1 and words[-1] in TRAILING_KINDS:
        first = COMPASS.get(words[0], words[0]) if len(words) > 2 else words[0]
        return [first, *words[1:-1]], [TRAILING_KINDS[words[-1]]]
    for ending in GLUED_KINDS:
        if words[-1].endswith(ending) and len(words[-1]) > len(ending) + 1:
            return [*words[:-1], words[-1].removesuffix(ending)], [TRAILING_KINDS[ending]]
    if len(words) > 1 and len(words[0]) == 2:  # "NE Broadway"; a single letter may be an initial
        return [COMPASS.get(words[0], words[0]), *words[1:]], kinds
    return words, kinds


def _core_and_titles(words: list[str]) -> tuple[list[str], list[str]]:
    core: list[str] = []
    titles: list[str] = []
    spelt_total = 0  # the number being spelt out, while its words go on
    for position, word in enumerate(words):
        sound, value = _meaning(word)
        last = position == len(words) - 1
        if word in numerals.TWO_FACED and not last and words[position + 1] not in numerals.AFTER_NUMBERS:
            value = None
        elif last and (core or titles) and word in numerals.LONE_ROMAN:
            value = numerals.LONE_ROMAN[word]
        if value is not None:
            if word.isalpha() and numerals.continues(spelt_total, value):
                core.pop()
                value += spelt_total
            core.append(str(value))
            spelt_total = value if word.isalpha() else 0
        elif word in TITLES:
            titles.append(TITLES[word])
        elif word not in LINKS or last or (len(word) == 1 and not core and _meaning(words[position + 1])[1]):
            core.append(sound)
            spelt_total = 0
    return core, titles


@lru_cache(maxsize=100_000)
def _meaning(word: str) -> tuple[str, int | None]:
    sound = sound_of(SHORT_FORMS.get(word, word))
    return sound, numerals.value_of(word, sound)
