"""Decides who on a staff list no longer rides. Someone on holiday or on leave keeps their seat."""

import re
from collections import Counter
from datetime import date
from enum import StrEnum
from functools import lru_cache

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.tables.forms import Cells, Source
from gisroute.files.tables.understanding import Topic
from gisroute.files.tables.values import parse_answer, parse_dates

NOT_AN_ANSWER = tr_later('"{text}" in column "{column}" is neither yes nor no.')
FIRST_REAL_YEAR = 1971  # systems write 1900-12-31, 1970-01-01 and the like for no date
_AWAY = (
    r"ferias|afast\w*|licen[cs]\w*|lic|aux|auxilio|atestado|acidente|inss|matern\w*|patern\w*|suspen\w*|vacacion\w*"
    r"|permiso|incapacidad|excedencia|medica|temporal|enfermedad|leave|loa|vacation|holiday|sick|furlough\w*"
)
_LEAVING = r"aviso(?! previo indenizado)|notice|pending|processo|preaviso"
_WORKING = (
    r"ativ[oa]s?|activ[oae]s?|trabalhando|trabajando|working|employed|normal|em atividade|efetiv[oa]s?|alta|vigentes?"
    r"|admitid[oa]s?|contratad[oa]s?|experiencia|current"
)
_GONE = (
    r"demit\w*|demiss\w*|deslig\w*|rescind\w*|rescis\w*|dispensad\w*|exonerad\w*|inativ\w*|inactiv\w*|terminat\w*|termed"
    r"|terminad\w*|withdrawn|resigned|dismissed|retire[de]e?s?|aposent\w*|jubilad\w*|falecid\w*|fallecid\w*|obito|deceased"
    r"|bajas?|despedid\w*|cesad\w*|cesante|desvinculad\w*|finiquitad\w*|egresad\w*|retirad\w*|left|leavers?|former"
    r"|separated|transferid\w*|saiu|encerrad\w*|indenizado|ex (?:func|colab|empreg|emple)\w*"
)
_OTHER_MEANINGS = re.compile(
    r"^(?:normal|alta|baja|left)$|efetiv|contratad|temporal|medica|experiencia|lic\b|aux|current"
)
_HEADING_FILLERS = re.compile(
    r"\b(?:situacao|situacion|status|estado|lista|relacao|funcionari[oa]s|colaboradores|empregados|empleados|pessoal"
    r"|personal|employees|staff|de|dos|em|no|mes|ano|(?:19|20)\d\d)\b"
)


class Standing(StrEnum):
    """What a status says of someone's work."""

    WORKING = "working"
    AWAY = "away"
    GONE = "gone"


_LETTERS = {
    **dict.fromkeys("anv", Standing.WORKING),
    **dict.fromkeys("felp", Standing.AWAY),
    **dict.fromkeys("dtib", Standing.GONE),
}
_SAP = {"0": Standing.GONE, "1": Standing.AWAY, "2": Standing.GONE, "3": Standing.WORKING}
_SENIOR = {"1": Standing.WORKING, **dict.fromkeys("23456", Standing.AWAY), "7": Standing.GONE}


@lru_cache(1_024)
def standing_of(text: str) -> Standing | None:
    """Read a status that is given in words, in Portuguese, Spanish or English."""
    words = plain(text[:80])
    negated = re.search(r"\b(?:nao|no|not|non)\b(?! mes)", words)
    for pattern, standing, opposite in (
        (_AWAY, Standing.AWAY, Standing.AWAY),
        (_LEAVING, Standing.WORKING, Standing.WORKING),
        (_GONE, Standing.GONE, Standing.WORKING),
        (_WORKING, Standing.WORKING, Standing.GONE),
    ):
        if found := re.search(rf"\b(?:{pattern})\b", words):
            return opposite if negated and negated.end() + 1 == found.start() else standing
    return None


def is_status(text: str) -> bool:
    """Tell whether a text can hardly be anything but a status, whatever its column is called."""
    return len(text) < 20 and standing_of(text) is not None and not _OTHER_MEANINGS.search(plain(text))


@lru_cache(1_024)
def standing_in_heading(text: str) -> Standing | None:
    """Read a sheet's name or a heading that is a status and nothing else, such as "Desligados 2025"."""
    words = " ".join(_HEADING_FILLERS.sub("", plain(text)).split())
    return standing_of(words) if re.fullmatch(rf"(?:{_AWAY}|{_WORKING}|{_GONE})", words) else None


class StatusReader:
    """Finds why a row's person has no seat: by a status, a date of leaving, or the sheet or heading they are under."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._answers = {**source.table.statuses, **source.answers.statuses}
        self._codes = self._codes_of(Counter(plain(row.text("status")) for row in source if source.has("status")))
        self._today = date.today()
        dates = {row.text("left_on") for row in source if source.has("left_on")}
        parts = [found for text in dates if (found := re.match(r"(\d\d?)\D(\d\d?)\D", text))]
        orders = {0 for found in parts if int(found[1]) > 12} | {-1 for found in parts if int(found[2]) > 12}
        self._order = orders.pop() if len(orders) == 1 else None  # of a date's readings, the one that the list uses

    def reason_to_leave_out(self, row: Cells, person: str) -> str:
        """Give the reason, or nothing for someone who rides, and count the person under their status."""
        with row.optional():
            refusals = [key for key in ("active", "uses_bus") if self._answer(row, key) is False]
            has_left = self._has_left(row)
        standing, where = self._standing(row, person)
        if standing is Standing.GONE:
            return where
        if refusals:
            return f"{self._source.title(refusals[0])}: {row.text(refusals[0])}"
        hired_again = standing is Standing.WORKING and row.text("status") and not re.search(_LEAVING, plain(where))
        if has_left and hired_again:
            row.warn(tr('It has a date of leaving, but its status is "{status}", so it keeps its seat.', status=where))
        elif has_left:
            return self._source.title("left_on")
        return ""

    def _answer(self, row: Cells, key: str) -> bool | None:
        def parse(text: str) -> bool | None:
            answer, standing = parse_answer(text), standing_of(text)
            return standing is not Standing.GONE if answer is None and standing else answer

        return row.value(key, parse, NOT_AN_ANSWER)

    def _standing(self, row: Cells, person: str) -> tuple[Standing | None, str]:
        status = str(row.text("status"))
        titles = (title for title in (*row.row.headings, row.row.sheet) if standing_in_heading(title))
        if not (text := status or next(titles, "")):
            return None, ""
        key = plain(text)
        standing = self._codes.get(key.lstrip("0") or "0") or standing_of(text) if status else standing_in_heading(text)
        if key in self._answers:
            standing = Standing.WORKING if self._answers[key] else Standing.GONE
        elif standing is None:
            self._source.remark(tr("Some statuses are unknown, and their people are given a seat. Check them."))
        self._source.tally(Topic.STATUSES, text, person).rides = standing is not Standing.GONE
        return standing, text

    def _codes_of(self, counts: Counter[str]) -> dict[str, Standing]:
        """A letter or a number means something only in a set that is some system's."""
        codes = {code.lstrip("0") or "0" for code in counts if code}
        if not codes:
            return {}
        header = plain(self._source.title("status"))
        if codes <= set(_SAP) and ("3" in codes or "stat2" in header) and ("0" in codes or "stat2" in header):
            return _SAP
        if all(map(str.isdecimal, codes)) and ("sitafa" in header or {"1", "7"} <= codes):
            return _SENIOR
        if codes != {"n"} and all(parse_answer(code) is not None and not standing_of(code) for code in codes):
            return {code: Standing.WORKING if parse_answer(code) else Standing.GONE for code in codes}
        return _LETTERS if {"", "a", "n", "f"} & set(counts) else {}

    def _has_left(self, row: Cells) -> bool:
        """Someone rides up to and on their last day. A date that may be either past or to come counts as to come."""
        text = row.text("left_on")
        if not text.strip("0/.-: "):
            return False
        if days := parse_dates(text):
            day = max(days) if self._order is None else days[self._order]
            return day.year >= FIRST_REAL_YEAR and day < self._today
        answer = standing_of(text) is Standing.GONE or parse_answer(text)
        if answer is None and not standing_of(text):
            column = self._source.title("left_on")
            row.fault(tr('"{text}" in column "{column}" is not a date.', text=text[:60], column=column))
        return bool(answer) and standing_of(text) in (None, Standing.GONE)
