"""Numbers, times and answers as people write them. Each parser gives None for what it cannot read."""

import re

from gisroute.base.folding import fold, plain, word_set
from gisroute.files.tables.sheets import Numeric

DAY_MIN = 24 * 60
LONGEST_VALUE = 60
_SIGNS = str.maketrans("−–—’′”″º", "---''\"\"°")
_QUANTITY = re.compile(r"(?:[A-Z]{0,3}[$€£¥]? ?)([+-]?[0-9.,' ]*[0-9])[.,]? ?(?:[$€£¥]|[A-Za-z$]{1,10})?(?:/km)?")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(?:{}\d{{3}})+"
_DEGREES = re.compile(
    r"([nsewol])? ?([+-])? ?(\d{1,3}(?:\.\d+)?) ?"
    r"(?:° ?(?:(\d{1,2}(?:\.\d+)?) ?' ?(?:(\d{1,2}(?:\.\d+)?) ?(?:\"|'')?)?)?)? ?([nsewol])?",
    re.ASCII,
)
_SCIENTIFIC = re.compile(r"[+-]?\d(?:\.\d+)?e[+-]?\d{1,2}", re.ASCII)
_TIME = re.compile(
    r"(?:\d{1,4}[-/]\d\d?[-/]\d{1,4}[ t])?"
    r"(\d\d?)(?: ?(?:[:.]|h(?:rs?|s|oras?)?\.?) ?(\d\d)(?::\d\d(?:\.\d+)?)?|(\d\d))?"
    r" ?(?:h(?:rs?|s|oras?)?|m(?:in)?|uhr)?\.? ?(?:([ap])\.? ?m\.?)?",
    re.ASCII,
)
_DAY_FRACTION = re.compile(r"0?[.,]\d+", re.ASCII)
_HOURS = re.compile(r"(\d[\d:.h]* ?(?:[ap]m)?)[a-z]* ?(?:[-–—/]|as|a|ate|to|bis) ?(\d[\d:.h]* ?(?:[ap]m)?)", re.ASCII)
_YES = word_set("""
    yes y true 1 x sim s si verdadeiro verdadero ja active ativo ativa activo activa
""")
_NO = word_set("""
    no n false 0 nao falso nein inactive inativo inativa inactivo inactiva desligado desligada demitido demitida
    afastado afastada baja left terminated
""")


def decimal_mark(text: str) -> str | None:
    """The mark that a number shows its file to use, if it shows any: "1.234" does not."""
    found = _QUANTITY.fullmatch(text[:LONGEST_VALUE])
    marks = re.findall(r"[.,]", found[1]) if found and not isinstance(text, Numeric) else []
    if not found or not marks:
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return None if re.fullmatch(_GROUPED.format("[.,]"), found[1]) and len(marks) == 1 else marks[-1]


def parse_number(text: str, file_mark: str | None) -> float | None:
    """Allows a currency or a unit, and digits in groups. `file_mark` settles "1.234", which is otherwise unreadable."""
    if isinstance(text, Numeric):
        return float(text)
    text = text.translate(_SIGNS)
    if _SCIENTIFIC.fullmatch(scientific := text.lower().replace(",", ".")):
        return float(scientific)
    if len(text) > LONGEST_VALUE or not (found := _QUANTITY.fullmatch(text)):
        return None
    digits = found[1].replace(" ", "").replace("'", "")
    mark = decimal_mark(text) or file_mark
    if mark is None and re.search(r"[.,]", digits):
        return None
    whole, _, decimals = digits.partition(mark or ".")
    group = "." if mark == "," else ","
    if (decimals and not decimals.isdecimal()) or not re.fullmatch(rf"[+-]?\d*|{_GROUPED.format(f'[{group}]')}", whole):
        return None
    return float(f"{whole.replace(group, '')}.{decimals}0")


def parse_degrees(text: str) -> float | None:
    """Decimal degrees with either mark, or degrees, minutes and seconds; with a sign or a compass letter."""
    text = text.translate(_SIGNS).lower().replace(",", ".").lstrip("'")
    if len(text) > LONGEST_VALUE:
        return None
    if _SCIENTIFIC.fullmatch(text):
        return float(text)
    if not (found := _DEGREES.fullmatch(text)):
        return None
    before, sign, degrees, minutes, seconds, after = found.groups()
    value = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -value if sign == "-" or (before or after) in ("s", "w", "o") else value


def parse_time(text: str) -> int | None:
    """Minutes after midnight, from 07:30, 7h30, 7.30, 0730, 7 pm or a spreadsheet's fraction of a day."""
    if len(text) > LONGEST_VALUE:
        return None
    if _DAY_FRACTION.fullmatch(text):
        may_be_minutes = re.fullmatch(r"0?[.,][0-5]\d", text) and not isinstance(text, Numeric)
        return None if may_be_minutes else round(float(text.replace(",", ".")) * DAY_MIN) % DAY_MIN
    if not (found := _TIME.fullmatch(fold(text).strip(" '"))):
        return None
    hours, minutes = int(found[1]), int(found[2] or found[3] or 0)
    if found[4]:
        if not 1 <= hours <= 12:
            return None
        hours = hours % 12 + (12 if found[4] == "p" else 0)
    return (60 * hours + minutes) % DAY_MIN if minutes < 60 and 60 * hours + minutes <= DAY_MIN else None


def parse_hours(text: str) -> tuple[int, int] | None:
    """A start and an end in one cell, such as "7h às 16h" or "Night (22:00-06:00)"."""
    if not (found := _HOURS.search(fold(text[:LONGEST_VALUE]))):
        return None
    start, end = parse_time(found[1]), parse_time(found[2])
    return None if start is None or end is None else (start, end)


def parse_answer(text: str) -> bool | None:
    word = plain(text)
    return True if word in _YES else False if word in _NO else None
