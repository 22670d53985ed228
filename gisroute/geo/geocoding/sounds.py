"""Gives one spelling to words that sound alike: Luiz and Luis, Raphael and Rafael, Mattos and Matos."""

import re

_PAIRS = (("ph", "f"), ("ch", "x"), ("lh", "li"), ("nh", "n"), ("h", ""), ("ck", "c"))
_LETTERS = str.maketrans("ywzk", "ivsc")
_DOUBLED = re.compile(r"(\D)\1+")


def sound_of(word: str) -> str:
    """Respell a folded word without silent and doubled letters, and with one letter for each sound."""
    if len(word) < 3:
        return word
    sound = word
    for pair, letter in _PAIRS:
        sound = sound.replace(pair, letter)
    sound = sound.translate(_LETTERS)
    if sound.endswith("m"):
        sound = sound[:-1] + "n"
    return _DOUBLED.sub(r"\1", sound) or word
