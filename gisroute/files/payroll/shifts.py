"""Makes each person's shift of what a list gives: hours, a name, days or a rota, in its columns or its headings."""

import re
from collections import Counter
from typing import NamedTuple

from gisroute.base.folding import plain
from gisroute.base.language import tr, tr_later
from gisroute.files.payroll.columns import SHIFT_WORDS, punches
from gisroute.files.payroll.days import WorkDays, parse_days, weekday_of
from gisroute.files.payroll.hours import LONGEST_DAY_MIN, ShiftText, parse_shift
from gisroute.files.tables.forms import Cells, Source
from gisroute.files.tables.understanding import Topic
from gisroute.files.tables.values import DAY_MIN, is_nothing, parse_answer, parse_time
from gisroute.model.shifts import OFFICE_HOURS, WEEKDAYS, Shift

_NOT_A_TIME = tr_later('"{text}" in column "{column}" is not a time of day. Write it like 07:30.')
_NOT_DAYS = tr_later('"{text}" in column "{column}" does not give the days. Write them like Mon-Fri or 12x36.')
_SHIFT_LABEL = re.compile(r"(?:turno|shift|hor[aá]rio|escala|jornada|schedule)[^:\d]{0,14}: *", re.IGNORECASE)
_OFFICE = re.compile(r"adm|admin|administrativo|comercial|geral|central|office|days?|dia")
_NO_ONE_SHIFT = re.compile(r"\b(?:por|by|turnos|shifts)\b|^(?:todos|todas|all)$")
_DAY_OFF = re.compile(r"f|folga|dsr|off|libre|descanso|franco|compensado|")


class ListedShift(NamedTuple):
    """A person's shift, and which parts of it the list gives."""

    shift: Shift
    has_days: bool
    has_hours: bool = True


class ShiftReader:
    """Reads each row's shift. A name gets its hours from the engineer, the list or the project, never by a guess."""

    def __init__(self, source: Source) -> None:
        self._source = source
        headers = source.table.headers
        self._punches = {key: punches(headers, source.columns[key]) for key in ("start", "end") if source.has(key)}
        roster = {at: day for at, header in enumerate(headers) if (day := weekday_of(header)) is not None}
        self._roster = roster if len(set(roster.values())) == len(roster) >= len(WEEKDAYS) else {}
        source.also_used.update(self._roster, *self._punches.values())
        titles = {title for row in source.table.rows for title in (*row.headings, row.sheet)}
        self._headings = _shift_headings(titles)
        self._spellings = {plain(shift.name): shift.name for shift in source.answers.known_shifts}
        self._named: dict[str, set[Shift]] | None = None

    def shift_in(self, row: Cells, person: str) -> ListedShift | None:
        """Give a row's shift, or None if it has none or after noting what is wrong with it."""
        faults = len(row.faults)
        said = self._said(row)
        if said.has_other_hours:
            self._source.remark(tr("Some shifts give other hours for some days. Only their first hours are used."))
        if len(row.faults) > faults:
            return None
        if said.hours:
            if (said.hours[1] - said.hours[0]) % DAY_MIN > LONGEST_DAY_MIN:
                row.warn(tr("Its shift is very long: {hours}. Check it.", hours=Shift(*said.hours).hours))
            return self._counted(ListedShift(_shift_of(said), said.days is not None), person)
        if said.name:
            return self._by_name(row, said, person)
        if self._source.has("start") or self._source.has("shift"):
            row.warn(tr("It has no hours. Someone new is given {hours}.", hours=OFFICE_HOURS.label))
        shift = _shift_of(said._replace(hours=OFFICE_HOURS[:2]))
        self._source.tally(Topic.SHIFTS, tr("No hours given; for someone new, {hours}", hours=shift.label), person)
        return ListedShift(shift, has_days=True, has_hours=False) if said.days else None

    def _counted(self, listed: ListedShift, person: str, answer: Shift | None = None) -> ListedShift:
        label = listed.shift.label
        if listed.shift.present < 1:
            label = tr("{shift}, {percent}% present", shift=label, percent=round(100 * listed.shift.present))
        self._source.tally(Topic.SHIFTS, label, person).shift = answer
        return listed

    def _by_name(self, row: Cells, said: ShiftText, person: str) -> ListedShift | None:
        key = plain(said.name)
        answer = self._source.answers.shifts.get(key)
        options = {answer} if answer else self._shifts_by_name().get(key, set())
        if said.days and len(options) > 1:
            options = {one for one in options if one.days == said.days.days} or options
        if len({one.hours for one in options}) != 1:
            blank = _shift_of(said._replace(hours=OFFICE_HOURS[:2]))
            self._source.tally(Topic.WITHOUT_HOURS, said.name, person).shift = blank
            row.faults.append(tr('The hours of the shift "{name}" are unknown. Give them.', name=said.name))
            return None
        shift = min(options)._replace(name=said.name)
        # Days inside the name were before the engineer's eyes when they answered; those of another cell are the row's.
        own_days = said.days if said.days != parse_shift(said.name).days else None
        if said.days and not (answer or shift in self._source.answers.known_shifts):
            own_days = said.days
        if own_days and own_days.days != shift.days:
            shift = shift._replace(days=own_days.days, present=own_days.present)
        listed = ListedShift(shift, has_days=bool(own_days or answer) or shift.days != WEEKDAYS)
        return self._counted(listed, person, answer and answer._replace(name=said.name))

    def _shifts_by_name(self) -> dict[str, set[Shift]]:
        """The hours that other rows give a name go before the project's, being newer."""
        if self._named is None:
            listed: dict[str, set[Shift]] = {}
            for row in Source(self._source.table, self._source.columns, None):
                if (said := self._said(row)).name and said.hours:
                    listed.setdefault(plain(said.name), set()).add(_shift_of(said))
            known: dict[str, set[Shift]] = {}
            for shift in self._source.answers.known_shifts:
                known.setdefault(plain(shift.name), set()).add(shift)
            self._named = known | listed
        return self._named

    def _said(self, row: Cells) -> ShiftText:
        """Gather the parts of a shift, each from the first of the row's cells and headings that has it."""
        cells = [parse_shift(text) for key in ("shift_name", "shift") if (text := row.text(key))]
        above = [self._headings[title] for title in (*row.row.headings, row.row.sheet) if title in self._headings]
        in_days = parse_shift(row.text("days"))
        parts = [ShiftText(hours=self._times(row), days=self._days(row)), *cells, self._rostered(row)]
        parts += [in_days._replace(name="")] if in_days.hours else []
        name = next((part.name for part in parts if part.name), "")
        hours = next((part.hours for part in parts if part.hours), None)
        for heading in above[:1]:
            same_name = not name or plain(name) == plain(heading.name)
            if same_name and (not (hours and heading.hours) or hours == heading.hours):  # or the row has its own shift
                name, hours, parts = name or heading.name, hours or heading.hours, [*parts, heading]
        days = next((part.days for part in parts if part.days), None)
        if not (name or hours) and (row.text("shift") or (days and days.present < 1)):
            name = row.text("shift") or row.text("days")  # office hours would surely be wrong
        elif not (name or hours) and not self._headings.keys().isdisjoint(self._source.table.sheets):
            name = row.row.sheet  # the other sheets are shifts, so this one is too
        name = self._spellings.setdefault(plain(name), str(name)) if name else ""
        return ShiftText(name, hours, days, any(part.has_other_hours for part in parts))

    def _times(self, row: Cells) -> tuple[int, int] | None:
        if not self._source.has("start", "end"):
            return None
        starts, ends = ([row.row.cell(column) for column in self._punches[key]] for key in ("start", "end"))
        if len(starts) != len(ends):
            starts, ends = [row.text("start")], [row.text("end")]
        # Systems fill the punches that are not used with zeros.
        pairs = [pair for pair in zip(starts, ends, strict=True) if not all(map(_is_no_punch, pair))]
        if not pairs:
            return None
        times = []
        for key, text in (("start", pairs[0][0]), ("end", pairs[-1][1])):
            if is_nothing(text):
                row.fault(tr("It has only one of the shift's start and end. Give both."))
            elif (time := parse_time(text)) is None:
                row.fault(tr(_NOT_A_TIME, text=text[:60], column=self._source.title(key)))
            else:
                times.append(time)
        return (times[0], times[1]) if len(times) == 2 else None

    def _days(self, row: Cells) -> WorkDays | None:
        with row.optional():
            return row.value("days", lambda text: parse_shift(text).days or parse_days(text), _NOT_DAYS)

    def _rostered(self, row: Cells) -> ShiftText:
        """A roster has a column for each day, with a tick, or with that day's hours."""
        cells = {day: row.row.cell(column) for column, day in self._roster.items()}
        worked = {
            day: text
            for day, text in cells.items()
            if not (is_nothing(text) or parse_answer(text) is False or _DAY_OFF.fullmatch(plain(text)))
        }
        if not worked:
            return ShiftText()
        hours = Counter(filter(None, (parse_shift(text).hours for text in worked.values())))
        usual = max(hours, key=hours.__getitem__, default=None)
        return ShiftText("", usual, WorkDays(tuple(sorted(worked))), len(hours) > 1)


def _is_no_punch(text: str) -> bool:
    return is_nothing(text) or not text.strip("0:.")


def _shift_of(said: ShiftText) -> Shift:
    assert said.hours
    return Shift(*said.hours, said.name, *(said.days or WorkDays(WEEKDAYS)))


def _shift_headings(titles: set[str]) -> dict[str, ShiftText]:
    """Pick the sheets' names and the headings that name a shift. "ADM" does only beside others that plainly do."""
    found = {}
    for title in titles:
        label = _SHIFT_LABEL.match(title)
        text = title[label.end() :] if label else title
        said, words = parse_shift(text), plain(text)
        others = [word for word in SHIFT_WORDS.sub("", plain(said.name)).split() if len(word) > 2]
        is_name = len(others) <= ("turno" in words or "shift" in words) and SHIFT_WORDS.search(words)
        is_hours = said.hours and len(others) < 2 and len(re.findall(r"\d[:hH]", text)) > 1 and "/20" not in text
        if not words or _NO_ONE_SHIFT.search(words) or (":" in text and parse_time(text) is not None):
            continue  # a report's title or filter, or the time of its printing
        if label or is_name or is_hours:
            found[title] = said
    if found:
        found |= {title: parse_shift(title) for title in titles if _OFFICE.fullmatch(plain(parse_shift(title).name))}
    return found
