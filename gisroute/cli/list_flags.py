"""The flags that correct how a list is read, and the printout of what was understood."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gisroute.cli.problems import print_problems

if TYPE_CHECKING:
    from gisroute.files.tables.forms import ListForm, Reading
    from gisroute.geo.streets import Streets
    from gisroute.model.shifts import Shift


def add_list_flags(parser: argparse.ArgumentParser, *, staff: bool = True) -> None:
    """Add the flags for any list, and with `staff` those for shifts and statuses."""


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
    reading = form.read(path, streets)
    print_problems(reading)
    return reading


def understood_json(reading: "Reading[Any]") -> dict[str, Any]:
    """Give what was understood of a list, for a command's JSON."""
    return {"problems": reading.messages}
