"""Shows what is wrong with the rows of a list."""

import sys
from typing import TYPE_CHECKING, Any

from gisroute.base.language import tr_count

if TYPE_CHECKING:
    from gisroute.files.tables.forms import Reading

MOST_SHOWN = 20


def print_problems(reading: "Reading[Any]") -> None:
    """Print the first problems of a list on standard error, and count the rest."""
    for problem in reading.problems[:MOST_SHOWN]:
        print(reading.message(problem), file=sys.stderr)
    if (more := len(reading.problems) - MOST_SHOWN) > 0:
        name = reading.table.path.name
        print(
            tr_count(more, "{file} has {count} more problem.", "{file} has {count} more problems.", file=name),
            file=sys.stderr,
        )
