"""Numbers, distances and times as users read them, the same in the window, reports and messages."""

from datetime import date

DAY_S = 86_400


def number(value: float, decimals: int = 0) -> str:
    return f"{value:,.{decimals}f}"


def signed(value: float, decimals: int = 0) -> str:
    """A change, always with its sign."""
    return ("−" if round(value, decimals) < 0 else "+") + number(abs(value), decimals)


def money(value: float) -> str:
    return number(value, 2)


def distance(metres: float) -> str:
    return f"{number(metres)} m" if metres < 999.5 else f"{number(metres / 1000, 1)} km"


def duration(seconds: float) -> str:
    return f"{number(seconds / 60)} min"


def clock(seconds: float) -> str:
    """HH:MM for seconds after midnight, which may be negative or past a day."""
    hours, minutes = divmod(int(seconds % DAY_S) // 60, 60)
    return f"{hours:02}:{minutes:02}"


def day(value: date) -> str:
    return value.isoformat()
