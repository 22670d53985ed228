"""Reads days of the week and rotas, in Portuguese, Spanish or English: "Seg a Sex", "Sat, Sun", "12x36"."""

import re
from itertools import pairwise
from typing import NamedTuple

from gisroute.base.folding import fold
from gisroute.model.shifts import EVERY_DAY, WEEKDAYS

LONGEST_TEXT = 200
_NAMES = (
    r"seg(?:unda)?|lun(?:es)?|mon(?:day)?|2a",
    r"ter(?:ca)?|mar(?:tes)?|tue(?:s|sday)?|3a",
    r"qua(?:rta)?|mie(?:r|rcoles)?|wed(?:nesday)?|4a",
    r"qui(?:nta)?|jue(?:ves)?|thu(?:rs?|rsday)?|5a",
    r"sex(?:ta)?|vie(?:rnes)?|fri(?:day)?|6a",
    r"sab(?:ado)?|sat(?:urday)?",
    r"dom(?:ingo)?|sun(?:day)?",
)
# "2ª turma" is the second crew, not Monday.
DAY = re.compile(
    rf"(?<![a-z0-9:])(?:{'|'.join(f'({names})' for names in _NAMES)})s?(?:[ -]?f(?:eiras?)?)?\.?"
    r"(?![a-z])(?!(?<=\da)\d)(?! ?(?:turma|turno|equipe|escala|jornada))"
)
_PHRASES = {
    r"dias (?:uteis|habiles|laborables|de semana)|week ?days|l ?(?:-|a) ?v|m ?(?:-|to) ?f|lmxjv|mtwt?h?r?f": WEEKDAYS,
    r"l ?(?:-|a) ?s|lmxjvs": (*WEEKDAYS, 5),
    r"f(?:im|ins|inal|inais|in|ines) de semana|week ?ends?|fds": (5, 6),
    r"todos (?:os|los) dias|diari(?:o|amente)|daily|every ?day|l ?(?:-|a) ?d|lmxjvsd": EVERY_DAY,
}
PHRASE = re.compile(rf"\b(?:{'|'.join(f'({phrase})' for phrase in _PHRASES)})\b")
ROTA = re.compile(r"(?<![\d:])(?:([1-7]|1[2-5]|24)h? ?x ?([1-7]|1[2-5]|24|36|48|60|72|96)h?|(12)/(36))(?![\d:])")
_THROUGH = re.compile(r" ?(?:a|as|al|ate|to|thru|through|hasta|[-–—]|\.\.+) ?")
_BUT = re.compile(r"\b(?:folgas?|exceto|excepto|menos|except|descanso|dsr|libre|franco|off)\b")
_TRAILING_OFF = re.compile(r"\b(?:off|folga|libre|dsr)\W*$")
_NUMBERED = re.compile(r"1(?: ?[,;]? ?[2-7])+")


class WorkDays(NamedTuple):
    """The days on which a shift runs, with Monday as 0, and the share of its people present on each."""

    days: tuple[int, ...]
    present: float = 1.0


def parse_days(text: str) -> WorkDays | None:
    """Read a cell that is meant to hold days. It may number them from Monday: "1-5", "1,3,5" or "1111100"."""
    text = fold(text[:LONGEST_TEXT])
    if re.fullmatch(r"[01]{7}", text) and "1" in text:
        return WorkDays(tuple(day for day in EVERY_DAY if text[day] == "1"))
    if through := re.fullmatch(r"1 ?- ?([2-7])", text):
        return WorkDays(EVERY_DAY[: int(through[1])])
    if _NUMBERED.fullmatch(text) and len(text) > 2:
        return WorkDays(tuple(day for day in EVERY_DAY if str(day + 1) in text))
    return WorkDays(EVERY_DAY) if text in ("todos", "all") else days_among(text)


def days_among(folded: str) -> WorkDays | None:
    """Find the days in a text that may say other things too. Days that are named go before those of a weekly rota."""
    rota = _rota(folded)
    on, off = folded, ""
    if but := _BUT.search(folded):
        on, off = folded[: but.start()], folded[but.end() :]
        if _TRAILING_OFF.match(folded, but.start()):  # "Mon-Sat, Sun off"
            on, _, off = on.rpartition(",")
    if rota and rota.present < 1:
        return rota
    days, free = _named(on), _named(off)
    if not (days or free):
        return rota
    if not days and rota and len(rota.days) + len(free) != len(EVERY_DAY):
        days = set(rota.days)
    worked = tuple(sorted((days or set(EVERY_DAY)) - free))
    return WorkDays(worked) if worked else None


def weekday_of(header: str) -> int | None:
    """Give the day that a header consists of, as in a roster with a column for each day."""
    found = DAY.fullmatch(fold(header))
    return (found.lastindex or 1) - 1 if found else None


def _rota(folded: str) -> WorkDays | None:
    """A cycle of seven days starts on Monday. Any other drifts through the week, so the shift runs on every day."""
    if not (found := ROTA.search(folded)):
        return None
    on, off = (int(part) for part in found.groups() if part)
    if on + off == len(EVERY_DAY):
        return WorkDays(EVERY_DAY[:on])
    in_hours = on in (12, 24) and off >= 12
    return WorkDays(EVERY_DAY, round(min(1.0, (24 if in_hours else on) / (on + off)), 3))


def _named(folded: str) -> set[int]:
    days = {day for found in PHRASE.finditer(folded) for day in list(_PHRASES.values())[(found.lastindex or 1) - 1]}
    names = list(DAY.finditer(folded))
    numbers = [(name.lastindex or 1) - 1 for name in names]
    joints = [folded[left.end() : right.start()] for left, right in pairwise(names)]
    listed_with_dashes = len(joints) > 1 and all(joint.strip() == "-" for joint in joints)
    for at, ((first, last), joint) in enumerate(zip(pairwise(numbers), joints, strict=True)):
        # In Brazil "Seg/Sex" is Monday to Friday, though "Seg/Qua/Sex" is three days.
        slashed = joint.strip() == "/" and first == 0 and last > 2 and "/" not in "".join(joints[at + 1 :])
        if slashed or (_THROUGH.fullmatch(joint) and not listed_with_dashes):
            days.update((first + step) % 7 for step in range((last - first) % 7 or 7))
    return days | set(numbers)
