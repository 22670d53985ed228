"""Numbers, money, dates and times as users read them, the same in the window, reports and messages."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from typing import NamedTuple

DAY_S = 86_400
NO_REGION = "C"


class Conventions(NamedTuple):
    decimal_mark: str = "."
    thousands_mark: str = ","
    day_pattern: str = "yyyy-MM-dd"
    before_money: str = ""
    after_money: str = ""


_region = NO_REGION
_for_programs = ContextVar("for_programs", default=False)


def use_region(region: str) -> None:
    """Write all later figures as a locale such as "pt_BR" does. An unknown one counts as NO_REGION."""
    global _region
    _region = region


def current_region() -> str:
    return NO_REGION if is_for_programs() else _region


@contextmanager
def for_programs() -> Iterator[None]:
    """Meanwhile, this thread writes English with plain figures, so that a file is the same whoever exports it."""
    token = _for_programs.set(True)
    try:
        yield
    finally:
        _for_programs.reset(token)


def is_for_programs() -> bool:
    return _for_programs.get()


def conventions() -> Conventions:
    return _conventions_of(current_region())


def number(value: float, decimals: int = 0) -> str:
    """Write a number with the region's decimal and thousands marks."""
    return _with_local_marks(f"{value:,.{decimals}f}")


def as_typed(value: float) -> str:
    """Write a number with just the decimals that it has, and no thousands mark."""
    return _with_local_marks(f"{value:.10g}")


def signed(value: float, decimals: int = 0) -> str:
    """Write a change, always with its sign."""
    return _sign(value, decimals) + number(abs(value), decimals)


def money(value: float, decimals: int = 2) -> str:
    """Prices have no currency of their own, so they show with the region's."""
    local = conventions()
    return local.before_money + number(value, decimals) + local.after_money


def signed_money(value: float, decimals: int = 2) -> str:
    return _sign(value, decimals) + money(abs(value), decimals)


def distance(metres: float) -> str:
    """Write metres as people say them: in m when short, and in km when long."""
    return f"{number(metres)} m" if metres < 999.5 else f"{number(metres / 1000, 1)} km"


def duration(seconds: float) -> str:
    """Write seconds as minutes, with hours if there are any."""
    return f"{number(seconds / 60)} min"


def clock(seconds: float) -> str:
    """Write seconds after midnight, which may be negative or past a day, as HH:MM."""
    hours, minutes = divmod(int(seconds % DAY_S) // 60, 60)
    return f"{hours:02}:{minutes:02}"


def day(value: date) -> str:
    """Write a date as the region does."""
    pattern = conventions().day_pattern
    return pattern.replace("yyyy", f"{value.year:04}").replace("MM", f"{value:%m}").replace("dd", f"{value:%d}")


def weekdays(days: Sequence[int]) -> str:
    """Write days of the week, with Monday as 0, briefly: three or more in a row as a range."""
    from babel.dates import get_day_names

    from gisroute.base.language import current_language  # which itself imports this module

    names = get_day_names("abbreviated", "stand-alone", current_language())
    short = [names[day].rstrip(".") for day in days]
    return f"{short[0]}–{short[-1]}" if len(days) > 2 and days[-1] - days[0] == len(days) - 1 else ", ".join(short)


def _sign(value: float, decimals: int) -> str:
    return "−" if round(value, decimals) < 0 else "+"


def _with_local_marks(text: str) -> str:
    local = conventions()
    return text.translate({ord("."): local.decimal_mark, ord(","): local.thousands_mark})


@cache
def _conventions_of(region: str) -> Conventions:
    if region == NO_REGION:
        return Conventions()
    from babel import Locale, UnknownLocaleError, numbers

    try:
        locale = Locale.parse(region)
    except (UnknownLocaleError, ValueError):
        return Conventions()
    short_day = re.sub(r"\s*'.*", "", locale.date_formats["short"].pattern)  # some end in a quoted word for "year"
    local = Conventions(
        numbers.get_decimal_symbol(locale),
        numbers.get_group_symbol(locale),
        re.sub("y+", "yyyy", re.sub("M+", "MM", re.sub("d+", "dd", short_day))),
    )
    if not (currencies := numbers.get_territory_currencies(locale.territory or "")):
        return local
    symbol, price = numbers.get_currency_symbol(currencies[0], locale), locale.currency_formats["standard"]
    return local._replace(
        before_money=price.prefix[0].replace("¤", symbol), after_money=price.suffix[0].replace("¤", symbol)
    )
