"""A kind of list, such as staff or fleet: its fields, and how its rows become records and problems."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.sheets import SheetRow
from gisroute.files.tables.table import Table, open_tables
from gisroute.files.tables.values import decimal_mark, parse_number
from gisroute.geo.streets import Streets

Record = TypeVar("Record")
Value = TypeVar("Value")
Columns = Mapping[str, int]
MARK_SAMPLE_ROWS = 2_000
NUMBERS_WITH_MARKS = ("lat", "lon", "fixed_cost", "cost_per_km", "max_walk")


class RowProblem(NamedTuple):
    row: int  # 0: the whole file
    text: str
    serious: bool  # the row cannot be used as it is


@dataclass(frozen=True)
class Reading(Generic[Record]):
    table: Table
    records: list[Record]
    problems: list[RowProblem]

    def message(self, problem: RowProblem) -> str:
        if not problem.row:
            return tr("{file}: {problem}", file=self.table.path.name, problem=problem.text)
        return tr("{file}, row {row}: {problem}", file=self.table.path.name, row=problem.row, problem=problem.text)

    @property
    def messages(self) -> list[str]:
        return [self.message(problem) for problem in self.problems]

    def faultless(self) -> list[Record]:
        """The records of a short list in which every row counts."""
        for problem in self.problems:
            if problem.serious:
                raise InputError(self.message(problem))
        return self.records


class Source:
    """A table with its columns chosen. It gathers the problems that are found while it is read."""

    def __init__(self, table: Table, columns: Columns, streets: Streets | None) -> None:
        self.table = table
        self.columns = columns
        self.streets = streets
        self.problems = [RowProblem(0, remark, serious=False) for remark in table.remarks]

    def __iter__(self) -> Iterator["Cells"]:
        return (Cells(self, row) for row in self.table.rows)

    def has(self, *keys: str) -> bool:
        return all(key in self.columns for key in keys)

    def title(self, key: str) -> str:
        return self.table.title(self.columns[key])

    def remark(self, text: str) -> None:
        self.problems.append(RowProblem(0, text, serious=False))

    def refusal(self, text: str) -> InputError:
        return InputError(tr("{file}: {problem}", file=self.table.path.name, problem=text))

    def lacking(self, needed: str) -> InputError:
        found = ", ".join(f'"{header[:40]}"' for header in self.table.headers[:12] if header)
        if not found:
            return self.refusal(tr("{needed} Add a first row that names the columns.", needed=needed))
        return self.refusal(tr("{needed} Its columns are {found}.", needed=needed, found=found))

    @cached_property
    def decimal_mark(self) -> str | None:
        rows = (Cells(self, row) for row in self.table.rows[:MARK_SAMPLE_ROWS])
        marks = {decimal_mark(row.text(key)) for row in rows for key in NUMBERS_WITH_MARKS} - {None}
        if len(marks) == 1:
            return marks.pop()
        return "." if self.table.separator == "," and not marks else None

    @cached_property
    def named_width(self) -> int:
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
    """One row, read by field."""

    def __init__(self, source: Source, row: SheetRow) -> None:
        self.source = source
        self.number = row.number
        self.all = row.cells
        self.faults: list[str] = []

    def text(self, key: str) -> str:
        column = self.source.columns.get(key, len(self.all))
        if key == "address" and self.source.ends_in_address:
            return ", ".join(self.all[column:])
        return self.all[column] if column < len(self.all) else ""

    def value(self, key: str, parse: Callable[[str], Value | None], complaint: str) -> Value | None:
        """None if the cell is empty or unreadable. `complaint` is marked with tr_later, and has {text} and {column}."""
        text = self.text(key)
        value = parse(text) if text else None
        if text and value is None:
            self.fault(tr(complaint, text=text[:60], column=self.source.title(key)))
        return value

    def quantity(self, key: str, least: float, most: float, whole: bool = False) -> float | None:
        if not (text := self.text(key)):
            return None
        value = parse_number(text, self.source.decimal_mark)
        if value is not None and least <= value <= most and (value.is_integer() or not whole):
            return value
        words = {"text": text[:60], "column": self.source.title(key), "least": least, "most": f"{most:.0f}"}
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
        if len(self.all) > self.source.usual_width:
            self.fault(
                tr(
                    'It has more cells than the header. Put quotation marks round a value that holds "{separator}".',
                    separator=self.source.table.separator,
                )
            )

    def fault(self, text: str) -> None:
        self.faults.append(text)
        self.source.problems.append(RowProblem(self.number, text, serious=True))

    def warn(self, text: str) -> None:
        self.source.problems.append(RowProblem(self.number, text, serious=False))


@dataclass(frozen=True)
class ListForm(Generic[Record]):
    fields: Sequence[ListField]
    parse: Callable[[Source], list[Record]]
    max_rows: int

    def open(self, path: Path) -> list[Table]:
        return open_tables(Path(path), self.fields, self.max_rows)

    def interpret(self, table: Table, columns: Columns, streets: Streets | None = None) -> Reading[Record]:
        """With `streets`, coordinates are checked against the map."""
        source = Source(table, columns, streets)
        records = self.parse(source)
        return Reading(table, records, sorted(source.problems, key=lambda problem: problem.row))

    def read(self, path: Path, streets: Streets | None = None) -> Reading[Record]:
        """Read by the guessed sheet and columns, refusing what is ambiguous."""
        table, *others = self.open(path)
        if table.guess.rivals:
            key, rival = next(iter(table.guess.rivals.items()))
            raise InputError(
                tr(
                    '{file}: columns {first} and {second} both seem to hold "{header}". Rename or remove one of them.',
                    file=table.path.name,
                    first=table.guess.columns[key] + 1,
                    second=rival + 1,
                    header=table.title(rival),
                )
            )
        reading = self.interpret(table, table.guess.columns, streets)
        for other in others:
            if 2 * len(other.guess.columns) > len(table.guess.columns):
                text = tr('Only sheet "{read}" was read, not "{other}".', read=table.sheet, other=other.sheet)
                reading.problems.insert(0, RowProblem(0, text, serious=False))
        if not reading.records:
            reading.faultless()
        return reading
