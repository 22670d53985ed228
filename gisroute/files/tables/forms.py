"""Describes a kind of list, such as staff or fleet: its fields, and how its rows become records and problems."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from gisroute.base.errors import InputError
from gisroute.base.folding import fold, plain
from gisroute.base.language import tr, tr_count
from gisroute.files.tables.fields import ListField, Recogniser
from gisroute.files.tables.joining import joined, parts_of_one_list
from gisroute.files.tables.layout import TITLE_ROWS
from gisroute.files.tables.remembered import recalled
from gisroute.files.tables.sheets import SheetRow, too_long
from gisroute.files.tables.table import Table, open_tables
from gisroute.files.tables.understanding import Tally, Topic, by_topic
from gisroute.files.tables.values import decimal_mark, is_nothing, parse_number
from gisroute.geo.streets import Streets
from gisroute.model.shifts import Shift

Record = TypeVar("Record")
Value = TypeVar("Value")
Columns = Mapping[str, int]
MARK_SAMPLE_ROWS = 2_000
NUMBERS_WITH_MARKS = ("lat", "lon", "fixed_cost", "cost_per_km", "max_walk")


@dataclass(frozen=True)
class ListAnswers:
    """What the project and the engineer know that a staff list does not say. Names and statuses are `plain` text."""

    known_shifts: Sequence[Shift] = ()
    shifts: Mapping[str, Shift] = field(default_factory=dict)  # by the list's name for each
    statuses: Mapping[str, bool] = field(default_factory=dict)  # whether people with each are given a seat


NO_ANSWERS = ListAnswers()


class RowProblem(NamedTuple):
    """Something wrong or doubtful in one row, or in the whole file."""

    row: int  # 0: the whole file
    text: str
    serious: bool  # the row cannot be used as it is
    sheet: str = ""  # only where several sheets were read


@dataclass(frozen=True)
class Reading(Generic[Record]):
    """The records of a list, with its problems and what was understood of it."""

    table: Table
    records: list[Record]
    problems: list[RowProblem]
    columns: Columns = field(default_factory=dict)
    tallies: Sequence[Tally] = ()

    def message(self, problem: RowProblem) -> str:
        """Write a problem with its file, sheet and row."""
        if not problem.row:
            return tr("{file}: {problem}", file=self.table.path.name, problem=problem.text)
        file = f"{self.table.path.name} ({problem.sheet})" if problem.sheet else self.table.path.name
        return tr("{file}, row {row}: {problem}", file=file, row=problem.row, problem=problem.text)

    @property
    def messages(self) -> list[str]:
        """All the problems, written out."""
        return [self.message(problem) for problem in self.problems]

    @property
    def warnings(self) -> list[str]:
        """The problems that stop no row's use, written out."""
        return [self.message(problem) for problem in self.problems if not problem.serious]

    @property
    def left_out(self) -> list[str]:
        """One note that counts the rows of a long list that cannot be used, or none if all can."""
        if not (faulty := [problem for problem in self.problems if problem.serious]):
            return []
        rows, first = len({problem.row for problem in faulty}), self.message(faulty[0])
        return [
            tr_count(
                rows, "{count} row is left out. {first}", "{count} rows are left out. The first: {first}", first=first
            )
        ]

    def faultless(self) -> list[Record]:
        """Give the records of a short list in which every row counts, or raise its first serious problem."""
        for problem in self.problems:
            if problem.serious:
                raise InputError(self.message(problem))
        return self.records


class Source:
    """A table with its columns chosen. It gathers the problems that are found while it is read."""

    def __init__(
        self, table: Table, columns: Columns, streets: Streets | None, answers: ListAnswers = NO_ANSWERS
    ) -> None:
        self.table = table
        self.columns = columns
        self.streets = streets
        self.answers = answers
        self.also_used: set[int] = set()  # columns that are read though they hold no one field
        self.tallies: dict[tuple[Topic, str], Tally] = {}
        self._remarks: set[str] = set()
        self.problems = [RowProblem(0, remark, serious=False) for remark in table.remarks]

    def __iter__(self) -> Iterator["Cells"]:
        return (Cells(self, row) for row in self.table.rows)

    def has(self, *keys: str) -> bool:
        """Tell whether all of these fields have a column."""
        return all(key in self.columns for key in keys)

    def title(self, key: str) -> str:
        """Give the header of a field's column."""
        return self.table.title(self.columns[key])

    def tally(self, topic: Topic, label: str, person: str = "") -> Tally:
        """Count someone under a line of what was understood. Labels that differ only in case or accents are one."""
        key = topic, fold(label)
        tally = self.tallies.get(key) or self.tallies.setdefault(key, Tally(topic, label))
        if person:
            tally.people.append(person)
        return tally

    def remark(self, text: str) -> None:
        """Note something about the whole file that does not stop its use, once however often it is said."""
        if text not in self._remarks:
            self._remarks.add(text)
            self.problems.append(RowProblem(0, text, serious=False))

    def refusal(self, text: str) -> InputError:
        """Make the error that refuses the whole file."""
        return InputError(tr("{file}: {problem}", file=self.table.path.name, problem=text))

    def lacking(self, needed: str) -> InputError:
        """Make the error for a missing column, which lists the columns that there are."""
        found = ", ".join(f'"{header[:40]}"' for header in self.table.headers[:12] if header)
        if not found:
            return self.refusal(tr("{needed} Add a first row that names the columns.", needed=needed))
        return self.refusal(tr("{needed} Its columns are {found}.", needed=needed, found=found))

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file's numbers agree on, if they show one."""
        rows = (Cells(self, row) for row in self.table.rows[:MARK_SAMPLE_ROWS])
        marks = {decimal_mark(row.text(key)) for row in rows for key in NUMBERS_WITH_MARKS} - {None}
        if len(marks) == 1:
            return marks.pop()
        return "." if self.table.separator == "," and not marks else None

    @cached_property
    def named_width(self) -> int:
        """How many columns there are up to the last that has a header."""
        return max((column + 1 for column, header in enumerate(self.table.headers) if header), default=0)

    @cached_property
    def ends_in_address(self) -> bool:
        """Whether cells past the header can only be the rest of an address that lacks its quotation marks."""
        last = max(self.columns.values(), default=0)
        return self.table.separator == "," and self.columns.get("address") == last == self.named_width - 1

    @cached_property
    def usual_width(self) -> int:
        """How many cells a row has unless a separator inside a value has split it."""
        some_fit = any(len(row.cells) <= self.named_width for row in self.table.rows)
        if self.table.separator and some_fit and not self.ends_in_address:
            return max([self.named_width, *(column + 1 for column in self.columns.values())])
        return len(self.table.headers)


class Cells:
    """One row of a table, whose cells are read by their fields' keys."""

    def __init__(self, source: Source, row: SheetRow) -> None:
        self.source = source
        self.number = row.number
        self.all = row.cells
        self.row = row
        self.faults: list[str] = []
        self._optional = False

    def text(self, key: str) -> str:
        """Give a field's cell, which is empty if it has no column or holds a stand-in such as NULL."""
        if (column := self.source.columns.get(key)) is None:
            return ""
        if key == "address" and self.source.ends_in_address:
            return ", ".join(self.all[column:])
        text = self.row.cell(column)
        return "" if is_nothing(text) and not (key in ("name", "surname") and text.istitle()) else text

    @contextmanager
    def optional(self, optional: bool = True) -> Iterator[None]:
        """Meanwhile a cell that cannot be read is passed over with a warning, and the row is still used."""
        before, self._optional = self._optional, optional
        try:
            yield
        finally:
            self._optional = before

    def value(self, key: str, parse: Callable[[str], Value | None], complaint: str) -> Value | None:
        """Parse a cell, or give None. If it is unreadable, note `complaint`: a tr_later with {text} and {column}."""
        text = self.text(key)
        value = parse(text) if text else None
        if text and value is None:
            self.fault(tr(complaint, text=text[:60], column=self.source.title(key)))
        return value

    def quantity(self, key: str, least: float, most: float, whole: bool = False) -> float | None:
        """Read a number within a range, or give None after noting what is wrong with it."""
        if not (text := self.text(key)):
            return None
        value = parse_number(text, self.source.decimal_mark)
        if value is not None and least <= value <= most and (value.is_integer() or not whole):
            return value
        words = {"text": text[:60], "column": self.source.title(key), "least": least, "most": f"{most:.10g}"}
        if value is None and parse_number(text, ".") is not None:
            self.fault(
                tr('"{text}" in column "{column}" may be thousands or decimals. Write it like 1500 or 1.50.', **words)
            )
        elif whole:
            self.fault(tr('"{text}" in column "{column}" is not a whole number from {least} to {most}.', **words))
        else:
            self.fault(tr('"{text}" in column "{column}" is not a number from {least} to {most}.', **words))
        return None

    def require_usual_width(self) -> None:
        """Note a fault if a separator inside a value has split the row into too many cells."""
        if len(self.all) > self.source.usual_width:
            self.fault(
                tr(
                    'It has more cells than the header. Put quotation marks round a value that holds "{separator}".',
                    separator=self.source.table.separator,
                )
            )

    def fault(self, text: str) -> None:
        """Note why the row cannot be used."""
        if self._optional:
            self.warn(tr("{problem} The row is used without it.", problem=text))
        else:
            self.faults.append(text)
            self._note(text, serious=True)

    def warn(self, text: str) -> None:
        """Note something about the row that does not stop its use."""
        self._note(text, serious=False)

    def _note(self, text: str, serious: bool) -> None:
        sheet = self.row.sheet if len(self.source.table.sheets) > 1 else ""
        self.source.problems.append(RowProblem(self.number, text, serious, sheet))


@dataclass(frozen=True)
class ListForm(Generic[Record]):
    """A kind of list: the fields that it may have, and the function that makes its records."""

    fields: Sequence[ListField]
    parse: Callable[[Source], list[Record]]
    max_rows: int
    joins_sheets: bool = False  # sheets with the same kind of columns are parts of one list

    def open(self, path: Path, sheets: Sequence[str] = (), *, recall: bool = True) -> list[Table]:
        """Give the ways to read a file, the likeliest first. If `sheets` are named, they are the only way.

        With `recall`, columns that the user corrected for the same headers take the place of the guess.
        """
        tables = open_tables(Path(path), self.fields, self.max_rows)
        if sheets:
            tables = [joined([_sheet_named(tables, name) for name in dict.fromkeys(sheets)])]
        elif self.joins_sheets:
            parts = parts_of_one_list(tables)
            tables = [joined(parts), *(table for table in tables if len(parts) > 1 or table is not parts[0])]
        else:
            tables.sort(key=lambda table: -len(table.guess.columns))
        if len(tables[0].rows) > self.max_rows + TITLE_ROWS:
            raise too_long(Path(path), self.max_rows)
        tables = [_noting_others(table, tables) for table in tables]
        return [recalled(table, self.fields) for table in tables] if recall else tables

    def interpret(
        self, table: Table, columns: Columns, streets: Streets | None = None, answers: ListAnswers = NO_ANSWERS
    ) -> Reading[Record]:
        """Make the records of a table whose columns are chosen. With `streets`, coordinates are checked on the map."""
        source = Source(table, columns, streets, answers)
        records = self.parse(source)
        unused = set(range(len(table.headers))) - {*columns.values(), *source.also_used}
        for column, like in Recogniser(self.fields).lookalikes(table.headers, table.rows, unused).items():
            text = tr('"{column}" looks like: {field}', column=table.title(column), field=tr(like.label))
            source.tally(Topic.UNUSED, text)
        order = {name: at for at, name in enumerate(table.sheets)}
        problems = sorted(source.problems, key=lambda problem: (order.get(problem.sheet, -1), problem.row))
        return Reading(table, records, problems, columns, list(source.tallies.values()))

    def read(self, path: Path, streets: Streets | None = None, answers: ListAnswers = NO_ANSWERS) -> Reading[Record]:
        """Read a file by the guessed sheets and columns, refusing what is ambiguous."""
        return self.read_table(self.open(path)[0], streets, answers)

    def read_table(self, table: Table, streets: Streets | None, answers: ListAnswers) -> Reading[Record]:
        """Read a table by its guess where nobody can be asked, so refuse what the window would ask about."""
        for key, rival in table.guess.rivals.items():
            raise InputError(
                tr(
                    '{file}: columns {first} and {second} both seem to hold "{header}". Rename or remove one of them, '
                    "or choose with --column {field}={first}.",
                    file=table.path.name,
                    first=table.guess.columns[key] + 1,
                    second=rival + 1,
                    header=table.title(rival),
                    field=key,
                )
            )
        reading = self.interpret(table, table.guess.columns, streets, answers)
        topics = by_topic(reading.tallies)
        # In a project that has shifts, its people keep theirs, so a weekly update goes on and only newcomers wait.
        if Topic.WITHOUT_HOURS in topics and Topic.SHIFTS not in topics and not answers.known_shifts:
            names = [tally.label for tally in topics[Topic.WITHOUT_HOURS]]
            raise InputError(
                tr(
                    '{file} names shifts without their hours: {names}. Add columns "start" and "end", or give each '
                    'its hours, like --shift-hours "{name}=07:30-16:30".',
                    file=table.path.name,
                    names=", ".join(f'"{name}"' for name in names[:12]),
                    name=names[0],
                )
            )
        if not reading.records:
            reading.faultless()
        return reading


def _sheet_named(tables: Sequence[Table], name: str) -> Table:
    for table in tables:
        if plain(table.sheet) == plain(name):
            return table
    names = ", ".join(f'"{table.sheet}"' for table in tables)
    raise InputError(
        tr('{file} has no sheet "{name}" with rows. It has {names}.', file=tables[0].path.name, name=name, names=names)
    )


def _noting_others(table: Table, tables: Sequence[Table]) -> Table:
    """Name the other sheets that could hold records too."""
    unread = [
        other.sheet
        for other in tables
        if len(other.sheets) == 1
        and other.sheet not in table.sheets
        and (len(other.guess.columns) > 1 or len(other.headers) == len(table.headers))
    ]
    if not unread:
        return table
    remark = tr('Only sheet "{read}" was read, not "{other}".', read=table.sheet, other=", ".join(unread))
    return replace(table, remarks=(remark, *table.remarks))
