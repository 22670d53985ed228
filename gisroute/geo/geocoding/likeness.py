"""Measures how surely a typed name means a name of the map, from 0 to 1."""

from collections.abc import Callable

from rapidfuzz.distance import OSA

from gisroute.geo.geocoding.names import Name
from gisroute.geo.geocoding.sounds import sound_of
from gisroute.geo.geocoding.vocabulary import COMPASS, SAINT

Weight = Callable[[str], float]  # how much a word tells: 1 for one that few streets have

SHORTENED = 0.85  # the likeness of an initial or an abbreviation to its word
LEFT_OUT = 0.55  # people leave words out more often than they add them
FIRST_NAMES = 0.27  # and most often these: "Via Verdi"
ADDED = 0.8
REPLACED = 1.6  # a word left out and another added is the mark of a different person's name
OTHER_ORDER = 0.03
OTHER_KIND = 0.13  # less for a long name, which two streets seldom share
OTHER_TITLE = 0.25
_BEARINGS = frozenset(map(sound_of, COMPASS.values()))  # "northeast" is no typo for "southeast"


def typos_allowed(letters: int) -> int:
    """Give how many slips of the finger a word of that length may have and still be recognised."""
    return 0 if letters < 4 else 1 if letters < 7 else 2


def word_likeness(typed: str, mapped: str) -> float:
    """Rate two words from 0 to 1, allowing for typos, initials and abbreviations."""
    if typed == mapped:
        return 1.0
    if typed.isdecimal() or mapped.isdecimal() or (typed in _BEARINGS and mapped in _BEARINGS):
        return 0.0
    short, long = sorted((typed, mapped), key=len)
    allowed = typos_allowed(len(long))
    typos = OSA.distance(typed, mapped, score_cutoff=allowed)
    if typos <= allowed:
        return 1 - typos / (len(long) + 1)
    return SHORTENED if long.startswith(short) and len(long) > 2 else 0.0


def likeness(typed: Name, mapped: Name, weight: Weight, title_weight: float) -> float:
    """Rate two names from 0 to 1, by the weight of the words that they share and of those that they don't.

    `title_weight` is what a typed title tells against a name without it: little, on a map that omits titles.
    """
    if len(typed.words) > 1 and typed.words[0] in {title[0] for title in mapped.titles} - {mapped.words[0][0]}:
        typed = Name(typed.words[1:], typed.kinds, mapped.titles)  # "D. Pedro"
    shared, differing = max(
        _word_by_word(typed.words, mapped.words, weight),
        _run_together(typed.words, mapped.words, weight),
        key=lambda weights: weights[0] / sum(weights),
    )
    if typed.titles & mapped.titles:
        shared += title_weight
    elif typed.titles and mapped.titles:
        differing += OTHER_TITLE
    elif titles := typed.titles or mapped.titles:
        differing += title_weight * (2 if SAINT in titles else 1)
    other_kind = typed.kinds and mapped.kinds and not typed.kinds & mapped.kinds
    return shared / (shared + differing) - (OTHER_KIND / min(1.5, max(1.0, shared)) if other_kind else 0.0)


def _word_by_word(typed: tuple[str, ...], mapped: tuple[str, ...], weight: Weight) -> tuple[float, float]:
    """Weigh what two names share, and what they differ in."""
    pairs = sorted(
        (-alike, abs(i - j), i, j)
        for i, one in enumerate(typed)
        for j, other in enumerate(mapped)
        if (alike := word_likeness(one, other))
    )
    partner: dict[int, int] = {}
    shared = differing = 0.0
    spelt_out = False
    for unlike, _, i, j in pairs:
        if i in partner or j in partner.values():
            continue
        partner[i] = j
        shortened = -unlike == SHORTENED
        spelt_out |= not shortened
        told = 0.4 if shortened else weight(mapped[j])
        shared += told * -unlike
        differing += told * (1 + unlike)
    if not spelt_out:
        return 0.0, 1.0
    added = sum(weight(word) for i, word in enumerate(typed) if i not in partner)
    left_out = sum(weight(word) for j, word in enumerate(mapped) if j not in partner.values())
    if mapped[-len(typed) :] == typed:
        differing += FIRST_NAMES * left_out
    else:
        differing += (ADDED * added + LEFT_OUT * left_out) * (REPLACED if added and left_out else 1)
    order = [partner[i] for i in sorted(partner)]
    return shared, differing + (OTHER_ORDER * shared if order != sorted(order) else 0)


def _run_together(typed: tuple[str, ...], mapped: tuple[str, ...], weight: Weight) -> tuple[float, float]:
    """Weigh in the same way two names whose spaces fall differently: "Dagostino" and "D'Agostino"."""
    one, other = "".join(typed), "".join(mapped)
    if len(typed) == len(mapped) or not (one + other).isalpha():
        return 0.0, 1.0
    typos = OSA.distance(one, other, score_cutoff=1)
    if typos > (len(other) >= 9):
        return 0.0, 1.0
    total = sum(map(weight, mapped))
    return total, total * (0.02 + 0.12 * typos)
