"""Reads numbers in street names, so that "Vinte e Cinco", "25" and "XXV" are the same word."""

import re

from gisroute.geo.geocoding.sounds import sound_of

# Each text counts up from its first value in equal steps; a slash separates spellings of one number.
_SERIES = (
    (1, 1, "um dois/duas tres quatro cinco seis sete oito nove dez onze doze treze catorze/quatorze quinze"),
    (16, 1, "dezesseis/dezasseis dezessete/dezassete dezoito dezenove/dezanove"),
    (20, 10, "vinte trinta quarenta cinquenta/cincoenta sessenta setenta oitenta noventa cem/cento"),
    (200, 100, "duzentos trezentos quatrocentos quinhentos seiscentos setecentos oitocentos novecentos mil"),
    (1, 1, "primeiro/primeira segundo/segunda terceiro/terceira quarto/quarta quinto/quinta sexto/sexta setimo/setima"),
    (1, 1, "uno/primero/primera dos tres/tercera cuatro/cuarta cinco seis siete ocho nueve diez once doce trece"),
    (14, 1, "catorce quince dieciseis diecisiete dieciocho diecinueve veinte veintiuno veintidos veintitres"),
    (24, 1, "veinticuatro veinticinco veintiseis veintisiete veintiocho veintinueve"),
    (30, 10, "treinta cuarenta cincuenta sesenta setenta ochenta noventa cien/ciento"),
    (1, 1, "one/first two/second three/third four/fourth five/fifth six/sixth seven/seventh eight/eighth nine/ninth"),
    (10, 1, "ten/tenth eleven/eleventh twelve/twelfth thirteenth fourteenth fifteenth sixteenth seventeenth"),
    (18, 1, "eighteenth nineteenth"),
    (20, 10, "twenty/twentieth thirty/thirtieth forty/fortieth fifty/fiftieth sixty seventy eighty ninety"),
    (1, 1, "primo due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici quindici"),
    (20, 1, "venti ventuno ventidue ventitre ventiquattro venticinque ventisei ventisette ventotto ventinove"),
)
_BY_SOUND = {
    sound_of(word): first + step * position
    for first, step, text in _SERIES
    for position, spellings in enumerate(text.split())
    for word in spellings.split("/")
}
_ROMAN = {
    "x" * tens + unit: 10 * tens + value
    for tens in range(4)
    for value, unit in enumerate(("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"))
    if len("x" * tens + unit) > 1
}
_DIGITS = re.compile(r"([0-9]{1,9})(?:o|a|st|nd|rd|th|ro|ra|er|do|da|to|ta)?")

LONE_ROMAN = {"i": 1, "v": 5, "x": 10}  # numbers only after a name: "Pedro I"
# Also a link, a title or a first name; numbers only at a name's end, or before one of the words that follow.
TWO_FACED = frozenset(("dos", "ten", "otto", "oto", "des"))
AFTER_NUMBERS = frozenset(("de", "norte", "sur", "oriente", "poniente", "marzo"))


def value_of(word: str, sound: str) -> int | None:
    """Give the number that a word stands for, in digits, in Roman numerals or spelt out."""
    if digits := _DIGITS.fullmatch(word):
        return int(digits[1])
    return _ROMAN.get(word) or _BY_SOUND.get(sound)


def continues(total: int, part: int) -> bool:
    """Tell whether `part` belongs to the number before it, as five does to twenty."""
    return part > 0 and any(total >= 2 * unit and total % unit == 0 and part < unit for unit in (10, 50, 100, 500))
