"""Takes apart a cell that describes a shift, such as "Turno 2 - 6x1 - 14:00 18:00 19:00 22:20"."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from gisroute.base.folding import fold
from gisroute.files.payroll.days import DAY, LONGEST_TEXT, PHRASE, ROTA, WorkDays, days_among
from gisroute.files.tables.values import DAY_MIN, parse_time
from gisroute.model.shifts import WEEKDAYS

LONGEST_DAY_MIN = 15 * 60  # from the first punch to the last
SHORTEST_DAY_MIN = 2 * 60
_CLOCK = r"\d\d?(?:[:h.]\d\d)?h?"
_NOT_TIMES = re.compile(
    r"\b\d{1,4}[/.-]\d\d?[/.-]\d{4}\b|\b\d{4}-\d\d-\d\d\b|\b\d\d/\d\d/\d\d\b"  # dates
    r"|\b\d{1,3}(?::\d\d)? ?(?:h|hs|hrs?|horas|hours)? ?(?:semana\w*|mensa\w*|diarias|/ ?(?:sem|mes|dia|week)\w*)"
    r"|(?<![\d:.h])(?:2[5-9]|[3-9]\d|[12]\d\d)(?::\d\d)? ?(?:h|hs|hrs?|horas)\b"  # a week's or a month's hours
    r"|\b\d\d? ?(?:h|min) (?:de )?(?:intervalo|almoco|refeicao|descanso|break|lunch)\b"
    rf"|\b(?:int|interv|intervalo|almoco|ref|refeicao|break|lunch|almuerzo|colacion)\b[ .:]*(?:de |das )?{_CLOCK}"
    rf"(?: ?(?:-|as|a|to) ?{_CLOCK})?"
)
_TIME = re.compile(
    r"(?<![\d:])(?<!\d\.)(?:\d\d?(?:[:h.]\d\d(?::\d\d)?(?!\d))|\d{1,4}(?!\d))"
    r"(?: ?(?:h(?:rs?|s|oras?)?|min|m)(?=as\b|[^a-z]|$))?(?P<half> ?[ap]\.? ?m\b\.?|[ap]\b(?! ?\d))?"
)
_UNTIL = re.compile(r"\.? ?(?:as|a|a las?|ate|ate as|to|until|hasta|hasta las|bis) ?")
_BETWEEN_DAYS = re.compile(r"\W*(?:as?|al|ate|to|thru|through|hasta|e|y|and)\W*")
_DASH = re.compile(r" ?[-–—/] ?")
_NUMBERED = re.compile(r"(?:turno|turma|shift|escala|horario|grupo|equipe|[a-z](?<![a-z]{2}))$|(?:turno|turma|shift) $")
_EDGES = re.compile(r"^[\W_]+|(?:[\W_]|\b(?:das?|de|desde|from|entrada|horario|escala|hrs?|hs)\b)+$", re.IGNORECASE)


class ShiftText(NamedTuple):
    """What one cell says of a shift. Any part may be missing."""

    name: str = ""
    hours: tuple[int, int] | None = None  # minutes after midnight
    days: WorkDays | None = None
    has_other_hours: bool = False  # it gives some days other hours, which are not used


def parse_hours(text: str) -> tuple[int, int] | None:
    """Give the start and the end in a cell, in minutes after midnight, or None unless they are beyond doubt."""
    return parse_shift(text).hours


@lru_cache(4_096)
def parse_shift(text: str) -> ShiftText:
    """Split a cell into a name, hours and days. A cell without hours is all name, unless it gives only days."""
    text = str(text[:LONGEST_TEXT])
    folded = "".join(fold(letter)[:1] or " " for letter in text)  # letter for letter, so that positions agree
    day_names = _day_names(folded)
    joints = [(left.end(), right.start()) for left, right in pairwise(day_names)]
    joints = [joint for joint in joints if _BETWEEN_DAYS.fullmatch(folded, *joint)]
    rest = _blanked(folded, [*day_names, *ROTA.finditer(folded)], *joints)
    rest = _blanked(rest, list(_NOT_TIMES.finditer(rest)))
    runs = _runs(_times(rest), day_names)
    hours = _span(runs[0]) if runs else None
    days = days_among(folded) if day_names or ROTA.search(folded) else None
    if hours is None:
        return ShiftText(text if days is None or _trimmed(rest.replace("\0", " ")) else "", None, days)
    others = any(_span(run) != hours for run in runs[1:])
    if others:
        days = _days_of_first(folded, runs, day_names, days)
    first, last = runs[0][0].start(), runs[-1][-1].end()
    pieces = re.finditer(r"[^\0]+", _blanked(rest, [], (first, last)))
    names = (text[piece.start() :][_kept(piece[0])] for piece in pieces)
    return ShiftText(next(filter(None, names), ""), hours, days, others)


def _day_names(folded: str) -> list[re.Match[str]]:
    """One short name alone, such as "SEG" or "MAR", is more likely a department's."""
    names = list(DAY.finditer(folded))
    if len(names) == 1 and len(names[0][0]) < 5 and (names[0].lastindex or 0) < 6:
        names = []
    return sorted([*names, *PHRASE.finditer(folded)], key=re.Match.start)


def _blanked(text: str, matches: list[re.Match[str]], *spans: tuple[int, int]) -> str:
    for start, end in (*(match.span() for match in matches), *spans):
        text = text[:start] + "\0" * (end - start) + text[end:]
    return text


def _kept(piece: str) -> slice:
    """The part of a piece that is left without the punctuation and the joining words at its ends."""
    kept = _trimmed(piece)
    start = piece.find(kept)
    return slice(start, start + len(kept))


def _trimmed(piece: str) -> str:
    return _EDGES.sub("", piece)


def _times(text: str) -> list[re.Match[str]]:
    """A bare number counts only where it is plainly a time: "8 às 17", "8-17", or "0800 1700" with nothing plainer."""
    found = [time for time in _TIME.finditer(text) if parse_time(_spelled(time)) is not None]
    marked = {time for time in found if not time[0].isdecimal()}
    joined = set()
    for left, right in pairwise(found):
        joint = _joint(left, right)
        numbered = _NUMBERED.search(text[: left.start()]) and left[0] in ("1", "2", "3", "4", "01", "02", "03", "04")
        tight = joint in ("-", "–") and not numbered and len(marked) < 2
        is_all = text.strip() == text[left.start() : right.end()]
        alone = is_all and _DASH.fullmatch(joint) and (not marked or left["half"] or right["half"])
        if (_UNTIL.fullmatch(joint) or tight or alone) and _could_be_hours(left[0], right[0]):
            joined |= {left, right}
    military = [time for time in found if len(time[0]) == 4 and time[0].isdecimal() and len(marked) < 2]
    if len(military) > 1 and _could_be_hours(military[0][0], military[-1][0]):
        return military[len(military) % 2 :]  # an odd one in front is the shift's code
    return [time for time in found if time in marked or time in joined]


def _joint(left: re.Match[str], right: re.Match[str]) -> str:
    return left.string[left.end() : right.start()]


def _could_be_hours(left: str, right: str) -> bool:
    """Codes such as "01-02" and "001-08:00" are not, and "2 a 6" is Monday to Friday."""
    if not (left.isdecimal() and right.isdecimal()):
        return not (left.isdecimal() and len(left) > 2)
    if max(len(left), len(right)) > 2:
        return min(len(left), len(right)) > 2 and abs(int(left) - int(right)) >= 100
    return (int(right) - int(left)) % 24 > 3 and (left, right) not in (("2", "6"), ("2", "7"))


def _spelled(time: re.Match[str]) -> str:
    return time[0] + "m" * (time["half"] in ("a", "p"))


def _runs(times: list[re.Match[str]], day_names: list[re.Match[str]]) -> list[list[re.Match[str]]]:
    """The times of each group of days."""
    runs = [times[:1]] if times else []
    for before, time in pairwise(times):
        if len(runs[-1]) > 1 and any(before.end() <= name.start() < time.start() for name in day_names):
            runs.append([])
        runs[-1].append(time)
    return runs


def _days_of_first(
    folded: str, runs: list[list[re.Match[str]]], day_names: list[re.Match[str]], every: WorkDays | None
) -> WorkDays | None:
    """A short Friday keeps its bus, but a Saturday with its own hours is not this shift's."""
    days_follow = day_names[0].start() > runs[0][0].start() and day_names[-1].start() > runs[-1][-1].start()
    own = days_among(folded[: runs[1][0].start() if days_follow else runs[0][0].start()]) or WorkDays(WEEKDAYS)
    return own._replace(days=tuple(sorted({*own.days, *(set(every.days if every else ()) & set(WEEKDAYS))})))


def _span(run: list[re.Match[str]]) -> tuple[int, int] | None:
    if len(run) % 2:  # the odd one is the length of the day
        pairs = [pair for pair in pairwise(run) if _UNTIL.fullmatch(_joint(*pair))]
        pairs = pairs or [pair for pair in pairwise(run) if _joint(*pair) == "-"]
        pairs = pairs or [pair for pair in pairwise(run) if _DASH.fullmatch(_joint(*pair))]
        run = [time for pair in pairs for time in pair]
    if len(run) < 2:
        return None
    times = _minutes(run)
    after = [(time - times[0]) % DAY_MIN for time in times]
    if len(times) == 2 or all(0 < minutes < after[1] for minutes in after[2:]):  # the break may come last
        return None if times[0] == times[1] == 0 else (times[0], times[1])
    in_order = all(earlier < later for earlier, later in pairwise(after))
    return (times[0], times[-1]) if in_order and after[-1] <= LONGEST_DAY_MIN else None


def _minutes(run: list[re.Match[str]]) -> list[int]:
    """On a clock of twelve hours, a time without "am" or "pm" is the one that makes a day's work."""
    times = [parse_time(_spelled(time)) or 0 for time in run]
    if len(run) == 2 and not SHORTEST_DAY_MIN <= (times[1] - times[0]) % DAY_MIN <= LONGEST_DAY_MIN:
        start, end = run
        loose = 0 if end["half"] else 1
        unmarked = re.fullmatch(r"[1-9](?::\d\d)?", end[0]) and times[1] < times[0] < 13 * 60  # "9-5"
        if (start["half"] or end["half"] or unmarked) and not run[loose]["half"] and times[loose] < 13 * 60:
            times[loose] = (times[loose] + DAY_MIN // 2) % DAY_MIN
    return times
