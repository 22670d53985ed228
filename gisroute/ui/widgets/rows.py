"""What a table shows, and its searching and sorting. Nothing here touches Qt, so it can run off the UI thread."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from gisroute.base.folding import fold
from gisroute.planning.labels import natural_order


class Column(NamedTuple):
    """A table's column: its title, its width in pixels and how its values are written."""

    title: str  # marked with `tr_later`
    width: int = 0  # 0: it shares what the others leave
    show: Callable[[Any], str] = str
    numeric: bool = False
    spare: bool = False  # left out where the table is too narrow for all

    def text(self, value: Any) -> str:
        """Write one of the column's values; None is empty."""
        return "" if value is None else self.show(value)


class Badge(NamedTuple):
    """An icon before a cell's text."""

    column: int
    icon: str
    colour: str = "muted"  # a field of the theme, or "#rrggbb"
    tip: str = ""


class Row(NamedTuple):
    """One record as a table shows it."""

    id: str
    cells: tuple[Any, ...]  # plain values, so that they sort as what they are; None is empty
    badges: tuple[Badge, ...] = ()
    tags: tuple[str, ...] = ()  # the filters that keep it
    muted: bool = False
    group: str = ""  # its heading, in a `GroupedTable`
    others: tuple[str, ...] = ()  # the ids of further records that it stands for


class Arrangement(NamedTuple):
    """How the user has searched, filtered and sorted a table."""

    search: str = ""
    tag: str = ""
    column: int = -1  # negative: as given
    descending: bool = False


@dataclass
class Contents:
    """All the rows of a table, before any search or filter."""

    columns: Sequence[Column]
    rows: Sequence[Row]

    def texts(self, row: Row) -> list[str]:
        """Write each cell of a row."""
        return [column.text(value) for column, value in zip(self.columns, row.cells, strict=True)]

    def arranged(self, how: Arrangement) -> list[Row]:
        """Give in order the rows that pass the filter and hold all the search's words, in any case and accents."""
        rows = list(self.rows)
        if words := fold(how.search).split():
            rows = [row for row, text in zip(rows, self._folded, strict=True) if all(word in text for word in words)]
        if how.tag:
            rows = [row for row in rows if how.tag in row.tags]
        if how.column < 0:
            return rows
        filled = [row for row in rows if row.cells[how.column] not in (None, "")]
        filled.sort(key=lambda row: _sort_key(row.cells[how.column]), reverse=how.descending)
        return filled + [row for row in rows if row.cells[how.column] in (None, "")]

    @cached_property
    def _folded(self) -> list[str]:
        return [fold(" ".join(self.texts(row))) for row in self.rows]


def _sort_key(value: Any) -> Any:
    return natural_order(value) if isinstance(value, str) else value
