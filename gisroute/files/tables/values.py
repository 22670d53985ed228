"""Numbers, times and answers as people write them. Each parser gives None for what it cannot read."""

import re
from contextlib import suppress
from datetime import date, timedelta

from gisroute.base.folding import fold, plain, word_set
from gisroute.files.tables.sheets import Numeric

DAY_MIN = 24 * 60
LONGEST_VALUE = 60
_SIGNS = str.maketrans("−–—’′”″º０１２３４５６７８９．，－", "---''\"\"°0123456789.,-")
_LATE_MINUS = re.compile(r"([\d.]+)-|\(([\d.]+)\)")  # as SAP and accountants write it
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
_YES = word_set("""
    yes y true 1 x ok sim s si verdadeiro verdadero ja active ativo ativa activo activa
""")
_NO = word_set("""
    no n false 0 nao falso nein inactive inativo inativa inactivo inactiva desligado desligada demitido demitida
    afastado afastada baja left terminated
""")
_OPTING = re.compile(r"(nao |no |not )?(?:optante|opta|utiliza|usa|recebe|aceita|possui)")
# What databases and spreadsheets write in a cell that has nothing.
_NOTHING = re.compile(
    r"[-–—_.?*/ :]+|[(<\[]?(?:null|nulo|none|nan|nat|n/?a|n/d|n\.[ad]\.|vazio|blank|undefined|s/[id])[)>\]]?|\\n"
    r"|n[aã]o (?:informad[oa]|consta|se aplica|cadastrado)|sem informa[cç][aã]o|sin (?:datos?|informaci[oó]n)"
    r"|#(?:n/[ad]|[a-zú¡¿/0]+[!?])",
    re.IGNORECASE,
)
_MONTHS = ("jan ene", "feb fev", "mar", "apr abr", "may mai", "jun", "jul", "aug ago", "sep set", "oct out", "nov")
_MONTH_NUMBERS = {name: at for at, names in enumerate((*_MONTHS, "dec dez dic"), 1) for name in names.split()}
_DATE = re.compile(r"(\d{1,4}|[a-z]{3,9})[-/. ]+(?:de )?(\d\d?|[a-z]{3,9})[-/., ]+(?:de )?(\d{1,4})(?:[ t]\d.*)?")
_SERIAL_DAYS = range(20_000, 80_000)  # a spreadsheet's days since 1899: from 1954 to 2118


def is_nothing(text: str) -> bool:
    """Tell whether a cell is empty, or holds a stand-in for nothing such as NULL, #N/A or a dash."""
    return not text or (len(text) < 20 and _NOTHING.fullmatch(text) is not None)


def decimal_mark(text: str) -> str | None:
    """Give the decimal mark that a number shows its file to use, if it shows any: "1.234" does not."""
    found = _QUANTITY.fullmatch(text[:LONGEST_VALUE])
    marks = re.findall(r"[.,]", found[1]) if found and not isinstance(text, Numeric) else []
    if not found or not marks:
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return None if re.fullmatch(_GROUPED.format("[.,]"), found[1]) and len(marks) == 1 else marks[-1]


def parse_number(text: str, file_mark: str | None) -> float | None:
    """Read a number, with any currency, unit or groups of digits. "1.234" is unreadable without `file_mark`."""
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
    """Read decimal degrees with either mark, or degrees, minutes and seconds, with a sign or a compass letter."""
    text = text.translate(_SIGNS).lower().replace(",", ".").lstrip("'")
    if len(text) > LONGEST_VALUE:
        return None
    if negative := _LATE_MINUS.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    if _SCIENTIFIC.fullmatch(text):
        return float(text)
    if not (found := _DEGREES.fullmatch(text)):
        return None
    before, sign, degrees, minutes, seconds, after = found.groups()
    value = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -value if sign == "-" or (before or after) in ("s", "w", "o") else value


def parse_time(text: str) -> int | None:
    """Give the minutes after midnight, from 07:30, 7h30, 7.30, 0730, 7 pm or a spreadsheet's fraction of a day."""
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


def parse_answer(text: str) -> bool | None:
    """Read a yes or a no in any of the usual words."""
    word = plain(text)
    if opting := _OPTING.fullmatch(word):
        return not opting[1]
    return True if word in _YES else False if word in _NO else None


def parse_dates(text: str) -> list[date]:
    """Give the days that a text may mean: none, one, or for 03/02/2025 first 3 February and then 2 March."""
    text = fold(text[:LONGEST_VALUE])
    if (serial := re.fullmatch(r"(\d{5})(?:[.,]\d+)?", text)) and int(serial[1]) in _SERIAL_DAYS:
        return [date(1899, 12, 30) + timedelta(int(serial[1]))]
    if re.fullmatch(r"\d{8}", text, re.ASCII):
        orders = [(text[:4], text[4:6], text[6:]), (text[4:], text[2:4], text[:2])]
    elif found := _DATE.fullmatch(text):
        first, second, third = found.groups()
        year_first = len(first) == 4 and first.isdecimal()
        orders = [(first, second, third)] if year_first else [(third, second, first), (third, first, second)]
    else:
        return []
    days = []
    for year, month, day in orders:
        with suppress(ValueError):
            century = 0 if len(year) > 2 else 2000 if int(year) < 70 else 1900
            days.append(date(century + int(year), _MONTH_NUMBERS.get(month[:3]) or int(month), int(day)))
    return [day for day in dict.fromkeys(days) if len(text) != 8 or 1800 < day.year < 2200 or day.year == 9999]
