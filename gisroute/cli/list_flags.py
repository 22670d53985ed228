"""Adds the flags that correct how a list is read, and prints what was understood of it."""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.language import tr
from gisroute.cli.problems import print_problems

if TYPE_CHECKING:
    from gisroute.files.tables.forms import ListForm, Reading
    from gisroute.files.tables.table import Table
    from gisroute.geo.streets import Streets
    from gisroute.model.shifts import Shift

MOST_LINES = 15  # under one heading


def add_list_flags(parser: argparse.ArgumentParser, *, staff: bool = True) -> None:
    """Add the flags for any list, and with `staff` those for shifts and statuses."""
    group = parser.add_argument_group(tr("reading the list"))

    def repeated(flag: str, metavar: str, text: str) -> None:
        group.add_argument(flag, action="append", default=[], metavar=metavar, help=text)

    repeated("--column", "FIELD=HEADER", tr("the header or number of a field's column; nothing for none"))
    repeated("--sheet", "NAME", tr("read only this sheet; repeat it for several"))
    if staff:
        repeated("--shift-hours", "NAME=HOURS", tr('of a shift that the list only names: "ADM=08:00-17:48 Mon-Fri"'))
        repeated("--status", "STATUS=yes|no", tr("whether people with this status are given a seat"))
    group.add_argument("--guess-again", action="store_true", help=tr("forget earlier corrections for these headers"))


def read_list(
    form: "ListForm[Any]",
    path: Path,
    args: argparse.Namespace,
    streets: "Streets | None" = None,
    shifts: Sequence["Shift"] = (),
    *,
    remember: bool = True,
) -> "Reading[Any]":
    """Read a list as the flags say, and print what was understood and its problems on standard error."""
    reading = read_as_flagged(form, path, args, streets, shifts, remember=remember)
    print(*understood_lines(form, reading), sep="\n", file=sys.stderr)
    print_problems(reading)
    return reading


def read_as_flagged(
    form: "ListForm[Any]",
    path: Path,
    args: argparse.Namespace,
    streets: "Streets | None" = None,
    shifts: Sequence["Shift"] = (),
    *,
    remember: bool = True,
) -> "Reading[Any]":
    """Read a list as the flags say. With `remember`, corrections that work are kept for lists with its headers."""
    from gisroute.files.tables import remembered
    from gisroute.files.tables.forms import ListAnswers

    hours = dict(map(_shift_hours, getattr(args, "shift_hours", ())))
    statuses = dict(map(_status, getattr(args, "status", ())))
    table = _corrected(form, form.open(path, args.sheet, recall=not args.guess_again)[0], args.column)
    reading = form.read_table(table, streets, ListAnswers(shifts, hours, statuses))
    _note_unused(reading, hours, statuses)
    if remember and (args.column or statuses):
        remembered.remember(table, form.fields, reading.columns, statuses)
    elif remember and args.guess_again:
        remembered.forget(table, form.fields)
    return reading


def understood_lines(form: "ListForm[Any]", reading: "Reading[Any]") -> list[str]:
    """Write the columns that were read, and the counts of shifts, towns and those left out."""
    from gisroute.files.tables.understanding import HEADINGS, Topic, by_topic

    table = reading.table
    used = [field for field in form.fields if field.key in reading.columns]
    lines = [tr("Columns, as corrected for an earlier list") if table.remembered else tr("Columns")]
    lines += [f"  {tr(field.label)}: {table.title(reading.columns[field.key])}  [{field.key}]" for field in used]
    for topic, tallies in by_topic(reading.tallies).items():
        lines += [tr(HEADINGS[topic]), *(f"  {tally.text}" for tally in tallies[:MOST_LINES])]
        if len(tallies) > MOST_LINES:
            lines.append("  " + tr("and {count} more", count=len(tallies) - MOST_LINES))
        if topic is Topic.WITHOUT_HOURS:
            lines.append("  " + tr('Give them like --shift-hours "{name}=07:30-16:30".', name=tallies[0].label))
        elif topic is Topic.UNUSED:
            lines.append("  " + tr("To use one, give --column FIELD=HEADER."))
    return lines


def understood_json(reading: "Reading[Any]") -> dict[str, Any]:
    """Give what was understood of a list, for a command's JSON."""
    from gisroute.files.tables.understanding import Topic, by_topic

    topics = by_topic(reading.tallies)
    return {
        "columns": {key: reading.table.title(column) for key, column in reading.columns.items()},
        **{str(topic): {tally.label: len(tally.people) for tally in topics.get(topic, ())} for topic in Topic},
        "problems": reading.messages,
    }


def _corrected(form: "ListForm[Any]", table: "Table", corrections: Sequence[str]) -> "Table":
    from gisroute.files.tables.fields import Guess

    keys = {plain(name): field.key for field in form.fields for name in (tr(field.label), field.key)}
    columns, rivals = dict(table.guess.columns), dict(table.guess.rivals)
    for correction in corrections:
        name, equals, header = correction.partition("=")
        if not equals or (key := keys.get(plain(name))) is None:
            fields = ", ".join(field.key for field in form.fields)
            raise InputError(tr("Write --column as FIELD=HEADER, where FIELD is one of: {fields}.", fields=fields))
        column = _column_named(table, header.strip()) if header.strip() else None
        columns = {other: at for other, at in columns.items() if other != key and at != column}
        rivals = {other: at for other, at in rivals.items() if other in columns and at != column}
        if column is not None:
            columns[key] = column
    return replace(table, guess=Guess(columns, rivals))


def _column_named(table: "Table", header: str) -> int:
    found = [column for column, title in enumerate(table.headers) if title and plain(title) == plain(header)]
    if len(found) == 1:
        return found[0]
    if header.isdecimal() and len(header) < 5 and 1 <= int(header) <= len(table.headers):
        return int(header) - 1
    raise InputError(
        tr(
            '{file} has no column, or several, called "{header}". Give the number of one of these: {columns}.',
            file=table.path.name,
            header=header,
            columns=", ".join(f'{column} "{title[:40]}"' for column, title in enumerate(table.headers, 1)),
        )
    )


def _shift_hours(text: str) -> tuple[str, "Shift"]:
    from gisroute.files.payroll.days import WorkDays
    from gisroute.files.payroll.hours import parse_shift
    from gisroute.model.shifts import WEEKDAYS, Shift

    name, _, rest = (part.strip() for part in text.rpartition("="))
    said = parse_shift(rest)
    if not (name and said.hours) or said.name or said.has_other_hours:
        raise InputError(tr('"{text}" does not give a shift. Write it like "ADM=08:00-17:48 Mon-Fri".', text=text))
    return plain(name), Shift(*said.hours, name, *(said.days or parse_shift(name).days or WorkDays(WEEKDAYS)))


def _status(text: str) -> tuple[str, bool]:
    from gisroute.files.tables.values import parse_answer

    status, _, answer = text.rpartition("=")
    if not status or (rides := parse_answer(answer)) is None:
        raise InputError(tr('"{text}" does not say whether a status rides. Write it like "Afastado=no".', text=text))
    return plain(status), rides


def _note_unused(reading: "Reading[Any]", hours: dict[str, "Shift"], statuses: dict[str, bool]) -> None:
    """A script may name a shift or a status that this week's list lacks, so a misspelt one is only pointed out."""
    from gisroute.files.tables.forms import RowProblem

    met = {plain(tally.shift.name if tally.shift else tally.label) for tally in reading.tallies}
    for name in sorted({*hours, *statuses} - met):
        reading.problems.insert(0, RowProblem(0, tr('No row needed the answer for "{name}".', name=name), False))
