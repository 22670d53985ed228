"""Takes a typed address apart. Where it can be read in several ways, the map decides among them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gisroute.base.folding import fold, plain, words_of
from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.geocoding.vocabulary import COMPASS, LEADING_KINDS, REMARKS, TRAILING_KINDS, UNITS
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint

MAX_LETTERS = 300
MAX_READINGS = 12
UNUSUAL = 0.04  # taken off the likeness of a reading that people seldom mean

_POSTCODE = re.compile(
    r"\b(?:cep|cp|zip|plz|cap)\b[ .:]*(\d[\d.-]{3,9})"
    r"|\b(\d{2}\.?\d{3}-\d{3,4}|\d{7,8}|\d{4}-\d{3})\b"
    r"|(?<=[a-z] )(\d{5})$(?<=[ ,][a-z]{2} \d{5})"
)
_TOWN_CODE = re.compile(r"(?:[a-z]{1,2}-)?(\d{4,5})\b ?(.*)")
_UNIT = re.compile(
    rf"(?<=[\w.,])[ ,(-]+(?:(?:{'|'.join(sorted(UNITS))})\b[ .:]*(?:\d+[a-z]?|[a-z])\b"
    rf"|(?:ap|apto|apt|bl|cs|lt|qd)\d+\b|\d+ ?[oa]? (?:andar|piso|piano)\b|(?:{'|'.join(REMARKS)})\b(?! \w))\)?"
)
_LEADING_UNIT = re.compile(r"^(?:apt|apartment|flat|unit|suite)\b[ .#]*\w+[ ,]+(?=\d)")
_NO_NUMBER = re.compile(r"\b(?:s ?/ ?n[o.]*|s\.n\.?|sn[oc]?|s[ei][mn] numero)(?!\w)")
_NUMBER_SIGN = re.compile(r"(?:\b(?:n|no|nr|nro|num|numero)[ .]*|# ?)(?=\d+(?!\d|st|nd|rd|th))")
_PADDED = re.compile(r"(?<![\w.,-])00+(?=[1-9]\d{0,5}(?![\d.-]))|(?<=,)000+(?=[1-9])")  # no CEP starts with 00
_THOUSANDS = re.compile(r"(?<![\d.])(?<!\d,)([1-9]\d?),(\d{3})(?!\d|[.-]\d)")
_SPACED_THOUSANDS = re.compile(r"^([1-9]) (\d{3})$")
# Brazil's post office names a stretch of a street by its numbers: "de 4001 a 6000", "até 999/1000", "de 501 ao fim".
_STRETCH = re.compile(r"(?:[-–,(] ?de [\d./]+ (?:a|ate) [\d./]*\d|\bde [\d./]+ ao fim|[-–,(] ?ate [\d./]*\d)\)?")
_BIS = re.compile(r"(?<=\d) ?(?:bis|ter)\b(?=.*[a-z])")
_CODE_AND_TOWN = re.compile(r"^(\d+\W+\D+[a-z]) (?=\d{5} \D+$)")  # "12 rue Haute 75001 Paris"
_PARTS = re.compile(r"[,;()\n]| [-–—/] |(?<=\d)[-–] | [-–](?=[a-z])")
_NUMBER = re.compile(r"(?<![\w.])(\d{1,2}\.\d{3}|\d{1,6})(?:[a-z]|[/-]\w{1,4})?(?!\w)")
_CORNER = re.compile(
    r"[&×]|\b(?:esq|esquina|angolo|ang|ecke|corner|cruzamento|cruce)\b\.?(?: ?(?:com|con|of|c/|c)(?!\w)\.?)?"
)
_MAYBE_CORNER = re.compile(r" (?:x|com|con|and|at|e|y|und|c/) |(?<=[a-z.]) ?/ ?(?=[a-z])")


class Address(NamedTuple):
    """An address is typed as one text, and a list may give its district, postcode and town apart."""

    text: str
    district: str = ""
    postcode: str = ""
    town: str = ""

    @property
    def spelling(self) -> str:
        """Give a key that is the same for addresses that differ only in case, accents and punctuation."""
        town = [self.town] if self.district and self.town else []
        return "|".join(map(plain, (self.text, self.district or self.town, self.postcode, *town)))


class ParsedAddress(NamedTuple):
    """One reading of an address splits it into a street, a number and the rest, all folded."""

    street: str
    number: int | None = None
    areas: tuple[str, ...] = ()  # what follows: district, town
    postcode: str = ""
    crossing: str = ""  # the other street
    doubt: float = 0.0
    bare: bool = False  # nothing but a name, which may as well be a town's or a district's


def readings_of(text: str) -> list[ParsedAddress]:
    """List the ways to read an address, the likeliest first."""
    text = " ".join(fold(text[:MAX_LETTERS].replace("°", "o").replace("\n", ",")).split())
    text = _STRETCH.sub(",", _PADDED.sub("", text))
    text = _CODE_AND_TOWN.sub(r"\1, ", _BIS.sub("", text))
    if (joined := _THOUSANDS.sub(r"\1\2", text)) == text:
        return _readings(text)
    # "Rua Sete, 1,201" has one number, but "Rua 5,750" has two.
    apart = [reading._replace(doubt=reading.doubt + UNUSUAL) for reading in _readings(text)]
    return [*(reading for reading in _readings(joined) if reading.number), *apart][:MAX_READINGS]


def _readings(text: str) -> list[ParsedAddress]:
    numberless = bool(_NO_NUMBER.search(text))
    postcode = ""
    if found := _POSTCODE.search(text):
        postcode = found[found.lastindex or 0]
        text = f"{text[: found.start()]},{text[found.end() :]}"
    text = _NUMBER_SIGN.sub(", ", _NO_NUMBER.sub(",", _without_units(text)))
    readings = [*_corners(text, _CORNER, 0.0)] or [*_houses(text), *_corners(text, _MAYBE_CORNER, UNUSUAL)]
    readings = readings or [*_houses(_CORNER.sub(",", text))]
    return [
        _with_postcode(reading, postcode)._replace(bare=not numberless and _is_bare(reading))
        for reading in readings[:MAX_READINGS]
    ]


def _is_bare(reading: ParsedAddress) -> bool:
    return not (reading.number or reading.crossing or parse_name(reading.street).kinds)


def house_number(text: str) -> int | None:
    """Read the first house number in a text such as "12A", "1.201" or "00001201"."""
    if text.isascii() and text.isdecimal() and len(text) < 7:
        return int(text)
    text = _SPACED_THOUSANDS.sub(r"\1\2", fold(text).removesuffix(".0"))
    found = _NUMBER.search(_THOUSANDS.sub(r"\1\2", _PADDED.sub("", text)))
    return int(found[1].replace(".", "")) if found else None


def house_at(address: Address, place: LonLat) -> AddressPoint | None:
    """Make a known house of an address and its place, if the address has a street and a number."""
    street, _, number = address.text.rpartition(", ")
    if street and "," not in street and number.isdecimal():
        return AddressPoint(street, number, *place, address.district or address.town, address.postcode)
    for reading in readings_of(address.text)[:1]:
        if reading.number:
            district = address.district or address.town or next(iter(reading.areas), "")
            postcode = address.postcode or reading.postcode
            return AddressPoint(reading.street.title(), str(reading.number), *place, district, postcode)
    return None


def _without_units(text: str) -> str:
    def cut(found: re.Match[str]) -> str:
        is_the_name = text[: found.start()].strip(" .") in LEADING_KINDS  # "Rua Quadra 5"
        return found[0] if is_the_name else ","

    text = _LEADING_UNIT.sub("", text)
    return _UNIT.sub(cut, text)


def _corners(text: str, separator: re.Pattern[str], doubt: float) -> Iterator[ParsedAddress]:
    for found in separator.finditer(text):
        first = next(_houses(text[: found.start()]), None)
        second = next(_houses(text[found.end() :]), None)
        if first and second:
            yield first._replace(crossing=second.street, areas=first.areas + second.areas, doubt=doubt)


def _houses(text: str) -> Iterator[ParsedAddress]:
    parts = [part.strip(" .-:") for part in _PARTS.split(text) if any(map(str.isalnum, part))]
    number = None
    if len(parts) > 1 and _NUMBER.fullmatch(parts[0]):
        number = house_number(parts.pop(0))
    if len(parts) > 2 and parts[0] in LEADING_KINDS and not _NUMBER.fullmatch(parts[1]):
        parts[:2] = [" ".join(parts[:2])]
    for position, part in enumerate(parts):
        # A building or a district may come first, but then the street must say that it is one.
        if position == 0 or (_has_kind(part) and not _has_kind(parts[0])):
            yield from _split_part(part, number, parts[position + 1 :], tuple(parts[:position]))


def _has_kind(part: str) -> bool:
    words = [word for word in words_of(part) if not word.isdecimal()]
    if len(words) > 2 and words[-1] in COMPASS:
        words.pop()
    return len(words) > 1 and (words[0] in LEADING_KINDS or words[-1] in TRAILING_KINDS)


def _split_part(part: str, number: int | None, rest: list[str], before: tuple[str, ...]) -> Iterator[ParsedAddress]:
    """The street's own part may hold the house number, first, last or before the district."""
    inner = list(_NUMBER.finditer(part))
    if number is None and rest and (found := _NUMBER.match(rest[0])):
        is_town = bool(inner) and (code := _TOWN_CODE.fullmatch(rest[0])) is not None and len(code[2]) > 2
        if not is_town:
            number, rest = house_number(found[0]), [rest[0][found.end() :], *rest[1:]]
    areas = (*rest, *before)
    whole = ParsedAddress(part, number, areas)
    if number is not None:
        yield whole
    doubt = 0.0 if number is None else UNUSUAL
    for found in inner:
        left, right = part[: found.start()].strip(" .-"), part[found.end() :].strip(" .-")
        own = house_number(found[0]) if number is None else number
        if not left and right:
            yield ParsedAddress(right, own, areas, doubt=doubt)
            yield from _before_town(right, own, areas)
        elif left and left not in LEADING_KINDS:
            if not right and number is not None:
                own = house_number(found[0])  # in "Av. Brasil 5000, 302", the second number is a flat's
            yield ParsedAddress(left, own, (right, *areas), doubt=doubt + (UNUSUAL if right else 0.001))
    if number is None:
        yield whole


def _before_town(street: str, number: int | None, areas: tuple[str, ...]) -> Iterator[ParsedAddress]:
    """In "12 Main St Hertford" only the street's kind shows where its name ends."""
    words = words_of(street)
    for position, word in enumerate(words[1:-1], 1):
        if word in TRAILING_KINDS and words[0] not in LEADING_KINDS:
            end = position + (2 if words[position + 1] in COMPASS else 1)
            yield ParsedAddress(" ".join(words[:end]), number, (" ".join(words[end:]), *areas), doubt=UNUSUAL)


def _with_postcode(reading: ParsedAddress, postcode: str) -> ParsedAddress:
    areas = []
    for area in reading.areas:
        if code := _TOWN_CODE.fullmatch(area):
            postcode, area = postcode or code[1], code[2]
        if area := area.strip():
            areas.append(area)
    return reading._replace(areas=tuple(areas), postcode=postcode)
